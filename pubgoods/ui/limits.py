"""Stating limits, for saved ratings and polls alike. A new tag is given to its options here too."""

from collections.abc import Callable, Mapping

import streamlit as st

from pubgoods.model import InputError
from pubgoods.model.limits import MAX_GOODS
from pubgoods.model.numbers import plain
from pubgoods.model.tags import ANY_HEADING, Labels, Limit, headings, tagged, with_tag
from pubgoods.settings import Settings
from pubgoods.ui.cells import typed_number
from pubgoods.ui.plain import refusals, say
from pubgoods.views.limits import sentence
from pubgoods.views.words import shown

Keep = Callable[[tuple[Limit, ...], Mapping[str, Labels]], object]

_MOST_TO_ASK = 200
_KINDS = {
    "at_most": "At most … of a kind",
    "at_least": "At least … of a kind",
    "each": "At most … from each speaker, genre or the like",
    "pair": "Not both of two options",
    "budget": "Spend at most … on a kind",
}


def edit_limits(settings: Settings, labels: Mapping[str, Labels], key: str, keep: Keep) -> None:
    """`labels` has each option's tags. `keep` is given the new limits and tags, and may refuse."""
    limits = settings.limits
    for place, limit in enumerate(limits):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            say(sentence(limit, settings.currency))
            if st.button("Remove", f"limit-{place}-{key}", type="tertiary"):
                _keeping(keep, limits[:place] + limits[place + 1 :], labels)
    key = f"{key}-{hash(limits)}"  # an empty form after each change
    kinds = [kind for kind in _KINDS if kind != "budget" or settings.by_budget]
    kind = st.selectbox(
        "Add a limit",
        kinds,
        None,
        _KINDS.__getitem__,
        f"kind-{key}",
        placeholder="Such as at most 1 horror film",
        filter_mode=None,
    )
    if kind is None:
        return
    if kind == "pair":
        pair = st.multiselect(
            "The two options",
            labels,
            key=f"pair-{key}",
            max_selections=2,
            select_all=False,
            wrap=True,
        )
        limit, missing = (
            Limit("at_most", 1, goods=tuple(g for g in labels if g in pair)),
            "Choose two options." * (len(pair) < 2),
        )
    elif kind == "each":
        limit, labels, missing = _from_each(labels, key)
    else:
        limit, labels, missing = _on_a_tag(kind, labels, key)
    if st.button("Add this limit", f"add-{key}", type="primary"):
        if missing:
            say(missing, "error")
        else:
            _keeping(keep, tuple(dict.fromkeys([*limits, limit])), labels)


def _from_each(labels: Mapping[str, Labels], key: str) -> tuple[Limit, Mapping[str, Labels], str]:
    """A form's export has no column of speakers, so a new heading asks for each option's."""
    known = headings(labels.values())
    groups = [name for name in known if name != ANY_HEADING] or ["Speaker", "Genre"]
    chosen = st.selectbox(
        "From each… (choose, or type another)",
        groups,
        key=f"heading-{key}",
        accept_new_options=True,
    )
    heading = chosen if chosen in known else shown(chosen)
    limit = Limit("at_most", _how_many(key), heading=heading)
    if heading in known:
        return limit, labels, ""
    if len(labels) > _MOST_TO_ASK:
        return limit, labels, f"Add a column called “{heading}” to the sheet, and open it again."
    spellings, more = dict[str, str](), dict(labels)
    for place, (good, its) in enumerate(labels.items()):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            say(good)
            typed = st.text_input(
                f"Tag of option {place + 1}",
                key=f"each-{place}-{key}",
                placeholder=heading,
                label_visibility="collapsed",
                width=160,
            ).strip()
        if typed:
            more[good] = (*its, (heading, spellings.setdefault(typed.casefold(), shown(typed))))
    if taken := [tag for tags in known.values() for tag in tags if tag in spellings.values()]:
        return limit, labels, f"“{taken[0]}” is already a tag of another kind. Spell it otherwise."
    return limit, more, "" if spellings else f"Type each option's {heading} beside it."


def _on_a_tag(
    bound: str, labels: Mapping[str, Labels], key: str
) -> tuple[Limit, Mapping[str, Labels], str]:
    """The limit so far, the tags with it, and what it still lacks."""
    known = [tag for tags in headings(labels.values()).values() for tag in tags]
    tag = st.selectbox(
        "Which kind? Choose a tag, or type a new one",
        dict.fromkeys(known),
        None,
        key=f"tag-{key}",
        accept_new_options=True,
        placeholder="Such as Horror",
    )
    if not tag or not tag.strip():
        return Limit(bound, 0), labels, "Choose a tag, or type a new one."
    tag = tag if tag in known else shown(tag)
    goods = st.multiselect(
        "Options with this tag",
        labels,
        tagged(labels, tag),
        key=f"tagged-{key}-{tag}",
        select_all=False,
        wrap=True,
    )
    missing = "" if goods else "Choose the options that have this tag."
    number: float | None = 0
    try:
        number = (
            typed_number(st.text_input("Amount", key=f"amount-{key}"), True)
            if bound == "budget"
            else _how_many(key)
        )
    except InputError as error:
        missing = f"The amount: {error}."
    missing = missing or "Type the amount." * (number is None)
    return Limit(bound, plain(number or 0), tag), with_tag(labels, tag, goods), missing


def _how_many(key: str) -> int:
    return st.number_input("How many", 0, MAX_GOODS, 1, key=f"number-{key}", width=140)


def _keeping(keep: Keep, limits: tuple[Limit, ...], labels: Mapping[str, Labels]) -> None:
    with refusals():
        keep(limits, labels)
        st.rerun()
