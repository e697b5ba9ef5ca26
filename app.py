"""The entry point: `streamlit run app.py`, or `pubgoods app`."""

import streamlit as st

from pubgoods.paths import SHELL
from pubgoods.ui.offline import stay_offline
from pubgoods.ui.serving import lifespan

stay_offline()
app = st.App(SHELL, lifespan=lifespan)  # `streamlit run` looks for this very call
