"""The four views, and which of them the address names."""

from collections.abc import Callable
from typing import NamedTuple

import streamlit as st

from pubgoods.ui.binding import bound
from pubgoods.ui.compare.how_many import how_many
from pubgoods.ui.compare.own_list import own_list
from pubgoods.ui.compare.parts import side_by_side
from pubgoods.ui.compare.price import price_of_fairness
from pubgoods.views.compare.comparison import Comparison


class View(NamedTuple):
    address: str
    show: Callable[[Comparison], None]
    has_rule: bool = False  # it is about one rule, so the control for that is shown


VIEWS = {
    "The rules": View("rules", side_by_side),
    "The price of fairness": View("price", price_of_fairness),
    "How many should we pick?": View("how-many", how_many, has_rule=True),
    "Try your own list": View("own-list", own_list, has_rule=True),
}


def menu() -> View:
    """The view in the address, or else the last one seen. The address is made to name it."""
    labels = {view.address: label for label, view in VIEWS.items()}
    named = st.query_params.get("view") or st.session_state.get("last_view")
    label = labels.get(named or "", next(iter(VIEWS)))
    address = st.session_state["last_view"] = VIEWS[label].address
    if st.query_params.get("view") != address:
        st.query_params["view"] = address
    binding = bound("view", label, lambda new: st.query_params.update(view=VIEWS[new].address))
    st.pills("View", VIEWS, required=True, wrap=True, label_visibility="collapsed", **binding)
    return VIEWS[label]
