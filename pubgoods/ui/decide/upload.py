"""An uploaded or pasted file: what was understood, and the means to correct it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any

import streamlit as st

from pubgoods.formats import ROLES, Corrections, Layout, ReadError, understand
from pubgoods.model import InputError, Profile
from pubgoods.settings import Settings
from pubgoods.store.guards import MAX_TITLE
from pubgoods.ui import edits, workspace
from pubgoods.ui.plain import bullets, say
from pubgoods.ui.workspace import Workspace
from pubgoods.views.words import names


@dataclass
class Upload:
    data: bytes
    name: str
    corrections: Corrections = field(default_factory=Corrections)
    layout: Layout | None = None
    refusal: str | None = None
    summary: str = ""
    notices: tuple[str, ...] = ()
    profile: Profile | None = None  # as last read
    work: Workspace | None = None  # the grid over which this is shown
    turn: int = 0  # of corrections; it gives the controls new keys

    def read(self) -> None:
        """Open the file. If it is refused, the working grid stays as it is."""
        self.turn += 1
        work = workspace.current()
        try:
            reading = understand(self.data, self.name, self.corrections)
        except InputError as error:
            self.refusal, self.work = str(error), work
            self.layout = error.layout if isinstance(error, ReadError) else self.layout
            return
        profile = edits.changed(reading.profile)
        self.layout, self.summary, self.refusal = reading.layout, reading.summary, None
        self.notices = tuple(n for n in reading.profile.notices if n not in profile.notices)
        if self.profile and work is self.work:
            work = self._read_again(work, self.profile, profile)
        else:
            work = Workspace(profile, _settings(profile, self.name))
        workspace.switch_to(work)
        self.profile, self.work = profile, work

    def _read_again(self, work: Workspace, before: Profile, now: Profile) -> Workspace:
        """Keep her settings and marks. Edited cells cannot follow, so that grid is set aside."""
        hers = work.profile
        carried = now
        for mark, name in ((edits.MUST, "include"), (edits.LEAVE, "exclude")):
            added = set(getattr(hers, name)).difference(getattr(before, name))
            marked = added.intersection(now.goods).union(getattr(carried, name))
            carried = edits.with_mark(carried, mark, marked)
        if now.budget != before.budget:
            work.set(budget=now.budget)
        if edits.same_cells(hers, before):
            work.profile, work.key = carried, workspace.new_key()
            return work
        self.notices += ("Your edits are not in this reading. They are kept under Open.",)
        return Workspace(carried, work.settings)

    def correct(self, **changes: Any) -> None:
        self.corrections = replace(self.corrections, **changes)
        self.read()


def chooser(then: Callable[[], None]) -> None:
    key = f"file-{st.session_state.get('uploads', 0)}"

    def received() -> None:
        if file := st.session_state[key]:
            begin(file.getvalue(), file.name)
            st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
            then()

    st.file_uploader("A spreadsheet of ratings, or a form's export", key=key, on_change=received)


def begin(data: bytes, name: str) -> None:
    st.session_state["upload"] = upload = Upload(data, name)
    upload.read()


def report(work: Workspace) -> None:
    upload: Upload | None = st.session_state.get("upload")
    if upload is None or upload.work is not work:
        return
    with st.container(border=True):
        if upload.refusal:
            say(f"“{upload.name}” was not opened. {upload.refusal}", "error")
        elif upload.profile:
            say(f"Understood: {upload.summary}", "heading")
            people, options = names(upload.profile.agents, 15), names(upload.profile.goods, 3)
            bullets([f"People: {people}.", f"Options: {options}.", *upload.notices], small=True)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(
                "Dismiss" if upload.refusal else "Looks right",
                on_click=st.session_state.pop,
                args=["upload", None],
            )
            if upload.layout:
                _corrections(upload, upload.layout)


def _corrections(upload: Upload, layout: Layout) -> None:
    given, turn = upload.corrections, f"{id(upload)}-{upload.turn}"

    def follow(name: str) -> dict[str, Any]:
        key = f"{name}-{turn}"
        return {"key": key, "on_change": lambda: upload.correct(**{name: st.session_state[key]})}

    if layout.kind == "pabulib":
        st.checkbox("Call projects by their names", given.project_names, **follow("project_names"))
    if layout.kind != "table":
        return
    if layout.agents_in:
        other = "rows" if layout.agents_in == "columns" else "columns"
        st.button("Swap people and options", on_click=upload.correct, kwargs={"agents_in": other})
    if len(layout.sheets) > 1:
        key = f"sheet-{turn}"
        st.selectbox(
            "Sheet",
            layout.sheets,
            layout.sheets.index(layout.sheet) if layout.sheet else None,
            lambda name: f"Sheet: {name}",
            key=key,
            on_change=lambda: upload.correct(
                sheet=st.session_state[key], roles=None, agents_in=None
            ),
            label_visibility="collapsed",
            width=200,
        )
    if layout.roles:
        with st.popover("Correct a column or a code"):
            _role(upload, layout.roles, turn)
            codes = f"codes-{turn}"
            st.text_input(
                "Codes that mean “not rated”, such as -1 or 9",
                " ".join(map(str, given.not_rated)),
                key=codes,
                on_change=lambda: upload.correct(
                    not_rated=st.session_state[codes].replace(",", " ").split()
                ),
            )
            st.checkbox("The numbers are ranks: 1 is best", given.ranks, **follow("ranks"))


def _role(upload: Upload, roles: dict[str, str], turn: str) -> None:
    column = st.selectbox("Column", roles, key=f"column-{id(upload)}")
    key = f"role-{turn}-{column}"
    st.selectbox(
        "It holds",
        ROLES,
        list(ROLES).index(roles[column]),
        ROLES.__getitem__,
        key=key,
        on_change=lambda: upload.correct(
            roles={**(upload.corrections.roles or {}), column: st.session_state[key]}
        ),
        filter_mode=None,
    )


def _settings(profile: Profile, name: str) -> Settings:
    return Settings(
        title=PurePath(name).stem[:MAX_TITLE] or Settings.title,
        by_budget=profile.budget is not None and profile.costs is not None,
        k=max(min(5, len(profile.goods) // 2), len(profile.include), 1),
        budget=profile.budget,
    )
