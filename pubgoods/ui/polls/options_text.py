"""A poll's options as lines of text, each with its cost where there is a budget."""

import re

import numpy as np

from pubgoods.formats.cells import Kind, digits_of, is_ambiguous, parse
from pubgoods.formats.layout import shortened
from pubgoods.model import InputError, Profile
from pubgoods.store.poll import Option
from pubgoods.ui.edits import lines


def from_text(text: str, with_costs: bool) -> list[Option]:
    return [_priced(line) if with_costs else Option(line) for line in lines(text)]


def to_text(profile: Profile, with_costs: bool) -> str:
    costs = np.full(len(profile.goods), np.nan) if profile.costs is None else profile.costs
    return "\n".join(
        " ".join(name.split()) + (f"; {_unambiguous(cost)}" if with_costs else "")
        for name, cost in zip(profile.goods, costs, strict=True)
        if name not in profile.exclude
    )


def _priced(line: str) -> Option:
    match = re.fullmatch(r"(.+)[\t;](.+)", line) or re.fullmatch(r"(.+), (.+)", line)
    kind, cost = parse(match[2]) if match else (Kind.TEXT, 0)
    if not match or kind not in (Kind.NUMBER, Kind.AMBIGUOUS, Kind.MONEY):
        raise InputError(f"“{shortened(line)}” has no cost. Write it as: Bees in the city; 250")
    if is_ambiguous(digits_of(match[2])):  # in a price, 1,200 and 1.200 are both thousands
        cost = round(cost * 1000, 4)
    return Option(match[1].strip(), cost)


def _unambiguous(cost: float) -> str:
    text = "" if np.isnan(cost) else f"{cost:.15g}"
    return f"{text}0" if is_ambiguous(text) else text
