"""Polls: make one, or run the one whose organiser link was opened."""

import streamlit as st

from pubgoods.ui.polls.create import create
from pubgoods.ui.polls.manage import manage
from pubgoods.ui.polls.markup import STYLE

st.html(STYLE)
if secret := st.query_params.get("manage"):
    with st.container(key="narrow-poll"):
        manage(secret)
else:
    with st.container(key="narrow-start"):
        create()
