"""The limit, the rule and the finer options."""

import numpy as np
import streamlit as st

from pubgoods.model.limits import MAX_NUMBER
from pubgoods.model.numbers import plain
from pubgoods.ui import edits
from pubgoods.ui.plain import say
from pubgoods.ui.sentences import rule_line
from pubgoods.ui.visitor import MAX_TIME_LIMIT
from pubgoods.ui.workspace import Workspace

RULE_CHOICES = {
    "mnw": "Balanced (Nash)",
    "leximin": "Worst-off first (leximin)",
    "greedy": "Favourites first (greedy)",
    "total": "Plain vote",
}
_SCALES = {
    "ideal": "Share of their ideal list",
    "rrs": "Multiple of their RRS (as in the paper)",
    "raw": "Raw points (favours stingy raters)",
}


def controls(work: Workspace, with_rule: bool = True) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", width="content"):
        _limit(work)
        if with_rule:
            rule = st.selectbox(
                "Rule",
                RULE_CHOICES,
                list(RULE_CHOICES).index(work.settings.rule),
                RULE_CHOICES.__getitem__,
                key=f"rule-{work.key}",
                filter_mode=None,
                width=222,
            )
            work.set(rule=rule)
        with st.popover("More"):
            _marks(work)
            _finer_options(work)
    if with_rule:
        say(rule_line(work.profile, work.settings), "caption")


def limit_label(by_budget: bool) -> str:
    return "A budget" if by_budget else "A number"


def _limit(work: Workspace) -> None:
    settings = work.settings
    by_budget = st.segmented_control(
        "Limit by",
        [False, True],
        default=settings.by_budget,
        format_func=limit_label,
        required=True,
        key=f"limit-{work.key}",
    )
    work.set(by_budget=by_budget)
    if not by_budget:
        k = st.number_input(
            "How many to pick", 0, MAX_NUMBER, settings.k, key=f"k-{work.key}", width=140
        )
        work.set(k=k)
        return
    if work.profile.costs is None:
        work.edit(edits.changed, costs=np.full(len(work.profile.goods), np.nan))
    start = None if settings.budget is None else float(settings.budget)
    budget = st.number_input(
        "Budget", 0.0, float(MAX_NUMBER), start, 10.0, "%0.15g", f"budget-{work.key}", width=140
    )
    work.set(budget=None if budget is None else plain(round(budget, 4)))


def _marks(work: Workspace) -> None:
    profile = work.profile
    for mark, marked in ((edits.MUST, profile.include), (edits.LEAVE, profile.exclude)):
        key = f"{mark}-{work.editor_key}-{hash(marked)}"
        st.multiselect(
            mark.capitalize(),
            profile.goods,
            marked,
            key=key,
            on_change=lambda mark, key: work.edit(edits.with_mark, mark, st.session_state[key]),
            args=(mark, key),
            select_all=False,
        )


def _finer_options(work: Workspace) -> None:
    settings = work.settings
    work.set(
        lowest_as_zero=st.checkbox(
            "Count the lowest rating as 0 (on a 1–5 scale, 1 then means “no use to me”)",
            settings.lowest_as_zero,
            key=f"lowest-{work.key}",
        ),
        ensure_rrs=st.checkbox(
            "Give everyone at least what their own part of the picks would bring (RRS)",
            settings.ensure_rrs,
            key=f"floor-{work.key}",
        ),
        scale=st.selectbox(
            "Leximin judges who is worst off by",
            _SCALES,
            list(_SCALES).index(settings.scale),
            _SCALES.__getitem__,
            key=f"scale-{work.key}",
            filter_mode=None,
        ),
        time_limit=st.number_input(
            "Time limit in seconds",
            1,
            MAX_TIME_LIMIT,
            int(settings.time_limit),
            key=f"time-{work.key}",
        ),
    )
