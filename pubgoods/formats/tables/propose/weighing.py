"""Weighs whole readings of a sheet against each other, and knows when it does not know.

A reading with a fault is out. Of the rest, the strongest is taken if it leads clearly. Otherwise
the query lists them, each with the corrections that select it and nothing else.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

from pubgoods.formats.corrections import LAYOUTS, Corrections
from pubgoods.formats.layout import Choice, Query, quoted
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.tables.plan import LISTS
from pubgoods.formats.tables.propose import asking, criteria
from pubgoods.formats.tables.propose.blocks import blocks
from pubgoods.formats.tables.propose.candidate import Candidate, Strength
from pubgoods.formats.tables.propose.faults import fault
from pubgoods.formats.tables.propose.grids import SIDES, Grids
from pubgoods.formats.tables.propose.orientation import CERTAIN
from pubgoods.formats.tables.propose.pairs import Pairs
from pubgoods.formats.tables.propose.personal import personal
from pubgoods.formats.tables.propose.survey import Survey
from pubgoods.formats.tables.propose.table import find_table
from pubgoods.model import InputError
from pubgoods.model.limits import check_size


@dataclass
class Verdict:
    """`best` is the reading to take or, if the `query` blocks, to show meanwhile."""

    survey: Survey
    best: Candidate
    others: list[Candidate]
    query: Query | None = None

    @property
    def opinions(self) -> int:
        """How many cells hold one."""
        holding = ("name",) if self.best.layout == "personal" else ("option", *LISTS)
        columns = self.best.having("rating", *holding)
        return sum(self.survey.columns[column.at].filled for column in columns)

    @property
    def readings(self) -> tuple[Choice, ...]:
        """All the ways to take the sheet, the best first."""
        found = [self.best, *self.others]
        layouts, titles = {"grid", *(one.layout for one in found)}, {one.title for one in found}
        bare = [Choice(SIDES[side], {"layout": "grid", "agents_in": side}) for side in SIDES]
        bare += [Choice(LAYOUTS[name], {"layout": name}) for name in LAYOUTS if name not in layouts]
        return (
            *(reading.choice for reading in found),
            *criteria.of_rows(self.survey, self.best),
            *(choice for choice in bare if choice.label not in titles),
        )


def weigh(sheet: Sheet, said: Corrections, notices: list[str]) -> Verdict:
    told = len(notices)
    survey = Survey(find_table(sheet, notices, said.headings), said)
    wanted = found = _candidates(survey, sheet)
    if said.question is not None:
        named = {one.says["question"]: one for one in found if "question" in one.says}
        wanted = [named[name] for name in _matching(said.question, list(named))]
        if not wanted:
            survey = _of_rows(survey, said.question, list(named))
            notices.append(f"Only the rows for {quoted([said.question])} were read.")
            wanted = found = _candidates(survey, sheet)
    sound = _sound(survey, wanted)
    best = max(sound or wanted, key=lambda reading: reading.strength)
    if "headings" in best.says and said.headings is None:
        del notices[told:]
        return weigh(sheet, said.plus(best.says), notices)
    if best.layout == "grid":
        check_size(len(best.people), len(best.options))
    verdict = Verdict(survey, best, [reading for reading in found if reading is not best])
    if query := asking.lists_run_down(survey, best):
        verdict.query = query
    elif not verdict.opinions:
        verdict.query = asking.nothing_found(survey, best)
    elif not sound:
        verdict.query = _which_table(sheet, verdict) or asking.none_fits(survey, best, found)
    else:
        verdict.query = (
            asking.which(best, sound)
            or _which_table(sheet, verdict)
            or criteria.of_columns(survey, best)
            or asking.which_side(survey, best)
            or asking.second_look(best, sound)
        )
        notices += filter(None, [best.guess, *(one.doubt for one in sound if one is not best)])
    return verdict


def _candidates(survey: Survey, sheet: Sheet) -> list[Candidate]:
    said, own = survey.said, survey.table.own
    layout = said.layout or ("grid" if said.question else "long" if survey.told_pairs else None)
    if layout == "blocks":
        return blocks(survey, sheet)
    found = personal(survey) if layout == "personal" or not (layout or own) else []
    if layout == "long" or not (layout or own or found):
        found = Pairs(survey).candidates()
    for reading in found:
        reading.fault = fault(survey, reading)
    is_clear = any(reading.strength >= Strength.PAIRS and not reading.fault for reading in found)
    if is_clear or layout in ("personal", "long"):
        return found
    listing = said.question or (survey.told.keys() & LISTS and said.agents_in != "columns")
    side = "rows" if listing else said.agents_in or ("rows" if survey.grid.lean >= 0 else "columns")
    grids = Grids(survey, side).candidates()
    if side == "columns" and not (said.agents_in or own):
        # Answers that name options have the people in rows, whatever the labels lean to.
        rated = any(column.filled for column in grids[0].having("rating"))
        worded = sum(column.words for column in survey.columns) > len(survey.grid.labels)
        if not rated or (survey.grid.lean > -CERTAIN and worded):
            lists = [one for one in Grids(survey, "rows").candidates() if one.having(*LISTS)]
            grids = grids + lists if rated else lists or grids
    for reading in grids:
        reading.fault = fault(survey, reading)
        reading.strength -= 0.5 * any(reading.doubtful.values())
    is_free = not (layout or said.agents_in or said.roles or own)
    return found + grids + (blocks(survey, sheet) if is_free else [])


def _sound(survey: Survey, readings: list[Candidate]) -> list[Candidate]:
    """Those without a fault, or else those that the user insists on."""
    sound = [reading for reading in readings if not reading.fault]
    # That something else is wrong does not make one answer each the right reading.
    if len(readings) > 1 and all(reading.strength <= Strength.ONE_PICK for reading in sound):
        for reading in sound:
            reading.fault = "only one answer from each person would count"
    elif sound:
        return sound
    return [reading for reading in sound or readings if _insisted(survey, reading)]


def _matching(question: str, names: list[str]) -> list[str]:
    folded = " ".join(question.split()).casefold()
    exact = [name for name in names if name.casefold() == folded]
    return exact or [name for name in names if folded in name.casefold()]


def _of_rows(survey: Survey, question: str, questions: list[str]) -> Survey:
    """What is none of a form's questions may mark some of the rows."""
    if table := criteria.rows_about(survey.table, question):
        return Survey(table, replace(survey.said, question=None))
    there = f"The questions are {quoted(questions, 12)}." if questions else "This is not a form."
    raise InputError(f"There is no question {quoted([question])}. {there}")


def _insisted(survey: Survey, reading: Candidate) -> bool:
    """Whether the user has asked for this very layout, faults and all."""
    said = survey.said
    grid = said.agents_in or survey.told.keys() & {"rating", "name", *LISTS}
    columns = survey.told_pairs if reading.layout == "long" else grid
    return bool(said.layout or said.question or columns)


def _which_table(sheet: Sheet, verdict: Verdict) -> Query | None:
    """The first of several tables is taken, unless a later one holds more or makes more sense."""
    survey, first = verdict.survey, verdict.best
    rows = survey.table.heading_rows
    if first.layout != "grid" or survey.said.headings is not None or not rows:
        return None
    if (row := survey.grid.next_table) is None:
        return None
    with suppress(InputError):
        later = weigh(sheet, replace(survey.said, headings=row, roles=None), []).best
        if (first.fault or _size(later) > _size(first)) and not later.fault:
            choices = (
                Choice(f"The table at row {at}", {"headings": at}, reading.choice.detail)
                for at, reading in ((rows[0], first), (row, later))
            )
            return Query("This sheet has several tables. Which has the ratings?", tuple(choices))
    return None


def _size(reading: Candidate) -> int:
    return max(len({*reading.people} - {""}), 1) * len({*reading.options} - {""})
