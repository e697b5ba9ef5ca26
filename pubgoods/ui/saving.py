"""Keeping the working grid in the store, and its secret id in the address."""

import numpy as np
import streamlit as st

from pubgoods.model import InputError, Profile
from pubgoods.settings import Settings
from pubgoods.store import grids
from pubgoods.store.database import WrongLink
from pubgoods.ui import workspace
from pubgoods.ui.components import remembered
from pubgoods.ui.plain import say
from pubgoods.ui.visitor import address
from pubgoods.ui.workspace import Workspace

_PASSED_ROUND = 12  # people who might share one phone


def opened() -> Workspace:
    """The grid that the address names, if that is news; otherwise the working grid."""
    secret = st.query_params.get("grid")
    if secret and secret != st.session_state.get("in_address"):
        try:
            workspace.switch_to(load(secret))
        except InputError as error:
            st.session_state["failed_link"] = str(error), workspace.current()
            if isinstance(error, WrongLink):
                remembered.forget("grids", _link(secret))
        st.session_state["in_address"] = secret
    return workspace.current()


def load(secret: str) -> Workspace:
    saved = grids.load(secret)
    stored = saved.profile, Settings.from_dict(saved.settings)
    work = Workspace(*stored, stored=stored, secret=secret, revision=saved.revision)
    # If someone has yet to rate, the ratings are still the job in hand.
    work.ratings_first = bool(np.isnan(saved.profile.values).all(axis=1).any())
    work.by_taps = work.ratings_first and len(saved.profile.agents) <= _PASSED_ROUND
    return work


def save(work: Workspace) -> None:
    # After quick edits, the run that is being stopped may still be here when the next arrives.
    with work.saving:
        now = work.profile, work.settings
        if now != work.stored:
            try:
                work.saving_news, work.stored = _write(work, *now), now
            except InputError as error:
                work.saving_news = f"{error} The answer stands; download the ratings to keep them."


def _write(work: Workspace, profile: Profile, settings: Settings) -> str | None:
    """Returns what the user should know about it."""
    news = None
    if work.secret and work.stored:
        changed = None if work.stored[0] is profile else profile
        try:
            work.revision = grids.update(work.secret, work.revision, changed, settings.to_dict())
        except grids.Conflict as conflict:
            work.secret = None
            news = f"{conflict} To lose neither, this version is saved separately."
    if not work.secret:
        work.secret, work.revision = grids.create(profile, settings.to_dict(), address()), 1
    return news


def keep(work: Workspace) -> None:
    """Save the grid, make the address lead back to it, and say if something is amiss."""
    save(work)
    failure, instead = st.session_state.get("failed_link", (None, None))
    if instead is work and not work.secret:
        say(failure, "warning")
        return  # the address stays, since the grid may open once the cause is mended
    if work.secret and st.query_params.get("grid") != work.secret:
        st.query_params["grid"] = work.secret
    elif not work.secret and "grid" in st.query_params:
        del st.query_params["grid"]
    st.session_state["in_address"] = work.secret
    if work.saving_news:
        say(work.saving_news, "warning")


def remember(work: Workspace) -> None:
    remembered.keep("grids", work.secret and _link(work.secret), work.settings.title)


def delete(work: Workspace) -> None:
    if work.secret:
        grids.delete(work.secret)
        remembered.forget("grids", _link(work.secret))
    del st.session_state["workspace"]


def _link(secret: str) -> str:
    return f"./?grid={secret}"
