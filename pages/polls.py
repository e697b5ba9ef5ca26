"""Polls: make one, or run the one whose organiser link was opened."""

import streamlit as st

from pubgoods.store.database import WrongLink
from pubgoods.ui.components import remembered
from pubgoods.ui.plain import say
from pubgoods.ui.polls import manage
from pubgoods.ui.polls.create import create
from pubgoods.ui.polls.markup import STYLE

st.html(STYLE)
# A page switch clears the address, so the session holds the secret as well.
secret = st.query_params.get("manage") or st.session_state.get("managing")

if secret:
    st.session_state["managing"] = secret
    if "manage" not in st.query_params:
        st.query_params["manage"] = secret
    try:
        manage.manage(secret)
    except WrongLink as error:
        say(str(error), "warning")
        st.session_state.pop("managing")
        st.button("Make a poll", on_click=manage.leave)
else:
    left, right = st.columns([3, 2], gap="large")
    with left:
        create()
    with right:
        remembered.show("polls", "Your polls, in this browser")
    remembered.keep("polls")
