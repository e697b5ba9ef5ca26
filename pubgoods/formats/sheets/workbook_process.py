"""The script that `workbook.py` runs: a workbook on standard input, its cells on standard output.

It imports nothing of the package, so that it starts quickly.
"""

import contextlib
import datetime
import io
import marshal
import re
import sys
import zipfile

import python_calamine as calamine

_MAX_MEMORY_BYTES = 2**30
_ODS_ERROR = re.compile(rb'<table:table-cell [^<>]*value-type="error"[^<>]*>')

Cell = str | float
Tabs = list[tuple[str, bool, tuple[int, int], list[list[Cell]]]]


def _cap_memory() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY_BYTES, _MAX_MEMORY_BYTES))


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


def _mark_errors_of_xls(data: bytes, tabs: Tabs) -> None:
    import xlrd  # type: ignore[import-untyped]

    try:
        book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)
    except Exception:  # it has many ways to fail on a file that calamine has read
        return
    for name, _, (top, left), rows in tabs:
        sheet = book.sheet_by_name(name)
        for down, row in enumerate(rows[: max(sheet.nrows - top, 0)], start=top):
            for at, kind in enumerate(sheet.row_types(down, left, left + len(row))):
                if kind == xlrd.XL_CELL_ERROR:
                    row[at] = xlrd.error_text_from_code.get(sheet.cell_value(down, left + at), "#")


def _tabs(data: bytes, room: int) -> Tabs | str:
    zipped = data.startswith(b"PK")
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
        hidden = about.visible != calamine.SheetVisibleEnum.Visible
        tabs.append((about.name, hidden, sheet.start or (0, 0), rows[::-1]))
    if not zipped:
        _mark_errors_of_xls(data, tabs)
    return tabs


def main() -> None:
    _cap_memory()
    try:
        answer = _tabs(sys.stdin.buffer.read(), room=int(sys.argv[1]))
    except calamine.PasswordError:
        answer = "password"
    except calamine.CalamineError as error:
        answer = "large" if "limit" in str(error).lower() else "damaged"
    sys.stdout.buffer.write(marshal.dumps(answer))


if __name__ == "__main__":
    main()
