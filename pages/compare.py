"""Compare: the working ratings under every rule, limit and trade-off."""

import streamlit as st

from pubgoods.paths import PAGES
from pubgoods.ui import saving
from pubgoods.ui.asking import ask
from pubgoods.ui.compare import address, views
from pubgoods.ui.plain import say
from pubgoods.views.compare.tables import STYLE

work, view = address.opened(), views.asked_for()
st.html(f"<style>{STYLE}</style>")
with st.container(horizontal=True, vertical_alignment="bottom", key="compare-top"):
    say(work.settings.title + " (made up)" * work.settings.made_up, "title")
    with st.container(width="content", gap="xsmall"):
        ask(work, with_rule=view.has_rule)
with st.container():
    address.keep(work)
views.menu()
saving.remember(work)

if work.question.instance.turns:
    say("Someone is due a turn. These lists are what each rule picks without it.", "caption")
if work.question.instance.people:
    with st.container(key=f"view-{view.address}"):
        view.show(work.question.without_turns())
else:
    say(f"There is nothing to compare yet. {work.question.instance.notices[-1]}", "info")
    st.page_link(PAGES / "decide.py", label="Change the ratings on Decide →")
