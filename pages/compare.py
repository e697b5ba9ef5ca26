"""Compare: the working ratings under every rule, limit and trade-off."""

import streamlit as st

from pubgoods.paths import PAGES
from pubgoods.ui import saving
from pubgoods.ui.asking import ask
from pubgoods.ui.compare.how_many import how_many
from pubgoods.ui.compare.own_list import own_list
from pubgoods.ui.compare.price import price_of_fairness
from pubgoods.ui.compare.side_by_side import side_by_side
from pubgoods.ui.plain import say

VIEWS = {
    "The four rules": side_by_side,
    "How many should we pick?": how_many,
    "The price of fairness": price_of_fairness,
    "Try your own list": own_list,
}

work = saving.opened()
with st.container(horizontal=True, vertical_alignment="bottom"):
    say(work.settings.title + " (made up)" * work.settings.made_up, "title")
    ask(work, with_rule=False)
with st.container():
    saving.keep(work)
view = st.pills(
    "View",
    VIEWS,
    default="The four rules",
    required=True,
    key="view",
    wrap=True,
    label_visibility="collapsed",
    persist_state="session",
)
saving.remember(work)

if work.question.instance.people:
    with st.container(key=f"view-{list(VIEWS).index(view)}"):
        VIEWS[view](work.question)
else:
    say(f"There is nothing to compare yet. {work.question.instance.notices[-1]}", "info")
    st.page_link(PAGES / "decide.py", label="Change the ratings on Decide →")
