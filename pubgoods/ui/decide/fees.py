"""The costs that a budget still needs: pasted or from a file, and matched by name."""

from dataclasses import dataclass, field

import numpy as np
import streamlit as st

from pubgoods.formats import Layout, Reading
from pubgoods.formats.joining import with_costs
from pubgoods.formats.layout import quoted
from pubgoods.formats.names import nearest
from pubgoods.ui import edits
from pubgoods.ui.decide.files import File
from pubgoods.ui.plain import say
from pubgoods.ui.workspace import Workspace
from pubgoods.views.catalogue import tr

_MOST_OFFERED = 20


@dataclass
class _Leftover:
    work: Workspace
    unmatched: dict[str, float] = field(default_factory=dict)
    refusal: str | None = None


def _leftover(work: Workspace) -> _Leftover:
    if "fees" not in st.session_state or st.session_state["fees"].work is not work:
        st.session_state["fees"] = _Leftover(work)
    return st.session_state["fees"]


def unpriced(work: Workspace) -> list[str]:
    profile = work.profile
    costs = np.full(len(profile.goods), np.nan) if profile.costs is None else profile.costs
    names = (profile.goods[at] for at in np.flatnonzero(np.isnan(costs)))
    return [name for name in names if name not in profile.exclude]


def add(work: Workspace, costs: Reading) -> None:
    work.take_edits()
    priced = with_costs(Reading(work.profile, Layout("table")), costs)
    work.edit(edits.changed, costs=priced.profile.costs)
    if priced.currency and not work.settings.currency:
        work.change(currency=priced.currency)
    keep_unmatched(work, priced)


def keep_unmatched(work: Workspace, reading: Reading) -> None:
    st.session_state["fees"] = _Leftover(work, dict(reading.unmatched))


def ask(work: Workspace, missing: list[str]) -> None:
    """It stands in the place of the answer."""
    leftover, key = _leftover(work), work.editor_key

    def take(file: File) -> None:
        file.read(of_costs=True)
        leftover.refusal = file.refusal
        if file.reading:
            add(work, file.reading)

    def pasted() -> None:
        take(File(st.session_state[f"fees-{key}"].encode("utf-8", "replace"), ""))

    def received() -> None:
        if file := st.session_state[f"fees-file-{key}"]:
            take(File(file.getvalue(), file.name))

    say(tr("What does each cost?"), "heading")
    if len(missing) < len(work.profile.goods):
        say(tr("Still without a cost: {options}.", options=quoted(missing, 8)))
    _offer_matches(leftover, missing)
    with st.form("pasted-fees", border=False):
        st.text_area(
            tr("Paste a list of names and costs, or type them into the table"),
            key=f"fees-{key}",
            placeholder=f"{missing[0]}, 250",
        )
        st.form_submit_button(tr("Use these costs"), type="primary", on_click=pasted)
    if leftover.refusal:
        say(leftover.refusal, "warning")
    st.file_uploader(tr("Or open the list as a file"), key=f"fees-file-{key}", on_change=received)


def _offer_matches(leftover: _Leftover, missing: list[str]) -> None:
    work = leftover.work

    def match(name: str, option: str) -> None:
        assert work.profile.costs is not None
        costs = work.profile.costs.copy()
        costs[work.profile.goods.index(option)] = leftover.unmatched.pop(name)
        work.edit(edits.changed, costs=costs)

    far = list(leftover.unmatched)
    for at, name in enumerate(far[:_MOST_OFFERED]):
        if option := nearest(name, missing):
            far.remove(name)
            with st.container(horizontal=True, vertical_alignment="center"):
                names = {"name": quoted([name]), "option": quoted([option])}
                say(tr("Is {name} the same as {option}?", **names))
                st.button(tr("Yes"), f"same-{at}", on_click=match, args=[name, option])
    _say_unmatched(far)


def report(work: Workspace) -> None:
    _say_unmatched(list(_leftover(work).unmatched))


def _say_unmatched(names: list[str]) -> None:
    if names:
        say(tr("Among the costs, but not an option: {names}.", names=quoted(names, 8)), "caption")
