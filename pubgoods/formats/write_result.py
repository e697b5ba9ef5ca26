"""A result as a message, as a table and as JSON."""

import json

from pubgoods.formats.names import FORMULA_STARTS
from pubgoods.formats.write_grid import Cell, csv_bytes
from pubgoods.model import Result
from pubgoods.model.errors import counted
from pubgoods.model.numbers import plain, written
from pubgoods.model.result import NOTIONS

_RULES = {
    "mnw": "maximum Nash welfare, which balances everyone's happiness",
    "leximin": "leximin, which puts the worst-off person first",
    "greedy": "the greedy rule, which starts from everyone's favourites",
    "total": "the highest total rating",
}
_MOST_LISTED = 40


def result_json(result: Result) -> bytes:
    text = json.dumps(result.to_dict(), ensure_ascii=False, indent=2)
    return f"{text}\n".encode("utf-8", "replace")


def result_csv(result: Result) -> bytes:
    """The chosen options in order and, below them, how each person fares."""
    rows: list[list[Cell]] = [["Chosen option", "Order"]]
    rows += [[_as_text(name), order] for order, name in enumerate(result.selected, start=1)]
    numbers = ["Count", "Utility", "Ideal", "Share of ideal", "Prop", "Prop1", "RRS"]
    rows += [[], ["Person", *numbers, "Meets Prop", "Meets Prop1", "Meets RRS"]]
    for agent in result.agents:
        figures = (agent.utility, agent.ideal, agent.share, agent.prop, agent.prop1, agent.rrs)
        rows.append(
            [
                _as_text(agent.name),
                agent.count,
                *(plain(round(figure, 4)) for figure in figures),
                *("yes" if agent.meets[notion] else "no" for notion in NOTIONS),
            ]
        )
    return csv_bytes(rows)


def result_text(result: Result, title: str = "") -> str:
    """A few lines for a group chat. It names no person, since ratings may be private."""
    people = counted(sum(agent.count for agent in result.agents), "person", "people")
    lines = [title.strip()] if title.strip() else []
    lines.append(f"{counted(len(result.selected), 'option')} chosen for {people}:")
    for order, name in enumerate(result.selected[:_MOST_LISTED], start=1):
        lines.append(f"{order}. {' '.join(name.split())}")
    if len(result.selected) > _MOST_LISTED:
        lines.append(f"and {len(result.selected) - _MOST_LISTED:,} more")
    lines.append("")
    if result.budget is not None and result.k is None:
        lines.append(f"Cost: {written(result.cost)} of a budget of {written(result.budget)}.")
    if left_out := sum(agent.count for agent in result.agents if not agent.utility):
        lines.append(f"{counted(left_out, 'person gets', 'people get')} nothing they asked for.")
    elif result.agents:
        # Rounded down, so that "at least" is true.
        lowest = int(min(agent.share for agent in result.agents) * 100 + 1e-9)
        lines.append(f"Everyone gets at least {lowest}% of what they would get by choosing alone.")
    lines.append(f"Chosen by {_RULES.get(result.rule, result.rule)}.")
    if result.status == "time_limit":
        lines.append("This is the best choice found in the time allowed.")
    return "\n".join(lines)


def _as_text(name: str) -> str:
    return f"'{name}" if name.lstrip(" ").startswith(FORMULA_STARTS) else name
