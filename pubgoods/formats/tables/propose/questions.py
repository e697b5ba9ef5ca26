"""The questions of a form: which columns belong together, and which option each is about."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import takewhile

from pubgoods.formats.names import question_and_option
from pubgoods.formats.tables.propose.headings import names_a_place
from pubgoods.formats.tables.propose.table import Table
from pubgoods.formats.vocabulary import pattern, words

_AROUND_A_NAME = " \"“”'‘’:?-–"


def is_question(heading: str) -> bool:
    """Whether a heading asks something, and so is not the name of an option."""
    return bool(pattern("question").search(heading[-300:]))


def is_aside(heading: str) -> bool:
    """Like "How many guests will you bring?", which no film is called."""
    return bool(pattern("aside").search(heading[-300:]))


def asked(table: Table) -> dict[int, tuple[str, str]]:
    """The question and the option of each column whose heading has both."""
    found = dict(table.asked)
    alike: dict[str, list[int]] = defaultdict(list)
    stems = Counter(label.rpartition(" - ")[0] for label in table.labels)
    for column, label in enumerate(table.labels):
        if column in found:
            continue
        if parts := question_and_option(label):
            found[column] = parts
        elif pattern("asks_opinion").search(label[:400]) and not names_a_place(label):
            stem, start = label.rpartition(" - ")[0], pattern("question_start").match(label)
            is_whole = stems[stem] > 1 and len(stem.split()) > 2
            alike[stem if is_whole else start[0] if start else label].append(column)
    for columns in alike.values():
        if len(columns) > 1 and (split := _split([table.labels[at] for at in columns])):
            found |= {at: (split[0], name) for at, name in zip(columns, split[1], strict=True)}
    # A quiz adds "[Score]" to each question, and a ranking's grid has "[1st choice]".
    return {
        column: parts
        for column, parts in sorted(found.items())
        if parts[1] not in words("quiz_columns") and not names_a_place(parts[1])
    }


def _split(headings: Sequence[str]) -> tuple[str, list[str]] | None:
    """The sentence that the headings share, and the name that each has in it.

    >>> _split(['Give "The Kid" a mark', 'Give "The Fly" a mark'])
    ('Give … a mark', ['The Kid', 'The Fly'])
    """
    sentences = [heading.split() for heading in headings]
    start = _shared_start(sentences)
    # What follows a colon or an opening quote is the name's, even if all names start alike.
    ends = [at + 1 for at, word in enumerate(start) if word[-1] in ":?-–"]
    opens = [at for at, word in enumerate(start) if word[0] in '"“' and word[-1] not in '"”']
    start = start[: (ends[-1:] + opens[-1:] + [len(start)])[0]]
    start = start[: -1 if words("articles") & {*start[-1:]} else None]
    end = _shared_start([parts[len(start) :][::-1] for parts in sentences])[::-1]
    names = [
        " ".join(parts[len(start) : len(parts) - len(end)]).strip(_AROUND_A_NAME)
        for parts in sentences
    ]
    sentence = " ".join([*start, "…", *end])
    usable = (
        all(names) and len(set(names)) == len(names) and pattern("asks_opinion").search(sentence)
    )
    return (sentence, names) if usable else None


def _shared_start(sentences: list[list[str]]) -> list[str]:
    alike = takewhile(lambda words: len(set(words)) == 1, zip(*sentences, strict=False))
    return [words[0] for words in alike]


def are_alike(questions: Sequence[str]) -> bool:
    """Whether these are parts of one question, like "Rate the comedies" and "Rate the dramas"."""
    words = [set(question.lower().split()) for question in questions]
    longest = max(map(len, words))
    return longest <= 2 or len(set.intersection(*words)) * 2 >= longest
