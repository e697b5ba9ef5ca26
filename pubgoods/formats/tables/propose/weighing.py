"""Weighs whole readings of a sheet against each other, and knows when it does not know.

A reading with a fault is out. Of the rest, the strongest is taken if it leads clearly. Otherwise
the query lists them, each with the corrections that select it and nothing else.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

from pubgoods.formats.corrections import LAYOUTS, Corrections
from pubgoods.formats.layout import Choice, NoticeShownOnSheet, Query, quoted
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.tables.plan import LISTS
from pubgoods.formats.tables.propose import criteria
from pubgoods.formats.tables.propose.blocks import blocks
from pubgoods.formats.tables.propose.direction import (
    OVERWHELMING,
    cannot_be_ratings,
    evidence_of_ranks,
)
from pubgoods.formats.tables.propose.faults import Absurd, fault, lacks_headings
from pubgoods.formats.tables.propose.grids import SIDES, grids
from pubgoods.formats.tables.propose.headings import CORNERS, foreign_meaning, senses, words_of
from pubgoods.formats.tables.propose.orientation import CERTAIN, PLAIN_LEAN
from pubgoods.formats.tables.propose.pairs import pairs
from pubgoods.formats.tables.propose.personal import personal
from pubgoods.formats.tables.propose.survey import (
    CLEAR_LEAD,
    ONE_PICK,
    PAIRS,
    TICKS,
    Candidate,
    Survey,
)
from pubgoods.formats.tables.propose.table import find_table
from pubgoods.formats.tables.propose.wording import proposals, share_with_repeats
from pubgoods.formats.vocabulary import words
from pubgoods.model import InputError
from pubgoods.model.errors import counted
from pubgoods.model.limits import check_size

_MOST_CHOICES, _MOST_PLACES = 12, 30
_WHICH = "Which of these does the file hold?"


@dataclass(frozen=True)
class Verdict:
    """`best` is the reading to take or, if the `query` blocks, to show meanwhile."""

    survey: Survey
    best: Candidate
    others: list[Candidate]
    query: Query | None

    @property
    def opinions(self) -> int:
        """How many cells hold one."""
        holding = ("name",) if self.best.layout == "personal" else ("option", *LISTS)
        return int(self.survey.whole.filled[self.best.having("rating", *holding)].sum())

    @property
    def size(self) -> int:
        return max(len({*self.best.people} - {""}), 1) * len({*self.best.options} - {""})

    @property
    def as_places(self) -> list[Choice]:
        """Words that are no known ratings, and that nobody repeats, may name options."""
        columns, rated = self.survey.whole, self.best.having("rating")[:_MOST_PLACES]
        worded = len(rated) > 1 and columns.words[rated].sum() > columns.ratings[rated].sum()
        return (
            _as_places(self.survey) if worded and share_with_repeats(columns, rated) < 0.1 else []
        )

    @property
    def readings(self) -> tuple[Choice, ...]:
        """All the ways to take the sheet, the best first."""
        found = [choice_of(reading) for reading in (self.best, *self.others)]
        bare = [Choice(SIDES[side], {"layout": "grid", "agents_in": side}) for side in SIDES]
        layouts = {reading.layout for reading in (self.best, *self.others)}
        bare += [
            Choice(LAYOUTS[name], {"layout": name})
            for name in LAYOUTS
            if name not in {"grid", *layouts}
        ]
        labels = {choice.label for choice in found}
        found += criteria.of_rows(self.survey, self.best)
        return (*found, *(choice for choice in bare if choice.label not in labels))


def weigh(sheet: Sheet, corrections: Corrections, notices: list[str]) -> Verdict:
    told = len(notices)
    survey = Survey(find_table(sheet, notices, corrections.headings), corrections)
    found = _candidates(survey, sheet)
    wanted = _of_the_question(found, corrections.question)
    if not wanted:
        question = str(corrections.question)
        if (table := criteria.rows_about(survey.table, question)) is None:
            named = [reading.says["question"] for reading in found if "question" in reading.says]
            there = f"The questions are {quoted(named, 12)}." if named else "This is not a form."
            raise InputError(f"There is no question {quoted([question])}. {there}")
        notices.append(f"Only the rows for {quoted([question])} were read.")
        survey = Survey(table, replace(corrections, question=None))
        wanted = found = _candidates(survey, sheet)
    sound = [reading for reading in wanted if not reading.fault] or [
        reading for reading in wanted if _insisted(survey, reading)
    ]
    # That something else is wrong does not make one answer each the right reading.
    if len(wanted) > 1 and all(
        reading.strength <= ONE_PICK and not reading.fault for reading in sound
    ):
        for reading in sound:
            reading.fault = "only one answer from each person would count"
        sound = [reading for reading in sound if _insisted(survey, reading)]
    best = max(sound or wanted, key=lambda reading: reading.strength)
    if "headings" in best.says and corrections.headings is None:
        del notices[told:]
        return weigh(sheet, corrections.plus(best.says), notices)
    if best.layout == "grid":
        check_size(len(best.people), len(best.options))
    others = [reading for reading in found if reading is not best]
    verdict = Verdict(survey, best, others, None)
    if query := _lists_run_down(survey, best):
        return replace(verdict, query=query)
    if not verdict.opinions:
        if best.layout != "grid" or best.having("rating", *LISTS):
            return verdict  # it may be a blank template
        text = "No ratings were found. They can be numbers, stars, words, or the names of options."
        return replace(verdict, query=Query(text, tuple(_as_places(survey)), open_ended=True))
    if not sound:
        later = _which_table(sheet, verdict)
        return replace(verdict, query=later or _none_fits(survey, best, others))
    query = _which(best, sound) or _which_table(sheet, verdict) or criteria.of_columns(survey, best)
    query = query or _which_side(survey, best)
    notices += filter(None, [best.guess, *(rival.doubt for rival in sound if rival is not best)])
    return replace(verdict, query=query or _second_look(best, sound))


def _candidates(survey: Survey, sheet: Sheet) -> list[Candidate]:
    said = survey.corrections
    layout = said.layout or ("grid" if said.question else "long" if survey.told_pairs else None)
    if layout == "blocks":
        return blocks(survey, sheet)
    found: list[Candidate] = []
    for name, find in (("personal", personal), ("long", pairs)):
        if layout == name or not (layout or survey.table.own or found):
            found += find(survey)
    for reading in found:
        reading.fault = fault(survey, reading)
    if layout in ("personal", "long") or any(
        reading.strength >= PAIRS and not reading.fault for reading in found
    ):
        return found
    listing = said.question or (survey.told.keys() & LISTS and said.agents_in != "columns")
    side = "rows" if listing else said.agents_in or ("rows" if survey.lean >= 0 else "columns")
    sides = grids(survey, side)
    if side == "columns" and not (said.agents_in or survey.table.own):
        # Answers that name options have the people in rows, whatever the labels lean to.
        rated = survey.columns.filled[sides[0].having("rating")].any()
        if not rated or (survey.lean > -CERTAIN and survey.whole.words.sum() > survey.whole.length):
            lists = [reading for reading in grids(survey, "rows") if reading.having(*LISTS)]
            sides = sides + lists if rated else lists or sides
    for reading in sides:
        reading.fault = fault(survey, reading)
        reading.strength -= 0.5 * any(reading.doubtful.values())
    is_free = not (layout or said.agents_in or said.roles or survey.table.own)
    return found + sides + (blocks(survey, sheet) if is_free else [])


def _of_the_question(found: list[Candidate], question: str | None) -> list[Candidate]:
    if question is None:
        return found
    named = {reading.says["question"]: reading for reading in found if "question" in reading.says}
    folded = " ".join(question.split()).casefold()
    matching = [name for name in named if name.casefold() == folded]
    matching = matching or [name for name in named if folded in name.casefold()]
    return [named[name] for name in matching]


def _insisted(survey: Survey, reading: Candidate) -> bool:
    """Whether the user has asked for this very layout, faults and all."""
    said = survey.corrections
    grid = said.agents_in or survey.told.keys() & {"rating", "name", *LISTS}
    columns = survey.told_pairs if reading.layout == "long" else grid
    return bool(said.layout or said.question or columns)


def choice_of(reading: Candidate) -> Choice:
    def some(names: list[str], one: str, many: str) -> str:
        named = list(dict.fromkeys(filter(None, names[:50])))
        examples = f": {quoted(named[:3]).replace(' and “', ', “')}" * bool(named)
        return f"{counted(len(names), one, many)}{examples}{'…' * (len(named) > 3)}"

    sides = some(reading.people, "person", "people"), some(reading.options, "option", "options")
    return Choice(reading.title, reading.says, "\n".join(sides))


def _which(best: Candidate, sound: list[Candidate]) -> Query | None:
    if sum(best.strength - reading.strength < CLEAR_LEAD for reading in sound) < 2:
        return None
    rivals = sorted(sound, key=lambda reading: -reading.strength)
    rivals = [reading for reading in rivals if reading.strength >= min(best.strength, TICKS)]
    text = f"This file can be read in more than one way. {_WHICH}"
    return Query(text, tuple(map(choice_of, rivals[:_MOST_CHOICES])), open_ended=True)


def _none_fits(survey: Survey, best: Candidate, others: list[Candidate]) -> Query:
    """Offers the readings that may be right in spite of their fault, and never the absurd."""
    text = f"It is not clear how this file is laid out. In the likeliest reading, {best.fault}."
    if lacks_headings(survey):
        choices = [Choice("There is no row of headings", {"headings": 0})]
        choices.append(Choice("The headings are right", {"headings": survey.table.heading_rows[0]}))
    else:
        possible = [reading for reading in (best, *others) if not isinstance(reading.fault, Absurd)]
        choices = list(map(choice_of, possible + personal(survey, insisted=True)[:1]))
        if rows := criteria.of_rows(survey, best):
            text = "Each name has several rows. Which count?"
            choices = choices + rows if best.having("ranking") else rows + choices
        elif (places := _as_places(survey)) and "headings" in places[0].changes:
            choices = places + choices
        elif not any(reading.having("ranking") for reading in possible):
            choices += places
    return Query(text, tuple(choices[:_MOST_CHOICES]), open_ended=True)


def _lists_run_down(survey: Survey, best: Candidate) -> Query | None:
    """Columns that share their words, but have each only once, may be each person's list."""
    columns, said = survey.whole, survey.corrections
    is_open = not (said.roles or said.question or said.layout or said.agents_in == "rows")
    if not is_open or columns.length < 3 or (best.having(*LISTS, "option") and not best.fault):
        return None
    if not survey.worded or not all(
        columns.variety(at) == columns.words[at] > 2 for at in survey.worded
    ):
        return None
    if len(proposals(first := columns.distinct(survey.worded[0])[:50])) * 2 > len(first):
        return None
    keys = [survey.table.keys[at] for at in survey.worded]
    down = {"agents_in": "columns", "roles": dict.fromkeys(keys, "ranking")}
    choices = (
        Choice("Each column is one person's choices, best first", down),
        *_as_places(survey),
        Choice("The words are ratings", {"roles": dict.fromkeys(keys, "rating")}),
    )
    return Query(f"The same words come once in each column. {_WHICH}", choices, open_ended=True)


def _as_places(survey: Survey) -> list[Choice]:
    """Whatever their headings say, columns of words may name options, best first."""
    columns, table = survey.whole, survey.table
    worded = [
        at
        for at in range(min(len(columns), _MOST_PLACES))
        if columns.words[at] > columns.ratings[at] and columns.meanings[at] in ("", "option")
        if at not in survey.given
    ]
    # Headings that come again below are a first ballot, and names that repeat are first choices.
    is_bare = any(table.labels[at] in columns.distinct(at) for at in worded)
    keys = [table.body.letter(at) if is_bare else table.keys[at] for at in worded]
    has_names = worded[:1] == [0] and columns.variety(0) * 2 > columns.length
    ways = [keys[1:], keys * (len(keys) > 2)] if has_names else [keys]
    return [
        Choice(
            f"Choices, best first, from {quoted(places[:1])} to {quoted(places[-1:])}",
            {"roles": dict.fromkeys(places, "ranking")} | ({"headings": 0} if is_bare else {}),
        )
        for places in ways
        if len(places) > 1
    ]


def _which_table(sheet: Sheet, verdict: Verdict) -> Query | None:
    """The first of several tables is taken, unless a later one holds more or makes more sense."""
    survey = verdict.survey
    said, rows = survey.corrections, survey.table.heading_rows
    if verdict.best.layout != "grid" or said.headings is not None or not rows:
        return None
    if (row := survey.next_table) is None:
        return None
    with suppress(InputError):
        later = weigh(sheet, replace(said, headings=row, roles=None), [])
        if (verdict.best.fault or later.size > verdict.size) and not later.best.fault:
            choices = (
                replace(
                    choice_of(reading), label=f"The table at row {at}", changes={"headings": at}
                )
                for at, reading in ((rows[0], verdict.best), (row, later.best))
            )
            return Query("This sheet has several tables. Which has the ratings?", tuple(choices))
    return None


def _which_side(survey: Survey, best: Candidate) -> Query | None:
    settled = survey.corrections.agents_in or survey.corrections.question
    if best.layout != "grid" or settled or best.having(*LISTS) or abs(survey.lean) >= CERTAIN:
        return None
    other = "columns" if best.agents_in == "rows" else "rows"
    such_as = [name for name in best.people[:50] if name][:2]
    best.guess = (
        f"The {best.agents_in} were taken to be the people"
        f"{f', such as {quoted(such_as)}' * bool(such_as)}. "
        f"If those are the options, say that the people are in {other}."
    )
    numbers = survey.columns.numbers(best.having("rating"))
    by_person = numbers.T if best.agents_in == "rows" else numbers
    # Each option, and not each person, may have given the places 1, 2, 3 and so on.
    crosswise = evidence_of_ranks(by_person.T) >= OVERWHELMING > evidence_of_ranks(by_person)
    is_named = survey.names is not None and survey.whole.words[survey.names]
    corner = survey.table.labels[survey.names or 0] if is_named else ""
    is_plain = abs(survey.lean) >= PLAIN_LEAN and (not corner or _is_understood(corner))
    turned = None if is_plain and not crosswise else grids(survey, other)[0]
    if turned is None or (isinstance(why := fault(survey, turned), Absurd) and why):
        best.guess = NoticeShownOnSheet(best.guess)
        return None
    choices = (
        Choice(SIDES[side], {"agents_in": side}, choice_of(reading).detail)
        for side, reading in ((str(best.agents_in), best), (other, turned))
    )
    text = "Which side are the people on?"
    return Query(text, tuple(choices), blocks=crosswise and cannot_be_ratings(by_person.T))


def _is_understood(corner: str) -> bool:
    known = words("groups", "when", "person_of_a_line", "option_of_a_line")
    return bool(
        {*senses(corner), foreign_meaning(corner)}.intersection(CORNERS)
        or known.intersection(words_of(corner))
    )


def _second_look(best: Candidate, sound: list[Candidate]) -> Query | None:
    """Readings that lost, but that only the user can rule out, such as another question."""
    rivals = [
        reading
        for reading in sound
        if reading is not best and (reading.doubt or reading.layout == best.layout)
        if reading.doubt
        or reading.runner_up
        or (reading.having(*LISTS) and reading.strength >= TICKS)
    ]
    if not rivals:
        return None
    return Query(_WHICH, tuple(map(choice_of, [best, *rivals][:_MOST_CHOICES])), blocks=False)
