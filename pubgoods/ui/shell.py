"""What runs on every page: the style and the menu."""

from pathlib import Path

import streamlit as st

from pubgoods.paths import PAGES

st.set_page_config(page_title="pubgoods", layout="wide")
st.html(Path(__file__).with_name("style.css"))
st.navigation(
    [
        st.Page(PAGES / "decide.py", title="Decide", default=True),
        st.Page(PAGES / "compare.py", title="Compare", url_path="compare"),
        st.Page(PAGES / "polls.py", title="Polls", url_path="polls"),
        st.Page(PAGES / "learn.py", title="Learn", url_path="learn"),
        st.Page(PAGES / "rate.py", title="Rate", url_path="rate", visibility="hidden"),
    ],
    position="top",
).run()
