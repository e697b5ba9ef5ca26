import random
import re
from dataclasses import replace

import numpy as np
import pytest

from pubgoods import Profile
from pubgoods.explain import lost
from pubgoods.explain.explanation import Explanation
from pubgoods.explain.question import Question
from pubgoods.model.changes import changed
from pubgoods.model.history import History, Round, RoundScore
from pubgoods.model.tags import limits_of
from pubgoods.settings import Settings
from pubgoods.views import marks, page, reasons, text
from pubgoods.views.scene import OWNER, PUBLIC, VOTERS, Scene
from pubgoods.views.words import percent
from tests.exhaustive import Case, picks, random_case, with_blanks, with_history, with_limits
from tests.ui.pages import plain_text
from tests.views.claims import CLAIMS, Facts

RULES = (
    [("mnw", "ideal")] * 3 + [("leximin", "ideal")] * 2 + [("leximin", "raw"), ("total", "ideal")]
)


def scene_of(profile, audience=OWNER, **settings):
    question = Question(profile, Settings(**settings))
    return Scene(Explanation(question, question.solve()), audience)


def a_case(seed):
    draw, case = random.Random(seed), random_case(seed, most_goods=6)
    if seed % 2:  # stars, as most groups give them
        stars = range(seed % 4 // 3, 6)
        case = replace(case, values=[draw.choices(stars, k=len(row)) for row in case.values])
    if seed % 5 == 0:
        case = replace(with_blanks(case, seed), blanks=draw.choice(["zero", "middle"]))
    if seed % 7 == 1:
        case = with_history(case, seed)
    if seed % 3 == 1 and seed % 5:
        case = with_limits(case, seed)
    return case, dict(zip(("rule", "scale"), draw.choice(RULES), strict=True))


def scene_of_case(case, options):
    profile = changed(
        case.profile,
        **{name: case.arguments[name] for name in ("include", "exclude")},
        quotas=case.quotas,
    )
    rounds = (
        Round("", (), tuple(RoundScore(*each.values(), 0) for each in entry["agents"]))
        for entry in case.history
    )
    return scene_of(
        changed(profile, quotas=()),
        k=case.k,
        budget=case.budget,
        by_budget=case.budget is not None,
        also_k=case.k is not None,
        blanks=case.blanks,
        limits=limits_of(profile),
        history=History(tuple(rounds)),
        **options,
    )


SPECIAL = [
    (Case([[5, 5, 0, 4, 0], [0, 0, 5, 4, 0], [1, 1, 1, 1, 1]], k=2), "leximin", "ideal"),
    (Case([[10, 0, 6], [0, 10, 6], [30, 30, 1]], k=2), "leximin", "raw"),
    (Case([[2, 3, 0], [2, 0, 1]], k=1), "leximin", "raw"),
]


def test_every_sentence_holds_under_exhaustive_search():
    seen = set()
    special = [(case, {"rule": rule, "scale": scale}) for case, rule, scale in SPECIAL]
    for case, options in (*map(a_case, range(650)), *special):
        if not (case.agents and case.feasible):
            continue
        scene = scene_of_case(case, options)
        ours, plain = picks(scene.payoffs.selected), picks(scene.explanation.plain.selected)
        facts, words = Facts(case, options, ours, plain), " ".join(text.summary(scene))
        facts.check(words, seen)
        for facts.good in set(range(len(case.values[0]))) - ours:
            facts.check(reasons.loser(scene, str(facts.good)).why, seen)

        # What must be said is said.
        assert ("A tie." in words) == (len(case.optima(**options)) > 1), case
        fairest = facts.answer(case, rule="leximin", scale="ideal")
        assert ("With the rule Worst-off" in words) == (
            facts.egalitarian_score(fairest) > facts.egalitarian_score(ours)
        )
        other = replace(case, blanks="zero" if case.blanks == "middle" else "middle")
        if len({value for row in case.values for value in row if value}) > 1:
            assert ("Blanks decide" in words) == (facts.answer(other) != ours), case
        forgetful = facts.answer(replace(case, history=[]))
        assert ("Without the past" in words) == (forgetful != ours), case
        if options["rule"] != "total":
            votes = case.optima("total")
            assert plain in votes
            assert facts.egalitarian_score(plain) == max(map(facts.egalitarian_score, votes)), case
    assert [pattern.pattern for pattern in CLAIMS if pattern not in seen] == []


def test_the_plain_vote_is_no_straw_man():
    words = text.message(scene_of(Profile([[5, 5], [2, 3], [5, 4]]), k=1))
    assert "could pick the same" in words
    assert "66%" not in words


def test_the_kindest_is_found_among_more_ties_than_could_be_listed():
    # Every option has one fan, so any 20 of the 60 tie; the first 20 serve only one person.
    scene = scene_of(Profile(np.repeat(np.eye(3), 20, axis=1)), k=21)
    assert scene.explanation.plain_vote.sure
    assert [agent.utility for agent in scene.explanation.plain_vote.result.agents] == [7, 7, 7]


def test_one_blank_or_one_zero_against_twenty_nine_fives():
    def said(last):
        profile = Profile([[5, 1]] * 29 + [[last, 1]], goods=["Up", "Dud"])
        return text.message(scene_of(profile, k=1))

    assert "half of that person's top rating would pick “Up” in place of “Dud”" in said(None)
    assert "A 0 decides" not in said(None)
    assert "A 0 decides here. 1 person" not in said(0)
    assert "A 0 decides here. Person 30 gave 0 to “Up”." in said(0)


def test_greedy_tells_when_the_order_of_the_options_decided():
    tied = text.message(
        scene_of(Profile([[1, 0], [0, 1]], goods=["Up", "Jaws"]), k=1, rule="greedy")
    )
    assert "another order, this rule picks “Jaws” in place of “Up”" in tied
    assert "tie" not in text.message(scene_of(Profile([[1, 0], [1, 1]]), k=1, rule="greedy"))


def test_what_is_over_the_budget_is_named_and_the_ratings_are_not_blamed():
    talks = Profile([[5, 1, 0], [4, 0, 0]], ["Ana", "Ben"], ["Bees", "Maps", "Dud"], [90, 20, 5])

    def said(budget):
        return text.message(scene_of(talks, by_budget=True, budget=budget))

    assert "“Bees” costs more than the whole budget." in said(20)
    assert "Ben, who liked only options that are left out or over the budget" in said(20)
    assert "Every option that anyone rated above 0 costs more than the budget." in said(5)
    assert "Every option costs more than the budget" in said(1)
    assert "rated" not in said(1)


@pytest.mark.parametrize("k", [1, 3])
def test_voters_learn_no_rating_of_another_and_the_public_no_name(k):
    for seed in range(40):
        draw = np.random.default_rng(seed)
        values = draw.choice([0, 0, 1, 2, 5, np.nan], (5, 6))
        values[seed % 5] *= seed % 3 > 0  # sometimes one is not counted
        profile = Profile(values, ["Me", "Qa", "Qb", "Qc", "Qd"])
        explanation = scene_of(profile, k=k).explanation
        for audience in (PUBLIC, replace(PUBLIC, you="Me"), VOTERS, replace(VOTERS, you="Me")):
            scene = Scene(explanation, audience)
            beyond_shares = page.not_picked(scene) + page.small_print(scene)
            beyond_shares += page.answer(scene).partition('class="headline"')[0]
            beyond_shares += " ".join(re.findall(r'<p class="warning">.*?</p>', page.whole(scene)))
            assert not re.search(r"\bQ[a-d]\b", beyond_shares)
            if k == 1 or not audience.names:
                assert not re.search(r"\bQ[a-d]\b", page.whole(scene) + text.message(scene))
            assert page.whole(scene).count('class="heat') == k * (scene.me is not None)


def test_a_voter_reads_of_herself():
    films = Profile(
        [[5, 4, 0, 0], [5, 4, 0, 0], [0, 1, 3, 4]], goods=["Up", "Cars", "Jaws", "Heat"]
    )
    words = plain_text(page.whole(scene_of(films, replace(PUBLIC, you="Person 3"), k=2)))
    assert "You get 57%: 4 points from these picks" in words
    assert "would leave you with 14% instead of 57%" in words
    assert re.search("Your favourites not picked, and why .* Jaws you rated it 3", words)


def test_after_a_slow_solve_a_reason_comes_from_a_swap(monkeypatch):
    monkeypatch.setattr(lost, "_QUICK", 0)
    for seed in range(40):
        case = random_case(seed)
        question = Question(case.profile, Settings(), case.arguments)
        result = question.solve()
        for good in set(case.profile.goods) - set(result.selected):
            found = lost.why_not(question, result, good)
            if found.instead:
                theirs = picks(found.instead.selected)
                assert theirs in case.feasible and theirs - picks(result.selected) == {int(good)}
                assert (found.reason == "tie") == (theirs in case.optima("mnw"))


def test_percentages_never_flatter():
    shares = 0, 1e-9, 0.004, 0.29, 0.999, 1 - 1e-13, 1
    assert " ".join(map(percent, shares)) == "0% <0.01% 0.4% 29% 99% 99% 100%"


@pytest.mark.parametrize(
    ("ratings", "audience", "where"),
    [
        ([[5, 0], [5, 1], [0, 5]], OWNER, "for Cy"),
        ([[5, 0], [5, 1], [0, 5]], PUBLIC, "for 1 person"),
        ([[5, 0], [5, 1], [4, 0]], OWNER, None),
    ],
)
def test_the_gloss_says_whose_mark_is_at_zero(ratings, audience, where):
    scene = scene_of(Profile(ratings, ["Ana", "Ben", "Cy"]), audience, k=1)
    found = re.search(r"It is 0 (.*), because", plain_text(marks.glosses(scene)["prop1"]))
    assert (found and found[1]) == where


@pytest.mark.parametrize(("crowd", "part"), [(5, "20%"), (6, "16.6%"), (60, "1.6%")])
def test_an_equal_part_is_one_figure_throughout(crowd, part):
    scene = scene_of(Profile([[5, 1], [2, 5]], counts=[crowd - 1, 1]), k=1)
    assert marks.glosses(scene)["prop"].endswith(f"so {part}")
    assert f"an even {part} each" in plain_text(page.why_these(scene))
