"""A plan is applied without words, and every shape can be reached by hand in any language."""

import json
from dataclasses import asdict, replace

import numpy as np
import pytest

from pubgoods.formats import Corrections, ReadError, read, understand
from pubgoods.formats.corrections import as_flags
from pubgoods.formats.preview import likes
from pubgoods.formats.sheets.delimited import split_text
from pubgoods.formats.tables.apply.profile import apply
from pubgoods.formats.tables.plan import Axis, Plan
from pubgoods.formats.tables.propose.draft import Draft
from pubgoods.formats.tables.propose.planning import Proposal
from pubgoods.formats.tables.propose.weighing import weigh
from pubgoods.model import InputError, Profile


def grid(profile):
    data = profile.to_dict()
    return data["agents"], data["goods"], data["values"]


def unparsed(text):
    """The cells, with nothing of what the vocabulary made of them."""
    sheet = split_text(text)
    bare = dict.fromkeys(("kinds", "numbers", "unrated", "worth"))
    return replace(sheet, lexicon=replace(sheet.lexicon, **bare))


def test_a_plan_written_by_hand_is_applied_to_the_letter():
    sheet = unparsed("Total,Cost,Average\nyes,no,3\nn/a,7,yes")
    rows = Axis([2, 3], ["rating"] * 2, ["Al", "Bo"])
    columns = Axis([2, 3], ["rating"] * 2, ["Up", "Jaws"])
    plan = Plan("grid", rows, columns, "rows", {"no": 9, "yes": None})
    assert grid(apply(plan, sheet, [])) == (["Al", "Bo"], ["Up", "Jaws"], [[9, 3], [7, None]])
    with pytest.raises(InputError, match=r"“Up” by Al \(cell B2\) is “no”, which is not a number"):
        apply(replace(plan, ratings={"yes": None}), sheet, [])


@pytest.mark.parametrize(
    "text",
    [
        "Film,Genre,Cost,Must include,Ana,Ben\nUp,Kids,$4,x,4/5,n/a\nJaws,Horror,free,,7/10,★★",
        "Person,Film,Rating\nAna,Up,yes\n,Jaws,no\nBen,up.,maybe\n,Jaws,yes",
        "Name,Ballot\nAna,Up=Jaws>Heat\nBen,Heat>Up>Jaws",
    ],
)
def test_a_proposed_plan_is_plain_data_and_needs_only_the_texts(text):
    verdict = weigh(split_text(text), Corrections(), [])
    plan = Proposal(Draft(verdict), "", []).plan
    assert json.loads(json.dumps(asdict(plan)))["ratings"] == plan.ratings
    applied = apply(plan, unparsed(text), []).to_dict()
    assert applied | {"notices": 0} == read(text.encode()).to_dict() | {"notices": 0}


RATED = ["Zu", "Xo"], ["Bim", "Bam", "Bom"], [[5, 2, 0], [1, 4, 3]]
RANKED = ["Zu", "Xo"], ["Bim", "Bam", "Bom"], [[2, 1, 0], [0, 1, 2]]
BY_HAND = {
    "rows": ("qa,Bim,Bam,Bom\nZu,5,2,0\nXo,1,4,3", {"agents_in": "rows"}, RATED),
    "columns": ("qa,Zu,Xo\nBim,5,1\nBam,2,4\nBom,0,3", {"agents_in": "columns"}, RATED),
    "ranks": ("qa,Bim,Bam,Bom\nZu,1,2,3\nXo,3,2,1", {"agents_in": "rows", "ranks": True}, RANKED),
    "words": (
        "qa,Bim,Bam,Bom\nZu,ooh,eh,ugh\nXo,ugh,eh,ooh",
        {"agents_in": "rows", "values": {"ooh": 2, "eh": 1, "ugh": 0}},
        RANKED,
    ),
    "one rating a line": (
        "qa,qe,qi\n5,Bim,Zu\n2,Bam,Zu\n0,Bom,Zu\n1,Bim,Xo\n4,Bam,Xo\n3,Bom,Xo",
        {"roles": {"qa": "rating", "qe": "option", "qi": "person"}},
        RATED,
    ),
    "a column for each place": (
        "qa,qe,qi\nZu,Bim,Bam\nXo,Bom,Bam",
        {"roles": {"qe": "ranking", "qi": "ranking"}},
        RANKED,
    ),
    "a ranking in one cell": (
        "qa;qe\nZu;['Bim', 'Bam']\nXo;['Bom', 'Bam']",
        {"roles": {"qe": "ranking"}},
        RANKED,
    ),
    "a list down each column": (
        "Zu,Xo\nBim,Bom\nBam,Bam\nBom,Bim",
        {"agents_in": "columns", "roles": {"Zu": "ranking", "Xo": "ranking"}},
        RANKED,
    ),
    "tables with the rating first": (
        ",Zu,,Xo\nqe,qa,qe,qa\n5,Bim,3,Bom\n2,Bam,1,Bim\n0,Bom,4,Bam",
        {"layout": "blocks"},
        RATED,
    ),
    "bare tables side by side": ("Zu,,Xo,\nBim,5,Bim,1\nBam,2,Bam,4\nBom,0,Bom,3", {}, RATED),
    "tables side by side": (
        "Zu,,Xo,\nqa,qe,qa,qe\nBim,5,Bom,3\nBam,2,Bim,1\nBom,0,Bam,4",
        {"layout": "blocks"},
        RATED,
    ),
    "tables one below the other": (
        "Zu\nqa,qe\nBim,5\nBam,2\nBom,0\n\nXo\nqa,qe\nBom,3\nBim,1\nBam,4",
        {"layout": "blocks"},
        RATED,
    ),
    "pairs along a row": (
        "qa,qe,qi,qo,qu,za,ze\nZu,Bim,5,Bam,2,Bom,0\nXo,Bim,1,Bam,4,Bom,3",
        {"layout": "blocks", "roles": {"qa": "person"}},
        RATED,
    ),
    "several rows for each name": (
        "qa,qe,Zu,Xo\nBim,ff,1,1\n,gg,5,1\nBam,ff,1,1\n,gg,2,4\nBom,ff,1,1\n,gg,0,3",
        {"agents_in": "columns", "question": "gg"},
        RATED,
    ),
}


@pytest.mark.parametrize(("text", "given", "right"), BY_HAND.values(), ids=BY_HAND)
def test_every_shape_is_reached_under_headings_in_no_language(text, given, right):
    assert grid(read(text.encode(), **given)) == right


@pytest.mark.parametrize("sign", [">", " > "])
def test_nothing_but_rankings(sign):
    text = "\n".join(map(sign.join, [["Up", "Jaws", "Heat"], ["Heat", "Jaws=Up"], ["Jaws", "Up"]]))
    assert read(text.encode()).values.tolist() == [[2, 1, 0], [0, 0, 2], [1, 2, 0]]


def test_words_that_nobody_shares_are_offered_as_choices():
    with pytest.raises(ReadError, match='"qe": "ranking", "qi": "ranking"'):
        read(b"qa,qe,qi\nZu,Bim,Bam\nXo,Bom,Bum")


def test_short_ballots_without_names_or_headings_are_offered_as_choices():
    data = b"Fig\nFig\nNut,Pear\nNut,Pear\nNut,Plum\nFig\nPear,Fig\nFig\nNut,Plum"
    with pytest.raises(ReadError) as asked:
        read(data)
    profile = read(data, **asked.value.layout.query.choices[0].changes)
    assert (len(profile.agents), profile.values[2].tolist()) == (9, [0, 2, 1, 0])


def test_lists_down_the_columns_are_offered():
    with pytest.raises(ReadError, match="Each column is one person's choices"):
        read(b"Place,Ana,Ben,Cy\n1,Up,Jaws,Heat\n2,Jaws,Up,Up\n3,Heat,Heat,Jaws")


def test_the_headings_give_the_order_of_the_places():
    assert grid(read(b"Zweitwunsch,Erstwunsch,Name\nBam,Bim,Zu\nBam,Bom,Xo")) == RANKED


def test_choices_are_offered_first_where_surnames_and_first_names_repeat():
    rows = (f"N{n % 4}x,V{n // 4}x,Bim {n % 3},Bim {(n + 1) % 3}" for n in range(20))
    with pytest.raises(ReadError) as asked:
        read("\n".join(["Nom,Prenom,Voeux1,Voeux2", *rows]).encode())
    assert asked.value.layout.query.choices[0].changes == {"question": "Voeux1"}


CHOICES = "Name,1st choice,2nd choice\nAna,Low Orbit,Bees\nBen,{},Maps\nCy,Low Orbit,Maps"


@pytest.mark.parametrize("spelling", ["low orbit", "LowOrbit", "Low  Orbit."])
def test_case_spacing_and_a_final_stop_are_merged(spelling):
    reading = understand(CHOICES.format(spelling).encode())
    assert (reading.profile.goods, reading.layout.query) == (("Low Orbit", "Bees", "Maps"), None)


def test_a_near_spelling_is_kept_apart_until_she_says():
    data = CHOICES.format("Low Orbitt").encode()
    keep, merge = (choice.changes for choice in understand(data).layout.query.choices)
    assert as_flags(merge) == "--same 'Low Orbitt=Low Orbit'"
    for changes, options in ((keep, 4), (merge, 3)):
        reading = understand(data, "", Corrections(**changes))
        assert (len(reading.profile.goods), reading.layout.query) == (options, None)
    assert "No cell names “Zed”" in " ".join(read(data, same={"Zed": "Bees"}).notices)


def test_what_one_person_tells_apart_stays_apart():
    reading = understand(b"Name,1st choice,2nd choice\nAna,a,A\nBen,The Birds,The Bird")
    assert (len(reading.profile.goods), reading.layout.query) == (4, None)


def test_speakers_are_merged_like_options():
    profile = read(b"Talk,Speaker,Ana\nBees,Ann Lee,1\nMaps,ann lee.,2\nClay,Ann Lee,0")
    assert dict(profile.tag_groups) == {"Speaker": ("Ann Lee",)}


TALKS = b"Talk,Ana,Ben\nBees,5,1\nApollo 13,2,4\nClay,0,3"


@pytest.mark.parametrize(
    ("fees", "given"),
    [
        ("Talk,Speaker,Fee\nclay,Al,0\nBEES,Bo,1250\napollo 13.,Cy,90\nTotal,,1340", {}),
        ('Clay,£0\nBees,"£1,250"\nApollo 13,£90', {}),
        ("Film,qe\nClay,0\nBees,1250\nApollo 13,90", {"roles": {"qe": "cost"}}),
        ("Talk,Fee\nClay,0\nBeas,1250\nApollo 13,90", {"same": {"Beas": "Bees"}}),
    ],
)
def test_a_list_of_costs_is_matched_by_name(fees, given):
    profile = read([fees.encode(), TALKS], **given)
    assert (profile.agents, profile.costs.tolist()) == (("Ana", "Ben"), [1250, 90, 0])


def test_costs_that_do_not_match_are_named():
    profile = read([TALKS, b"Talk,Fee\nBees,5\nMaps,7\nApollo 13,tbc"])
    assert profile.notices[-2:] == (
        "These costs match no option, and were not used: “Maps”.",
        "The list of costs has none for “Apollo 13” and “Clay”.",
    )
    with pytest.raises(InputError, match="only costs"):
        read(b"Talk,Fee\nBees,5")
    with pytest.raises(InputError, match=r"“Bees” has two costs \(cell B3\)"):
        read([TALKS, b"Talk,Fee\nBees,5\nBees,6"])


@pytest.mark.parametrize(
    "typed",
    [
        "Bees: £1,250\nApollo 13 90\nClay - free",
        "Fees\nBees, 1250\nApollo 13; 90 €\nClay=0",
        "Bees £ 1250\nApollo 13 90 €\nClay,0",
        "Bees\t1250\nApollo 13\t90\nClay\t0",
    ],
)
def test_costs_as_they_are_typed(typed):
    profile = understand(typed.encode(), of_costs=True).profile
    assert (profile.goods, profile.costs.tolist()) == (("Bees", "Apollo 13", "Clay"), [1250, 90, 0])


def test_a_numbered_voter_is_not_taken_for_a_count():
    assert likes(Profile([[1]], ["3"], ["Up"])) == "Person 3 likes “Up”."


def test_previews_show_which_end_is_best():
    data = b"Person,Up,Jaws,Heat\nAna,1,2,3\nBen,3,1,2"
    assert [choice.preview for choice in understand(data, previews=True).layout.query.choices] == [
        "2 people, 3 options. Ana likes “Heat” best and “Up” least.",
        "2 people, 3 options. Ana likes “Up” best and “Heat” least.",
    ]


@pytest.mark.parametrize(
    ("ratings", "line"),
    [
        ([0, 0, np.nan], ""),
        ([1, np.nan, np.nan], "Al likes “a”."),
        ([1, 1, 0], "Al likes “a” and “b” best and “c” least."),
        ([2, 0, 0], "Al likes “a” best."),
    ],
)
def test_the_line_holds_with_ties_and_blanks(ratings, line):
    assert likes(Profile([ratings], ["Al"], ["a", "b", "c"])) == line
