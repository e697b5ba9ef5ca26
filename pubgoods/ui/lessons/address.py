"""An example as text for an address, so that handing it out stores nothing.

It is compressed JSON. The checksum that comes with that tells a link that was cut or mistyped.
"""

import base64
import json
import zlib
from collections.abc import Sequence
from typing import Any

from pubgoods.model import InputError, Profile
from pubgoods.ui.lessons.example import DIALS, Case, Example, as_lists, check_size

MOST_LETTERS = 200  # in a dial that holds text
_MOST_BYTES = 4000
_DAMAGED = "It is cut short or mistyped; ask for the link again."


def encode(example: Example) -> str:
    data: dict[str, Any] = {"case": example.case.key, "dials": example.dials}
    if example.case.has_ratings:
        data["ratings"] = as_lists(example.profile)
    text = json.dumps(data, separators=(",", ":")).encode()
    if len(text) > _MOST_BYTES:
        raise InputError("This example is too long for a link. Shorten its names.")
    return base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip("=")


def decode(code: str, cases: Sequence[Case]) -> Example:
    data = _unpacked(code)
    case = next((case for case in cases if case.key == data.get("case")), None)
    if case is None:
        raise InputError("It is not an example of this lesson.")
    dials, profile = data.get("dials"), case.ratings
    if not isinstance(dials, dict):
        raise InputError(_DAMAGED)
    for name, value in dials.items():
        if name not in case.dials or not _fits(name, value, case.dials[name]):
            raise InputError(f"Its setting “{name}” is not one that this lesson can take.")
    if case.has_ratings:
        profile = _profile(data.get("ratings"))
    example = Example(case)
    example.start_from(profile, {**case.dials, **dials})
    return example


def _unpacked(code: str) -> dict[str, Any]:
    unpacker = zlib.decompressobj()
    try:
        data = json.loads(unpacker.decompress(base64.urlsafe_b64decode(code + "=="), _MOST_BYTES))
    except (ValueError, zlib.error, RecursionError):
        raise InputError(_DAMAGED) from None
    if not unpacker.eof or not isinstance(data, dict):
        raise InputError(_DAMAGED)
    return data


def _fits(name: str, value: Any, start: Any) -> bool:
    if type(value) is not type(start):
        return False
    if isinstance(value, list):
        return all(isinstance(option, str) for option in value)
    if name in DIALS:
        return value in DIALS[name]
    return len(value) <= MOST_LETTERS and not any("\ud800" <= c <= "\udfff" for c in value)


def _profile(fields: Any) -> Profile:
    if not isinstance(fields, list) or [type(part) for part in fields] != [list] * 3:
        raise InputError(_DAMAGED)
    if not all(isinstance(row, list) for row in fields[0]):
        raise InputError(_DAMAGED)
    profile = Profile(*fields)
    check_size(profile)
    return profile
