"""A part of the sheet, small enough to show, with the part that each cell plays."""

from pubgoods.formats.layout import Part, Picture, shortened
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.tables.plan import Plan
from pubgoods.formats.tables.questions import asked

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


def picture(sheet: Sheet, plan: Plan | None) -> Picture:
    """The top and the end of the sheet, and some of the rows between that hold no ratings."""
    height, width = sheet.codes.shape
    numbers, letters = sheet.rows.tolist(), sheet.columns.tolist()
    rows = {*range(min(height, _FIRST_ROWS)), *range(max(height - _LAST_ROWS, 0), height)}
    columns = list(range(width))
    down: dict[int, int] = {}
    across: dict[int, int] = {}
    if plan:
        body = plan.table.body
        marked = [*plan.table.heading_rows, *body.rows[[0, *plan.row_keys][: _ODD_ROWS + 1]]]
        rows.update(sheet.rows.searchsorted([*marked, *body.rows[:5]]).tolist())
        found = body.rows.searchsorted([numbers[row] for row in rows]).tolist()
        down = {int(body.rows[at]): at for at in found if at < len(body.rows)}
        across = {letter: at for at, letter in enumerate(body.columns.tolist())}
        if width > _COLUMNS:  # the columns in use go before those that are ignored
            used = {
                int(body.columns[at])
                for at, its in enumerate(plan.reading.roles)
                if its != "ignore"
            }
            columns.sort(key=lambda at: 4 <= at < width - 3 and (1 + (letters[at] not in used)))
    columns = sorted(columns[:_COLUMNS])

    def part(row: int, column: int) -> Part:
        if plan is None:
            return "heading"
        if (at := across.get(letters[column])) is None:
            return "ignored"
        if numbers[row] in plan.table.heading_rows:
            return _of_heading(plan, at)
        return _of_cell(plan, down[numbers[row]], at) if numbers[row] in down else "ignored"

    def row_key(number: int) -> str:
        if not (plan and plan.row_roles and number in down):
            return ""
        return plan.row_keys.get(down[number], f"row {number}")

    keys = {letter: plan.table.keys[at] for letter, at in across.items()} if plan else {}
    questions = asked(plan.table) if plan and len(plan.table.heading_rows) == 1 else {}

    def text(row: int, column: int) -> str:
        """A form's option goes before its question, where a narrow cell does not cut it off."""
        parts = questions.get(across.get(letters[column], -1))
        if plan and parts and len(parts[0]) > _SHORT and numbers[row] in plan.table.heading_rows:
            return f"{shortened(parts[1])}\n{shortened(parts[0])}"
        return shortened(sheet.lexicon.texts[sheet.codes[row, column]])

    return Picture(
        tuple((sheet.letter(at), keys.get(letters[at], "")) for at in columns),
        tuple((numbers[row], row_key(numbers[row])) for row in sorted(rows)),
        tuple(tuple((text(row, at), part(row, at)) for at in columns) for row in sorted(rows)),
        (height, width),
    )


def _of_heading(plan: Plan, column: int) -> Part:
    role = plan.reading.roles[column]
    if role == "rating" and plan.reading.layout == "grid":
        return "option" if plan.reading.agents_in == "rows" else "person"
    return "ignored" if role == "ignore" else "heading"


def _of_cell(plan: Plan, row: int, column: int) -> Part:
    role = plan.reading.roles[column]
    row_role = plan.row_roles[row] if plan.row_roles else "rating"
    if "ignore" in (role, row_role):
        return "ignored"
    if row_role != "rating":
        return _PARTS.get(row_role, "other")
    if role == "name":
        return "person" if plan.reading.agents_in == "rows" else "option"
    return _PARTS[role]
