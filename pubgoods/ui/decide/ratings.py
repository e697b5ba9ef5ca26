"""Changing the ratings: the table, and its people."""

import pandas as pd
import streamlit as st

from pubgoods.model import Result
from pubgoods.model.changes import without_agents
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.ui import cells, edits
from pubgoods.ui.components import mount
from pubgoods.ui.decide import rounds
from pubgoods.ui.decide.downloads import grid_downloads
from pubgoods.ui.decide.sources import keeping
from pubgoods.ui.lazy import popover
from pubgoods.ui.plain import say
from pubgoods.ui.polls.create import from_grid
from pubgoods.ui.workspace import Workspace
from pubgoods.views.catalogue import tr

_MOST_PEOPLE, _MOST_CELLS = 500, 100_000


def show(work: Workspace) -> None:
    profile = work.profile
    editable = len(profile.agents) <= _MOST_PEOPLE and profile.values.size <= _MOST_CELLS
    with st.container(
        horizontal=True, vertical_alignment="center", gap="xsmall", key="ratings-bar"
    ):
        say(tr("Ratings"), "heading")
        if editable:
            popover(tr("People"), lambda: _people(work), key=f"people-{work.key}")
    problem = st.empty()
    if not editable:
        say(
            tr("These are too many to edit here. Download them, change them and open them again."),
            "info",
        )
    else:
        _grid(work)
    with st.container(horizontal=True, gap="xsmall"):
        if st.button(tr("Let others rate by link"), icon=":material/link:"):
            from_grid(work.profile, work.settings)
        popover(tr("Download"), lambda: grid_downloads(work), key="downloads")
        popover(tr("Title and links"), lambda: keeping(work), key="keeping")
    if words := work.problem or edits.likely_typo(work.profile):
        with problem:
            say(words, "error" if work.problem else "warning")


def mark_picks(work: Workspace, result: Result | None) -> None:
    picks = set(result.selected if result else ())
    rows = [row for row, name in enumerate(work.profile.goods) if name in picks]
    table = f"grid-{work.editor_key}"
    mount("ticks", key="unseen-ticks", data={"table": table, "rows": rows})


def _grid(work: Workspace) -> None:
    snapshot, column = work.snapshot, st.column_config
    config = {
        f"p{at}": column.TextColumn(
            name, width=120 if len(name) > 12 else 42 + 8 * len(name), alignment="right"
        )
        for at, name in enumerate(snapshot.agents)
    }
    config["option"] = column.TextColumn(tr("Option"), pinned=len(snapshot.agents) > 8, width=165)
    config["cost"] = column.TextColumn(tr("Cost"), width=70, alignment="right")
    for name, heading in cells.tag_columns(snapshot).items():
        config[name] = column.TextColumn(heading, help=tr("Put ; between two tags"))
    config["mark"] = column.SelectboxColumn(
        tr("Must?"), width=78, options=[edits.MUST, edits.LEAVE]
    )
    st.data_editor(
        pd.DataFrame(cells.as_text(snapshot), dtype="string"),
        key=f"grid-{work.editor_key}",
        column_config=config,
        num_rows="dynamic",
        hide_index=True,
        height=35 * min(len(snapshot.goods) + 2, 22) + 3,
        placeholder="",
        alt=tr("The ratings: a row for each option and a column for each person"),
    )


def _add_person(work: Workspace) -> None:
    key = f"new-person-{work.editor_key}"

    def add() -> None:
        work.edit(edits.with_people, [st.session_state[key].strip()])
        if not work.problem:
            st.toast(tr("Added."))

    with st.form(f"form-{key}", border=False):
        st.text_input(tr("Add a person"), key=key)
        st.form_submit_button(tr("Add"), on_click=add)


def _people(work: Workspace) -> None:
    profile, state, turn = work.profile, st.session_state, work.editor_key
    if not rounds.shows_who_is_here(work):
        rounds.who_is_here(work)
    _add_person(work)
    name = st.selectbox(tr("Change a person"), profile.agents, key=f"person-{turn}")
    place = profile.agents.index(name)
    keys = f"name-{turn}-{place}", f"count-{turn}-{place}"
    with st.form(f"change-{turn}-{place}", border=False):
        with st.container(horizontal=True):
            st.text_input(tr("Name"), name, key=keys[0])
            st.number_input(
                tr("Stands for how many"), 1, MAX_NUMBER, int(profile.counts[place]), key=keys[1]
            )
        with st.container(horizontal=True):
            st.form_submit_button(
                tr("Save"), on_click=lambda: work.rename(name, state[keys[0]], state[keys[1]])
            )
            st.form_submit_button(tr("Remove"), on_click=work.edit, args=(without_agents, [name]))
