"""Making a poll."""

from dataclasses import replace
from typing import Any

import streamlit as st

from pubgoods.model import InputError
from pubgoods.model.errors import counted, listed
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.model.numbers import written
from pubgoods.store import organiser
from pubgoods.store.guards import MAX_OPTIONS, MAX_TITLE
from pubgoods.store.poll import TOPS, Option, Poll
from pubgoods.ui import visitor, workspace
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import options_text
from pubgoods.views.words import RULE_WORDS, isolated

_STARTING_VALUES = {"by_budget": False, "k": 3, "top": 5, "named": True}


def create() -> None:
    say("Let everyone rate on their own phone", "title")
    say("You get a link and a QR code to share. Nobody needs an account.")
    for name, value in _STARTING_VALUES.items():
        st.session_state.setdefault(f"poll-{name}", value)
    draft, problem = _draft()
    if st.button("Make the poll", type="primary"):
        with refusals():
            if problem:
                raise problem
            st.session_state["managing"] = st.session_state["just_made"] = organiser.create(
                draft, visitor.address()
            )
            for name in ("title", "options", "promised"):
                st.session_state.pop(f"poll-{name}", None)
            st.rerun()


def _draft() -> tuple[Poll, InputError | None]:
    title = st.text_input(
        "Title", max_chars=MAX_TITLE, placeholder="Friday's films", **_kept("title")
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        by_budget = st.segmented_control(
            "Limit by",
            [False, True],
            format_func=lambda by_budget: "A budget" if by_budget else "A number",
            required=True,
            **_kept("by_budget"),
        )
        k, budget = None, None
        if by_budget:
            budget = st.number_input(
                "Budget", 0.0, float(MAX_NUMBER), None, 10.0, "%0.15g", width=140, **_kept("budget")
            )
        else:
            k = st.number_input("How many to pick", 1, MAX_OPTIONS, width=140, **_kept("k"))
    label = "Options, one a line" + (", each with its cost" if by_budget else "")
    example = (
        "Bees in the city; 250\nReading old maps; 150" if by_budget else "Space Otters\nVolcano Run"
    )
    text = st.text_area(label, height=150, placeholder=example, **_kept("options"))
    options, problem = _options(text, by_budget)
    if by_budget and budget is None:
        problem = InputError("Type the budget.")
    st.button(
        "Use the options from Decide",
        on_click=_from_grid,
        type="tertiary",
        icon=":material/content_copy:",
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        top = st.segmented_control(
            "Scale", TOPS, format_func=scale_name, required=True, **_kept("top")
        )
        rule = st.selectbox(
            "Rule",
            RULE_WORDS,
            format_func=lambda rule: RULE_WORDS[rule].name,
            filter_mode=None,
            width=222,
            **_kept("rule"),
        )
    named = st.checkbox("Results carry names (untick for an anonymous poll)", **_kept("named"))
    suggestions = st.checkbox("Voters may suggest options", **_kept("suggestions"))
    return Poll(title, tuple(options), top, k, budget, rule, suggestions, not named), problem


def _kept(name: str) -> dict[str, Any]:
    """A half-made poll survives a look at another page."""
    return {"key": f"poll-{name}", "persist_state": "session"}


def _options(text: str, with_costs: bool) -> tuple[list[Option], InputError | None]:
    """The options, with a line that shows how the text was understood."""
    try:
        options = options_text.from_text(text, with_costs)
    except InputError as error:
        say(str(error), "caption")
        return [], error
    promised = st.session_state.get("poll-promised", ())
    options = [replace(o, state="promised") if o.name in promised else o for o in options]
    words = counted(len(options), "option")
    if with_costs and options:
        words += f", costing {listed([written(o.cost or 0) for o in options], 4)}"
    if sure := [isolated(o.name) for o in options if o.state == "promised"]:
        words += f". Must include: {listed(sure)}"
    say(f"{words}.", "caption")
    return options, None


def scale_name(top: int) -> str:
    return "Yes or no" if top == 1 else f"0 to {top}"


def _from_grid() -> None:
    work = workspace.current()
    settings = work.settings
    values = {
        "title": st.session_state.get("poll-title") or settings.title,
        "options": options_text.to_text(work.profile, settings.by_budget),
        "promised": work.profile.include,
        "by_budget": settings.by_budget,
        "k": min(max(settings.k, 1), MAX_OPTIONS),
        "budget": None if settings.budget is None else float(settings.budget),
        "rule": settings.rule,
    }
    st.session_state.update({f"poll-{name}": value for name, value in values.items()})
