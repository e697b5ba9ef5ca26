"""The four views, and which of them the address names."""

from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.ui.compare.how_many import how_many
from pubgoods.ui.compare.own_list import own_list
from pubgoods.ui.compare.price import price_of_fairness
from pubgoods.ui.compare.side_by_side import side_by_side


@dataclass(frozen=True)
class View:
    address: str
    show: Callable[[Question], None]
    has_rule: bool = False  # it is about one rule, so the control for that is shown


VIEWS = {
    "The rules": View("rules", side_by_side),
    "The price of fairness": View("price", price_of_fairness),
    "How many should we pick?": View("how-many", how_many, has_rule=True),
    "Try your own list": View("own-list", own_list, has_rule=True),
}


def asked_for() -> View:
    """The one in the address, or else the last one seen. The address is made to name it."""
    labels = {view.address: label for label, view in VIEWS.items()}
    named = st.query_params.get("view") or st.session_state.get("last_view")
    label = st.session_state["view"] = labels.get(named or "", next(iter(VIEWS)))
    address = st.session_state["last_view"] = VIEWS[label].address
    if st.query_params.get("view") != address:
        st.query_params["view"] = address
    return VIEWS[label]


def menu() -> None:
    def go() -> None:
        st.query_params["view"] = VIEWS[st.session_state["view"]].address

    st.pills(
        "View",
        VIEWS,
        required=True,
        key="view",
        on_change=go,
        wrap=True,
        label_visibility="collapsed",
    )
