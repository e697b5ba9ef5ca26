"""The script that `workbook.py` runs: a workbook on standard input, its cells on standard output.

It imports nothing of the package, so that it starts quickly.
"""

import contextlib
import datetime
import io
import marshal
import re
import runpy
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import python_calamine as calamine

_MAX_MEMORY_BYTES = 2**30
_MAX_TEXT_BYTES = 2**28
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_ODS_ERROR = re.compile(rb'<table:table-cell [^<>]*value-type="error"[^<>]*>')

Cell = str | float
Errors = dict[str, list[tuple[int, int, str]]]  # by sheet: row, column and text
Tabs = list[tuple[str, bool, tuple[int, int], list[list[Cell]]]]


def _cap_memory() -> bool:
    """A second guard, behind the scan of the sizes. Only Linux is known to enforce it."""
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY_BYTES, _MAX_MEMORY_BYTES))
            return sys.platform == "linux"
    return False


def _plain(cell: object) -> Cell:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        return float(cell)
    if isinstance(cell, datetime.datetime | datetime.time):
        return str(cell.replace(microsecond=0)).removesuffix(":00")
    return str(cell)


def _with_errors_as_text(data: bytes) -> bytes:
    """Calamine gives an error cell as an empty one, so xlsx and ods are told that it is text."""
    with zipfile.ZipFile(io.BytesIO(data)) as old:
        changed = {}
        for name in old.namelist():
            if name == "content.xml" or ("worksheets/" in name and name.endswith(".xml")):
                xml = old.read(name)
                if b' t="e"' in xml:
                    changed[name] = re.sub(rb'(<(?:\w+:)?c [^<>]*?\bt=)"e"', rb'\1"str"', xml)
                elif b'value-type="error"' in xml:
                    changed[name] = _ODS_ERROR.sub(_ods_text, xml)
        if not changed:
            return data
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w") as new:
            for name in old.namelist():
                new.writestr(name, changed.get(name) or old.read(name))
    return file.getvalue()


def _ods_text(cell: re.Match[bytes]) -> bytes:
    bare = re.sub(rb' office:(string-value|value|value-type)="[^"]*"', b"", cell[0])
    return bare.replace(b" ", b' office:value-type="string" ', 1)


def _scan_xls(data: bytes, errors: Errors) -> Iterator[tuple[int, int]]:
    """Each sheet's cells and bytes of text. It also notes the error cells, which Calamine drops."""
    import xlrd  # type: ignore[import-untyped]

    book = xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), ragged_rows=True, on_demand=True
    )
    for index in range(book.nsheets):
        sheet, text = book.sheet_by_index(index), 0
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind == xlrd.XL_CELL_TEXT:
                    text += len(sheet.cell_value(row, column))
                elif kind == xlrd.XL_CELL_ERROR:
                    error = xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#")
                    errors[sheet.name].append((row, column, error))
        yield sheet.nrows * sheet.ncols, text
        book.unload_sheet(index)


def _scan_zip(data: bytes) -> Iterator[tuple[int, int]]:
    scanner = runpy.run_path(str(Path(__file__).with_name("workbook_size.py")))
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        yield from scanner["sheet_sizes"](archive)


def _fits(sizes: Iterator[tuple[int, int]], room: int) -> bool:
    text_room = _MAX_TEXT_BYTES
    for cells, text in sizes:
        room, text_room = room - cells, text_room - text
        if min(room, text_room) < 0:
            return False
    return True


def _tabs(data: bytes, room: int, capped: bool) -> Tabs | str:
    zipped = data.startswith(b"PK")
    errors: Errors = defaultdict(list)
    try:
        if not _fits(_scan_zip(data) if zipped else _scan_xls(data, errors), room):
            return "large"
    except MemoryError:
        return "large"
    except Exception:  # xlrd has many ways to fail on a file that Calamine can read
        if not capped:
            return "password" if _ENCRYPTED in data else "damaged"
    data = _with_errors_as_text(data) if zipped else data
    workbook = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    tabs: Tabs = []
    shared: dict[Cell, Cell] = {}  # equal cells become one object, and are sent once
    for about in workbook.sheets_metadata:
        if about.typ != calamine.SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        room -= sheet.height * sheet.width
        if room < 0:
            return "large"
        cells = sheet.to_python()
        rows = []
        while cells:
            rows.append([shared.setdefault(cell, cell) for cell in map(_plain, cells.pop())])
        rows.reverse()
        top, left = sheet.start or (0, 0)
        for row, column, error in errors[about.name]:
            if 0 <= row - top < sheet.height and 0 <= column - left < sheet.width:
                rows[row - top][column - left] = error
        hidden = about.visible != calamine.SheetVisibleEnum.Visible
        tabs.append((about.name, hidden, (top, left), rows))
    return tabs


def main() -> None:
    capped = _cap_memory()
    try:
        answer = _tabs(sys.stdin.buffer.read(), int(sys.argv[1]), capped)
    except calamine.PasswordError:
        answer = "password"
    except calamine.CalamineError as error:
        answer = "large" if "limit" in str(error).lower() else "damaged"
    sys.stdout.buffer.write(marshal.dumps(answer))


if __name__ == "__main__":
    main()
