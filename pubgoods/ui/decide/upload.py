"""Uploaded or pasted files: the way in, and a few lines on what was understood."""

from collections.abc import Callable

import streamlit as st

from pubgoods.formats import Reading
from pubgoods.ui import workspace
from pubgoods.ui.decide import checking
from pubgoods.ui.decide.opened import File, Upload
from pubgoods.ui.plain import bullets, say
from pubgoods.ui.workspace import Workspace
from pubgoods.views.words import names

_MOST_REMARKS = 4
_SHORT_LIST = 30  # characters


def chooser(then: Callable[[], None]) -> None:
    key = f"file-{st.session_state.get('uploads', 0)}"

    def received() -> None:
        if files := st.session_state[key]:
            _open([File(file.getvalue(), file.name) for file in files])
            st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
            then()

    st.file_uploader(
        "A spreadsheet of ratings or a form's export. Or choose several files at once, such as "
        "everyone's Letterboxd or Goodreads export",
        accept_multiple_files=True,
        key=key,
        on_change=received,
    )


def begin(data: bytes, name: str) -> None:
    _open([File(data, name)])


def _open(files: list[File]) -> None:
    st.session_state["upload"] = upload = Upload(files, workspace.current())
    upload.open()


def report(work: Workspace) -> None:
    upload: Upload | None = st.session_state.get("upload")
    if upload is None or upload.work is not work:
        return
    with st.container(border=True):
        if upload.taken:
            _understood(upload.taken, upload.news)
        elif upload.refusal and not upload.checking:
            say(upload.refusal, "error")
        else:
            say(f"Not opened yet: {names([file.name for file in upload.files], 3)}.")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(
                "Looks right" if upload.taken else "Dismiss",
                on_click=st.session_state.pop,
                args=["upload", None],
            )
            if len(upload.files) > 1 or upload.file.layout:
                st.button(
                    "See or correct the sheet", on_click=setattr, args=[upload, "checking", True]
                )
    if upload.checking and not st.session_state.get("starting"):
        checking.show(upload)


def _understood(reading: Reading, news: str | None) -> None:
    size, _, ignored = reading.summary.partition("; ignored: ")
    brief = len(ignored) <= _SHORT_LIST
    say(f"Understood: {reading.summary if brief else size}", "heading")
    people, options = names(reading.profile.agents, 15), names(reading.profile.goods, 3)
    remarks = checking.remarks(reading)
    if len(remarks) > _MOST_REMARKS:
        remarks[_MOST_REMARKS - 1 :] = ["There are more notes with the sheet."]
    lines = [f"People: {people}.", f"Options: {options}.", *[f"Ignored: {ignored}."] * (not brief)]
    bullets([*lines, *remarks, *filter(None, [news])], small=True)
