"""Changing the ratings: in a grid, or by taps, a person at a time."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from pubgoods.model import InputError, Profile, Result
from pubgoods.model.changes import without_agents
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.model.numbers import plain_list
from pubgoods.ui import cells, edits
from pubgoods.ui.components import mount_unseen, scroll_up
from pubgoods.ui.components.taps import take_taps, tap_list
from pubgoods.ui.decide import rounds
from pubgoods.ui.decide.downloads import grid_downloads
from pubgoods.ui.decide.sources import keeping
from pubgoods.ui.lazy import popover
from pubgoods.ui.plain import say
from pubgoods.ui.polls.create import from_grid
from pubgoods.ui.workspace import Workspace
from pubgoods.views.words import BLANK_WORDS

_MOST_PEOPLE, _MOST_CELLS, _MOST_TO_TAP = 500, 100_000, 200


def take_changes(work: Workspace) -> None:
    take_taps(f"taps-{work.editor_key}", lambda taps: _apply(work, taps))


def show(work: Workspace) -> None:
    profile = work.profile
    editable = len(profile.agents) <= _MOST_PEOPLE and profile.values.size <= _MOST_CELLS
    top = _top(profile) if editable else None
    with st.container(
        horizontal=True, vertical_alignment="center", gap="xsmall", key="ratings-bar"
    ):
        say("Ratings", "heading")
        if editable:
            _view_switch(work, top)
            popover("People", lambda: _people(work), key=f"people-{work.key}")
    problem = st.empty()
    if not editable:
        say(
            "These are too many to edit here. Download them, change them and open them again.",
            "info",
        )
    elif work.by_taps and top:
        _taps(work, top)
    else:
        _grid(work)
    with st.container(horizontal=True, gap="xsmall"):
        if st.button("Let others rate by link", icon=":material/link:"):
            from_grid(work.profile, work.settings)
        popover("Download", lambda: grid_downloads(work), key="downloads")
        popover("Title and links", lambda: keeping(work), key="keeping")
    if words := work.problem or edits.likely_typo(work.profile):
        with problem:
            say(words, "error" if work.problem else "warning")


def mark_picks(work: Workspace, result: Result | None) -> None:
    picks = set(result.selected if result else ())
    rows = [row for row, name in enumerate(work.profile.goods) if name in picks]
    table = f"grid-{work.editor_key}"
    mount_unseen("ticks", key="ticks", data={"table": table, "rows": rows})


def _top(profile: Profile) -> int | None:
    """The highest button to offer, if buttons can show these ratings."""
    values = np.nan_to_num(profile.values)
    if len(profile.goods) > _MOST_TO_TAP or values.max() > 10 or (values % 1).any():
        return None
    return 5 if values.max() <= 5 else 10


def _view_switch(work: Workspace, top: int | None) -> None:
    by_taps = bool(top) and st.segmented_control(
        "Show the ratings",
        [False, True],
        default=work.by_taps,
        format_func=lambda taps: "By person" if taps else "Table",
        required=True,
        key=f"view-{work.key}",
        label_visibility="collapsed",
    )
    if by_taps != work.by_taps:
        work.by_taps = by_taps
        work.restart_editor()


def _grid(work: Workspace) -> None:
    snapshot, column = work.snapshot, st.column_config
    config = {
        f"p{at}": column.TextColumn(
            name, width=120 if len(name) > 12 else 42 + 8 * len(name), alignment="right"
        )
        for at, name in enumerate(snapshot.agents)
    }
    config["option"] = column.TextColumn("Option", pinned=len(snapshot.agents) > 8, width=165)
    config["cost"] = column.TextColumn("Cost", width=70, alignment="right")
    for name, heading in cells.tag_columns(snapshot).items():
        config[name] = column.TextColumn(heading, help="Put ; between two tags")
    config["mark"] = column.SelectboxColumn("Must?", width=78, options=[edits.MUST, edits.LEAVE])
    st.data_editor(
        pd.DataFrame(cells.as_text(snapshot), dtype="string"),
        key=f"grid-{work.editor_key}",
        column_config=config,
        num_rows="dynamic",
        hide_index=True,
        height=35 * min(len(snapshot.goods) + 2, 22) + 3,
        placeholder="",
        alt="The ratings: a row for each option and a column for each person",
    )
    mount_unseen("last_edit")


def _taps(work: Workspace, top: int) -> None:
    profile, key = work.profile, f"rater-{work.key}"
    here = [name not in work.settings.history.away for name in profile.agents]
    waiting = np.flatnonzero(np.isnan(profile.values).all(axis=1) & np.array(here)).tolist()
    if st.session_state.get(key) not in profile.agents:
        st.session_state[key] = profile.agents[min(waiting, default=0)]
    name = st.selectbox("Who is rating", profile.agents, key=key, width=400, filter_mode=None)
    person, goods = profile.agents.index(name), len(profile.goods)
    blank = BLANK_WORDS[work.settings.blanks]
    st.caption(f"0 is “not for me” and {top} is “love it”. A blank counts as {blank}.")
    rated = zip(profile.goods, plain_list(profile.values[person]), strict=True)
    rows = [(person * goods + at, good, "", rating) for at, (good, rating) in enumerate(rated)]
    tap_list(f"taps-{work.editor_key}", rows, top, scroll_for=name)
    last = not any(here[person + 1 :])
    with st.container(horizontal=True):
        if not last:
            after = {key: profile.agents[here.index(True, person + 1)]}
            st.button("Next person", type="primary", on_click=st.session_state.update, args=[after])
        if work.ratings_first and (last or set(waiting) <= {person}):
            st.button(
                "See the picks",
                type="primary" if last else "secondary",
                on_click=_all_rated,
                args=[work],
            )
    popover(
        "Add an option", lambda: _adding(work, "Name of the option", edits.with_options), "adding"
    )


def _all_rated(work: Workspace) -> None:
    work.ratings_first = False
    if work.secret:
        st.toast("Saved. Bookmark this page to come back.")
    scroll_up()


def _apply(work: Workspace, taps: dict[int, Any]) -> None:
    values = work.profile.values.astype(object)
    if not all(0 <= cell < values.size for cell in taps):
        raise InputError("The ratings have changed. Reload the page.")
    for cell, rating in taps.items():
        values.flat[cell] = rating
    work.profile = work.snapshot = edits.changed(work.profile, values=values)


def _adding(work: Workspace, label: str, change: Callable[..., Profile]) -> None:
    key = f"{label}-{work.editor_key}"

    def add() -> None:
        work.edit(change, [st.session_state[key].strip()])
        if not work.problem:
            st.toast("Added.")

    with st.form(f"form-{key}", border=False):
        st.text_input(label, key=key)
        st.form_submit_button("Add", on_click=add)


def _people(work: Workspace) -> None:
    profile, state, turn = work.profile, st.session_state, work.editor_key
    if not rounds.shows_who_is_here(work):
        rounds.who_is_here(work)
    _adding(work, "Add a person", edits.with_people)
    name = st.selectbox("Change a person", profile.agents, key=f"person-{turn}")
    place = profile.agents.index(name)
    keys = f"name-{turn}-{place}", f"count-{turn}-{place}"
    with st.form(f"change-{turn}-{place}", border=False):
        with st.container(horizontal=True):
            st.text_input("Name", name, key=keys[0])
            st.number_input(
                "Stands for how many", 1, MAX_NUMBER, int(profile.counts[place]), key=keys[1]
            )
        with st.container(horizontal=True):
            st.form_submit_button(
                "Save", on_click=lambda: work.rename(name, state[keys[0]], state[keys[1]])
            )
            st.form_submit_button("Remove", on_click=work.edit, args=(without_agents, [name]))
