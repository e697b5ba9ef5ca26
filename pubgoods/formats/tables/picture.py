"""A part of the sheet, small enough to show, with the part that each cell plays."""

from pubgoods.formats.layout import Part, Picture, shortened
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.tables.propose.draft import Draft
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
    "count": "other",
    "mark": "other",
    "ignore": "ignored",
}


def picture(sheet: Sheet, draft: Draft | None) -> Picture:
    """The top and the end of the sheet, and some of the rows between that hold no ratings."""
    height, width = sheet.codes.shape
    numbers, letters = sheet.rows.tolist(), sheet.columns.tolist()
    rows = {*range(min(height, _FIRST_ROWS)), *range(max(height - _LAST_ROWS, 0), height)}
    columns = list(range(width))
    down: dict[int, int] = {}
    across: dict[int, int] = {}
    if draft:
        body = draft.table.body
        marked = [*draft.table.heading_rows, *body.rows[[0, *draft.row_keys][: _ODD_ROWS + 1]]]
        rows.update(sheet.rows.searchsorted([*marked, *body.rows[:5]]).tolist())
        found = body.rows.searchsorted([numbers[row] for row in rows]).tolist()
        down = {int(body.rows[at]): at for at in found if at < len(body.rows)}
        across = {letter: at for at, letter in enumerate(body.columns.tolist())}
        if width > _COLUMNS:  # the columns in use go before those that are ignored
            used = {
                int(body.columns[at])
                for at, role in enumerate(draft.reading.roles)
                if role != "ignore"
            }
            columns.sort(key=lambda at: 4 <= at < width - 3 and (1 + (letters[at] not in used)))
    columns = sorted(columns[:_COLUMNS])

    def part(row: int, column: int) -> Part:
        if draft is None:
            return "heading"
        if (at := across.get(letters[column])) is None:
            return "ignored"
        if numbers[row] in draft.table.heading_rows:
            return _of_heading(draft, at)
        return _of_cell(draft, down[numbers[row]], at) if numbers[row] in down else "ignored"

    def row_key(number: int) -> str:
        if not (draft and draft.reading.layout == "grid" and number in down):
            return ""
        return draft.row_keys.get(down[number], f"row {number}")

    keys = {letter: draft.table.keys[at] for letter, at in across.items()} if draft else {}
    questions = asked(draft.table) if draft and len(draft.table.heading_rows) == 1 else {}

    def text(row: int, column: int) -> str:
        """A form's option goes before its question, where a narrow cell does not cut it off."""
        parts = questions.get(across.get(letters[column], -1))
        if draft and parts and len(parts[0]) > _SHORT and numbers[row] in draft.table.heading_rows:
            return f"{shortened(parts[1])}\n{shortened(parts[0])}"
        return shortened(sheet.lexicon.texts[sheet.codes[row, column]])

    return Picture(
        tuple((sheet.letter(at), keys.get(letters[at], "")) for at in columns),
        tuple((numbers[row], row_key(numbers[row])) for row in sorted(rows)),
        tuple(tuple((text(row, at), part(row, at)) for at in columns) for row in sorted(rows)),
        (height, width),
    )


def _of_heading(draft: Draft, column: int) -> Part:
    role = draft.reading.roles[column]
    if role == "rating" and draft.reading.layout == "grid":
        return "option" if draft.reading.agents_in == "rows" else "person"
    return "ignored" if role == "ignore" else "heading"


def _of_cell(draft: Draft, row: int, column: int) -> Part:
    role = draft.reading.roles[column]
    row_role = draft.row_roles[row] if draft.row_roles else "rating"
    if "ignore" in (role, row_role):
        return "ignored"
    if row_role != "rating":
        return _PARTS.get(row_role, "other")
    if role == "name":
        return "person" if draft.reading.agents_in == "rows" else "option"
    return _PARTS[role]
