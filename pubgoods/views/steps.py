"""The projector's slides: each step in words and dots. They name nobody."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pubgoods.explain import answer, steps
from pubgoods.explain.facts import Swap
from pubgoods.explain.steps import Step
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.model.result import NOTIONS
from pubgoods.views import share_chart
from pubgoods.views.catalogue import later, tr, tr_plural
from pubgoods.views.sentences import sentence
from pubgoods.views.share_chart import FEWEST_TO_HIDE_AMONG, Curve
from pubgoods.views.words import RULE_WORDS, percent, percents, quoted

WIDTH, HEIGHT = 200, 100  # of a drawing
_LONGEST_NAME = 32  # letters of an option in a sentence
_HEADINGS = {
    "total": (later("Adding up the ratings"), later("The list with the most points wins.")),
    "mnw": (later("Max Nash welfare"), later("A point counts for more to someone who has few.")),
    "leximin": (later("Leximin"), later("Whoever is worst off comes first.")),
}
_MARKS = {
    "prop": later("Your ideal, divided by the number of people."),
    "prop1": later("One changed pick would take you to Prop."),
    "rrs": later("Your even part of the picks, rounded down."),
}


class Dot(NamedTuple):
    x: float
    y: float
    radius: float
    shade: float | None  # None for someone who likes no pick


@dataclass(frozen=True)
class Slide:
    heading: str
    idea: str = ""
    sentence: str = ""
    picks: Sequence[str] = ()
    added: Sequence[str] = ()
    is_own: bool = False
    notes: Sequence[str] = ()
    dots: Sequence[Dot] = ()
    curve: Curve | None = None
    key: dict[str, str] | None = None  # what each mark is


def slides(viewpoint: Viewpoint, ready: Sequence[Step]) -> list[Slide]:
    """All of them from the start, so that their number does not change under her hand."""
    if not viewpoint.agents:
        return [Slide(tr("The result"), sentence=sentence(answer.nothing_to_pick(viewpoint)))]
    waiting = steps.rules_in_order(viewpoint.question.rule.name)[len(ready) :]
    return [
        *(_slide(viewpoint, step) for step in ready),
        *(Slide(*_heading(rule), tr("Working it out…")) for rule in waiting),
        _marks(viewpoint),
    ]


def _heading(rule: str) -> tuple[str, str]:
    heading, idea = _HEADINGS.get(rule) or (RULE_WORDS[rule].name, RULE_WORDS[rule].how)
    return tr(heading), tr(idea)


def _slide(viewpoint: Viewpoint, step: Step) -> Slide:
    is_few = len(step.people) < FEWEST_TO_HIDE_AMONG
    said = [_change(step.change)] if step.change else []
    if step.effect and not is_few:
        said.append(_effect(step.effect, len(step.people)))
    notes = [tr("Not proved best in the time allowed.")] * step.is_unproved
    if step.is_own:
        found = answer.turn_given(viewpoint), answer.tie(viewpoint), answer.spent(viewpoint)
        notes += [sentence(fact) for fact in found if fact]
        notes += [tr("Earlier rounds count too.")] * viewpoint.question.has_head_starts
    return Slide(
        *_heading(step.rule),
        " ".join(said),
        step.picks,
        step.change.added if step.change else (),
        step.is_own,
        notes,
        [] if is_few else _grid(step.people),
    )


def _change(change: Swap) -> str:
    added, dropped = _options(change.added), _options(change.dropped)
    if added and dropped:
        count, blanks = len(change.added), {"added": added, "dropped": dropped}
        return tr_plural(
            "{added} replaces {dropped}.", "{added} replace {dropped}.", count, **blanks
        )
    if added:
        return tr_plural("{added} is added.", "{added} are added.", len(change.added), added=added)
    if count := len(change.dropped):
        return tr_plural("{dropped} is dropped.", "{dropped} are dropped.", count, dropped=dropped)
    return tr("Nothing changes: the picks are the same.")


def _options(names: Sequence[str]) -> str:
    short = (n if len(n) <= _LONGEST_NAME else f"{n[: _LONGEST_NAME - 1]}…" for n in names)
    return quoted(short, 2) if names else ""


def _effect(effect: steps.Effect, everyone: int) -> str:
    match effect:
        case steps.LeftOut(0, None):
            return tr("Everyone gets something they like.")
        case steps.LeftOut(0):
            return tr("Now everyone gets something they like.")
        case steps.LeftOut(people, None):
            return tr_plural(
                "{n} of {everyone} gets nothing they like.",
                "{n} of {everyone} get nothing they like.",
                people,
                everyone=everyone,
            )
        case steps.LeftOut(people, before):
            return tr_plural(
                "Now {n} gets nothing they like, down from {before}.",
                "Now {n} get nothing they like, down from {before}.",
                people,
                before=before,
            )
        case steps.LowestShareRises(low, high):
            was, now = percents(low, high)
            if was == now:
                return tr("The worst off gets slightly more.")
            return tr("The worst off gets {now} of their ideal, up from {was}.", now=now, was=was)
        case steps.FewerAtTheLowest(share, people, before):
            return tr_plural(
                "Now {n} is at the lowest share, {share}, down from {before} people.",
                "Now {n} are at the lowest share, {share}, down from {before} people.",
                people,
                share=percent(share),
                before=before,
            )
        case steps.GainsAndLosses(gain, lose):
            return tr("That is better for {gain} and worse for {lose}.", gain=gain, lose=lose)


def _grid(people: Sequence[tuple[bool, float]]) -> list[Dot]:
    columns = math.ceil(math.sqrt(len(people) * WIDTH / HEIGHT))
    cell = min(WIDTH / columns, HEIGHT / math.ceil(len(people) / columns))
    return [
        Dot((n % columns + 0.5) * cell, (n // columns + 0.5) * cell, 0.42 * cell, shade)
        for n, shade in enumerate(0.1 + 0.9 * share if likes else None for likes, share in people)
    ]


def _marks(viewpoint: Viewpoint) -> Slide:
    """The poll's own result against Prop, Prop1 and RRS."""
    result, payoffs = viewpoint.result, viewpoint.payoffs
    heading, everyone = tr("Fair shares"), int(payoffs.counts.sum())
    if everyone < FEWEST_TO_HIDE_AMONG:
        words = tr("In so small a group, a chart would show who got what. Look at your own phone.")
        return Slide(heading, sentence=words, picks=result.selected, is_own=True)
    reach = {n: sum(a.count for a in result.agents if a.meets[n]) for n in NOTIONS}
    words = tr("Everyone reaches all three marks.")
    if min(reach.values()) < everyone:
        words = tr(
            "Of {n}, Prop is reached by {prop}, Prop1 by {prop1} and RRS by {rrs}.",
            n=everyone,
            **reach,
        )
    shares = sorted(payoffs.shares.repeat(payoffs.counts).tolist())
    radius = min(max(0.5 * WIDTH / everyone, 1.2), 4)
    return Slide(
        heading,
        tr("Your ideal is what you would get by picking alone."),
        words,
        result.selected,
        is_own=True,
        notes=[tr("Not proved best in the time allowed.")] * (result.status == "time_limit"),
        dots=[
            Dot((place + 0.5) * WIDTH / everyone, HEIGHT * (1 - share), radius, 1)
            for place, share in enumerate(shares)
        ],
        curve=share_chart.curve(payoffs.shares, payoffs.counts, agents=result.agents),
        key={notion: tr(meaning) for notion, meaning in _MARKS.items()},
    )
