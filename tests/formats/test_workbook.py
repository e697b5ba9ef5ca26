"""xlsx, xls and ods, written by other libraries than the one that reads them."""

import datetime
import io
import itertools
import struct
import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt
from odf import opendocument, table, text

from pubgoods.formats import ReadError, read, understand
from pubgoods.formats.sheets import workbook_process
from pubgoods.formats.sheets.sheet import MAX_SHEET_CELLS
from pubgoods.formats.sheets.workbook import MAX_UNPACKED_BYTES
from pubgoods.model import InputError

FILMS = [["Film", "Cost", "Kofi", "Ines"], [1917, 1.234, 5, 1], ["007", 2, 2.5, None]]


def saved(workbook):
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def xlsx(**sheets):
    workbook = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(workbook)


def xls(**sheets):
    workbook = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = workbook.add_sheet(name)
        for down, row in enumerate(rows):
            for across, cell in enumerate(row):
                sheet.write(down, across, cell)
    return saved(workbook)


def ods(repeats=1, **sheets):
    workbook = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for row in rows:
            line = table.TableRow(numberrowsrepeated=repeats)
            for cell in row:
                if isinstance(cell, int | float):
                    box = table.TableCell(
                        valuetype="float", value=cell, numbercolumnsrepeated=repeats
                    )
                else:
                    box = table.TableCell(valuetype="string")
                    box.addElement(text.P(text=cell or ""))
                line.addElement(box)
            sheet.addElement(line)
        workbook.spreadsheet.addElement(sheet)
    return saved(workbook)


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_the_sheet_with_the_ratings_is_found(write):
    reading = understand(write(About=[["Rate them", "please"], ["Thanks", "all"]], Films=FILMS))
    data = reading.profile.to_dict()
    assert (data["goods"], data["costs"]) == (["1917", "007"], [1.234, 2])
    assert data["values"] == [[5, 2.5], [1, None]]
    assert reading.layout.sheet == "Films"
    assert "“Films” was read, and not “About”" in data["notices"][0]


def test_another_sheet_can_be_chosen():
    data = xlsx(Films=FILMS, Books=[["Book", "Zed"], ["Emma", True]])
    assert read(data, sheet="books").values.tolist() == [[1]]
    with pytest.raises(ReadError, match="no sheet “Plays”") as refusal:
        read(data, sheet="Plays")
    assert refusal.value.layout.sheets == ("Sheet", "Films", "Books")


def test_a_bad_cell_does_not_hand_the_choice_to_another_sheet():
    films = [[], *([None, *row] for row in FILMS), [None, "Up", 1, datetime.date(2031, 4, 5), 2]]
    with pytest.raises(InputError, match=r"“Films”.*“Up” by Kofi \(cell D5\).*a date"):
        read(xlsx(Old=[["Book", "Zed"], ["Emma", 1]], Films=films))


def test_cells_in_opposite_corners_are_refused():
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = workbook.active["XFD1048576"] = 1
    with pytest.raises(InputError, match="20,000,000 cells"):
        read(saved(workbook))


def test_repeated_cells_are_refused():
    with pytest.raises(InputError, match="20,000,000 cells"):
        read(ods(repeats=16_000, Films=[[1]]))


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def far_apart_in_xlsx():
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = workbook.active["CL1000000"] = 1
    return saved(workbook)


def far_apart_in_xls():
    workbook = xlwt.Workbook()
    for name in "AB":
        sheet = workbook.add_sheet(name)
        sheet.write(0, 0, 1)
        sheet.write(65_535, 255, 1)
    return saved(workbook)


def far_apart_in_xlsb():
    cells = (struct.pack("<BBIBB3I", 0, 4, at, 2, 12, at, 0, 2) for at in (0, 9_000))
    return zipped({"xl/worksheets/sheet1.bin": b"\x81\x01\0" + b"".join(cells)})


def cells_without_addresses():
    rows = "<row><c><v>1</v></c></row>" + "<row/>" * 5_000 + f"<row>{'<c/>' * 5_000}<c><v>1</v></c>"
    return zipped({"xl/worksheets/sheet1.xml": f"<sheetData>{rows}</row></sheetData>"})


def one_long_text(write):
    return lambda: write(Films=[["long " * 6_000] * 100] * 100)


def shared_in_xlsx(**sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        for down, row in enumerate(sheets["Films"]):
            sheet.write_row(down, 0, row)
    return file.getvalue()


def repeated_text_in_ods():
    workbook, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Films")
    line = table.TableRow(numberrowsrepeated=100)
    box = table.TableCell(valuetype="string", numbercolumnsrepeated=100)
    for parent, child in itertools.pairwise(
        (workbook.spreadsheet, sheet, line, box, text.P(text="long " * 6_000))
    ):
        parent.addElement(child)
    return saved(workbook)


@pytest.mark.parametrize(
    "write",
    [
        *(far_apart_in_xlsx, far_apart_in_xls, far_apart_in_xlsb, cells_without_addresses),
        *(one_long_text(shared_in_xlsx), one_long_text(xls), repeated_text_in_ods),
        lambda: ods(repeats=4_000, Films=[[1]]),
    ],
)
def test_a_huge_sheet_is_refused_before_it_is_laid_out(write, monkeypatch):
    monkeypatch.delattr(workbook_process.calamine, "CalamineWorkbook")
    assert workbook_process._tabs(write(), MAX_SHEET_CELLS, capped=False) == "large"


def test_empty_cells_far_away_take_no_room():
    workbook = openpyxl.load_workbook(io.BytesIO(xlsx(Films=FILMS)))
    workbook["Films"]["XFD1048576"].number_format = "0.00"
    assert read(saved(workbook)).goods == ("1917", "007")


def test_a_workbook_that_unpacks_too_far_is_refused():
    file = io.BytesIO(xlsx(Films=FILMS))
    with (
        zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/padding.xml", "w") as padding,
    ):
        for _ in range(MAX_UNPACKED_BYTES // 2**20 + 1):
            padding.write(bytes(2**20))
    with pytest.raises(InputError, match="unpacks to"):
        read(file.getvalue())


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_truncated_workbook_is_refused(write):
    with pytest.raises(InputError, match="damaged"):
        read(write(Films=FILMS)[:900])


def xls_with_an_error():
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Films")
    for down, row in enumerate([["Film", "Kofi", "Ines"], ["Up", 5], ["Jaws", 2, 3]]):
        for across, cell in enumerate(row):
            sheet.write(down, across, cell)
    sheet.row(1).set_cell_error(2, "#REF!")
    return saved(workbook)


def xlsx_with_an_error():
    return xlsx(Films=[["Film", "Kofi", "Ines"], ["Up", 5, "#REF!"], ["Jaws", 2, 3]])


@pytest.mark.parametrize("write", [xls_with_an_error, xlsx_with_an_error])
def test_an_error_cell_is_refused_by_its_place(write):
    with pytest.raises(InputError, match=r"“Up” by Ines \(cell C2\) is “#REF!”"):
        read(write())
