"""Rate: the page that a poll's link opens."""

import streamlit as st

from pubgoods.store import voter
from pubgoods.store.database import WrongLink
from pubgoods.ui.plain import say
from pubgoods.ui.polls import voting

with st.container(key="narrow"):
    try:
        poll = voter.poll(st.query_params.get("poll", ""))
    except WrongLink as error:
        say(f"{error} Ask the organiser to send it again.", "warning")
        st.stop()
    say(poll.title, "title")

    personal = st.query_params.get("me")
    try:
        hers = voter.ballot(poll.id, personal) if personal else None
    except WrongLink as error:
        say(str(error), "warning")
        personal = hers = None

    waiting = False
    if poll.closed:
        waiting = not voting.result(poll, personal)
    elif personal and hers:
        voting.ballot(poll, personal, hers)
    else:
        voting.join(poll)
    voting.follow(poll, waiting)
