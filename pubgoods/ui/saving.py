"""Keeping the working ratings in the store, and their secret id in the address."""

from contextlib import suppress
from dataclasses import replace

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
from pubgoods.views.catalogue import tr, worded
from pubgoods.views.words import titled


def opened() -> Workspace:
    """The ratings that the address names, if that is news; otherwise the working ones."""
    kind = "grid" if "grid" in st.query_params else "look"
    secret = st.query_params.get(kind)
    if secret and secret != st.session_state.get("in_address"):
        try:
            workspace.switch_to(load(secret) if kind == "grid" else _looked_at(secret))
        except InputError as error:
            st.session_state["failed_link"] = worded(error), workspace.current()
            if isinstance(error, WrongLink):
                remembered.forget("grids", _link(secret))
        st.session_state["in_address"] = secret
    return workspace.current()


def load(secret: str) -> Workspace:
    saved = grids.load(secret)
    work = _as_saved(saved)
    work.secret, work.revision = secret, saved.revision
    return work


def _looked_at(view_secret: str) -> Workspace:
    """Like an example, it is saved as the visitor's own from her first change."""
    work = _as_saved(grids.view(view_secret))
    work.looking_at = view_secret
    return work


def _as_saved(saved: grids.SavedGrid) -> Workspace:
    profile, settings = saved.profile, Settings.from_dict(saved.settings)
    if settings.history.lacks_waits:
        rows = zip(profile.agents, np.nan_to_num(profile.values).tolist(), strict=True)
        ratings = {name: dict(zip(profile.goods, row, strict=True)) for name, row in rows}
        k = None if settings.by_budget else settings.k
        settings = replace(settings, history=settings.history.with_waits(k, ratings))
    return workspace.example(profile, settings)


def save(work: Workspace) -> None:
    # After quick edits, the run that is being stopped may still be here when the next arrives.
    with work.saving:
        now = work.profile, work.settings
        if now != work.stored:
            try:
                work.saving_news, work.stored = _write(work, *now), now
            except InputError as error:
                work.saving_news = tr(
                    "{cause} The answer stands; download the ratings to keep them.",
                    cause=worded(error),
                )


def _write(work: Workspace, profile: Profile, settings: Settings) -> str | None:
    """Returns what the user should know about it."""
    news = None
    if work.secret and work.stored:
        changed = None if work.stored[0] is profile else profile
        try:
            work.revision = grids.update(work.secret, work.revision, changed, settings.to_dict())
        except grids.Conflict as conflict:
            work.secret = None
            news = tr(
                "{cause} To lose neither, this version is saved separately.", cause=worded(conflict)
            )
    elif work.looking_at:
        news = tr("This is now your own copy. The ratings that you were sent have not changed.")
    if not work.secret:
        work.secret, work.revision = grids.create(profile, settings.to_dict(), address()), 1
    return news


def change_round(work: Workspace, profile: Profile, settings: Settings) -> None:
    """Go to another round in one write. If another tab has done so already, follow that tab."""
    with work.saving:
        saved = None
        with suppress(InputError):  # `save` reports what is wrong with the store
            saved = load(work.secret) if work.secret else None
        if saved and saved.settings.history.rounds != work.settings.history.rounds:
            work.stored, work.revision = (saved.profile, saved.settings), saved.revision
            work.saving_news = tr("Another tab had changed the round. This is how it stands.")
            work.take_over(saved.profile, saved.settings)
        else:
            with work.undoable():
                work.take_over(profile, settings)
    save(work)


def keep(work: Workspace) -> None:
    """Save the ratings, make the address lead back to them, and say if something is amiss."""
    save(work)
    failure, instead = st.session_state.get("failed_link", (None, None))
    if instead is work and not work.secret:
        say(failure, "warning")
        return  # the address stays, since the grid may open once the cause is mended
    wanted = {"grid": work.secret, "look": None if work.secret else work.looking_at}
    for kind, secret in wanted.items():
        if secret and st.query_params.get(kind) != secret:
            st.query_params[kind] = secret
        elif not secret and kind in st.query_params:
            del st.query_params[kind]
    st.session_state["in_address"] = work.secret or work.looking_at
    if work.saving_news:
        say(work.saving_news, "warning")


def remember(work: Workspace) -> None:
    remembered.keep("grids", work.secret and _link(work.secret), titled(work.settings.title))


def delete(work: Workspace) -> None:
    if work.secret:
        grids.delete(work.secret)
        remembered.forget("grids", _link(work.secret))
    del st.session_state["workspace"]


def _link(secret: str) -> str:
    return f"./?grid={secret}"
