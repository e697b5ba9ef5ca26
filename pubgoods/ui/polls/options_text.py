"""A poll's options as lines of text, each with its cost where there is a budget."""

import re
from contextlib import suppress

import numpy as np

from pubgoods.formats.layout import shortened
from pubgoods.formats.sheets.cells import is_ambiguous
from pubgoods.model import InputError, Profile
from pubgoods.model.tags import ANY_HEADING, Labels
from pubgoods.store.guards import one_line
from pubgoods.store.poll import Option
from pubgoods.ui.cells import currency_in, typed_number
from pubgoods.ui.edits import SEMICOLONS, lines, name_list
from pubgoods.views.catalogue import tr

_BULLET = re.compile(r"^(?:[-*•–]|\d{1,3}[.)])\s+")


def from_text(text: str, with_costs: bool) -> list[Option]:
    return [_priced(line) if with_costs else Option(line) for line in lines(text)]


def as_lines(text: str) -> str:
    """A pasted list without its bullets or numbers. A list on one line is split at its commas."""
    items = name_list(text)
    if len(items) > 1 and all(map(_BULLET.match, items)):
        items = [_BULLET.sub("", item) for item in items]
    return "\n".join(items)


def to_text(profile: Profile, with_costs: bool) -> str:
    costs = np.full(len(profile.goods), np.nan) if profile.costs is None else profile.costs
    return "\n".join(
        one_line(name) + (f"; {_unambiguous(cost)}" if with_costs else "")
        for name, cost in zip(profile.goods, costs, strict=True)
        if name not in profile.exclude
    )


def currency(text: str) -> str:
    """The first sign that stands beside a cost, as it was typed."""
    costs = (match[2] for match in map(_name_and_cost, lines(text)) if match)
    return next(filter(None, map(currency_in, costs)), "")


def _name_and_cost(line: str) -> re.Match[str] | None:
    return re.fullmatch(f"(.+)[\t{SEMICOLONS}](.+)", line) or re.fullmatch(r"(.+), (.+)", line)


def _priced(line: str) -> Option:
    match = _name_and_cost(line)
    with suppress(InputError):
        if match and (cost := typed_number(match[2], is_price=True)) is not None:
            return Option(match[1].strip(), cost)
    raise InputError(tr("“{line}” has no cost. Write it as: Old maps; 150", line=shortened(line)))


def _unambiguous(cost: float) -> str:
    text = "" if np.isnan(cost) else f"{cost:.15g}"
    return f"{text}0" if is_ambiguous(text) else text


def tags_text(labels: Labels) -> str:
    return "; ".join(
        tag if heading == ANY_HEADING else f"{heading}: {tag}" for heading, tag in labels
    )


def typed_tags(text: str, before: Labels = ()) -> Labels:
    """ "Beginners; Speaker: Ann Lee". Tags that were not touched stay, whatever signs they hold."""
    if text == tags_text(before):
        return before
    parts = (part.rpartition(": ") for part in re.split(f"[{SEMICOLONS}]", text) if part.strip())
    return tuple((heading.strip() or ANY_HEADING, tag.strip()) for heading, _, tag in parts)
