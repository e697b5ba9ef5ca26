"""PrefLib's rankings (soc, soi, toc, toi) and categories (cat): https://preflib.org/format."""

import re
from pathlib import PurePath

import numpy as np

from pubgoods.formats.layout import quoted
from pubgoods.formats.names import distinct
from pubgoods.formats.ranks import RanksNotice, places_of, values_of_places
from pubgoods.model import InputError, Profile
from pubgoods.model.errors import counted
from pubgoods.model.limits import check_size
from pubgoods.model.numbers import Floats

_TYPES = ("soc", "soi", "toc", "toi", "cat")
_HEADER = re.compile(r"# ?(DATA TYPE|NUMBER ALTERNATIVES|ALTERNATIVE NAME \d+) ?:", re.I)
_GROUP = r"\{(?:\d{1,9}(?:,\d{1,9})*+)?\}|\d{1,9}"
_BALLOT = re.compile(rf"(\d{{1,15}}):((?:(?:{_GROUP})(?:,|$))*+)")

Ballot = list[list[int]]


def is_preflib(text: str, name: str) -> bool:
    has_header = text.lstrip().startswith("#") and _HEADER.search(text[:20_000])
    return bool(has_header) or _extension(name) in _TYPES


def _extension(name: str) -> str:
    return PurePath(name).suffix.lower().lstrip(".")


def read_preflib(text: str, name: str, notices: list[str]) -> Profile:
    """One agent for each line of preferences, counted as many times as the line says."""
    header, lines = _split(text)
    data_type = header.get("DATA TYPE", "").lower() or _extension(name)
    data_type = data_type or ("cat" if "NUMBER CATEGORIES" in header else "toi")
    if data_type not in _TYPES:
        raise InputError(
            f"PrefLib files of type {quoted([data_type])} hold no ratings or rankings."
        )
    names = _alternatives(header)
    check_size(len(lines), len(names))
    counts, ballots = _ballots(lines, {number: at for at, number in enumerate(names)}, notices)
    if header.get("NUMBER VOTERS", str(sum(counts))) != str(sum(counts)):
        stated = quoted([header["NUMBER VOTERS"]])
        notices.append(f"The file gives the number of voters as {stated}, but has {sum(counts):,}.")
    if data_type == "cat":
        values = _values_of_categories(ballots, len(names), header, notices)
    else:
        values = values_of_places(places_of(ballots, len(names)))
        notices.append(RanksNotice.after("The ballots are rankings."))
    agents = [f"Ballot {number}" for number in range(1, len(ballots) + 1)]
    goods = distinct(list(names.values()), "Option", notices)
    return Profile(values, agents, goods, counts=counts, notices=notices)


def _split(text: str) -> tuple[dict[str, str], dict[int, str]]:
    header, lines = {}, {}
    for number, line in enumerate(map(str.strip, re.split(r"\r\n|\r|\n", text)), start=1):
        if line.startswith("#"):
            key, _, value = line[1:].partition(":")
            header[" ".join(key.upper().split())] = value.strip()
        elif line:
            lines[number] = line
    return header, lines


def _alternatives(header: dict[str, str]) -> dict[int, str]:
    """The name of each alternative, by its number."""
    names = {
        int(match[1]): name
        for key, name in header.items()
        if (match := re.fullmatch(r"ALTERNATIVE NAME (\d{1,9})", key))
    }
    stated = header.get("NUMBER ALTERNATIVES", "")
    if re.fullmatch(r"\d{1,15}", stated) and int(stated) > len(names):
        check_size(1, int(stated))
        first = 0 if 0 in names else 1
        names = dict.fromkeys(range(first, first + int(stated)), "") | names
    if not names:
        raise InputError(
            "This PrefLib file does not list its alternatives in lines that start with “#”. "
            "If it is in the format from before 2022, download it again."
        )
    return dict(sorted(names.items()))


def _ballots(
    lines: dict[int, str], position: dict[int, int], notices: list[str]
) -> tuple[list[int], list[Ballot]]:
    counts, ballots, flawed = [], [], []
    for number, line in lines.items():
        match = None if re.search(r"\d\s+\d", line) else _BALLOT.fullmatch("".join(line.split()))
        if not match:
            raise InputError(f"Line {number}, {quoted([line])}, is not like “3: 1,{{2,4}}”.")
        named = [[*map(int, re.findall(r"\d+", group))] for group in re.findall(_GROUP, match[2])]
        ballot = [[position[item] for item in tied if item in position] for tied in named]
        if sum(map(len, named)) > len(set().union(*ballot)):
            flawed.append(str(number))
        if int(match[1]):
            counts.append(int(match[1]))
            ballots.append(ballot)
    if flawed:
        notices.append(
            f"{counted(len(flawed), 'line names', 'lines name')} an option that is unknown or "
            f"repeated, which was skipped: line {', '.join(flawed[:5])}."
        )
    if not ballots:
        raise InputError("This PrefLib file has no ballots.")
    return counts, ballots


def _values_of_categories(
    ballots: list[Ballot], options: int, header: dict[str, str], notices: list[str]
) -> Floats:
    stated = header.get("NUMBER CATEGORIES", "")
    categories = max(*map(len, ballots), int(stated) if re.fullmatch(r"\d{1,3}", stated) else 1)
    # A lone category lists what is approved.
    best = max(categories - 1, 1)
    values = np.full((len(ballots), options), np.nan)
    for row, ballot in zip(values, ballots, strict=True):
        for category, members in reversed(list(enumerate(ballot))):  # the first one counts
            row[members] = best - category
    worth = [
        f"“{header.get(f'CATEGORY NAME {at + 1}') or f'category {at + 1}'}” as {best - at}"
        for at in range(min(categories, 12))
    ]
    notices.append(f"The categories were read as numbers: {', '.join(worth)}.")
    return values
