"""The questions about a sheet's layout. Each is None where the sheet leaves no such doubt."""

from pubgoods.formats.layout import Choice, NoticeShownOnSheet, Query, quoted
from pubgoods.formats.tables.plan import LISTS
from pubgoods.formats.tables.propose import criteria, direction, places
from pubgoods.formats.tables.propose.candidate import Absurd, Candidate, Strength, giving
from pubgoods.formats.tables.propose.faults import fault, lacks_headings
from pubgoods.formats.tables.propose.grids import SIDES, Grids
from pubgoods.formats.tables.propose.headings import CORNERS, foreign_meaning, senses, words_of
from pubgoods.formats.tables.propose.lines import numbers_of
from pubgoods.formats.tables.propose.orientation import CERTAIN, PLAIN_LEAN
from pubgoods.formats.tables.propose.personal import personal
from pubgoods.formats.tables.propose.survey import Survey
from pubgoods.formats.tables.propose.wording import proposals, share_with_repeats
from pubgoods.formats.vocabulary import words

_MOST_CHOICES, _MOST_PLACES = 12, 30
_CLEAR_LEAD = 0.25
_WHICH = "Which of these does the file hold?"


def _choices(readings: list[Candidate]) -> tuple[Choice, ...]:
    return tuple(reading.choice for reading in readings[:_MOST_CHOICES])


def which(best: Candidate, sound: list[Candidate]) -> Query | None:
    if sum(best.strength - reading.strength < _CLEAR_LEAD for reading in sound) < 2:
        return None
    rivals = [
        reading for reading in sound if reading.strength >= min(best.strength, Strength.TICKS)
    ]
    rivals.sort(key=lambda reading: -reading.strength)
    text = f"This file can be read in more than one way. {_WHICH}"
    return Query(text, _choices(rivals), open_ended=True)


def second_look(best: Candidate, sound: list[Candidate]) -> Query | None:
    """Readings that lost, but that only the user can rule out, such as another question."""
    rivals = [
        reading
        for reading in sound
        if reading is not best and (reading.doubt or reading.layout == best.layout)
        if reading.doubt
        or reading.runner_up
        or (reading.having(*LISTS) and reading.strength >= Strength.TICKS)
    ]
    return Query(_WHICH, _choices([best, *rivals]), blocks=False) if rivals else None


def nothing_found(survey: Survey, best: Candidate) -> Query | None:
    if best.layout != "grid" or best.having("rating", *LISTS):
        return None  # it may be a blank template
    text = "No ratings were found. They can be numbers, stars, words, or the names of options."
    return Query(text, tuple(_as_places(survey)), open_ended=True)


def none_fits(survey: Survey, best: Candidate, found: list[Candidate]) -> Query:
    """Offers the readings that may be right in spite of their fault, and never the absurd."""
    text = f"It is not clear how this file is laid out. In the likeliest reading, {best.fault}."
    if lacks_headings(survey):
        choices = [Choice("There is no row of headings", {"headings": 0})]
        choices.append(Choice("The headings are right", {"headings": survey.table.heading_rows[0]}))
    else:
        found = sorted(found, key=lambda reading: reading is not best)
        possible = [reading for reading in found if not isinstance(reading.fault, Absurd)]
        choices = list(_choices(possible + personal(survey, insisted=True)[:1]))
        if rows := criteria.of_rows(survey, best):
            text = "Each name has several rows. Which count?"
            choices = choices + rows if best.having("ranking") else rows + choices
        elif (ranked := _as_places(survey)) and "headings" in ranked[0].changes:
            choices = ranked + choices
        elif not any(reading.having("ranking") for reading in possible):
            choices += ranked
    return Query(text, tuple(choices[:_MOST_CHOICES]), open_ended=True)


def lists_run_down(survey: Survey, best: Candidate) -> Query | None:
    """Columns that share their words, but have each only once, may be each person's list."""
    said = survey.said
    is_open = not (said.roles or said.question or said.layout or said.agents_in == "rows")
    if not is_open or (best.having(*LISTS, "option") and not best.fault):
        return None
    if not (worded := survey.worded) or not all(line.variety == line.words > 2 for line in worded):
        return None
    if len(proposals(first := worded[0].distinct[:50])) * 2 > len(first):
        return None
    down = {"agents_in": "columns"} | giving("ranking", worded)
    choices = (
        Choice("Each column is one person's choices, best first", down),
        *_as_places(survey),
        Choice("The words are ratings", giving("rating", worded)),
    )
    return Query(f"The same words come once in each column. {_WHICH}", choices, open_ended=True)


def instead_of_ratings(survey: Survey, best: Candidate) -> list[Choice]:
    """Words that are no known ratings, and that nobody repeats, may name options."""
    rated = [survey.columns[column.at] for column in best.having("rating")[:_MOST_PLACES]]
    worded = len(rated) > 1 and sum(column.words - column.ratings for column in rated) > 0
    return _as_places(survey) if worded and share_with_repeats(rated) < 0.1 else []


def _as_places(survey: Survey) -> list[Choice]:
    """Whatever their headings say, columns of words may name options, best first."""
    first = survey.columns[0]
    worded = [column for column in survey.columns[:_MOST_PLACES] if column.is_worded]
    worded = [column for column in worded if column.meaning in ("", "option") and not column.given]
    # Headings that come again below are a first ballot, and names that repeat are first choices.
    is_bare = any(column.label in column.distinct for column in worded)
    keys = [survey.table.body.letter(column.at) if is_bare else column.key for column in worded]
    has_names = first in worded and first.variety * 2 > first.length
    ways = [keys[1:], keys * (len(keys) > 2)] if has_names else [keys]
    bare = {"headings": 0} if is_bare else {}
    return [
        Choice(places.title(way[0], way[-1]), {"roles": dict.fromkeys(way, "ranking"), **bare})
        for way in ways
        if len(way) > 1
    ]


def which_side(survey: Survey, best: Candidate) -> Query | None:
    settled = survey.said.agents_in or survey.said.question
    if best.layout != "grid" or settled or best.having(*LISTS) or abs(survey.grid.lean) >= CERTAIN:
        return None
    other = "columns" if best.agents_in == "rows" else "rows"
    such_as = [name for name in best.people[:50] if name][:2]
    best.guess = (
        f"The {best.agents_in} were taken to be the people"
        f"{f', such as {quoted(such_as)}' * bool(such_as)}. "
        f"If those are the options, say that the people are in {other}."
    )
    numbers = numbers_of(best.having("rating"))
    by_option = numbers if best.agents_in == "rows" else numbers.T
    # Each option, and not each person, may have given the places 1, 2, 3 and so on.
    of_options, of_people = map(direction.evidence_of_ranks, (by_option, by_option.T))
    crosswise = of_options >= direction.OVERWHELMING > of_people
    corner = survey.names.label if survey.names and survey.names.words else ""
    is_plain = abs(survey.grid.lean) >= PLAIN_LEAN and (not corner or _is_understood(corner))
    turned = None if is_plain and not crosswise else Grids(survey, other).candidates()[0]
    if turned is None or (isinstance(why := fault(survey, turned), Absurd) and why):
        best.guess = NoticeShownOnSheet(best.guess)
        return None
    choices = (
        Choice(SIDES[side], {"agents_in": side}, reading.choice.detail)
        for side, reading in ((str(best.agents_in), best), (other, turned))
    )
    blocks = crosswise and direction.cannot_be_ratings(by_option)
    return Query("Which side are the people on?", tuple(choices), blocks)


def _is_understood(corner: str) -> bool:
    known = words("groups", "when", "person_of_a_line", "option_of_a_line")
    meant = {*senses(corner), foreign_meaning(corner)}
    return bool(meant.intersection(CORNERS) or known.intersection(words_of(corner)))
