"""A part of the sheet, small enough to show, with the part that each cell plays."""

from pubgoods.formats.layout import Part, Picture, shortened
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.tables.propose.draft import Draft
from pubgoods.formats.tables.propose.lines import Line
from pubgoods.formats.tables.propose.questions import asked

_FIRST_ROWS, _LAST_ROWS, _ODD_ROWS, _COLUMNS = 12, 2, 6, 40
_SHORT = 8  # characters, as in “Alien [1979]”
_PARTS: dict[str, Part] = {
    "rating": "rating",
    "checkboxes": "option",
    "ranking": "option",
    "person": "person",
    "option": "option",
    "cost": "cost",
    "budget": "cost",
    "tags": "tags",
}


def picture(sheet: Sheet, draft: Draft | None) -> Picture:
    """The top and the end of the sheet, and some of the rows between that hold no ratings."""
    height, width = sheet.codes.shape
    numbers, letters = sheet.rows.tolist(), sheet.columns.tolist()
    rows = {*range(min(height, _FIRST_ROWS)), *range(max(height - _LAST_ROWS, 0), height)}
    columns = list(range(width))
    down: dict[int, int] = {}  # the table's rows and columns, by their numbers in the file
    across: dict[int, Line] = {}
    if draft:
        body = draft.table.body
        marked = [*draft.table.heading_rows, *body.rows[[0, *draft.row_keys][: _ODD_ROWS + 1]]]
        rows.update(sheet.rows.searchsorted([*marked, *body.rows[:5]]).tolist())
        found = body.rows.searchsorted([numbers[row] for row in rows]).tolist()
        down = {int(body.rows[at]): at for at in found if at < len(body.rows)}
        across = dict(zip(body.columns.tolist(), draft.reading.roles, strict=True))
        if width > _COLUMNS:  # the columns in use go before those that are ignored
            used = {at for at, line in across.items() if draft.reading.roles[line] != "ignore"}
            columns.sort(key=lambda at: 4 <= at < width - 3 and (1 + (letters[at] not in used)))
    columns = sorted(columns[:_COLUMNS])
    questions = asked(draft.table) if draft and len(draft.table.heading_rows) == 1 else {}

    def cell(row: int, at: int) -> tuple[str, Part]:
        text, column = shortened(sheet.lexicon.texts[sheet.codes[row, at]]), across.get(letters[at])
        if draft and column and numbers[row] in draft.table.heading_rows:
            question, option = questions.get(column.at, ("", ""))
            if len(question) > _SHORT:  # the option goes first, where a narrow cell cannot cut it
                text = f"{shortened(option)}\n{shortened(question)}"
            return text, _of_heading(draft, column)
        if draft and column and numbers[row] in down:
            return text, _of_cell(draft, down[numbers[row]], column)
        return text, "ignored" if draft else "heading"

    def row_key(number: int) -> str:
        if not (draft and draft.reading.layout == "grid" and number in down):
            return ""
        return draft.row_keys.get(down[number], f"row {number}")

    keys = {letter: column.key for letter, column in across.items()}
    return Picture(
        tuple((sheet.letter(at), keys.get(letters[at], "")) for at in columns),
        tuple((numbers[row], row_key(numbers[row])) for row in sorted(rows)),
        tuple(tuple(cell(row, at) for at in columns) for row in sorted(rows)),
        (height, width),
    )


def _of_heading(draft: Draft, column: Line) -> Part:
    role = draft.reading.roles[column]
    if role == "rating" and draft.reading.layout == "grid":
        return "option" if draft.reading.agents_in == "rows" else "person"
    return "ignored" if role == "ignore" else "heading"


def _of_cell(draft: Draft, row: int, column: Line) -> Part:
    role, row_role = draft.reading.roles[column], draft.row_roles[row]
    if "ignore" in (role, row_role):
        return "ignored"
    if role == "name" and row_role == "rating":
        return "person" if draft.reading.agents_in == "rows" else "option"
    return _PARTS.get(role if row_role == "rating" else row_role, "other")
