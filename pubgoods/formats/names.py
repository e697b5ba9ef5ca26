"""Names of people and options: tidied, made distinct, and told apart from each other."""

import html
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from pubgoods.formats.headings import senses, words_of
from pubgoods.formats.layout import quoted
from pubgoods.model.errors import counted

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_ENTITY = re.compile(r"&(#\d{1,7}|#x[0-9a-f]{1,6}|[a-z]\w{1,10});", re.IGNORECASE)
_CONTROL = re.compile(r"\x1b\[[\d;]*m|[\x00-\x1f]")
_SURROGATE = re.compile(r"[\ud800-\udfff]")
# Fits a cell of xlsx, and a field of Python's csv module even when percent-encoded.
_LONGEST_WRITTEN = 10_000

_FIRST_NAMES = frozenset(
    """adam ahmed alan alex ali alice amir amy ana andrea andrew ann anna anne ben beth bill
    bob carl carla carlos carol cat charlie chen chloe chris claire clara dad dan daniel dave
    david diana ed elena eli ella emily emma eric erin eva eve fatima frank fred george grace
    grandma grandpa greg hana hannah hans harry helen henry hugo ian ivan jack jake james jan
    jane jean jen jess jim jo joe john jon jorge jose juan julia julie karen kate ken kim lars
    laura lea lee lena leo liam lily lisa liz luca lucas lucy luis luke mama marco maria marie
    mark marta martin mary matt max may maya me mei mia michael mike mohammed mom mum nick nina
    noah olga olivia omar pablo papa pat paul pedro pete peter pierre piotr priya rachel raj
    rob rosa ruth ryan sam sara sarah sean simon sofia sophie steve sue susan thomas tim tom
    tony wei will yuki zoe""".split()  # noqa: SIM905
)


def tidied(cell: str, own: bool = False) -> str:
    """The name in a cell. In our `own` grids, all that follows an apostrophe is the name."""
    if own:
        return cell[1:] if cell.startswith("'") else cell.strip()
    if cell.startswith("'") and cell[1:].startswith(FORMULA_STARTS):
        cell = cell[1:]
    if "&" in cell:
        cell = _ENTITY.sub(lambda entity: html.unescape(entity[0]), cell)
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell).replace("\u200b", "").replace("\ufeff", "")
    return " ".join((cell if cell.isprintable() else _CONTROL.sub(" ", cell)).split())


def distinct(names: Sequence[str], stem: str, notices: list[str]) -> list[str]:
    """Names with the blank ones numbered as "Person 3", and the repeats as "Ana (2)"."""
    taken = set(names)
    seen: Counter[str] = Counter()
    result, made_up = [], []
    for number, given in enumerate(names, start=1):
        name = base = given if given.strip() else f"{stem} {number}"
        seen[base] += 1
        if seen[base] > 1 or (base != given and base in taken):
            while (name := f"{base} ({seen[base]})") in taken:
                seen[base] += 1
        if base != given:
            made_up.append(name)
        taken.add(name)
        result.append(name)
    if made_up:
        nameless = counted(len(made_up), stem.lower(), "people" if stem == "Person" else None)
        notices.append(f"Names were made up for {nameless} without one: {quoted(made_up, 3)}.")
    if repeated := [name for name, times in Counter(names).items() if times > 1 and name.strip()]:
        notices.append(
            f"More than one {stem.lower()} is called {quoted(repeated)}. "
            "All were kept, and the repeats numbered."
        )
    return result


def storable(names: Sequence[str], stem: str) -> list[str]:
    """Names as a file can hold them, and still distinct: UTF-8 has no lone surrogates."""
    cut = (
        name if len(name) <= _LONGEST_WRITTEN else f"{name[: _LONGEST_WRITTEN - 1]}…"
        for name in names
    )
    return distinct([_SURROGATE.sub("\ufffd", name) for name in cut], stem, [])


def question_and_option(heading: str) -> tuple[str, str] | None:
    """The two parts of a form's heading "How much do you like it? [Jaws]"."""
    question, _, option = heading.partition("[")
    return (question.strip(), option[:-1].strip()) if option[1:].endswith("]") else None


def is_persons_name(label: str) -> bool:
    """Whether a label is like "Anna K." or "Voter 12"."""
    words = words_of(label)
    if not 0 < len(words) <= 3:
        return False
    return words[0] in _FIRST_NAMES or (words[-1].isdigit() and senses(label) == {"person"})


def likeness_to_people(labels: Sequence[str]) -> float:
    """From -1 for labels like titles or dates, to 1 for labels like people's names."""
    sample = [label for label in labels[:200] if label]
    return sum(map(_likeness, sample)) / len(sample) if sample else 0


def _likeness(label: str) -> float:
    if is_persons_name(label) or "@" in label:
        return 1
    if symbol := re.fullmatch(r"([avugoc])_?\d+", label.lower()):
        return 0.5 if symbol[1] in "avu" else -0.5  # agents, voters and users, or goods
    words = words_of(label)
    if "option" in senses(label) or {"the", "of", "and"}.intersection(words):
        return -1
    if len(words) > 2 or any(word.isdigit() for word in words):
        return -0.5
    # People go by shorter names than films do.
    return 0.03 * (7 - min(len(label), 14))
