"""What the user says about a file, in place of the reader's guesses."""

import codecs
import json
import math
import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

from pubgoods.model import InputError
from pubgoods.model.errors import check_choice
from pubgoods.model.limits import MAX_NUMBER

ROLES = {
    "rating": "Ratings",
    "name": "Names",
    "cost": "Costs",
    "count": "How many people each stands for",
    "mark": "Must include or leave out",
    "tags": "Tags, such as genres",
    "budget": "The budget",
    "checkboxes": "A list of ticked options",
    "ranking": "Choices, best first",
    "person": "Who rates",
    "option": "What is rated",
    "ignore": "Ignored",
}
LAYOUTS = {
    "grid": "People along one side, options along the other",
    "long": "One rating a line",
    "personal": "One person's list",
    "blocks": "A small table for each person",
}
_SIDES = (None, "rows", "columns")


@dataclass(frozen=True)
class Corrections:
    """The arguments of `read`, checked. None leaves a matter to the reader."""

    agents_in: str | None = None
    sheet: str | None = None
    roles: Mapping[str, str] | None = None
    not_rated: Iterable[str | float] = ()
    ranks: bool | None = None
    project_names: bool = False
    values: Mapping[Any, float | None] | None = None
    headings: int | None = None
    layout: str | None = None
    question: str | None = None
    encoding: str | None = None
    same: Mapping[str, str] | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.agents_in, str | None) or self.agents_in not in _SIDES:
            raise InputError(f"The people are in “rows” or in “columns”, not “{self.agents_in}”.")
        for what in ("sheet", "question", "encoding"):
            if not isinstance(getattr(self, what), str | None):
                raise InputError(f"Give the {what} by its name.")
        if self.ranks not in (True, False, None) or self.project_names not in (True, False):
            raise InputError("“ranks” and “project_names” are either true or false.")
        if self.headings is not None and (type(self.headings) is not int or self.headings < 0):
            raise InputError("“headings” is the number of the row of headings, or 0 for none.")
        if self.layout is not None:
            check_choice("layout", self.layout, LAYOUTS)
        if self.encoding is not None:
            _check_encoding(self.encoding)
        object.__setattr__(self, "roles", _checked_roles(self.roles))
        object.__setattr__(self, "not_rated", _checked_codes(self.not_rated))
        object.__setattr__(self, "values", _checked_values(self.values))
        object.__setattr__(self, "same", _checked_names(self.same))

    def plus(self, changes: Mapping[str, Any]) -> "Corrections":
        """With further corrections. Roles, values and names are added to those already given."""
        added = {
            name: {**getattr(self, name), **changes[name]}
            for name in ("roles", "values", "same")
            if changes.get(name)
        }
        return replace(self, **{**changes, **added})


def _check_encoding(name: str) -> None:
    try:
        codecs.lookup(name)
        b"a".decode(name, "replace")
    except (LookupError, ValueError):
        raise InputError(f"There is no encoding “{name}”. Try utf-8, cp1252 or gbk.") from None


def _items(given: object, refusal: str) -> Iterable[tuple[Any, Any]]:
    if not isinstance(given, Mapping | None):
        raise InputError(refusal)
    return (given or {}).items()


def _checked_roles(given: object) -> dict[str, str]:
    items = _items(given, "The roles must map each column's heading to its role.")
    roles = {str(key): str(role).strip().lower() for key, role in items}
    if unknown := [role for role in roles.values() if role not in ROLES]:
        raise InputError(f"“{unknown[0]}” is not a role. The roles are {', '.join(ROLES)}.")
    return roles


def _checked_names(given: object) -> dict[str, str]:
    items = _items(given, "“same” must map each spelling to the name that it stands for.")
    if not all(str(key).strip() and isinstance(name, str) and name.strip() for key, name in items):
        raise InputError("“same” takes a name on both sides.")
    return {str(spelling).strip(): name.strip() for spelling, name in items}


def _checked_codes(given: object) -> tuple[str, ...]:
    codes = [given] if isinstance(given, str | int | float) else given
    if not isinstance(codes, Iterable):
        raise InputError("The codes for “not rated” must be a list, such as -1 and 9.")
    return tuple(str(code).strip() for code in codes)


def _checked_values(given: object) -> dict[str, float | None]:
    items = _items(given, "The values must map each answer to a number, or to None for a blank.")
    values: dict[str, float | None] = {}
    for text, worth in items:
        if not str(text).strip():
            raise InputError("An empty cell is a blank, and cannot be given a value.")
        if worth is None or (isinstance(worth, float) and math.isnan(worth)):
            values[str(text).strip()] = None
        elif isinstance(worth, Real) and worth <= MAX_NUMBER and not worth < 0:
            values[str(text).strip()] = float(worth)
        else:
            raise InputError(
                f"The value of “{text}” must be a number from 0 to {MAX_NUMBER:,}, or blank."
            )
    return values


def as_arguments(changes: Mapping[str, Any]) -> str:
    """Corrections as `read` takes them. A value that is the user's to choose is `...`.

    >>> as_arguments({"ranks": False, "values": {"Meh": ..., "9": None}})
    'ranks=False, values={"Meh": ..., "9": None}'
    """

    def spelled(value: object) -> str:
        if isinstance(value, Mapping):
            return f"{{{', '.join(f'{spelled(k)}: {spelled(v)}' for k, v in value.items())}}}"
        if isinstance(value, str):
            return json.dumps(value, ensure_ascii=False)
        return "..." if value is ... else f"{value:g}" if isinstance(value, float) else str(value)

    return ", ".join(f"{name}={spelled(value)}" for name, value in changes.items())


def as_flags(changes: Mapping[str, Any]) -> str:
    """Corrections as the command takes them.

    >>> as_flags({"ranks": False, "values": {"Not bad": ..., "-1": None}, "agents_in": "rows"})
    "--no-ranks --value 'Not bad=N' --value=-1=blank --agents-in rows"
    """

    def flag(name: str, text: str) -> str:
        # A word that starts with a dash would be taken for a flag.
        return f"--{name}{'=' if text.startswith('-') else ' '}{shlex.quote(text)}"

    flags = []
    for name, value in changes.items():
        if name == "ranks":
            flags.append("--ranks" if value else "--no-ranks")
        elif name in ("roles", "same"):
            flags += [flag(name.removesuffix("s"), f"{key}={to}") for key, to in value.items()]
        elif name == "values":
            for text, worth in value.items():
                spelled = "N" if worth is ... else "blank" if worth is None else f"{worth:g}"
                flags.append(flag("value", f"{text}={spelled}"))
        else:
            flags.append(flag(name.replace("_", "-"), str(value)))
    return " ".join(flags)
