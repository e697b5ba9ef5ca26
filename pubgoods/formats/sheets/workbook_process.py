"""The script that `workbook.py` runs: a workbook on standard input, its cells on standard output.

It imports nothing of the package, so that it starts quickly.
"""

import contextlib
import datetime
import io
import marshal
import sys

import python_calamine as calamine

_MAX_MEMORY_BYTES = 2**30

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


def _tabs(data: bytes, room: int) -> Tabs | str:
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
