"""The signs that a whole reading is wrong, whatever its headings seem to say."""

import re

from pubgoods.formats.layout import quoted
from pubgoods.formats.names import question_and_option
from pubgoods.formats.sheets.cells import RATINGS, Kind, parse
from pubgoods.formats.tables.plan import LISTS
from pubgoods.formats.tables.propose.candidate import Absurd, Candidate
from pubgoods.formats.tables.propose.direction import speaks_of_ratings
from pubgoods.formats.tables.propose.headings import CORNERS, meaning, senses, spaced
from pubgoods.formats.tables.propose.likeness import is_persons_name
from pubgoods.formats.tables.propose.lines import numbers_of
from pubgoods.formats.tables.propose.orientation import CERTAIN
from pubgoods.formats.tables.propose.questions import is_question
from pubgoods.formats.tables.propose.summaries import is_statistic
from pubgoods.formats.tables.propose.survey import Survey
from pubgoods.formats.vocabulary import pattern

_SAMPLE = 200
_FACTS = {"fact", "measure", "summary", "cost", "budget", "id", "count", "stamp"}


def fault(survey: Survey, reading: Candidate) -> str:
    """Why the reading is wrong, as the end of a sentence, or ""."""
    if survey.table.own or reading.layout == "personal":
        return ""
    if reading.fault or reading.layout == "long":
        return reading.fault or _are_answers(reading.options, "options")
    if lacks_headings(survey):
        return "its first row looks like the others, and not like headings"
    if reading.having(*LISTS):
        why = _are_answers(reading.options, "options") or _names_repeat(survey, reading)
        return why or _people_are_titles(survey, reading)
    return (
        _are_answers(reading.people, "people", least=2)  # the sheet is a tally of the answers
        or _lone_option(survey, reading)
        or _columns_are_facts(survey, reading)
        or _names_are_missing(survey, reading)
        or _names_repeat(survey, reading)
        or _people_are_titles(survey, reading)
        or _ratings_are_ignored(reading)
    )


def _are_answers(names: list[str], what: str, least: int = 1) -> str:
    answers = list(filter(_is_answer, names[:_SAMPLE]))
    most = len(answers) * 2 > len(names[:_SAMPLE]) and len(answers) >= least
    return Absurd(f"the {what} would be answers: {quoted(answers, 3)}" * most)


def _is_answer(text: str) -> bool:
    kind = parse(text)[0]
    stars = kind == Kind.NUMBER and re.search("(?i)star|[⭐★]", text)
    return bool(stars) or (len(text) > 2 and kind == Kind.ANSWER) or text.lower() == "no"


def _names_repeat(survey: Survey, reading: Candidate) -> str:
    for labels, what in ((reading.people, "people"), (reading.options, "options")):
        names = [label for label in labels if label]
        anonymous = what == "people" and survey.grid.is_form and len(set(names)) == 1
        if len(names) > 3 and len(set(names)) <= 0.6 * len(names) and not anonymous:
            why = f"most {what} would appear several times"
            are_ballots = survey.grid.is_form or reading.having("ranking")
            return Absurd(why) if not are_ballots and len(set(names)) * 4 < len(names) else why
    return ""


def _names_are_missing(survey: Survey, reading: Candidate) -> str:
    """Words that come back would be left out, and the ratings would be of nothing in particular."""
    if reading.agents_in == "columns":
        unnamed = bool(survey.names) and reading.options.count("") * 3 > 2 * len(reading.options)
    else:
        unnamed = reading.options == [""]
    ignored = (column for column in reading.having("ignore")[:_SAMPLE] if not column.given)
    recurring = (column.words * 2 > column.length > column.variety for column in ignored)
    return Absurd("most ratings would be of no named option" * (unnamed and any(recurring)))


def _people_are_titles(survey: Survey, reading: Candidate) -> str:
    if reading.agents_in != "rows":
        return ""
    why, people = f"the people would be {quoted(reading.people[:3])}", reading.people[:_SAMPLE]
    # A list of who suggested what has titles where one answer each would have names.
    unheaded = survey.names and not survey.names.meaning
    titles = sum(len(label.split()) > 4 for label in people) * 2 > len(people)
    lists, certain = reading.having(*LISTS), survey.grid.lean == -CERTAIN
    if (lists and unheaded and titles) or (
        certain and [line.meaning for line in lists] == ["rating"]
    ):
        return Absurd(why)
    return why * certain


def lacks_headings(survey: Survey) -> bool:
    """Whether numbers stand above all the columns of numbers, beside several of text."""
    columns = survey.columns
    if not survey.table.heading_rows or survey.said.headings or len(columns) > _SAMPLE:
        return False
    above = {parse(column.label)[0] for column in columns if column.ratings > column.words}
    alike = above <= {*RATINGS, Kind.BLANK} and Kind.NUMBER in above
    known = survey.meanings & {*CORNERS, "stamp"}
    return alike and not known and sum(column.is_worded for column in columns) > 1


def _lone_option(survey: Survey, reading: Candidate) -> str:
    if survey.grid.is_form and len(reading.options) == 2:  # such as "Rate it" beside "Times seen"
        asking = [option for option in reading.options if pattern("asks_rating").match(option)]
        return f"one of only two options would be {quoted(asking)}" * (len(asking) == 1)
    if len(reading.options) != 1 or reading.agents_in != "rows":
        return ""
    (option,) = reading.options
    unlikely = senses(spaced(option)) & {"rating", *_FACTS} or is_question(option)
    if survey.grid.is_form:  # its one number is an aside, if there are other answers
        others = {column.meaning for column in reading.having("ignore") if column.filled}
        unlikely = others - {"stamp", "email"} or (unlikely and not question_and_option(option))
    return Absurd(f"the only option would be {quoted([option])}" * bool(unlikely))


def _ratings_are_ignored(reading: Candidate) -> str:
    """A column called "Rating" may be left out only if it sums up the ratings of several."""
    rated = reading.having("rating")
    for column in reading.having("ignore"):
        if column.meaning != "rating" or column.given or not column.holds_ratings:
            continue
        top = 2 * max(column.highest, 5)
        peers = [peer for peer in rated if not (senses(peer.label) & _FACTS or peer.lowest > top)]
        named = any(is_persons_name(peer.label) for peer in peers)
        summing = is_statistic(column.numbers, numbers_of(rated[:_SAMPLE]))
        if len(peers) < 2 and not named and not summing:
            return f"the column {quoted([column.label])} would be ignored"
    return ""


def _columns_are_facts(survey: Survey, reading: Candidate) -> str:
    """Questions of their own, or measures each on its own scale, are not options or people."""
    people = reading.agents_in == "columns"
    labels = (reading.people if people else reading.options)[:_SAMPLE]
    # In "Film 1, Rating 1, Film 2, Rating 2" the cells name the options.
    listing = any(
        _unnumbered(line.label) == "option" for line in reading.having("ignore")[:_SAMPLE]
    )
    # What has a cost, or is asked to be rated, is an option whatever it is called.
    titles = not people and ("cost" in survey.grid.meanings or speaks_of_ratings(reading.question))
    facts = [
        label
        for label in labels
        if (is_question(label) and not titles and (survey.grid.is_form or len(label.split()) > 2))
        or (_is_fact(label) if people else listing and _unnumbered(label) == "rating")
    ]
    if len(facts) * 2 > len(labels):
        why = f"the {'people' if people else 'options'} would be {quoted(facts, 3)}"
        return Absurd(why) if people or listing else why
    rated = reading.having("rating")[:_SAMPLE]
    tops = [column.highest for column in rated if column.highest > 0 and column.length > 9]
    apart = not any(labels) and len(tops) > 1 and max(tops) > 30 * max(min(tops), 5)
    return Absurd("its columns are on different scales" * apart)


def _is_fact(label: str) -> bool:
    known = senses(spaced(label)) & _FACTS and not pattern("of_a_person").search(label)
    return bool(known or "%" in label) and meaning(label) != "rating" and not is_persons_name(label)


def _unnumbered(label: str) -> str:
    return meaning(label.rstrip("0123456789")) if label[-1:].isdigit() else ""
