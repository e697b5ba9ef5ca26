"""The sheets of an xlsx, xls or ods file.

Calamine lays a sheet out densely, and aborts its process when that fails: two cells in opposite
corners are enough. So it runs in a process of its own, which first measures the sheets.
"""

import io
import marshal
import subprocess
import sys
import zipfile
from dataclasses import dataclass
from pathlib import Path

from pubgoods.formats.sheets.decode import WHAT_IS_READ
from pubgoods.formats.sheets.sheet import MAX_SHEET_CELLS, Sheet, sheet_of
from pubgoods.model import InputError
from pubgoods.model.limits import ELSEWHERE, MAX_CELLS, MAX_FILE_BYTES

MAX_UNPACKED_BYTES = 10 * MAX_FILE_BYTES
_SECONDS = 60
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ODS = b"opendocument.spreadsheet"
_UNREADABLE = f"This file is damaged, or is not a spreadsheet. {WHAT_IS_READ}"
_TOO_LARGE = (
    f"The workbook unpacks past the limit of {MAX_CELLS:,} cells, or is damaged. "
    f"Copy the ratings alone to a new workbook.{ELSEWHERE}"
)
_PROBLEMS = {
    "password": "The workbook is protected by a password. Save a copy without one.",
    "large": _TOO_LARGE,
    "damaged": _UNREADABLE,
}


@dataclass(frozen=True)
class Tab:
    name: str
    hidden: bool
    sheet: Sheet


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def open_workbook(data: bytes) -> list[Tab]:
    """Every worksheet, in the workbook's order."""
    if data.startswith(_ZIP):
        _check_unpacked_size(data)
    script = Path(__file__).with_name("workbook_process.py")
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(script), str(MAX_SHEET_CELLS)],
            input=data,
            capture_output=True,
            timeout=_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise InputError(_TOO_LARGE) from None
    if done.returncode:
        raise InputError(_TOO_LARGE if b"memory" in done.stderr.lower() else _UNREADABLE)
    answer = marshal.loads(done.stdout)
    if answer == "damaged" and _ODS in data[:200]:
        answer = "large"  # calamine gives no reason when an ods file repeats cells past its limit
    if isinstance(answer, str):
        raise InputError(_PROBLEMS[answer])
    return [Tab(name, hidden, sheet_of(rows, start=start)) for name, hidden, start, rows in answer]


def _check_unpacked_size(data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
        raise InputError(_UNREADABLE) from None
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            f"The workbook unpacks to {size / 2**20:,.0f} MB; the limit is "
            f"{MAX_UNPACKED_BYTES // 2**20} MB. Save the sheet with the ratings as CSV.{ELSEWHERE}"
        )
