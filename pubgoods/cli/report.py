"""What the command prints."""

import sys
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from pubgoods.explain import answer, facts, method, why_not
from pubgoods.explain.question import Progress
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.formats import ReadError, Reading
from pubgoods.formats.corrections import as_flags
from pubgoods.model import AgentResult, InputError, Result
from pubgoods.model.errors import listed
from pubgoods.model.numbers import plain_list, written
from pubgoods.model.result import NOTIONS
from pubgoods.views import text
from pubgoods.views.sentences import paragraph, sentence
from pubgoods.views.words import percent

_MOST_ROWS = 40
_MOST_COLUMNS = 8
_KEY = "Alone is their points if they chose alone. The marks are in points, and ! is a miss."


def result_text(viewpoint: Viewpoint, ties_asked: int) -> str:
    result = viewpoint.result
    said = [
        *answer.why_fair(viewpoint),
        *filter(None, [answer.tie(viewpoint), answer.suggestion(viewpoint)]),
    ]
    lines = [
        f"{text.title(viewpoint)}:",
        *text.picks(viewpoint, with_remarks=True),
        "",
        *map(sentence, said),
    ]
    if result.agents:
        lines += ["", *_agent_table(result.agents), _KEY]
    if missed := why_not.missed(viewpoint):
        lines += ["", "Not picked:"]
        lines += [
            f"• {good}: {sentence(why_not.why_not(viewpoint, good).cause)}" for good in missed
        ]
    if ties_asked:
        lines += ["", *_ties(result)]
    if result.agents:
        lines += ["", paragraph([facts.RuleUsed(result.rule), method.proof(result)])]
    return _joined(lines, result.notices)


def reading_text(reading: Reading) -> str:
    profile = reading.profile
    people = profile.agents[:_MOST_COLUMNS]
    priced = profile.costs is not None
    rows = [["Option", *["Cost"] * priced, *people]]
    for good, name in enumerate(profile.goods[:_MOST_ROWS]):
        costs = [] if profile.costs is None else plain_list(profile.costs[good : good + 1])
        cells = [*costs, *plain_list(profile.values[:_MOST_COLUMNS, good])]
        rows.append([name, *("·" if cell is None else written(cell) for cell in cells)])
    lines = [reading.summary, "", *_table(rows), ""]
    if len(profile.agents) > _MOST_COLUMNS or len(profile.goods) > _MOST_ROWS:
        lines.append("This is one corner of the ratings; --json prints all of it.")
    if profile.budget is not None:
        lines.append(f"Budget: {written(profile.budget)}")
    for label, names in (("Must include", profile.include), ("Leave out", profile.exclude)):
        if names:
            lines.append(f"{label}: {listed(names, _MOST_ROWS)}")
    for heading, tags in profile.tag_groups.items():
        lines.append(f"{heading}: {listed(tags, _MOST_COLUMNS)}")
    lines += [f"Limit: {quota.words}" for quota in profile.quotas[:_MOST_ROWS]]
    if query := reading.layout.query:
        lines += ["", f"{query.text} The first was taken."]
        lines += [f"- {advice}" for advice in query.advice(as_flags)]
    return _joined(lines, profile.notices)


def refusal(error: InputError) -> str:
    """The cause and, if the reader asks, a line with the flags for each choice."""
    if not isinstance(error, ReadError) or not error.layout.query:
        return printable(str(error))
    return "\n- ".join(map(printable, [error.cause, *error.layout.query.advice(as_flags)]))


def printable(words: str) -> str:
    """Without the control characters by which a name could drive the terminal."""
    return "".join(" " if unicodedata.category(c) == "Cc" else c for c in words)


@contextmanager
def progress_line(time_limit: float) -> Iterator[Progress]:
    """A line on standard error that is rewritten during the solve, if that is a terminal."""

    def show(gone: float) -> None:
        bar = "#" * round(20 * gone)
        line = f"\rSearching [{bar:<20}] of at most {time_limit:g} s"
        print(line, end="", file=sys.stderr, flush=True)

    if not sys.stderr.isatty():
        yield None
        return
    try:
        yield show
    finally:
        print("\r" + " " * 60 + "\r", end="", file=sys.stderr, flush=True)


def _agent_table(agents: Sequence[AgentResult]) -> list[str]:
    shown = agents
    if len(agents) > _MOST_ROWS:
        shown = sorted(agents, key=lambda agent: agent.share)[: _MOST_ROWS // 2]
    rows = [["Person", "Points", "Alone", "Share", "Prop ", "Prop1 ", "RRS "]]
    for agent in shown:
        name = agent.name if agent.count == 1 else f"{agent.name} (×{agent.count:,})"
        levels = [written(getattr(agent, n), 2) + (" " if agent.meets[n] else "!") for n in NOTIONS]
        points = [written(agent.utility), written(agent.ideal)]
        rows.append([name, *points, percent(agent.share), *levels])
    lines = _table(rows)
    if shown is not agents:
        lines.append(f"These are the {len(shown)} worst off of {len(agents):,}; --json has all.")
    return lines


def _ties(result: Result) -> list[str]:
    if not result.ties:
        unique = "No other selection is as good."
        return [unique if result.ties_complete else "It is not known whether there are ties."]
    more = "" if result.ties_complete else " (there may be more)"
    return [f"Exactly as good{more}:", *(f"  {', '.join(tie)}" for tie in result.ties)]


def _table(rows: list[list[str]]) -> list[str]:
    """The first column to the left and the others to the right."""
    rows = [[cell if len(cell) <= 40 else cell[:39] + "…" for cell in row] for row in rows]
    first, *others = (max(map(len, column)) for column in zip(*rows, strict=True))
    return ["  ".join([row[0].ljust(first), *map(str.rjust, row[1:], others)]) for row in rows]


def _joined(lines: list[str], notices: Sequence[str]) -> str:
    body = "\n".join(printable(line).rstrip() for line in lines).rstrip()
    said = "".join(f"\nNote: {printable(notice)}" for notice in notices)
    return f"{body}\n{said}" if said else body
