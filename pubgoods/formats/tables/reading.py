"""From a sheet to a reading: propose a plan, apply it, and say what is in doubt."""

from contextlib import suppress
from dataclasses import replace

from pubgoods.formats.corrections import Corrections
from pubgoods.formats.layout import Layout, Query, ReadError, Reading, Unclear
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.tables.apply.profile import about_rating, apply
from pubgoods.formats.tables.picture import picture
from pubgoods.formats.tables.propose.asking import instead_of_ratings
from pubgoods.formats.tables.propose.draft import Draft
from pubgoods.formats.tables.propose.planning import Proposal
from pubgoods.formats.tables.propose.weighing import Verdict, weigh
from pubgoods.formats.tables.quotas import split_off_quotas, with_quotas
from pubgoods.model import InputError, Profile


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
        draft = Draft(verdict)
    except InputError as error:
        layout = replace(layout, picture=picture(sheet, None))
        if corrections.roles or corrections.question:
            # They name what is not there: show what is.
            with suppress(InputError):
                verdict = weigh(sheet, replace(corrections, roles=None, question=None), [])
                layout = _described(layout, sheet, verdict, Draft(verdict))
        raise _refusal(error, layout) from error
    layout, proposal = _described(layout, sheet, verdict, draft), None
    try:
        if verdict.query and verdict.query.blocks:
            raise Unclear(verdict.query)
        proposal = Proposal(draft, name, notices)
        profile = _applied(proposal, verdict, sheet, notices)
        if quotas:
            profile = with_quotas(profile, quotas, draft.table.own)
    except InputError as error:
        answers = proposal.scale.answers if proposal else ()
        raise _refusal(error, replace(layout, answers=answers)) from None
    scale, query = proposal.scale, verdict.query or next(iter(proposal.queries), None)
    layout = replace(layout, answers=scale.answers, ranks=proposal.plan.ranks, query=query)
    return Reading(profile, layout, proposal.works)


def _applied(proposal: Proposal, verdict: Verdict, sheet: Sheet, notices: list[str]) -> Profile:
    for doubt in proposal.scale.doubts:
        if text := about_rating(proposal.plan, sheet, doubt.texts, doubt.remark):
            if doubt.blocks:
                places = instead_of_ratings(verdict.survey, verdict.best)
                raise Unclear(Query(text, (*doubt.choices, *places)))
            notices.append(f"{text} If it is a code, say that it means “not rated”.")
            proposal.queries.append(Query(text, doubt.choices, blocks=False))
    profile = apply(proposal.plan, sheet, notices)
    return apply(proposal.plan, sheet, notices) if proposal.revise(profile.values) else profile


def _described(layout: Layout, sheet: Sheet, verdict: Verdict, draft: Draft) -> Layout:
    return replace(
        layout,
        agents_in=draft.reading.agents_in,
        roles=draft.roles,
        headings=next(iter(draft.table.heading_rows), 0),
        readings=verdict.readings,
        picture=picture(sheet, draft),
    )


def _refusal(error: InputError, layout: Layout) -> ReadError:
    where = f"On the sheet “{layout.sheet}”: " * (len(layout.sheets) > 1)
    query = error.query if isinstance(error, Unclear) else None
    return ReadError(f"{where}{error}", replace(layout, query=query))
