"""What a larger or smaller limit would do for the worst-off."""

from collections.abc import Sequence

from pubgoods.explain.question import Question
from pubgoods.explain.sweep import Step
from pubgoods.model.errors import counted
from pubgoods.views.words import money, people, percent, percents


def lead(question: Question, steps: Sequence[Step], now: Step) -> str:
    """How things stand, and the first larger limit that is kinder."""
    larger = [step for step in steps if step.result and step.limit > now.limit]
    fairer = next((step for step in larger if step.egalitarian_score > now.egalitarian_score), None)
    low, high = percents(now.lowest, fairer.lowest) if fairer else (percent(now.lowest), "")
    standing = f"the lowest share is {low}"
    if now.unserved:
        standing = f"{people(now.unserved)} get{'s' * (now.unserved == 1)} nothing"
    words = f"With {_limit(question, now)}, {standing}."
    if fairer is None:
        if larger and now.lowest < 1:
            words += " No larger limit that was tried does better for the worst-off."
        return words
    if fairer.unserved:
        standing = f"{people(fairer.unserved)} would"
    elif now.unserved:
        standing = f"everyone would get at least {high}"
    else:
        standing = f"it would be {'slightly higher' if low == high else high}"
    return f"{words} With {_limit(question, fairer)}, {standing}."


def first_served(question: Question, steps: Sequence[Step]) -> str:
    first = next((at for at, step in enumerate(steps) if step.result and not step.unserved), None)
    if first is None:
        return "Someone gets nothing at every limit tried."
    limit = _limit(question, steps[first])
    if first == 0:
        return f"Everyone gets something even with {limit}."
    is_unbroken = question.k is not None and steps[first].limit - steps[0].limit == first
    if is_unbroken and all(step.proved for step in steps[:first]):
        return f"Everyone first gets something with {limit}."
    return f"Of the limits tried, everyone first gets something with {limit}."


def small_print(question: Question, steps: Sequence[Step], now: Step, planned: int) -> list[str]:
    assert now.result is not None
    lines = ["Bold is the worst-off, and dotted is your limit. Tap a name to single out its line."]
    if question.k is not None and question.budget is not None:
        lines.append(f"The budget stays at {money(question.budget, question.settings.currency)}.")
    counted_now = sum(agent.count for agent in now.result.agents if not agent.utility)
    if priced_out := now.unserved - counted_now:
        lines.append(
            f"Those with nothing include {people(priced_out)} whom the other views do not count, "
            "because all that they like costs more than your budget."
        )
    if clashes := sum(step.result is None for step in steps):
        lines.append(f"At {clashes:,} of the limits tried, no list keeps to your other limits.")
    if not all(step.proved for step in steps):
        lines.append("Hollow points were not proved best in the time allowed.")
    if len(steps) < planned:
        lines.append(f"Time ran out after {len(steps)} of {planned} points.")
    return lines


def _limit(question: Question, step: Step) -> str:
    if question.k is None:
        return f"a budget of {money(step.limit, question.settings.currency)}"
    return "up to " * (question.budget is not None) + counted(int(step.limit), "pick")
