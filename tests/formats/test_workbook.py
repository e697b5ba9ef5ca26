"""xlsx, xls and ods, written by other libraries than the one that reads them."""

import datetime
import io
import zipfile

import openpyxl
import pytest
import xlwt
from odf import opendocument, table, text

from pubgoods.formats import ReadError, read, understand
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
