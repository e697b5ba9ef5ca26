"""The entry point: `streamlit run app.py`, or `pubgoods app`."""

import streamlit as st

from pubgoods.paths import SHELL

app = st.App(SHELL)
