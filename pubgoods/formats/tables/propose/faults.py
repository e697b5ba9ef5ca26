"""The signs that a whole reading is wrong, whatever its headings seem to say."""

import re

import numpy as np

from pubgoods.formats.layout import quoted
from pubgoods.formats.names import question_and_option
from pubgoods.formats.sheets.cells import RATINGS, Kind, parse
from pubgoods.formats.tables.plan import LISTS
from pubgoods.formats.tables.propose.direction import speaks_of_ratings
from pubgoods.formats.tables.propose.headings import CORNERS, meaning, senses, spaced
from pubgoods.formats.tables.propose.likeness import is_persons_name
from pubgoods.formats.tables.propose.orientation import CERTAIN
from pubgoods.formats.tables.propose.questions import is_question
from pubgoods.formats.tables.propose.summaries import is_statistic
from pubgoods.formats.tables.propose.survey import Candidate, Survey
from pubgoods.formats.vocabulary import pattern

_SAMPLE = 200
_FACTS = {"fact", "measure", "summary", "cost", "budget", "id", "count", "stamp"}


class Absurd(str):
    """A fault that no group's sheet has, so that its reading is never advised."""


def fault(survey: Survey, reading: Candidate) -> str:
    """Why the reading is wrong, as the end of a sentence, or ""."""
    if survey.table.own or reading.layout in ("personal", "blocks"):
        return ""
    checks = [_options_are_answers]
    if reading.layout == "grid":
        checks = [_no_headings, _options_are_answers, _names_repeat, _lists_are_of_people]
        if not reading.having(*LISTS):
            checks[2:2] = _lone_option, _columns_are_facts, _names_are_missing
            checks.append(_ratings_are_ignored)
    return reading.fault or next(filter(None, (check(survey, reading) for check in checks)), "")


def _options_are_answers(survey: Survey, reading: Candidate) -> str:
    """In a grid it is the people who would be: the sheet is a tally of the answers."""
    grid = reading.layout == "grid" and not reading.having(*LISTS)
    names = (reading.people if grid else reading.options)[:_SAMPLE]
    answers = [text for text in names if _is_answer(text)]
    why = f"the {'people' if grid else 'options'} would be answers: {quoted(answers, 3)}"
    return Absurd(why * (len(answers) * 2 > len(names) and len(answers) > grid))


def _is_answer(text: str) -> bool:
    kind = parse(text)[0]
    stars = kind == Kind.NUMBER and re.search("(?i)star|[⭐★]", text)
    return bool(stars) or (len(text) > 2 and kind == Kind.ANSWER) or text.lower() == "no"


def _names_repeat(survey: Survey, reading: Candidate) -> str:
    for labels, what in ((reading.people, "people"), (reading.options, "options")):
        names = [label for label in labels if label]
        anonymous = what == "people" and survey.form and len(set(names)) == 1
        if len(names) > 3 and len(set(names)) <= 0.6 * len(names) and not anonymous:
            why = f"most {what} would appear several times"
            are_ballots = survey.form or reading.having("ranking")
            return Absurd(why) if not are_ballots and len(set(names)) * 4 < len(names) else why
    return ""


def _names_are_missing(survey: Survey, reading: Candidate) -> str:
    """Words that come back would be left out, and the ratings would be of nothing in particular."""
    columns = survey.columns
    if reading.agents_in == "columns":
        unnamed = survey.names is not None and reading.options.count("") * 3 > 2 * columns.length
    else:
        unnamed = reading.options == [""]
    recurring = (
        columns.words[at] * 2 > columns.length > columns.variety(at)
        for at in reading.having("ignore")[:_SAMPLE]
        if at not in survey.given
    )
    return Absurd("most ratings would be of no named option" * (unnamed and any(recurring)))


def _lists_are_of_people(survey: Survey, reading: Candidate) -> str:
    if reading.agents_in != "rows":
        return ""
    why, people = f"the people would be {quoted(reading.people[:3])}", reading.people[:_SAMPLE]
    # A list of who suggested what has titles where one answer each would have names.
    unheaded = survey.names is not None and not survey.table.meanings[survey.names]
    titles = sum(len(label.split()) > 4 for label in people) * 2 > len(people)
    lists = [survey.table.meanings[at] for at in reading.having(*LISTS)]
    if (lists and unheaded and titles) or (lists == ["rating"] and survey.lean == -CERTAIN):
        return Absurd(why)
    return why * (survey.lean == -CERTAIN)


def _no_headings(survey: Survey, reading: Candidate) -> str:
    return "its first row looks like the others, and not like headings" * lacks_headings(survey)


def lacks_headings(survey: Survey) -> bool:
    """Whether numbers stand above all the columns of numbers, beside several of text."""
    table, columns = survey.table, survey.whole
    if not table.heading_rows or survey.corrections.headings or len(columns) > _SAMPLE:
        return False
    numeric = columns.ratings > columns.words
    above = [
        parse(label)[0]
        for label, is_numeric in zip(table.labels, numeric, strict=True)
        if is_numeric
    ]
    known = sum(sense in (*CORNERS, "stamp") for sense in table.meanings)
    alike = all(kind in (*RATINGS, Kind.BLANK) for kind in above) and Kind.NUMBER in above
    return alike and not known and int((columns.words > columns.ratings).sum()) > 1


def _lone_option(survey: Survey, reading: Candidate) -> str:
    if survey.form and len(reading.options) == 2:  # such as "Rate it" beside "Times seen"
        asking = [option for option in reading.options if pattern("asks_rating").match(option)]
        return f"one of only two options would be {quoted(asking)}" * (len(asking) == 1)
    if len(reading.options) != 1 or reading.agents_in != "rows":
        return ""
    (option,) = reading.options
    unlikely = senses(spaced(option)) & {"rating", *_FACTS} or is_question(option)
    if survey.form:  # its one number is an aside, if there are other answers
        answers = [at for at in reading.having("ignore") if survey.columns.filled[at]]
        answered = any(survey.columns.meanings[at] not in ("stamp", "email") for at in answers)
        unlikely = answered or (unlikely and not question_and_option(option))
    return Absurd(f"the only option would be {quoted([option])}" * bool(unlikely))


def _ratings_are_ignored(survey: Survey, reading: Candidate) -> str:
    """A column called "Rating" may be left out only if it sums up the ratings of several."""
    columns, rated = survey.columns, reading.having("rating")
    for at in reading.having("ignore"):
        if columns.meanings[at] != "rating" or at in survey.given or not columns.holds_ratings(at):
            continue
        top = 2 * max(columns.highest[at], 5)
        peers = [peer for peer in rated if not senses(columns.labels[peer]) & _FACTS]
        peers = [peer for peer in peers if not columns.lowest[peer] > top]
        named = any(is_persons_name(columns.labels[peer]) for peer in peers)
        summing = is_statistic(columns.numbers(at), columns.numbers(rated[:_SAMPLE]))
        if len(peers) < 2 and not named and not summing:
            return f"the column {quoted([columns.labels[at]])} would be ignored"
    return ""


def _columns_are_facts(survey: Survey, reading: Candidate) -> str:
    """Questions of their own, or measures each on its own scale, are not options or people."""
    people = reading.agents_in == "columns"
    labels = (reading.people if people else reading.options)[:_SAMPLE]
    # In "Film 1, Rating 1, Film 2, Rating 2" the cells name the options.
    ignored = [survey.table.labels[at] for at in reading.having("ignore")[:_SAMPLE]]
    listing = "option" in map(_unnumbered, ignored)
    # What has a cost, or is asked to be rated, is an option whatever it is called.
    titles = "cost" in survey.meanings or speaks_of_ratings(reading.question)
    facts = [
        label
        for label in labels
        if (
            is_question(label)
            and (people or not titles)
            and (survey.form or len(label.split()) > 2)
        )
        or (people and _is_fact(label) and not is_persons_name(label))
        or (listing and not people and _unnumbered(label) == "rating")
    ]
    if len(facts) * 2 > len(labels):
        why = f"the {'people' if people else 'options'} would be {quoted(facts, 3)}"
        return Absurd(why) if people or listing else why
    columns, rated = survey.columns, reading.having("rating")[:_SAMPLE]
    tops = np.sort(columns.highest[rated][columns.highest[rated] > 0])
    unnamed = not any(labels) and columns.length > 9 and len(tops) > 1
    apart = unnamed and tops[-1] > 30 * max(tops[0], 5)
    return Absurd("its columns are on different scales" * bool(apart))


def _is_fact(label: str) -> bool:
    known = senses(spaced(label)) & _FACTS and not pattern("of_a_person").search(label)
    return bool(known or "%" in label) and meaning(label) != "rating"


def _unnumbered(label: str) -> str:
    return meaning(label.rstrip("0123456789")) if label[-1:].isdigit() else ""
