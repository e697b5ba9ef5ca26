"""A result as a message, as a table and as JSON."""

import json

from pubgoods.formats.names import FORMULA_STARTS
from pubgoods.formats.write_grid import Cell, csv_bytes
from pubgoods.model import Profile, Result
from pubgoods.model.errors import counted
from pubgoods.model.numbers import plain
from pubgoods.model.result import NOTIONS
from pubgoods.wording import RULE_WORDS, absent, headline, money_line, people, status_line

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


def result_text(result: Result, title: str = "", group: Profile | None = None) -> str:
    """A few lines for a group chat. It names no person, since ratings may be private."""
    raters = people(sum(agent.count for agent in result.agents))
    lines = [title.strip()] if title.strip() else []
    lines.append(f"{counted(len(result.selected), 'option')} chosen for {raters}:")
    for order, name in enumerate(result.selected[:_MOST_LISTED], start=1):
        lines.append(f"{order}. {' '.join(name.split())}")
    if len(result.selected) > _MOST_LISTED:
        lines.append(f"and {len(result.selected) - _MOST_LISTED:,} more")
    rule = RULE_WORDS[result.rule]
    idle = absent(group, result) if group else 0
    left_out = f"Not counted: {people(idle)} who rated nothing on offer above 0." if idle else ""
    about = (
        money_line(result),
        headline(result, group=group),
        left_out,
        f"{rule.name} {rule.does}.",
        status_line(result),
    )
    lines += ["", *filter(None, about)]
    return "\n".join(lines)


def _as_text(name: str) -> str:
    return f"'{name}" if name.lstrip(" ").startswith(FORMULA_STARTS) else name
