"""The controls, for the working ratings: with the marks that only they have."""

from collections.abc import Mapping

import numpy as np
import streamlit as st

from pubgoods.model.tags import Labels, Limit, as_fields, labels_of
from pubgoods.settings import Settings
from pubgoods.ui import edits
from pubgoods.ui.controls import as_typed, controls, is_unfolded
from pubgoods.ui.limits import edit_limits
from pubgoods.ui.plain import say
from pubgoods.ui.workspace import Workspace
from pubgoods.views.catalogue import tr
from pubgoods.views.compare import guarantees


def ask(work: Workspace, with_rule: bool = True) -> None:
    def keep(limits: tuple[Limit, ...], labels: Mapping[str, Labels]) -> None:
        work.edit(edits.changed, **as_fields(labels.values()))
        work.set(limits=limits)

    def more(settings: Settings) -> None:
        edit_limits(settings, labels_of(work.profile), work.key, keep)
        _marks(work)
        if with_rule:
            say(guarantees(work.profile, settings), "caption")

    _take(work, controls(work.settings, work.key, with_rule, more))


def read_ahead(work: Workspace) -> bool:
    """Take what the controls say before they are drawn. False if only drawing them can tell."""
    if is_unfolded(work.key):
        return False
    _take(work, as_typed(work.settings, work.key)[0])
    return True


def _take(work: Workspace, settings: Settings) -> None:
    work.settings = settings
    if work.settings.by_budget and work.profile.costs is None:
        work.edit(edits.changed, costs=np.full(len(work.profile.goods), np.nan))


def _marks(work: Workspace) -> None:
    profile = work.profile
    for label, mark, marked in (
        (tr("Must include"), edits.MUST, profile.include),
        (tr("Leave out"), edits.LEAVE, profile.exclude),
    ):
        key = f"{mark}-{work.editor_key}-{hash(marked)}"
        st.multiselect(
            label,
            profile.goods,
            marked,
            key=key,
            on_change=lambda mark, key: work.edit(edits.with_mark, mark, st.session_state[key]),
            args=(mark, key),
            select_all=False,
            placeholder=tr("none"),
        )
