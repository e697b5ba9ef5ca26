"""Lists side by side as HTML: what each picks, and how everyone fares."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pubgoods.explain.answer import pick
from pubgoods.explain.figures import figures
from pubgoods.model.errors import counted
from pubgoods.model.numbers import written
from pubgoods.views.compare.comparison import Comparison, Entry, Line, apart, given_up
from pubgoods.views.page import section
from pubgoods.views.share_chart import label
from pubgoods.views.text import remark
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, money, percent, shown

STYLE = Path(__file__).with_name("compare.css").read_text(encoding="utf-8") + "".join(
    f".result .versus .{rule} {{ --rule: {words.colour}; }}" for rule, words in RULE_WORDS.items()
)

_MOST_OPTIONS = 300
_MARKS = (
    "Prop is an equal part of what a person would get by choosing alone. Prop1 is met if one swap "
    "could take them there. RRS is the best that they could do with an equal part of the picks."
)
_PROVED = {"optimal": "yes", "time_limit": "not in time", "heuristic": "no claim"}


@dataclass(frozen=True)
class Cell:
    text: str
    fill: float = 0  # the part of the cell that is shaded
    move: int = 0  # 1 or -1, if it is more or less than in the last column


@dataclass(frozen=True)
class Row:
    name: str
    cells: list[Cell]
    remark: str = ""


def headline(lead: str, lines: Sequence[Line] = ()) -> str:
    return _section("headline", lead, lines)


def paragraphs(lines: Sequence[Line], kind: str = "small") -> str:
    return _section("paragraphs", lines, kind)


def options(comparison: Comparison, entries: Sequence[Entry]) -> str:
    """The options on which the lists differ, with those that all have folded away."""
    lists = [set(entry.payoffs.selected) for entry in entries]
    picked = dict.fromkeys(name for entry in entries for name in entry.payoffs.selected)
    common = [name for name in picked if all(name in each for each in lists)]
    differing = [name for name in picked if not all(name in each for each in lists)]
    differing.sort(key=lambda name: [name not in each for each in lists])
    listed = differing or common
    rows = [
        Row(
            shown(name),
            [Cell("✓", 1) if name in each else Cell("") for each in lists],
            remark(pick(comparison.viewpoint, name)),
        )
        for name in listed[:_MOST_OPTIONS]
    ]
    title = "Where the lists differ" if differing else "What is picked"
    shared = common if differing else []
    where = "both lists" if len(lists) == 2 else "every list"
    fold = f"{counted(len(shared), 'more pick is', 'more picks are')} on {where}"
    more = len(listed) - len(rows)
    return _section("options", title, entries, rows, more, fold, shared)


def shares(comparison: Comparison, entries: Sequence[Entry]) -> str:
    """How the worst-off fare and at what price, above each person's share if they are few."""
    viewpoint, each = comparison.viewpoint, [entry.payoffs for entry in entries]
    rows = [
        Row(
            label(viewpoint.result.agents[agent]),
            [
                Cell(percent(f.shares[agent]), f.shares[agent], _move(f.utilities[agent], last))
                for f in each
            ],
        )
        for agent, last in enumerate(() if viewpoint.is_crowd else each[-1].utilities)
    ]
    sums = {}
    if any(f.unserved for f in each):
        sums["Get nothing"] = [f"{f.unserved:,}" for f in each]
    if not all(f.unserved for f in each):
        sums["Lowest share"] = apart([f.lowest for f in each])
    sums["Points given up"] = [given_up(f.total, comparison.plain.payoffs.total) for f in each]
    key = "Points given up are a part of the plain vote's total."
    if any(cell.move for row in rows for cell in row.cells):
        key = f"↑ and ↓ are more and less than in the last column. {key}"
    return _section("shares", entries, rows, sums, key)


def _move(here: int, there: int) -> int:
    return int(here > there) - int(here < there)


def figure_rows(comparison: Comparison, entries: Sequence[Entry]) -> list[list[str]]:
    rated, fewest = [figures(e.result) for e in entries], min(e.payoffs.unserved for e in entries)
    welfare = (
        written(each.nash_welfare, 2) if entry.payoffs.unserved == fewest else "–"
        for entry, each in zip(entries, rated, strict=True)
    )
    rows = [
        ["Get nothing", *(f"{entry.payoffs.unserved:,}" for entry in entries)],
        ["Lowest share", *apart([entry.payoffs.lowest for entry in entries])],
        ["Total points", *(written(each.total, 2) for each in rated)],
        ["Nash welfare", *welfare],
    ]
    rows += [
        [f"Reach {words.name}", *(f"{each.meeting[notion]:,} of {each.people:,}" for each in rated)]
        for notion, words in NOTION_WORDS.items()
    ]
    if comparison.question.budget is not None:
        rows.append(
            [
                "Spent",
                *(
                    money(entry.result.cost, comparison.question.settings.currency)
                    for entry in entries
                ),
            ]
        )
    return [
        *rows,
        ["Proved best", *(_PROVED[e.result.status] if e.rules else "–" for e in entries)],
    ]


def terms(comparison: Comparison, entries: Sequence[Entry]) -> list[str]:
    """What the rules do, and what the figures mean."""
    rules = [RULE_WORDS[rule] for entry in entries for rule in entry.rules]
    welfare = (
        "Nash welfare is an average found by multiplying people's points (the geometric mean)."
    )
    if any(entry.payoffs.unserved for entry in entries):
        welfare += (
            " One 0 would make it 0, so it is of those who get something. Leaving people out would "
            "then raise it, so it is given only for the lists that leave the fewest with nothing, "
            "which is what Balanced asks first."
        )
    if comparison.question.instance.earlier.any():
        welfare += " It is of this round alone, while Balanced counts earlier rounds too."
    return [*(words.how for words in rules), welfare, _MARKS]


def _section(macro: str, *arguments: Any) -> str:
    return section("compare.html", macro, *arguments)
