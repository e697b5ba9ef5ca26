"""The sheet itself, in colours, with the reader's question. Nothing is solved until she agrees."""

import numpy as np
import streamlit as st

from pubgoods.formats import Layout, Reading
from pubgoods.formats.layout import NoticeShownOnSheet, Picture, Query
from pubgoods.model.profile import blanks_notice
from pubgoods.ui.decide import correcting
from pubgoods.ui.decide.opened import Upload
from pubgoods.ui.plain import bullets, say
from pubgoods.ui.result_view import fragment
from pubgoods.views import sheet


def remarks(reading: Reading) -> list[str]:
    """The notices that neither the colours nor the answer's small print give."""
    blanks = blanks_notice(int(np.isnan(reading.profile.values).sum()))
    notices = reading.profile.notices
    return [
        notice
        for notice in notices
        if not isinstance(notice, NoticeShownOnSheet) and notice != blanks
    ]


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
    query = layout.query if layout else None
    needs_values = bool(layout and any(not answer.settled for answer in layout.answers))
    with st.container():
        if layout and needs_values:
            correcting.ask_values(upload, layout)
        elif query:
            _ask(upload, query)
        elif file.refusal:
            say(file.refusal, "error")
        elif file.reading:
            say(f"Read as {file.reading.summary.partition(';')[0]}", "heading")
    with st.container():
        if upload.whole and not query:  # so that she need not scroll past the sheet to agree
            _buttons(upload)
    with st.container():
        if layout and layout.picture:
            _picture(upload, layout.picture)
    with st.container():
        if layout:
            correcting.controls(upload, layout)
            _other_values(upload, layout, shown=needs_values)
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
            "Use these ratings", type="primary", disabled=not upload.whole, on_click=upload.agree
        )
        if upload.file.earlier:
            st.button("Undo", on_click=upload.undo)
        st.button("Cancel", on_click=_close)


def _files(upload: Upload) -> None:
    key, files = f"which-file-{id(upload)}-{upload.turn}-{upload.at}", upload.files
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox(
            "File",
            range(len(files)),
            upload.at,
            lambda at: f"{at + 1}. {files[at].name}{'' if files[at].settled else ' (needs you)'}",
            key=key,
            on_change=lambda: setattr(upload, "at", st.session_state[key]),
            filter_mode=None,
        )
        st.button("Leave this file out", on_click=upload.leave_out)


def _ask(upload: Upload, query: Query) -> None:
    def choose(_: str, at: int) -> None:
        upload.correct(query.choices[at].changes)
        upload.show_next()

    say(query.text, "headline")
    fragment(sheet.choices(query.choices), f"choices-{upload.at}-{upload.turn}", choose)
    if query.open_ended:
        lead = "If none is right, tap" if query.choices else "Tap"
        say(f"{lead} a column's letter below and say what it holds.", "caption")


def _picture(upload: Upload, picture: Picture) -> None:
    def select(what: str, at: int) -> None:
        upload.file.selected = picture.columns[at][1] if what == "column" else picture.rows[at][1]

    fragment(sheet.sheet(picture, upload.file.selected), "sheet", select)


def _other_values(upload: Upload, layout: Layout, shown: bool) -> None:
    if layout.answers and not shown:
        with st.expander("Change what an answer is worth, or call it “not rated”"):
            correcting.values(upload, layout.answers)
