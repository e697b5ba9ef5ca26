"""Uploaded or pasted files: the way in, and a few lines on what was understood."""

from collections.abc import Callable

import streamlit as st

from pubgoods.formats import Reading
from pubgoods.formats.preview import likes
from pubgoods.model.errors import counted
from pubgoods.ui import workspace
from pubgoods.ui.decide import checking
from pubgoods.ui.decide.files import File
from pubgoods.ui.decide.opened import Upload
from pubgoods.ui.plain import say
from pubgoods.ui.workspace import Workspace
from pubgoods.views.catalogue import ENGLISH, speaking, tr
from pubgoods.views.words import names

_SHORT_LIST = 40  # characters, of what was ignored


def chooser(then: Callable[[], None]) -> None:
    key = f"file-{st.session_state.get('uploads', 0)}"

    def received() -> None:
        if files := st.session_state[key]:
            _open([File(file.getvalue(), file.name) for file in files])
            st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
            then()

    st.file_uploader(
        tr("A spreadsheet or a form's export. Several files can go together"),
        accept_multiple_files=True,
        key=key,
        on_change=received,
    )


def begin(data: bytes, name: str) -> None:
    _open([File(data, name)])


def _open(files: list[File]) -> None:
    upload = Upload(files, workspace.current())
    for file in files:
        file.read()
    if upload.adds_costs():
        st.toast(tr("The costs were added."))
    else:
        st.session_state["upload"] = upload
        upload.open()


@speaking(ENGLISH)  # as all that the reader says is
def report(work: Workspace) -> None:
    upload: Upload | None = st.session_state.get("upload")
    if upload is None or upload.work is not work:
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="understood"):
        if upload.taken:
            _understood(upload, upload.taken)
        else:
            _not_opened(upload)
    if upload.news:
        say(upload.news, "caption")
    if upload.checking and not st.session_state.get("starting"):
        checking.show(upload)


def _understood(upload: Upload, reading: Reading) -> None:
    """It stays beside the answer, since it shows reversed ranks and swapped sides at once."""
    is_brief = len(reading.summary) - len(reading.size) <= _SHORT_LIST
    size = reading.summary if is_brief else reading.size
    say(f"Understood: {size}. {likes(reading.profile)}".strip())
    label = "See or correct"
    if notes := len(checking.remarks(reading)) + (not is_brief):
        label = f"See or correct ({counted(notes, 'note')})"
    st.button(
        label, type="tertiary", icon=":material/table_view:", on_click=_check, args=[upload, True]
    )


def _not_opened(upload: Upload) -> None:
    if upload.refusal and not upload.checking:
        say(upload.refusal, "error")
    else:
        say(f"Not opened yet: {names([file.name for file in upload.files], 3)}.")
    if upload.can_be_checked:
        st.button("See or correct", on_click=_check, args=[upload, False])
    st.button("Dismiss", on_click=st.session_state.pop, args=["upload", None])


def _check(upload: Upload, by_hand: bool) -> None:
    upload.checking, upload.by_hand = True, by_hand
