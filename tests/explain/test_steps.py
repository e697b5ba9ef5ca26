import random
from dataclasses import replace

import pytest

from pubgoods import InputError, Profile
from pubgoods.explain.explanation import Explanation
from pubgoods.explain.question import Question
from pubgoods.explain.steps import (
    FewerAtTheLowest,
    GainsAndLosses,
    LeftOut,
    LowestShareRises,
    steps,
)
from pubgoods.explain.viewpoint import PUBLIC, Viewpoint
from pubgoods.settings import Settings
from pubgoods.ui.lessons.with_class import TWO_SIDES
from pubgoods.views.steps import slides
from tests.exhaustive import picks, random_case


def figures(case, selection):
    """For each person, whether she likes a pick, and her share."""
    reachable = frozenset().union(*case.affordable)
    rows = zip(case.agents, case.utilities[selection], case.ideal, case.weights, strict=True)
    for agent, utility, ideal, weight in rows:
        row = case.ratings[agent]
        likes = any(2 * row[good] > max(row[g] for g in reachable) for good in selection)
        yield from [(likes, utility / ideal)] * weight


def effect(before, now):
    (earlier, low), (left_out, high) = (
        (sum(not likes for likes, _ in each), min(share for _, share in each))
        for each in (before, now)
    )
    if left_out < earlier:
        return LeftOut(left_out, earlier)
    if high > low:
        return LowestShareRises(pytest.approx(float(low)), pytest.approx(float(high)))
    were, are = (sum(share == low for _, share in each) for each in (before, now))
    if high == low and are < were:
        return FewerAtTheLowest(pytest.approx(float(low)), are, were)
    moves = [new[1] - old[1] for old, new in zip(before, now, strict=True)]
    return GainsAndLosses(sum(move > 0 for move in moves), sum(move < 0 for move in moves))


def test_every_step_agrees_with_exhaustive_search():
    kinds = set()
    for seed in range(150):
        case, own = random_case(seed), ["mnw", "leximin", "total", "greedy"][seed % 4]
        question = Question(case.profile, Settings(rule=own, time_limit=60), case.arguments)
        try:
            explanation = Explanation(question, question.solve())
        except InputError:
            continue
        before, story = None, list(steps(explanation, 60)) if case.agents else []
        for step in story:
            now = picks(step.picks)
            people = list(figures(case, now))
            assert step.is_own == (step.rule == own) and not step.is_unproved
            if step.is_own:
                assert now == picks(explanation.result.selected)
            else:
                optima = case.optima(step.rule)
                assert now == before if before in optima else now in optima
            assert list(step.people) == [
                (likes, pytest.approx(float(share))) for likes, share in sorted(people)[::-1]
            ]
            if before is None:
                assert step.effect == LeftOut(sum(not likes for likes, _ in people))
            else:
                moved = picks(step.change.added), picks(step.change.dropped)
                assert moved == (now - before, before - now)
                wanted = None if now == before else effect(list(figures(case, before)), people)
                assert step.effect == wanted
                kinds.add(type(wanted))
            before = now
        assert all(s.sentence or not s.dots for s in slides(Viewpoint(explanation, PUBLIC), story))
    assert kinds >= {LeftOut, LowestShareRises, GainsAndLosses, type(None)}


def told(values, **settings):
    question = Question(
        Profile(values, goods=list("ABCDEF")[: len(values[0])]), Settings(**settings)
    )
    explanation = Explanation(question, question.solve())
    return Viewpoint(explanation, PUBLIC), list(steps(explanation, 60))


def test_the_story_in_words():
    viewpoint, story = told([[5, 4, 0]] * 7 + [[0, 0, 5]] * 2, k=2)
    assert [(slide.sentence, slide.is_own) for slide in slides(viewpoint, story)] == [
        ("2 of 9 get nothing they like.", False),
        ("“C” replaces “B”. Now everyone gets something they like.", True),
        ("Nothing changes: the picks are the same.", False),
        ("Everyone reaches all three marks.", True),
    ]
    _, late, waiting, _ = slides(viewpoint, [story[0], replace(story[1], is_unproved=True)])
    assert late.notes == ["Not proved best in the time allowed."]
    assert (waiting.sentence, waiting.picks) == ("Working it out…", ())
    fewer = slides(*told([[5, 4]] * 9 + [[5, 3]] + [[3, 5]] * 2, k=1))[2]
    assert fewer.sentence.endswith("Now 1 is at the lowest share, 60%, down from 2 people.")
    marks = slides(*told([[5, 0]] * 7 + [[0, 5]] * 2, k=1))[-1]
    assert marks.sentence == "Of 9, Prop is reached by 7, Prop1 by 9 and RRS by 9."


def test_a_small_group_gets_no_dots_and_no_figures():
    for slide in slides(*told([[5, 4, 0]] * 5 + [[0, 0, 5]] * 2, k=2)):
        assert slide.picks and not slide.dots and not slide.curve
        assert not any(map(str.isdigit, slide.sentence))


@pytest.mark.parametrize("size", [20, 60])
def test_the_ready_poll_splits_a_room_even_if_one_in_five_ignores_the_title(size):
    split = 0
    for seed in range(40):
        draw, values = random.Random(seed), []
        for _ in range(size):
            side = "" if draw.random() < 0.2 else "Film" if draw.random() < 0.75 else "Music"
            values.append(
                [draw.randint(1, 5) * name.startswith(side) for name in TWO_SIDES.options]
            )
        total, nash, leximin = ({*step.picks} for step in told(values, k=TWO_SIDES.k)[1])
        split += nash != total != leximin
    assert split >= 36
