"""Saving a form field by field, so that it undoes nothing that was changed since it was opened."""

from collections.abc import Mapping
from typing import Any

from pubgoods.model import InputError
from pubgoods.model.errors import Message

Fields = Mapping[str, Any]

_TYPED = ("title", "name", "note", "link", "k", "budget", "cost")  # their values can be quoted
_LABELS = {
    "title": Message("the title"),
    "name": Message("the name"),
    "note": Message("the note"),
    "link": Message("the link"),
    "k": Message("the number to pick"),
    "budget": Message("the budget"),
    "cost": Message("the cost"),
    "top": Message("the scale"),
    "rule": Message("the rule"),
    "deadline": Message("the deadline"),
}


class Collision(InputError):
    """`stored` has the fields that both sides changed, as the other side left them."""

    def __init__(self, stored: Fields) -> None:
        super().__init__(
            Message(
                "Not saved: while you were editing, another tab changed {changes}. "
                "Save again to use yours instead.",
                changes=list(dict.fromkeys(map(_describe, stored, stored.values()))),
            )
        )
        self.stored = stored


def changed_fields(seen: Fields, wanted: Fields, stored: Fields) -> dict[str, Any]:
    """What the form changed, from how it was `seen` at first, unless that collides."""
    changed = {name: value for name, value in wanted.items() if value != seen[name]}
    collided = [name for name in changed if stored[name] not in (seen[name], wanted[name])]
    if collided:
        raise Collision({name: stored[name] for name in collided})
    return changed


def _describe(name: str, value: object) -> str:
    label = _LABELS.get(name, Message("the same setting"))
    if name in _TYPED and value not in (None, ""):
        return Message("{what} to “{value}”", what=label, value=str(value))
    return label
