"""How much room a zipped workbook would take, found without laying it out.

A few kilobytes can ask for gigabytes: two cells in opposite corners, a cell that is repeated, or
a long text that many cells refer to. The scans are lenient, since Calamine is.
"""

import re
import struct
import zipfile
from collections.abc import Iterable, Iterator
from functools import cache

Filled = tuple[int, int, int]  # a cell's row and column, and the bytes of text that it adds

_TAG = rb"<(?:[\w.-]+:)?"
_XLSX_TEXT = re.compile(_TAG + rb"si[\s/>]")
_USUAL_CELL = rb'<c r="([A-Z]{1,3})(\d{1,7})"(?: s="\d+")?(?: t="(?:(s)|n)")?><v>'  # for speed
_XLSX_TOKEN = re.compile(
    rb"(?:%s|%s(row|c|v|is)(?=[\s/>])([^<>]*)>)(\d{0,12})" % (_USUAL_CELL, _TAG)
)
_XLSX_ADDRESS = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]{0,12})(\d{0,12})""")
_XLSX_SHARED = re.compile(rb"""\st\s*=\s*["']s["']""")
_ODS_TOKEN = re.compile(
    rb"<(/?)(?:table:(?:covered-)?|text:)(table|table-row|table-cell|s)(?=[\s/>])([^<>]*)>"
)
_ODS_TIMES = re.compile(rb"""(?:-repeated|text:c)\s*=\s*["']\+?(\d{1,18})""")
_ODS_FILLED = re.compile(rb"office:[\w-]*value|table:formula")
_ODS_WEIGHT = 2  # Calamine lays out its formulas too
_XLSB_ROW, _XLSB_CELLS, _XLSB_SHARED, _XLSB_TEXT = 0, range(2, 12), 7, 19


def sheet_sizes(archive: zipfile.ZipFile) -> Iterator[tuple[int, int]]:
    """For each sheet, the cells in the rectangle around its values, and their bytes of text."""

    def unpacked(member: zipfile.ZipInfo) -> bytes:
        with archive.open(member) as file:
            return file.read(member.file_size + 1)  # unpacks no more than was declared

    texts: list[int] = []
    for member in archive.infolist():
        if member.filename.lower().endswith("sharedstrings.xml"):
            starts = [text.start() for text in _XLSX_TEXT.finditer(unpacked(member))]
            ends = [*starts[1:], member.file_size]
            texts = [end - start for start, end in zip(starts, ends, strict=False)]
        elif member.filename.lower().endswith("sharedstrings.bin"):
            texts = [len(body) for kind, body in _records(unpacked(member)) if kind == _XLSB_TEXT]
    for member in archive.infolist():
        content = unpacked(member)
        if member.filename.lower() == "content.xml":
            yield from _ods_sizes(content)
        elif content.startswith(b"\x81\x01"):
            yield _size(_xlsb_cells(content, texts))
        elif b"sheetData" in content:
            yield _size(_xlsx_cells(content, texts))


def _size(cells: Iterable[Filled]) -> tuple[int, int]:
    rows, columns, text = set(), set(), 0
    for row, column, length in cells:
        rows.add(row)
        columns.add(column)
        text += length
    area = (max(rows) - min(rows) + 1) * (max(columns) - min(columns) + 1) if rows else 0
    return area, text


def _xlsx_cells(xml: bytes, texts: list[int]) -> Iterator[Filled]:
    row = cell_row = column = 0
    shared = False
    for token in _XLSX_TOKEN.finditer(xml):
        letters, number, kind, tag, attributes, digits = token.groups()
        if letters:
            cell_row, column, shared = int(number), _column(letters), bool(kind)
        if letters or tag in (b"v", b"is"):
            index = int(digits or 0) if shared else len(texts)
            yield cell_row, column, texts[index] if index < len(texts) else 0
            continue
        address = _XLSX_ADDRESS.search(attributes)
        letters, number = address.groups() if address else (b"", b"")
        if tag == b"row":
            row, column = int(number or row + 1), 0
        else:
            cell_row, column = int(number or row), _column(letters) or column + 1
            shared = bool(_XLSX_SHARED.search(attributes))


@cache
def _column(letters: bytes) -> int:
    return sum(26**at * (letter - 64) for at, letter in enumerate(reversed(letters.upper())))


def _xlsb_cells(content: bytes, texts: list[int]) -> Iterator[Filled]:
    row = 0
    for kind, body in _records(content):
        first, _, third = struct.unpack("<3I", body[:12].ljust(12, b"\0"))
        if kind == _XLSB_ROW:
            row = first
        elif kind in _XLSB_CELLS:
            yield row, first, texts[third] if kind == _XLSB_SHARED and third < len(texts) else 0


def _records(content: bytes) -> Iterator[tuple[int, bytes]]:
    """Each record of xlsb starts with its kind and its length, in seven bits a byte."""
    start = re.compile(rb"([\x80-\xff]?.)([\x80-\xff]{0,3}.)", re.DOTALL)
    position = 0
    while head := start.match(content, position):
        kind, length = (
            sum((byte & 127) << 7 * at for at, byte in enumerate(part)) for part in head.groups()
        )
        position = head.end() + length
        yield kind, content[head.end() : position]


def _ods_sizes(xml: bytes) -> Iterator[tuple[int, int]]:
    """Calamine fills an ods sheet in from its first cell, and not from its first value."""
    height = width = text = rows = row_times = columns = cell_times = 0
    text_from = None
    for token in _ODS_TOKEN.finditer(xml):
        closing, tag, attributes = token.groups()
        if text_from is not None:
            text += (token.start() - text_from) * cell_times * row_times
            text_from = token.end() if tag == b"s" else None
        times = int(found[1]) if (found := _ODS_TIMES.search(attributes)) else 1
        if tag == b"s":
            text += times * cell_times * row_times
        elif tag == b"table" and closing:
            yield _ODS_WEIGHT * height * width, text
            height = width = text = rows = 0
        elif tag == b"table-row" and not closing:
            rows, row_times, columns = rows + times, times, 0
        elif tag == b"table-cell" and not closing:
            columns, cell_times = columns + times, times
            if _ODS_FILLED.search(attributes):
                height, width = rows, max(width, columns)
                text += len(attributes) * times * row_times * (b"string-value" in attributes)
                text_from = token.end()
    yield _ODS_WEIGHT * height * width, text
