"""The organiser's changes to the list of people."""

import streamlit as st

from pubgoods.store import members
from pubgoods.store.guards import MAX_NAME
from pubgoods.store.members import Member
from pubgoods.store.merging import Collision
from pubgoods.store.poll import Poll
from pubgoods.ui.edits import lines, people_list
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import links, rounds
from pubgoods.views.catalogue import later, tr
from pubgoods.views.words import isolated
from pubgoods.web.links import entering_path, voting_path

LISTING = later("Anyone with the poll's link sees the names that are still free, and can take one.")


def claims(secret: str, everyone: list[Member]) -> None:
    """Whoever asks to get back in on a new phone. It shows nothing if nobody does."""
    for member in (member for member in everyone if member.claim):
        with st.container(border=True), refusals():
            name = isolated(member.name)
            say(tr("Someone asks to get back in as {name}, on another phone.", name=name))
            with st.container(horizontal=True):
                # Keyed by the claim, so that a press cannot let in one that came after it.
                if st.button(tr("Let them in"), f"let-in-{member.claim}", type="primary"):
                    members.let_in(secret, member.id, member.claim)
                    st.rerun()
                if st.button(tr("Refuse"), f"refuse-{member.claim}"):
                    members.turn_away(secret, member.id)
                    st.rerun()


def change_people(secret: str, poll: Poll, everyone: list[Member]) -> None:
    if not (poll.closed or rounds.shows_who_is_here(poll, everyone)):
        rounds.who_is_here(secret, poll, everyone)
    if by_id := {member.id: member for member in everyone}:
        # As it was when she chose it. A list whose words change can forget what was chosen.
        seen: dict[str, str] = st.session_state.setdefault(f"seen-name-{poll.id}", {})
        chosen = st.selectbox(
            tr("Mend a name, enter a ballot, or remove someone"),
            by_id,
            None,
            lambda ballot_id: seen.get(ballot_id, by_id[ballot_id].name),
            key=f"member-{poll.id}",
            on_change=seen.clear,
            placeholder=tr("Choose a name"),
        )
        if chosen:
            with st.container(border=True):
                if not poll.closed:
                    _rename(secret, by_id[chosen], seen)
                    _change(secret, poll, by_id[chosen])
                _personal_link(secret, poll, by_id[chosen])
    if not poll.closed:
        _add(secret)


def _add(secret: str) -> None:
    added = st.session_state.get("lists_added", 0)  # a refused list stays; an added one goes
    with st.form(f"members-{added}", border=False):
        text = st.text_area(tr("List the people you expect, one a line, to see who is missing"))
        say(tr(LISTING), "caption")
        if st.form_submit_button(tr("Add them")):
            with refusals():
                members.add(secret, lines(text) if len(lines(text)) > 1 else people_list(text))
                st.session_state["lists_added"] = added + 1
                st.rerun()


def _rename(secret: str, member: Member, seen: dict[str, str]) -> None:
    old = seen.setdefault(member.id, member.name)
    with st.form(f"rename-{member.id}", border=False):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = st.text_input(tr("Name"), old, MAX_NAME, f"name-{member.id}")
            renaming = st.form_submit_button(tr("Rename"))
        if renaming:
            with refusals():
                try:
                    members.rename(secret, member.id, name, old)
                except Collision as collision:
                    seen[member.id] = collision.stored["name"]
                    raise
                seen.clear()
                st.rerun()


def _change(secret: str, poll: Poll, member: Member) -> None:
    name = isolated(member.name)
    with st.container(horizontal=True), refusals():
        # A phone that had the ballot loses it, and the label says so.
        label = tr("Move their ballot to this device") if member.came else tr("Enter their ballot")
        st.link_button(label, f"./{entering_path(poll.id, secret, member.id)}")
        is_unused = member.came and not member.started
        if is_unused and st.button(tr("Free this name"), f"free-{member.id}"):
            members.free(secret, member.id)
            st.rerun()
        with st.popover(tr("Remove…")):
            say(tr("{name} and any ratings under that name will be gone for good.", name=name))
            if st.button(tr("Remove for good"), type="primary"):
                members.remove(secret, member.id)
                st.rerun()


def _personal_link(secret: str, poll: Poll, member: Member) -> None:
    if st.button(tr("Make a new personal link")):
        with refusals():
            st.session_state["personal"] = member.id, members.new_personal_link(secret, member.id)
    whose, personal = st.session_state.get("personal", (None, None))
    if whose == member.id:
        name = isolated(member.name)
        say(tr("Send this to {name} alone. It replaces any earlier link.", name=name), "info")
        links.show_link(voting_path(poll.id, personal))
        links.show_qr(voting_path(poll.id, personal))
