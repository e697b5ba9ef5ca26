"""From a sheet to a profile: weigh the readings, plan the best, and read its cells."""

from contextlib import suppress
from dataclasses import replace

from pubgoods.formats.corrections import Corrections
from pubgoods.formats.layout import (
    Choice,
    Layout,
    NoticeShownOnSheet,
    Query,
    ReadError,
    Reading,
    Unclear,
    quoted,
)
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.tables.grid import read_grid
from pubgoods.formats.tables.long import read_long
from pubgoods.formats.tables.personal import read_personal
from pubgoods.formats.tables.picture import picture
from pubgoods.formats.tables.plan import Plan, make_plan
from pubgoods.formats.tables.quotas import split_off_quotas, with_quotas
from pubgoods.formats.tables.values import CellReader
from pubgoods.formats.tables.weighing import Verdict, weigh
from pubgoods.model import InputError


def with_values(sheet: Sheet, corrections: Corrections) -> Sheet:
    values = dict.fromkeys(map(str, corrections.not_rated)) | dict(corrections.values or {})
    return replace(sheet, lexicon=sheet.lexicon.with_values(values))


def read_sheet(
    sheet: Sheet, name: str, layout: Layout, corrections: Corrections, notices: list[str]
) -> Reading:
    """`layout` has what is known of the file, and `name` is the file's."""
    sheet, quotas = split_off_quotas(with_values(sheet, corrections))
    try:
        verdict = weigh(sheet, corrections, notices)
        plan = make_plan(verdict.survey, verdict.best)
    except InputError as error:
        layout = replace(layout, picture=picture(sheet, None))
        if corrections.roles or corrections.question:
            # They name what is not there: show what is.
            with suppress(InputError):
                verdict = weigh(sheet, replace(corrections, roles=None, question=None), [])
                layout = _described(layout, sheet, verdict, make_plan(verdict.survey, verdict.best))
        raise _refusal(error, layout) from error
    layout = _described(layout, sheet, verdict, plan)
    _note_ignored(plan, notices)
    reader = CellReader(sheet.lexicon, plan.table.own, notices, corrections.ranks, plan.table.title)
    queries = [query for query in (verdict.query, _doubt(plan, notices)) if query]
    works: dict[str, tuple[str, str]] = {}
    try:
        for query in queries:
            if query.blocks:
                raise Unclear(query)
        if plan.reading.layout == "personal":
            profile, works = read_personal(plan, name, reader, notices)
        else:
            read = read_grid if plan.reading.layout == "grid" else read_long
            profile = read(plan, reader, notices)
        if quotas:
            profile = with_quotas(profile, quotas, plan.table.own)
    except InputError as error:
        raise _refusal(error, replace(layout, answers=reader.answers)) from None
    first = next(iter([*queries, *reader.queries]), None)
    layout = replace(layout, answers=reader.answers, ranks=bool(reader.ranks), query=first)
    return Reading(profile, layout, works)


def _described(layout: Layout, sheet: Sheet, verdict: Verdict, plan: Plan) -> Layout:
    return replace(
        layout,
        agents_in=plan.reading.agents_in,
        roles=plan.roles,
        headings=next(iter(plan.table.heading_rows), 0),
        readings=verdict.readings,
        picture=picture(sheet, plan),
    )


def _refusal(error: InputError, layout: Layout) -> ReadError:
    where = f"On the sheet “{layout.sheet}”: " * (len(layout.sheets) > 1)
    query = error.query if isinstance(error, Unclear) else None
    return ReadError(f"{where}{error}", replace(layout, query=query))


def _note_ignored(plan: Plan, notices: list[str]) -> None:
    columns = [plan.table.keys[at] for at in plan.reading.having("ignore")]
    rows = [key for row, key in plan.row_keys.items() if plan.row_roles[row] == "ignore"]
    for ignored, line in ((columns, "column"), (rows, "row")):
        if ignored:
            notices.append(
                NoticeShownOnSheet(
                    f"Ignored {line}{'s' * (len(ignored) > 1)}: {quoted(ignored, 40)}."
                )
            )


def _doubt(plan: Plan, notices: list[str]) -> Query | None:
    """Asks about the people or the options that may be something else."""
    query = None
    for what in ("an option", "a person"):
        doubtful = {key: off for key, (its, off) in plan.doubtful.items() if its == what}
        if not doubtful:
            continue
        notices.append(
            f"Taken to be {what}, though it may be something else: {quoted(list(doubtful))}. "
            "If it is, change its role."
        )
        keys = [key for key, off in doubtful.items() if off] or list(doubtful)
        choices = (
            Choice(f"Yes, it is {what}", {"roles": dict.fromkeys(keys[:20], "rating")}),
            Choice("No, ignore it", {"roles": dict.fromkeys(keys[:20], "ignore")}),
        )
        text = f"{quoted(keys)} does not look like the others. Is it {what}?"
        if len(keys) > 1:
            text = f"{quoted(keys)} do not look like the others. Is each {what}?"
        query = query or Query(text, choices, blocks=any(doubtful.values()))
    return query
