"""Uploaded or pasted files: the way in, and a few lines on what was understood."""

from collections.abc import Callable

import streamlit as st

from pubgoods.formats import Reading
from pubgoods.model.errors import counted
from pubgoods.ui import workspace
from pubgoods.ui.decide import checking
from pubgoods.ui.decide.opened import File, Upload
from pubgoods.ui.plain import say
from pubgoods.ui.workspace import Workspace
from pubgoods.views.words import names

_SHORT_LIST = 40  # characters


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
    with st.container(border=not upload.agreed, gap="xsmall"):
        if upload.taken and not upload.agreed:
            _understood(upload.taken)
        elif not upload.taken:
            _not_opened(upload)
        with st.container(horizontal=True, vertical_alignment="center", gap="small"):
            _ways_on(upload)
        if upload.news:
            say(upload.news, "caption")
    if upload.checking and not st.session_state.get("starting"):
        checking.show(upload)


def _understood(reading: Reading) -> None:
    """Enough to spot a misreading, and short enough to leave the picks in sight on a phone."""
    size = reading.summary.partition("; ")[0]
    brief = len(reading.summary) - len(size) <= _SHORT_LIST
    ignored = (
        f"; ignored: {counted(len(reading.layout.ignored), 'column or row', 'columns or rows')}"
    )
    say(f"Understood: {reading.summary if brief else size + ignored}")
    people, options = names(reading.profile.agents, 8), names(reading.profile.goods, 2)
    say(
        " ".join([f"People: {people}. Options: {options}.", *checking.remarks(reading)[:1]]),
        "caption",
    )


def _not_opened(upload: Upload) -> None:
    if upload.refusal and not upload.checking:
        say(upload.refusal, "error")
    else:
        say(f"Not opened yet: {names([file.name for file in upload.files], 3)}.")


def _ways_on(upload: Upload) -> None:
    label = "See or correct the sheet"
    if upload.agreed and upload.taken:
        say(f"Read as {upload.taken.summary.partition(';')[0]}.", "caption")
    else:
        done = "Looks right" if upload.taken else "Dismiss"
        st.button(done, on_click=st.session_state.pop, args=["upload", None])
        if notes := upload.taken and len(checking.remarks(upload.taken)[1:]):
            label = f"See or correct ({counted(notes, 'more note')})"
    if len(upload.files) > 1 or upload.file.layout:
        st.button(
            label,
            type="tertiary" if upload.agreed else "secondary",
            on_click=setattr,
            args=[upload, "checking", True],
        )
