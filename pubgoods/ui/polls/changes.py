"""The organiser's changes to options and ballots."""

import streamlit as st

from pubgoods.model.limits import MAX_NUMBER
from pubgoods.store import organiser
from pubgoods.store.guards import MAX_OPTION
from pubgoods.store.poll import STATES, Option, Poll
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import links
from pubgoods.views.words import isolated

_STATE_WORDS = {"open": "On the ballot", "promised": "Must include", "withdrawn": "Withdrawn"}


def change_options(secret: str, poll: Poll) -> None:
    if poll.closed:
        say("Reopen the poll to change its options.")
        return

    def label(option: Option) -> str:
        return option.name + (f" ({_STATE_WORDS[option.state].lower()})" * (option.state != "open"))

    options = {option.id: option for option in poll.options} | {0: Option("")}
    chosen = st.selectbox(
        "Option",
        sorted(options),
        format_func=lambda number: label(options[number]) or "＋ Add a new option",
        key=f"option-{poll.id}",
    )
    old = options[chosen]
    with st.form(fresh_form(f"option-{chosen}"), border=False):
        name, cost = option_fields(poll, old)
        state = st.radio(
            "State", STATES, STATES.index(old.state), _STATE_WORDS.__getitem__, horizontal=True
        )
        if st.form_submit_button("Save" if chosen else "Add"):
            with refusals():
                organiser.put_option(secret, Option(name, cost, state, old.id))
                st.toast("Saved.")
                clear_forms()
                st.rerun()
    st.caption("Ratings stay with a renamed option, and come back with a withdrawn one.")


def fresh_form(name: str) -> str:
    """A form's key, which changes only after this visitor's own success, never by another's."""
    return f"{name}-{st.session_state.get('forms_sent', 0)}"


def clear_forms() -> None:
    st.session_state["forms_sent"] = st.session_state.get("forms_sent", 0) + 1


def option_fields(poll: Poll, old: Option) -> tuple[str, float | None]:
    name = st.text_input("Name of the option", old.name, MAX_OPTION)
    if poll.budget is None:
        return name, None
    start = None if old.cost is None else float(old.cost)
    return name, st.number_input("Cost", 0.0, float(MAX_NUMBER), start, 10.0, "%0.15g")


def change_ballots(secret: str, poll: Poll) -> None:
    voters = {each.id: each.name for each in organiser.voters(secret)}
    if not voters:
        say("Nobody has joined yet.")
        return
    chosen = st.selectbox(
        "Voter", voters, None, voters.__getitem__, key="voter", placeholder="Choose a name"
    )
    if chosen is None:
        return
    with st.container(horizontal=True):
        renew = st.button("Make a new personal link")
        if st.button("Remove this ballot…", disabled=poll.closed):
            _remove(secret, chosen, voters[chosen])
    if renew:
        with refusals():
            path = links.voting_path(poll.id, organiser.new_personal_link(secret, chosen))
            say(
                f"Send this to {isolated(voters[chosen])} alone. The old link no longer works.",
                "info",
            )
            links.show_link(path)
            links.show_qr(path)


@st.dialog("Remove this ballot?")
def _remove(secret: str, ballot_id: str, name: str) -> None:
    say(f"The ratings by {isolated(name)} will be gone for good.")
    if st.button("Remove it", type="primary"):
        with refusals():
            organiser.remove_ballot(secret, ballot_id)
            st.rerun()
