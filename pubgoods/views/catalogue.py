"""The reader's language, and messages in it.

Every message is a whole sentence or label with named blanks. `pybabel extract` finds the calls of
`tr`, `tr_plural`, `later` and `Message`; docs/languages.md has the command. A language is one
.po file in `pubgoods/locale`, which is compiled in memory when it is first spoken.
"""

import gettext
import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from babel import Locale
from babel.lists import format_list
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.numbers import format_decimal

from pubgoods.model.errors import InputError, Message
from pubgoods.model.numbers import PLACES, written

FOLDER = Path(__file__).parents[1] / "locale"
ENGLISH = "en"
TEST_LANGUAGE = "en-XA"  # it brackets every message, so that any other text stands out


@dataclass(frozen=True)
class Language:
    code: str
    locale: Locale
    messages: gettext.NullTranslations

    @property
    def direction(self) -> str:
        return self.locale.text_direction


class _Bracketed(gettext.NullTranslations):
    def gettext(self, message: str) -> str:
        return f"⟦{message}⟧"

    def ngettext(self, one: str, many: str, number: int) -> str:
        return self.gettext(super().ngettext(one, many, number))


_spoken: ContextVar[str | None] = ContextVar("language", default=None)
# Asked outside `speaking`. Streamlit runs callbacks and fragments where no block of ours is open.
FALLBACKS: list[Callable[[], str | None]] = []


@cache
def languages() -> dict[str, str]:
    """Each one's code, with its own name for itself."""
    codes = [ENGLISH, *sorted(file.stem for file in FOLDER.glob("*.po"))]
    names = {code: Locale.parse(code, sep="-").display_name or code for code in codes}
    return {code: name[:1].upper() + name[1:] for code, name in names.items()}


def negotiated(*wishes: str | None) -> str:
    """The first that we have, from codes or Accept-Language headers. `de-AT` gets German."""
    known = {code.lower(): code for code in (*languages(), TEST_LANGUAGE)}
    for wish in filter(None, wishes):
        for tag in _by_preference(wish):
            if code := known.get(tag) or known.get(tag.partition("-")[0]):
                return code
    return ENGLISH


def _by_preference(header: str) -> list[str]:
    weights: dict[str, float] = {}
    for part in header.lower().replace(" ", "").replace("_", "-").split(",")[:20]:
        tag, _, weight = part.partition(";q=")
        weights.setdefault(tag, float(weight) if weight.replace(".", "", 1).isdecimal() else 1)
    return sorted(filter(weights.__getitem__, weights), key=lambda tag: -weights[tag])


@contextmanager
def speaking(code: str) -> Iterator[None]:
    token = _spoken.set(code)
    try:
        yield
    finally:
        _spoken.reset(token)


def language() -> Language:
    return _loaded(_spoken.get() or next(filter(None, (ask() for ask in FALLBACKS)), ENGLISH))


@cache
def _loaded(code: str) -> Language:
    if code in (ENGLISH, TEST_LANGUAGE):
        messages = gettext.NullTranslations() if code == ENGLISH else _Bracketed()
        return Language(code, Locale.parse("en_GB"), messages)
    compiled = io.BytesIO()
    with (FOLDER / f"{code}.po").open("rb") as file:
        write_mo(compiled, read_po(file))
    compiled.seek(0)
    return Language(code, Locale.parse(code, sep="-"), gettext.GNUTranslations(compiled))


def tr(message: str, /, **blanks: object) -> str:
    return language().messages.gettext(message).format(**blanks)


def tr_plural(one: str, many: str, count: int, /, **blanks: object) -> str:
    """The blank `n` is the count."""
    return language().messages.ngettext(one, many, count).format(n=number(count), **blanks)


def later(message: str) -> str:
    """Marks a message in a table, which is given to `tr` when it is shown."""
    return message


def worded(error: Exception | Message) -> str:
    """An error in the reader's language, if it has a message of the catalogue."""
    message = error.args[0] if isinstance(error, InputError) and error.args else error
    if not isinstance(message, Message):
        return str(error)
    blanks = message.blanks.items()
    return tr(message.template, **{name: _filled(value) for name, value in blanks})


def _filled(blank: object) -> object:
    if isinstance(blank, Message):
        return worded(blank)
    if isinstance(blank, list):
        return joined([str(_filled(each)) for each in blank], 5)
    return number(blank) if isinstance(blank, int | float) else blank


def number(amount: float, places: int = PLACES, least_places: int = 0) -> str:
    spoken = language()
    if spoken.code == ENGLISH and not least_places:  # many times faster, for the usual case
        return written(amount, places)
    pattern = f"#,##0.{'0' * least_places}{'#' * (places - least_places)}".rstrip(".")
    return format_decimal(round(amount, places), pattern, spoken.locale)


def joined(items: list[str], most: int, is_narrow: bool = False) -> str:
    """ "A, B and C", or "A, B and 7 more" past `most`. A narrow list needs no "and"."""
    if len(items) > most:
        items = [*items[:most], tr_plural("{n} more", "{n} more", len(items) - most)]
    if len(items) < 2:
        return "".join(items)
    locale, narrow = language().locale, "standard-narrow"
    is_whole = len(locale.list_patterns.get(narrow, ())) >= 4  # Babel lacks parts of some
    style: Any = narrow if is_narrow and is_whole else "standard"
    return format_list(items, style, locale)
