"""The gettext catalogue, and how blanks are filled.

Every message is a whole sentence or label with named blanks. `pybabel extract` finds the calls of
`tr`, `tr_plural` and `later`; docs/architecture.md has the command.
"""

import gettext
from contextvars import ContextVar

from babel import Locale
from babel.lists import format_list

TRANSLATIONS: ContextVar[gettext.NullTranslations] = ContextVar("translations")
_LOCALE = Locale.parse("en_GB")
_ENGLISH = gettext.NullTranslations()


def tr(message: str, /, **blanks: object) -> str:
    return TRANSLATIONS.get(_ENGLISH).gettext(message).format(**blanks)


def tr_plural(one: str, many: str, number: int, /, **blanks: object) -> str:
    """The blank `n` is the number."""
    message = TRANSLATIONS.get(_ENGLISH).ngettext(one, many, number)
    return message.format(n=f"{number:,}", **blanks)


def later(message: str) -> str:
    """Marks a message in a table, which is given to `tr` when it is shown."""
    return message


def joined(items: list[str], most: int) -> str:
    """ "A, B and C", or "A, B and 7 more" past `most`."""
    if len(items) > most:
        items = [*items[:most], tr_plural("{n} more", "{n} more", len(items) - most)]
    return format_list(items, locale=_LOCALE) if len(items) > 1 else "".join(items)
