"""Tags and quotas, from sheets and Pabulib files and through our exports."""

import random

import pytest
from pabutools.election.pabulib import parse_pabulib_from_string

from pubgoods import read, solve
from pubgoods.formats import grid_csv, grid_pb, grid_xlsx
from pubgoods.model import InputError, Profile
from pubgoods.model.tags import labels_of, tagged
from pubgoods.paths import SAMPLES
from tests.formats.test_writers import AWKWARD


def test_tag_groups_keep_only_the_tags_in_use():
    groups = {"Speaker": ["Ann", "Gone", "Ann"], "Track": ["Gone"]}
    profile = Profile([[1, 2]], tags=[["Ann"], []], tag_groups=groups)
    assert profile.tag_groups == Profile(**profile.to_dict()).tag_groups == {"Speaker": ("Ann",)}
    assert Profile([[1]]).tag_groups == {}
    for wrong in (["Ann"], {"Speaker": "Ann"}, {"": ["Ann"]}, {"Speaker": [1]}):
        with pytest.raises(InputError, match="tag groups"):
            Profile([[1]], tags=[["Ann"]], tag_groups=wrong)


@pytest.mark.parametrize(
    "text",
    [
        'Speaker,Talk,Track,Kofi,Ines\n"Lee, Ann",Bees,"Nature, Kids",5,1\nBo,Maps,nature,2,4',
        'Name,Bees,Maps\nSpeaker,"Lee, Ann",Bo\nTrack,Nature; Kids,Nature\nKofi,5,2\nInes,1,4',
        'Person,Talk,Speaker,Track,Rating\nKofi,Bees,"Lee, Ann",Nature/Kids,5\n'
        "Kofi,Maps,Bo,Nature,2\nInes,Bees,,,1\nInes,Maps,Bo,Nature,4",
    ],
)
def test_a_sheet_supplies_tags(text):
    profile = read(text.encode())
    assert (profile.goods, profile.values.tolist()) == (("Bees", "Maps"), [[5, 2], [1, 4]])
    assert profile.tags == (("Lee, Ann", "Nature", "Kids"), ("Bo", "Nature"))
    assert profile.tag_groups == {"Speaker": ("Lee, Ann", "Bo"), "Track": ("Nature", "Kids")}


def test_any_column_can_supply_tags_and_an_option_may_be_called_track():
    data = b"Film,Year,Kofi\nUp,2009,5\nJaws,1975,2"
    assert read(data).tags is None
    assert read(data, roles={"Year": "tags"}).tag_groups == {"Year": ("2009", "1975")}
    assert read(b"Person,Track,Pool\nKofi,1,2").goods == ("Track", "Pool")


def test_people_in_an_earlier_export_do_not_become_tags():
    data = b"Option \\ Person,Track,Tags,Genres,Ann (tags)\nLimit,1,2,,4\nUp,0,1,,"
    profile = read(data)
    assert (profile.agents, profile.tags) == (("Track", "Tags", "Genres", "Ann (tags)"), None)


def test_one_talk_from_each_speaker_changes_the_samples_picks():
    club = read(SAMPLES / "made-up-club-speakers.csv")
    speakers = club.tag_groups["Speaker"]
    quotas = [
        {"name": name, "goods": tagged(labels_of(club), name), "at_most": 1} for name in speakers
    ]
    free, limited = (solve(club, budget=1200, quotas=its).selected for its in ([], quotas))
    assert set(free) != set(limited)


def any_limits(chance):
    words = [*AWKWARD, "Tags", "Track", "Limit", "At least", "None", "Ann (tags)"]
    options, pool = chance.sample(words, chance.choice([1, 3, 9])), chance.sample(words, 5)
    tags = [chance.sample(pool, chance.randint(0, 3)) for _ in options]
    quotas = [
        {
            "name": name,
            "goods": chance.choice(
                [
                    chance.sample(options, 1),
                    [g for g, its in zip(options, tags, strict=True) if name in its],
                ]
            ),
            **chance.choice([{"at_least": 0, "at_most": 2}, {"budget": 1.234}, {"at_least": 1}]),
        }
        for name in chance.sample(pool, chance.randint(0, 3))
    ]
    people = chance.choice([chance.sample(words, 2)] * 30 + [range(1001)])
    return Profile(
        [[1] * len(options)] * len(people),
        people,
        options,
        [2] * len(options),
        budget=5,
        tags=tags,
        quotas=quotas,
        tag_groups={name: chance.sample(pool, 2) for name in chance.sample(words, 2)},
    )


def limits_of(profile):
    tags = [set(its) for its in profile.tags or [()] * len(profile.goods)]
    groups = {name: set(its) for name, its in profile.tag_groups.items()}
    return profile.agents, profile.goods, profile.budget, tags, groups, profile.quotas


@pytest.mark.parametrize(("write", "times"), [(grid_csv, 300), (grid_xlsx, 10)])
def test_tags_and_quotas_read_back(write, times):
    chance = random.Random(4)
    for profile in (any_limits(chance) for _ in range(times)):
        assert limits_of(read(write(profile))) == limits_of(profile)


def test_pabulib_keeps_tags_and_caps_and_says_what_it_lost():
    chance = random.Random(5)
    for profile in (any_limits(chance) for _ in range(60)):
        data = grid_pb(profile)
        assert len(parse_pabulib_from_string(data.decode())[0]) == len(profile.goods)
        back = read(data)
        assert all(map(set.issuperset, limits_of(back)[3], profile.tags))
        caps = [(q.goods, q.budget) for q in profile.quotas if q.budget and q.goods]
        assert sorted((q.goods, q.budget) for q in back.quotas) == sorted(caps)
        assert bool(back.notices) == any(quota.budget is None for quota in profile.quotas)


def election(meta):
    return (
        f"META\nkey;value\nbudget;10\nvote_type;approval\n{meta}\nPROJECTS\n"
        "project_id;cost;category;neighborhood\n1;4;Parks,Kids;North\n2;4;Parks;South\n3;1;;South\n"
        "VOTES\nvoter_id;vote\na;1,2\nb;1,2,3"
    ).encode()


def test_pabulib_caps_thresholds_and_other_fields():
    capped = read(election("neighborhoods;South,North\nbudget_per_neighborhood;1,9"))
    assert capped.tag_groups["Category"] == ("Parks", "Kids")
    assert (set(solve(capped).selected), capped.notices) == ({"1", "3"}, ())
    assert read(election("min_project_score_threshold;2")).exclude == ("3",)
    for field, told in (("quorum;50", "“quorum”"), ("rule;greedy-exclusive", "exclude each other")):
        assert told in read(election(field)).notices[0]
    with pytest.raises(InputError, match="one amount for each name"):
        read(election("categories;Parks,Kids\nbudget_per_category;4"))


def test_amsterdam_is_solved_within_its_caps(reference_data):
    city = read(reference_data / "real/cities/Netherlands_Amsterdam_166.pb")
    assert [quota.budget for quota in city.quotas] == [52000, 37000, 35000, 54000, 39000, 33000]
    cost = dict(zip(city.goods, city.costs, strict=True))
    picks = set(solve(city, time_limit=2).selected)
    assert picks
    for quota in city.quotas:
        assert sum(cost[good] for good in picks.intersection(quota.goods)) <= quota.budget
