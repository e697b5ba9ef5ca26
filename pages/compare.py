"""Compare: the working ratings under every rule, limit and trade-off."""

import streamlit as st

from pubgoods.paths import PAGES
from pubgoods.ui import saving
from pubgoods.ui.asking import ask
from pubgoods.ui.compare import address, parts, views
from pubgoods.ui.plain import say
from pubgoods.views.compare.tables import STYLE

work = address.opened()
st.html(f"<style>{STYLE}</style>")
top = st.container(horizontal=True, vertical_alignment="bottom", key="compare-top")
kept = st.container()
view = views.menu()
with top:
    say(work.settings.title + " (made up)" * work.settings.made_up, "title")
    with st.container(width="content", gap="xsmall"):
        ask(work, with_rule=view.has_rule)
with kept:
    address.keep(work)
saving.remember(work)

instance = work.question.instance
if instance.turns:
    say("Someone is due a turn. These lists are what each rule picks without it.", "caption")
if instance.earlier.any():
    words = "Every rule but the plain vote counts earlier rounds. Shares are of this round alone."
    say(words, "caption")
if instance.people:
    with st.container(key=f"view-{view.address}"):
        view.show(parts.every_rule(work.question.without_turns()))
else:
    say(f"There is nothing to compare yet. {instance.notices[-1]}", "info")
    st.page_link(PAGES / "decide.py", label="Change the ratings on Decide →")
