"""Who has answered and who is missing, and the organiser's changes to the list of people."""

import streamlit as st

from pubgoods.store import members
from pubgoods.store.guards import MAX_NAME
from pubgoods.store.members import Member
from pubgoods.store.poll import Poll
from pubgoods.ui.edits import name_list
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import links, rounds
from pubgoods.views.words import isolated, names, people, quoted
from pubgoods.web.links import entering_path, voting_path

LISTING = "Anyone with the poll's link sees the names that are still free, and can take one."
_MOST_UNFOLDED = 12  # names; more would push the button that closes the poll off a phone


def turnout(secret: str) -> None:
    everyone = members.everyone(secret)
    claims(secret, everyone)
    started = sum(each.started for each in everyone)
    of_all = (
        f"{started:,} of {people(len(everyone))}" if started < len(everyone) else people(started)
    )
    say(f"{of_all} {'has' if started == 1 else 'have'} answered", "heading")
    groups = {
        "Missing": [m for m in everyone if not m.started and not m.seen],
        "Nothing rated yet": [m for m in everyone if not m.started and m.seen],
        "Yet to look (their earlier ratings count)": [
            m for m in everyone if m.started and not m.seen
        ],
        "Still rating (their ratings so far count)": [
            m for m in everyone if m.started and m.seen and not m.done
        ],
        "Done": [m for m in everyone if m.done],
    }
    for label, group in groups.items():
        who = names((member.name for member in group), len(group))
        if len(group) > _MOST_UNFOLDED:
            with st.expander(f"{label}: {people(len(group))}", key=f"group-{label}"):
                say(who)
        elif group:
            say(f"{label}: {who}")
    if not everyone:
        say("Names appear here as people join. To rate as well, open the link yourself.")
    behind = members.behind(secret)
    if behind.people:
        who = names(behind.names, 12) if behind.names else people(behind.people)
        were, have = ("was", "has") if behind.people == 1 else ("were", "have")
        added = quoted(option.name for option in behind.options)
        came, them = ("was", "it") if len(behind.options) == 1 else ("were", "all of them")
        say(
            f"{who} {were} done before {added} {came} added, and {have} not rated {them}.",
            "warning",
        )


def claims(secret: str, everyone: list[Member]) -> None:
    """Whoever asks to get back in on a new phone. It shows nothing if nobody does."""
    for member in (member for member in everyone if member.claim):
        with st.container(border=True), refusals():
            say(f"Someone asks to get back in as {isolated(member.name)}, on another phone.")
            with st.container(horizontal=True):
                # Keyed by the claim, so that a press cannot let in one that came after it.
                if st.button("Let them in", f"let-in-{member.claim}", type="primary"):
                    members.let_in(secret, member.id, member.claim)
                    st.rerun()
                if st.button("Refuse", f"refuse-{member.claim}"):
                    members.turn_away(secret, member.id)
                    st.rerun()


def enter_ballot_button(secret: str, poll: Poll, member: Member) -> None:
    """For someone without a phone. A phone that had the ballot loses it, and the label says so."""
    label = "Move their ballot to this device" if member.came else "Enter their ballot"
    st.link_button(label, f"./{entering_path(poll.id, secret, member.id)}")


def free_name_button(secret: str, member: Member) -> None:
    if member.came and not member.started and st.button("Free this name", f"free-{member.id}"):
        with refusals():
            members.free(secret, member.id)
            st.rerun()


def change_people(secret: str, poll: Poll, everyone: list[Member]) -> None:
    if poll.round == 1 and not poll.closed:
        rounds.who_is_here(secret, poll, everyone)
    if by_id := {member.id: member for member in everyone}:
        chosen = st.selectbox(
            "Mend a name, enter a ballot, or remove someone",
            by_id,
            None,
            lambda ballot_id: by_id[ballot_id].name,
            key=f"member-{poll.id}",
            placeholder="Choose a name",
        )
        if chosen:
            with st.container(border=True):
                _change(secret, poll, by_id[chosen])
    if not poll.closed:
        _add(secret)


def _add(secret: str) -> None:
    added = st.session_state.get("lists_added", 0)  # a refused list stays; an added one goes
    with st.form(f"members-{added}", border=False):
        text = st.text_area("List the people you expect, one a line, to see who is missing")
        say(LISTING, "caption")
        if st.form_submit_button("Add them"):
            with refusals():
                members.add(secret, name_list(text))
                st.session_state["lists_added"] = added + 1
                st.rerun()


def _change(secret: str, poll: Poll, member: Member) -> None:
    if not poll.closed:
        with st.form(f"rename-{member.id}", border=False):
            with st.container(horizontal=True, vertical_alignment="bottom"):
                name = st.text_input("Name", member.name, MAX_NAME)
                renaming = st.form_submit_button("Rename")
            if renaming:
                with refusals():
                    members.rename(secret, member.id, name)
                    st.rerun()
    with st.container(horizontal=True):
        if not poll.closed:
            enter_ballot_button(secret, poll, member)
            free_name_button(secret, member)
        renewing = st.button("Make a new personal link")
        with st.popover("Remove…", disabled=poll.closed):
            say(f"{isolated(member.name)} and any ratings under that name will be gone for good.")
            if st.button("Remove for good", type="primary"):
                with refusals():
                    members.remove(secret, member.id)
                    st.rerun()
    if renewing:
        with refusals():
            st.session_state["personal"] = member.id, members.new_personal_link(secret, member.id)
    whose, personal = st.session_state.get("personal", (None, None))
    if whose == member.id:
        say(f"Send this to {isolated(member.name)} alone. It replaces any earlier link.", "info")
        links.show_link(voting_path(poll.id, personal))
        links.show_qr(voting_path(poll.id, personal))
