"""A file's own cells, coloured by what each was taken for, and the reader's questions."""

from collections.abc import Collection, Sequence
from html import escape
from pathlib import Path

from pubgoods.formats.layout import Choice, Part, Picture
from pubgoods.model.errors import counted

STYLE = Path(__file__).with_name("sheet.css").read_text(encoding="utf-8")
_LEGEND: dict[Part, str] = {
    "person": "People",
    "option": "Options",
    "rating": "Ratings",
    "cost": "Costs",
    "tags": "Tags",
    "other": "Counts and marks",
    "ignored": "Ignored",
}


def sheet(picture: Picture, selected: Collection[str] = ()) -> str:
    """Its letters and numbers are buttons, "column" and "row". `selected` has the keys of some."""
    used = {part for row in picture.cells for text, part in row if text}
    legend = "".join(
        f'<li><span class="{part}">{name}</span></li>'
        for part, name in _LEGEND.items()
        if part in used
    )
    top = "".join(
        f'<th scope="col">{_handle("column", at, letter, key, selected)}</th>'
        for at, (letter, key) in enumerate(picture.columns)
    )
    rows, before = [], 0
    for at, ((number, key), cells) in enumerate(zip(picture.rows, picture.cells, strict=True)):
        skipped = number > before + 1 and len(picture.rows) < picture.size[0] and at > 0
        before = number
        rows.append(
            f'<tr class="{"after-gap" * skipped}">'
            f'<th scope="row">{_handle("row", at, str(number), key, selected)}</th>'
            + "".join(_cell(text, part) for text, part in cells)
            + "</tr>"
        )
    whole = f"{counted(picture.size[0], 'row')} and {counted(picture.size[1], 'column')}"
    cut = (len(picture.rows), len(picture.columns)) != picture.size
    return (
        f'<div class="sheet"><ul class="legend">{legend}</ul>'
        '<div class="cells" data-keep-scroll tabindex="0" role="group" aria-label="Your sheet">'
        f"<table><thead><tr><td></td>{top}</tr></thead><tbody>{''.join(rows)}</tbody></table></div>"
        f"{f'<p>This is a part of its {whole}.</p>' * cut}</div>"
    )


def _handle(what: str, at: int, name: str, key: str, selected: Collection[str]) -> str:
    if not key:
        return name
    return (
        f'<button data-do="{what}" data-value="{at}" aria-label="{what.title()} {name}" '
        f'aria-pressed="{str(key in selected).lower()}">{name}</button>'
    )


def _cell(text: str, part: Part) -> str:
    title = f' title="{_LEGEND[part]}: {_safe(text)}"' if text and part in _LEGEND else ""
    lines = "".join(f"<bdi>{_safe(line)}</bdi>" for line in text.split("\n"))
    return f'<td class="{part}"{title}>{lines}</td>'


def choices(offered: Sequence[Choice]) -> str:
    """A button, "choose", for each. What it would give stands above how it is read."""
    buttons = []
    for at, choice in enumerate(offered):
        first, *rest = (
            [choice.preview, choice.label]
            if choice.preview
            else [choice.label, *choice.detail.splitlines()]
        )
        lines = "".join(f"<small>{_safe(line)}</small>" for line in rest)
        buttons.append(
            f'<button data-do="choose" data-value="{at}"><b>{_safe(first)}</b>{lines}</button>'
        )
    return f'<div class="sheet choices">{"".join(buttons)}</div>'


def _safe(text: str) -> str:
    return escape(text.encode("utf-8", "backslashreplace").decode())
