"""The words and the HTML. `explain/test_facts.py` checks that the records behind them are true."""

import re
from dataclasses import replace

import numpy as np
import pytest

from pubgoods import Profile, solve
from pubgoods.explain.facts import Remark
from pubgoods.explain.viewpoint import PUBLIC, Viewpoint
from pubgoods.views import catalogue, page, text
from pubgoods.views.sentences import REMARKS
from pubgoods.views.words import percent
from tests.exhaustive import with_waits
from tests.groups import a_case, history_of, viewpoint_of, viewpoint_of_case
from tests.ui.pages import plain_text

FAMILY = Profile([[5, 1]] * 4 + [[1, 5]], ["Mum", "Dad", "Ava", "Leo", "Gran"], ["Up", "Tea"])


def outside_folds(viewpoint):
    html = page.for_voter(viewpoint, "link")
    folds = re.findall(r'<details class="fold"[^>]*>(<summary>.*?</summary>)', html)
    return plain_text(html.partition('<details class="fold"')[0] + " ".join(folds))


def viewpoints(count):
    for seed in range(count):
        case, options = a_case(seed)
        case = with_waits(case, seed) if seed % 2 else case
        if case.agents and case.feasible:
            yield viewpoint_of_case(case, options)


def after(weeks, you=None):
    history = []
    for _ in range(weeks):
        history.append(solve(FAMILY, 1, history=history, turns=True).to_dict())
    viewpoint = viewpoint_of(FAMILY, k=1, title="Friday", history=history_of(history))
    return Viewpoint(viewpoint.explanation, replace(PUBLIC, you=you)) if you else viewpoint


def test_a_voter_s_result_is_short_and_plain():
    for viewpoint in viewpoints(120):
        for you in viewpoint.agents if len(viewpoint.result.selected) <= 3 else ():
            words = outside_folds(Viewpoint(viewpoint.explanation, replace(PUBLIC, you=you)))
            assert len(words.split()) <= 85  # of 100, with the title and the page's foot
            assert not re.search("%|Nash|Balanced|leximin|greedy|Prop|RRS", words)
            assert set(re.findall(r"Person \d", words)) <= {you}


def test_gran_s_five_fridays():
    assert outside_folds(after(0, "Gran")).startswith(
        "The pick Up Sorry, Gran: nothing you like this time. You wanted “Tea”. Most of the others "
        "preferred something else. The group owes you one. You get your favourite, or something "
        "else you like, within the next 4 rounds."
    )
    assert "that is 4 rounds with nothing you like" in outside_folds(after(3, "Gran"))
    assert "Next time is your turn: the option you rate highest" in outside_folds(after(3, "Gran"))
    assert "Next time is Gran's turn. Waiting for a pick they like: Gran, 4 rounds" in plain_text(
        page.answer(after(3))
    )
    assert text.message(after(4)) == "Friday: it's Tea!\nIt was Gran's turn."
    assert "It was your turn, Gran" in outside_folds(after(4, "Gran"))
    assert "It was someone else's turn." in outside_folds(after(4, "Leo"))
    assert "Gran" not in page.for_voter(after(4, "Leo"), "link")
    assert "It was Gran's turn." in plain_text(page.why_not(after(4), ["Up"]))
    assert "limit" not in plain_text(page.how_decided(after(4)) + page.why_not(after(4), ["Up"]))


@pytest.mark.parametrize("people", [3, 5, 9, 40])
def test_a_voter_s_page_is_the_same_whoever_of_the_others_gave_which_ratings(people):
    for seed in range(15):
        draw = np.random.default_rng(seed)
        values, costs = draw.choice([0, 0, 1, 2, 5, np.nan], (people, 5)), draw.integers(1, 4, 5)
        limit = {"k": 1 + seed % 3} if seed % 2 else {"by_budget": True, "budget": 3}
        if (seed, people) == (0, 3):  # two sentences once gave the third person's 0 away
            values, costs, limit["budget"] = (
                np.array([[5, 1, 1], [5, 1, 1], [0, 1, 1]]),
                [2, 1, 1],
                2,
            )
        shuffled = np.vstack([values[:1], np.roll(values[1:], 1, axis=0)])
        for audience in (PUBLIC, replace(PUBLIC, you="Person 1")):
            first, second = (
                page.for_voter(viewpoint_of(Profile(rows, costs=costs), audience, **limit), "link")
                for rows in (values, shuffled)
            )
            assert not re.search(r"Person (?!1\b)", first)
            # In a crowd's curve, people with equal shares stand in the order of the ballots.
            assert first == second if people < 40 else plain_text(first) == plain_text(second)


def test_in_a_small_group_a_voter_sees_only_her_own_bar():
    assert page.for_voter(after(0, "Gran"), "link").count('class="track"') == 1


def test_a_name_is_never_taken_for_one_of_our_words():
    viewpoint = viewpoint_of(
        Profile([[5, 1], [5, 1], [1, 5]], ["took no part", "you", "youssef"]), k=1
    )
    assert "Everyone but youssef gets" in text.message(viewpoint)


@pytest.mark.parametrize("code", [catalogue.TEST_LANGUAGE, *catalogue.languages()])
def test_every_language_can_say_a_result_and_no_word_escapes_the_catalogue(code):
    is_bracketed = code == catalogue.TEST_LANGUAGE
    with catalogue.speaking(code):
        for viewpoint in viewpoints(60 if is_bracketed else 20):
            voter = Viewpoint(viewpoint.explanation, replace(PUBLIC, you=viewpoint.agents[0]))
            lost = [
                good
                for good in viewpoint.question.profile.goods
                if good not in viewpoint.result.selected
            ]
            parts = page.picture(viewpoint), page.notes(viewpoint), page.why_not(viewpoint, lost)
            words = plain_text(
                "".join([*parts, page.how_decided(viewpoint), page.for_voter(voter, "")])
            )
            assert "{" not in words
            while "⟦" in words:
                words = re.sub("⟦[^⟦⟧]*⟧", "", words)
            assert not is_bracketed or set(re.findall(r"[A-Za-z]+", words)) <= {"Person"}


def test_every_remark_has_its_words():
    assert set(REMARKS) == set(Remark)


def test_percentages_never_flatter():
    shares = 0, 1e-9, 0.004, 0.29, 0.999, 1 - 1e-13, 1
    assert " ".join(map(percent, shares)) == "0% <0.01% 0.4% 29% 99% 99% 100%"
