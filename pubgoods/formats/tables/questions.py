"""The questions of a form: which columns belong together, and which option each is about."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import takewhile

from pubgoods.formats.names import question_and_option
from pubgoods.formats.tables.headings import is_numbered_choice
from pubgoods.formats.tables.table import Table

_ASKS_OPINION = re.compile(
    r"\b(rate|rating|rank|ranking|mark|score|stars|scale|vote|order|think|feel|prefer\w*"
    r"|you (like|enjoy|want|seen)|interest\w*|availab\w*|how (much|likely|good)"
    r"|nota|notez|voto|(puntu|calific|valor[ae]|avali|bewert|évalu|beoordeel)\w*)\b",
    re.IGNORECASE,
)
_QUESTION = re.compile(
    r"\?\s*(\(.*\))?$|^(how (many|much|often|old|long|likely)|(do|did|are|have|would) you"
    r"|what (is|are|was))\b|^\S+( \S+){3,} your?\b|^q\d+$",
    re.IGNORECASE,
)
_AROUND_A_NAME = " \"“”'‘’:?-–"


def is_question(heading: str) -> bool:
    """Whether a heading asks something, and so is not the name of an option."""
    return bool(_QUESTION.search(heading[-300:]))


def is_aside(heading: str) -> bool:
    """Like "How many guests will you bring?", which no film is called."""
    return bool(re.search(r" your?\b.*\?$|^How (many|old|often) |^Any .*\?$", heading[-300:]))


def asked(table: Table) -> dict[int, tuple[str, str]]:
    """The question and the option of each column whose heading has both."""
    found = dict(table.asked)
    alike: dict[str, list[int]] = defaultdict(list)
    for column, label in enumerate(table.labels):
        if column in found:
            continue
        if parts := question_and_option(label):
            found[column] = parts
        elif _ASKS_OPINION.search(label[:400]) and not is_numbered_choice(label):
            start = re.match(r"(?i)rate |rank |\w+ [\"“]|(\S+ ){3}", label)
            alike[start[0] if start else label].append(column)
    for columns in alike.values():
        if len(columns) > 1 and (split := _split([table.labels[at] for at in columns])):
            found |= {at: (split[0], name) for at, name in zip(columns, split[1], strict=True)}
    # A quiz adds "[Score]" to each question, and a ranking's grid has "[1st choice]".
    return {
        column: parts
        for column, parts in sorted(found.items())
        if parts[1] not in ("Score", "Feedback") and not is_numbered_choice(parts[1])
    }


def _split(headings: Sequence[str]) -> tuple[str, list[str]] | None:
    """The sentence that the headings share, and the name that each has in it.

    >>> _split(['Give "The Kid" a mark', 'Give "The Fly" a mark'])
    ('Give … a mark', ['The Kid', 'The Fly'])
    """
    words = [heading.split() for heading in headings]
    start = _shared_start(words)
    # What follows a colon or an opening quote is the name's, even if all names start alike.
    ends = [at + 1 for at, word in enumerate(start) if word[-1] in ":?-–"]
    opens = [at for at, word in enumerate(start) if word[0] in '"“' and word[-1] not in '"”']
    start = start[: (ends[-1:] + opens[-1:] + [len(start)])[0]]
    start = start[: -1 if start[-1:] in (["The"], ["A"]) else None]
    end = _shared_start([its[len(start) :][::-1] for its in words])[::-1]
    names = [" ".join(its[len(start) : len(its) - len(end)]).strip(_AROUND_A_NAME) for its in words]
    sentence = " ".join([*start, "…", *end])
    usable = all(names) and len(set(names)) == len(names) and _ASKS_OPINION.search(sentence)
    return (sentence, names) if usable else None


def _shared_start(sentences: list[list[str]]) -> list[str]:
    alike = takewhile(lambda words: len(set(words)) == 1, zip(*sentences, strict=False))
    return [words[0] for words in alike]


def are_alike(questions: Sequence[str]) -> bool:
    """Whether these are parts of one question, like "Rate the comedies" and "Rate the dramas"."""
    words = [set(question.lower().split()) for question in questions]
    longest = max(map(len, words))
    return longest <= 2 or len(set.intersection(*words)) * 2 >= longest
