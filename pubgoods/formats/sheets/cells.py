"""What one cell holds, judged by its text alone."""

import re
import unicodedata
from enum import IntEnum
from math import nan

from pubgoods.formats.sheets.answers import ANSWERS, MARKS, ORDINALS
from pubgoods.formats.vocabulary import pattern, words


class Kind(IntEnum):
    BLANK = 0
    MISSING = 1  # n/a
    NUMBER = 2  # also stars, and "5 - love it"
    AMBIGUOUS = 3  # 1.234, whose number here takes the mark to be a decimal mark
    FRACTION = 4  # 4/5
    PLACE = 5  # 1st
    ANSWER = 6  # yes, x, strongly agree
    MONEY = 7
    MARK = 8  # must include
    DATE = 9
    EMAIL = 10
    TYPO = 11  # 4o: short, and starts or ends with a digit
    TEXT = 12


FILLED = tuple(Kind)[Kind.NUMBER :]
NUMERIC = (Kind.NUMBER, Kind.AMBIGUOUS, Kind.FRACTION, Kind.PLACE)
RATINGS = (*NUMERIC, Kind.ANSWER)
WORDS = (Kind.TEXT, Kind.DATE, Kind.EMAIL, Kind.MARK)

_DECIMAL = r"\d{1,15}(?:[.,]\d+)?"
_PLAIN = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d{1,3})?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"(-?[1-9]\d{0,2}([ ',.])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](\d+))?")
_CURRENCY, _UNIT, _MONTH = (pattern(name).pattern for name in ("currency", "unit", "month"))
_MISSING, _UNSEEN = words("missing"), pattern("unseen")
_MONEY = re.compile(rf"({_CURRENCY})? ?(-?\d[\d .,']*?)([.,][-–]+)? ?(k(?!r))? ?({_CURRENCY})?")
_FRACTION = re.compile(
    rf"({_DECIMAL}) ?(?:/|out of|of|von|sur|de|su|z) ?([1-9]\d{{0,2}})(?: stars)?"
)
_HALF = re.compile(r"(\d{1,3})? ?½|(\d{1,3}) 1/2")
_STARS = re.compile(r"([⭐★🌟*❤♥]*)(½|\.5)?[☆✩♡]*")
_LABELLED = re.compile(
    rf"(-?{_DECIMAL})(?: ?(?:{_UNIT})|(?: ?[=:(]| [-–—]|[-–—.)] ) ?[^\d\s]\D*)"
    rf"|[^\d(]+ \((\d{{1,2}})\)"
)
_PLACE = re.compile(
    r"(\d{1,3})(?:st|nd|rd|th|er|ère|ème|º|ª)(?: (?:choice|place|choix))?|rank(?:ed #?| #)(\d{1,3})"
)
_WORDED_PLACES = {f"{word} choice": place for place, word in enumerate(ORDINALS, start=1)}
_BESIDE_AN_ANSWER = re.compile(r"(\d\d?) (\D+)|(\D+?) ?[-–=:] ?(\d\d?)")
_DATE = re.compile(
    r"(?:[^\W\d]{2,9}[.,]* )?(?:\d{1,4}([-/.]) ?\d{1,2}\1 ?\d{1,4}(?:\D.*)?|\d{1,2}:\d\d.*"
    rf"|\d{{1,2}}(?:st|nd|rd|th)?[ -]{_MONTH}(?:[ -]\d.*)?|{_MONTH}[ -]\d+(?:[, ].*)?)"
    r"|\d{1,2}(?:h(?:\d\d)?| ?[ap]m)"
)
_ONCE_A_FRACTION = re.compile(
    r"(0?\d|10)-(may|oct)|(0?5|10)-[a-z]{3}|\d{4}-((05|10)-(0\d|10)|(0\d|10)-(05|10))"
)
_EMAIL = re.compile(r"[^@\s]+@[^@\s.]+\.[^@\s]+")
_INVISIBLE = dict.fromkeys(map(ord, "\ufe0f\ufe0e\u200b\u200e\u200f\ufeff\u200d♀♂🏻🏼🏽🏾🏿"))
_FULL_WIDTH = {code + 0xFEE0: chr(code) for code in range(ord("!"), ord("~") + 1)}
_PLAIN_SIGNS = _INVISIBLE | _FULL_WIDTH | {ord("−"): "-", ord("’"): "'"}
_LONGEST_ANSWER = 100


def simplified(text: str) -> str:
    """Lower case, single spaces and plain signs; "Yes!" is "yes"."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_PLAIN_SIGNS)
    text = " ".join(text.lower().split())
    return answer if (answer := text.rstrip(".!")) in ANSWERS else text


def parse(cell: str) -> tuple[Kind, float]:
    """The kind of a cell, and its number or NaN.

    >>> parse("★★★☆☆")[1], parse("1.250,50 €")[1], parse("4o")[0].name
    (3.0, 1250.5, 'TYPO')
    """
    text = simplified(cell)
    if not text:
        return Kind.BLANK, nan
    if len(text) > _LONGEST_ANSWER:
        return Kind.TEXT, nan
    if (number := _number(text)) is not None:
        return Kind.AMBIGUOUS if _AMBIGUOUS.fullmatch(text) else Kind.NUMBER, number
    if text in _MISSING or not text.strip("-–—:_.?") or _UNSEEN.fullmatch(text):
        return Kind.MISSING, nan
    if text in ANSWERS:
        return Kind.ANSWER, nan
    if text in MARKS:
        return Kind.MARK, nan
    if text in _WORDED_PLACES:
        return Kind.PLACE, _WORDED_PLACES[text]
    if text in words("free"):
        return Kind.MONEY, 0
    if match := _STARS.fullmatch(text.replace(" ", "")):
        return Kind.NUMBER, len(match[1]) + (0.5 if match[2] else 0.0)
    if "@" in text and _EMAIL.fullmatch(text):
        return Kind.EMAIL, nan
    return _with_digits(text) if re.search(r"[\d½]", text) else (Kind.TEXT, nan)


def _with_digits(text: str) -> tuple[Kind, float]:
    if match := _HALF.fullmatch(text):
        return Kind.NUMBER, int(match[1] or match[2] or 0) + 0.5
    if match := _FRACTION.fullmatch(text):
        number = float(match[1].replace(",", "."))
        return (Kind.FRACTION, number) if number <= int(match[2]) else (Kind.DATE, nan)
    if _DATE.fullmatch(text):
        return Kind.DATE, nan
    if match := _LABELLED.fullmatch(text):
        label = text.strip("0123456789 =:()-–—.")
        if _UNSEEN.fullmatch(label) or label in words("missing_labels"):
            return Kind.MISSING, nan  # "6 - Have not seen it"
        return Kind.NUMBER, float((match[1] or match[2]).replace(",", "."))
    if (match := _BESIDE_AN_ANSWER.fullmatch(text)) and (match[2] or match[3]) in ANSWERS:
        return Kind.NUMBER, int(match[1] or match[4])
    if match := _PLACE.fullmatch(text):
        return Kind.PLACE, int(match[1] or match[2])
    if (match := _MONEY.fullmatch(text)) and (amount := _number(match[2])) is not None:
        return Kind.MONEY, amount * (1000 if match[4] else 1)
    if len(text) <= 4 and (text[0].isdigit() or text[-1].isdigit()):
        return Kind.TYPO, nan
    return Kind.TEXT, nan


def _number(text: str) -> float | None:
    if _PLAIN.fullmatch(text):
        return float(text.replace(",", "."))
    if match := _GROUPED.fullmatch(text):
        return float(f"{match[1].replace(match[2], '')}.{match[3] or 0}")
    return None


def is_stars(cell: str) -> bool:
    """Whether a cell is like "★★☆" or "2 stars"."""
    return bool(re.search(r"[⭐★🌟❤♥☆✩♡]|^\*+$|\d ?(stars?|sterne?|étoiles?)\b", simplified(cell)))


def is_spoilt_rating(cell: str) -> bool:
    """Whether a cell is like "4+", "#REF!", or the date that a spreadsheet makes of 4/5."""
    text = simplified(cell)
    return bool(
        pattern("error").fullmatch(text)
        or re.fullmatch(r"\d\d?([-+?!]+|(-| or )\d)", text)
        or _ONCE_A_FRACTION.fullmatch(text)
    )


def digits_of(cell: str) -> str:
    """The number in a cell as it is spelled, without a currency or words."""
    match = re.search(r"\d(?:[\d.,]*\d)?", cell)
    return match[0] if match else ""


def is_ambiguous(digits: str) -> bool:
    """Whether the mark may be for decimals or for thousands, as in 1.234."""
    return bool(_AMBIGUOUS.fullmatch(digits))


def out_of(cell: str) -> int:
    """The 5 of 4/5."""
    match = _FRACTION.fullmatch(simplified(cell))
    return int(match[2]) if match else 0


def currency_of(cell: str) -> str:
    match = _MONEY.fullmatch(simplified(cell))
    return (match[1] or match[5] or "") if match else ""
