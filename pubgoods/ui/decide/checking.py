"""The reader's question as previews, and behind them the sheet itself, in colours."""

import streamlit as st

from pubgoods.formats import Reading
from pubgoods.formats.layout import NoticeShownOnSheet, Picture, Query
from pubgoods.formats.preview import in_brief
from pubgoods.ui.decide import correcting
from pubgoods.ui.decide.opened import Upload
from pubgoods.ui.plain import bullets, say
from pubgoods.ui.result_view import fragment
from pubgoods.views import sheet

_FIRST_CHOICES = 3


def remarks(reading: Reading) -> list[str]:
    """The notices that neither the colours nor the answer's small print give."""
    return [notice for notice in reading.notices if not isinstance(notice, NoticeShownOnSheet)]


def _close() -> None:
    if upload := st.session_state.get("upload"):
        upload.checking = False


@st.dialog("Check how your file is read", width="large", on_dismiss=_close)
def show(upload: Upload) -> None:
    if not upload.checking:
        st.rerun()
    st.html(f"<style>{sheet.STYLE}</style>")
    with st.container():
        if len(upload.files) > 1:
            _files(upload)
    file, layout = upload.file, upload.file.layout
    query = layout.query if layout and not upload.is_settled(file) else None
    needs_values = bool(layout and any(not answer.settled for answer in layout.answers))
    if query and query.choices and not (needs_values or upload.by_hand):
        _ask(upload, query, _FIRST_CHOICES)
        with st.container(horizontal=True):
            st.button("None of these", on_click=setattr, args=[upload, "by_hand", True])
            _ways_back(upload)
        return
    with st.container():
        if layout and needs_values:
            correcting.ask_values(upload, layout)
            if query and (tried := tuple(choice for choice in query.choices if choice.preview)):
                _ask(upload, Query("Or do the words name the options?", tried), len(tried))
        elif query:
            _ask(upload, query, len(query.choices))
        elif file.refusal:
            say(file.refusal, "error")
        elif file.reading:
            is_costs = file.reading.layout.kind == "costs"
            say("A list of costs." if is_costs else in_brief(file.reading), "headline")
    with st.container():
        if upload.whole and not query:  # so that she need not scroll past the sheet to agree
            _buttons(upload)
    with st.container():
        if layout and layout.picture:
            _picture(upload, layout.picture)
    with st.container():
        if layout:
            correcting.controls(upload, layout)
        if layout and layout.answers and not needs_values:
            with st.expander("Change what an answer is worth, or call it “not rated”"):
                correcting.values(upload, layout.answers)
    with st.container():
        if (reading := upload.whole or file.reading) and not query:
            bullets(remarks(reading), small=True)
        if upload.refusal and not file.refusal:
            say(upload.refusal, "error")
    if query or not upload.whole:
        _buttons(upload)


def _buttons(upload: Upload) -> None:
    with st.container(horizontal=True):
        st.button(
            "Use these ratings", type="primary", disabled=not upload.whole, on_click=upload.take
        )
        _ways_back(upload)


def _ways_back(upload: Upload) -> None:
    if upload.file.earlier:
        st.button("Undo", on_click=upload.undo)
    st.button("Cancel", on_click=_close)


def _files(upload: Upload) -> None:
    key, files = f"which-file-{id(upload)}-{upload.turn}-{upload.at}", upload.files
    waiting = [not upload.is_settled(file) for file in files]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox(
            "File",
            range(len(files)),
            upload.at,
            lambda at: f"{at + 1}. {files[at].name}{' (needs you)' * waiting[at]}",
            key=key,
            on_change=lambda: setattr(upload, "at", st.session_state[key]),
            filter_mode=None,
        )
        st.button("Leave this file out", on_click=upload.leave_out)


def _ask(upload: Upload, query: Query, most: int) -> None:
    def choose(_: str, at: int) -> None:
        upload.answer(query.choices[at].changes)

    say(query.text, "headline")
    fragment(
        sheet.choices(query.choices[:most]), f"choices-{upload.at}-{upload.turn}-{most}", choose
    )


def _picture(upload: Upload, picture: Picture) -> None:
    def select(what: str, at: int) -> None:
        _, key = (picture.columns if what == "column" else picture.rows)[at]
        others = [line for line in upload.file.selected if line != key]
        upload.file.selected = others if key in upload.file.selected else [*others, key]

    say("Tap the letters of columns, or the numbers of rows, and say what they hold.", "caption")
    fragment(sheet.sheet(picture, upload.file.selected), "sheet", select)
