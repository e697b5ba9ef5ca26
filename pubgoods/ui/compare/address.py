"""Ratings that are not saved stay in Compare's address as the sample or the poll that they copy.

A poll is named by its shared id, since this page is often on a wall. The browser has the secret.
"""

import streamlit as st

from pubgoods.model import InputError
from pubgoods.store import organiser
from pubgoods.ui import saving, workspace
from pubgoods.ui.components import mount
from pubgoods.ui.polls.result import copy_of
from pubgoods.ui.workspace import Workspace


def opened() -> Workspace:
    if not workspace.exists():
        if (name := st.query_params.get("sample", "")) in workspace.SAMPLE_FILES:
            workspace.switch_to(workspace.sample(name))
        elif poll_id := st.query_params.get("poll"):
            workspace.switch_to(_ballots(poll_id))
    return saving.opened()


def _ballots(poll_id: str) -> Workspace:
    mount("poll_secrets", key="poll-secrets", on_kept_change=lambda: None)
    if (kept := st.session_state["poll-secrets"].get("kept")) is None:
        st.stop()
    if not (secret := organiser.own_secret(poll_id, str(kept).split())):
        raise InputError(
            "This poll's ratings open only in its organiser's browser. Open the organiser link "
            "here first."
        )
    return copy_of(secret, organiser.poll(secret))


def keep(work: Workspace) -> None:
    if not (work.origin or work.secret or work.looking_at):
        work.stored = None  # nothing else would lead back to it
    saving.keep(work)
    for kind in ("sample", "poll"):
        if work.secret or kind not in work.origin:
            st.query_params.pop(kind, None)
        elif st.query_params.get(kind) != work.origin[kind]:
            st.query_params[kind] = work.origin[kind]
