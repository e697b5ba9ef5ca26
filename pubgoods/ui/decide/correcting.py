"""The controls that correct a reading. Each takes effect at once, on the file that is on show."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st

from pubgoods.formats import ROLES, Layout
from pubgoods.formats.layout import Answer, Picture, shortened
from pubgoods.formats.sheets.encodings import ENCODINGS
from pubgoods.formats.tables.plan import LISTS
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.ui.decide.opened import Upload
from pubgoods.ui.plain import say

# What was said of one layout does not hold for another.
_OF_A_LAYOUT: dict[str, None] = dict.fromkeys(("agents_in", "roles", "layout", "question", "ranks"))
_WIDTH = 260


def _key(upload: Upload, name: str) -> str:
    return f"{name}-{id(upload)}-{upload.at}-{upload.turn}"


def _select(
    upload: Upload, label: str, options: Mapping[Any, str], now: Any, then: Callable[[Any], None]
) -> None:
    key = _key(upload, f"{label}-{now}-{upload.file.selected}")
    st.selectbox(
        label,
        options,
        index=list(options).index(now) if now in options else None,
        format_func=options.__getitem__,
        key=key,
        on_change=lambda: then(st.session_state[key]),
        filter_mode=None,
        placeholder="Choose",
        width=_WIDTH + 80 * (label == "Layout"),
    )


def controls(upload: Upload, layout: Layout) -> None:
    if layout.roles and layout.picture:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            _role(upload, layout.roles, layout.picture)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if len(layout.sheets) > 1:
            _select(
                upload,
                "Sheet",
                {name: name for name in layout.sheets},
                layout.sheet,
                lambda name: upload.correct({"sheet": name}, headings=None, **_OF_A_LAYOUT),
            )
        if readings := layout.readings:
            _select(
                upload,
                "Layout",
                {at: choice.label for at, choice in enumerate(readings)},
                None if layout.query and layout.query.blocks and not layout.answers else 0,
                lambda at: upload.correct(readings[at].changes, **_OF_A_LAYOUT),
            )
        if layout.picture:
            rows = {number: f"In row {number}" for number, _ in layout.picture.rows}
            _select(
                upload,
                "Headings",
                rows | {0: "There are none"},
                layout.headings,
                lambda row: upload.correct({"headings": row}, **_OF_A_LAYOUT),
            )
        if layout.encoding:
            _select(
                upload,
                "If letters look wrong",
                ENCODINGS,
                layout.encoding,
                lambda name: upload.correct({"encoding": name}, values=None, **_OF_A_LAYOUT),
            )
        if layout.answers:
            key = _key(upload, "ranks")
            st.checkbox(
                "The numbers are ranks: 1 is best",
                layout.ranks,
                key,
                on_change=lambda: upload.correct({"ranks": st.session_state[key]}),
            )


def _role(upload: Upload, roles: dict[str, str], picture: Picture) -> None:
    file = upload.file
    lines = {key: shortened(key) for key in roles}
    lines |= {
        key: f"Column {name}: {shortened(key)}".removesuffix(f": {name}")
        for name, key in picture.columns
        if key
    }
    for (number, key), cells in zip(picture.rows, picture.cells, strict=True):
        if key:
            lines[key] = f"Row {number}: {next((text for text, _ in cells if text), '')}"
    selected = [line for line in file.selected if line in lines]
    key = _key(upload, f"lines-{selected}")
    st.multiselect(
        "Columns or rows",
        lines,
        selected,
        lines.__getitem__,
        key,
        on_change=lambda: setattr(file, "selected", st.session_state[key]),
        placeholder="Tap them above",
        select_all=False,
        width=_WIDTH + 80,
    )
    if selected:
        held = {roles.get(line, "rating") for line in selected}
        now = held.pop() if len(held) == 1 else None
        _select(upload, "What they hold", ROLES, now, partial(_give_role, upload, roles, selected))


def _give_role(upload: Upload, roles: dict[str, str], lines: list[str], role: str) -> None:
    """The role passes from the column that had it, where only one can have it."""
    said = upload.file.corrections
    in_blocks = said.layout == "blocks"
    single = role in ("name", "person") or (
        role == "rating" and "person" in roles.values() and not in_blocks
    )
    before = {
        key: "ignore" for key, given in (said.roles or {}).items() if single and given == role
    }
    is_shape = role in LISTS or (role in ("person", "option") and not in_blocks)
    upload.file.selected = []
    upload.correct(
        {"roles": before | dict.fromkeys(lines, role)},
        **dict.fromkeys(("layout", "question") * is_shape),
    )


def ask_values(upload: Upload, layout: Layout) -> None:
    unsettled = [answer for answer in layout.answers if not answer.settled]
    if len(unsettled) == 1 and upload.file.refusal:  # likely a slip, so its place matters
        say(upload.file.refusal, "warning")
    else:
        say("What is each answer worth?", "headline")
    numbers = [answer for answer in layout.answers if answer.text.replace(".", "").isdecimal()]
    values(
        upload, [answer for answer in layout.answers if not answer.settled or answer not in numbers]
    )


def values(upload: Upload, answers: Sequence[Answer]) -> None:
    keys = [_key(upload, f"worth-{at}") for at in range(len(answers))]

    def apply() -> None:
        worths = {
            answer.text: st.session_state[key] for answer, key in zip(answers, keys, strict=True)
        }
        upload.answer({"values": worths})

    proposed = any(not answer.settled and answer.worth is not None for answer in answers)
    with st.form(_key(upload, "values"), border=False, width=460):
        say(
            "More is better. Leave a box blank for “not rated”."
            + " The numbers are only proposed: change any that are off." * proposed,
            "caption",
        )
        for at, (answer, key) in enumerate(zip(answers, keys, strict=True)):
            with st.container(horizontal=True, vertical_alignment="center", key=f"answer-row-{at}"):
                say(f"“{shortened(answer.text)}” ×{answer.times:,}")
                usable = answer.worth is not None and 0 <= answer.worth <= MAX_NUMBER
                # A box that starts from a value of its own cannot be emptied.
                st.session_state.setdefault(key, float(answer.worth or 0) if usable else None)
                st.number_input(
                    # A label is Markdown, so it has only the answer's letters and digits.
                    "Worth of " + " ".join(re.findall(r"[^\W_]+", shortened(answer.text))),
                    0.0,
                    float(MAX_NUMBER),
                    None,
                    1.0,
                    "%g",
                    key,
                    placeholder="blank",
                    label_visibility="collapsed",
                    width=130,
                )
        st.form_submit_button(
            "Use these values", on_click=apply, type="primary" if proposed else "secondary"
        )
