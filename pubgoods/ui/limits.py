"""Stating limits, for saved ratings and polls alike. A new tag is given to its options here too."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import streamlit as st

from pubgoods.model import InputError
from pubgoods.model.limits import MAX_GOODS
from pubgoods.model.numbers import plain
from pubgoods.model.tags import ANY_HEADING, Labels, Limit, headings, tagged, with_tag
from pubgoods.settings import Settings
from pubgoods.ui.cells import typed_number
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.workspace import new_key
from pubgoods.views.catalogue import later, tr, worded
from pubgoods.views.limits import sentence
from pubgoods.views.words import shown

Keep = Callable[[tuple[Limit, ...], Mapping[str, Labels]], object]

_MOST_TO_TAG_BY_HAND = 200
_KINDS = {
    "at_most": later("At most … of a kind"),
    "at_least": later("At least … of a kind"),
    "each": later("At most … from each speaker, genre or the like"),
    "pair": later("Not both of two options"),
    "budget": later("Spend at most … on a kind"),
}


@dataclass
class _Form:
    """What the page showed last, which is what a click refers to."""

    rows: tuple[Limit, ...] = ()  # with those just removed
    removed: set[Limit] = field(default_factory=set)
    goods: frozenset[str] = frozenset()
    key: str = field(default_factory=new_key)


def edit_limits(settings: Settings, labels: Mapping[str, Labels], key: str, keep: Keep) -> None:
    """`labels` has each option's tags. `keep` is given the new limits and tags, and may refuse."""
    form: _Form = st.session_state.setdefault(f"limits-{key}", _Form())
    _list(form, settings, labels, keep)
    _add(form, settings, labels, keep)


def _list(form: _Form, settings: Settings, labels: Mapping[str, Labels], keep: Keep) -> None:
    """A removed limit keeps its row, or a double click would land on the next one."""
    limits = tuple(dict.fromkeys(settings.limits))
    if not limits or limits != tuple(row for row in form.rows if row not in form.removed):
        form.rows, form.removed = limits, set()
    for limit in form.rows:
        gone = limit in form.removed
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            say(sentence(limit, settings.currency), "caption" if gone else "body")
            label, key = tr("Removed") if gone else tr("Remove"), f"limit-{hash(limit)}"
            removing = st.button(label, key, type="tertiary", disabled=gone)
        if removing and not gone:
            with refusals():
                keep(tuple(other for other in limits if other != limit), labels)
                form.removed.add(limit)
                st.rerun()


def _add(form: _Form, settings: Settings, labels: Mapping[str, Labels], keep: Keep) -> None:
    key, goods_gone, form.goods = form.key, form.goods - labels.keys(), frozenset(labels)
    kinds = [kind for kind in _KINDS if kind != "budget" or settings.by_budget]
    kind = st.selectbox(
        tr("Add a limit"),
        kinds,
        None,
        lambda kind: tr(_KINDS[kind]),
        f"kind-{key}",
        placeholder=tr("Such as at most 1 horror film"),
        filter_mode=None,
    )
    if kind is None:
        return
    if kind == "pair":
        pair = st.multiselect(
            tr("The two options"),
            labels,
            key=f"pair-{key}",
            max_selections=2,
            select_all=False,
            wrap=True,
            placeholder=tr("Choose"),
        )
        limit, missing = (
            Limit("at_most", 1, goods=tuple(g for g in labels if g in pair)),
            tr("Choose two options.") * (len(pair) < 2),
        )
    elif kind == "each":
        limit, labels, missing = _heading_limit(labels, key)
    else:
        limit, labels, missing = _tag_limit(kind, labels, key)
    if st.button(tr("Add this limit"), "save-limit", type="primary"):
        with refusals():
            if goods_gone:
                raise InputError(
                    tr("The options have just changed. Check the limit and add it again.")
                )
            if missing:
                raise InputError(missing)
            keep(tuple(dict.fromkeys([*settings.limits, limit])), labels)
            form.key = new_key()
            st.rerun()


def _heading_limit(
    labels: Mapping[str, Labels], key: str
) -> tuple[Limit, Mapping[str, Labels], str]:
    """A form's export has no column of speakers, so a new heading asks for each option's."""
    known = headings(labels.values())
    groups = [name for name in known if name != ANY_HEADING] or [tr("Speaker"), tr("Genre")]
    chosen = st.selectbox(
        tr("From each… (choose, or type another)"),
        groups,
        key=f"heading-{key}",
        accept_new_options=True,
    )
    heading = chosen if chosen in known else shown(chosen)
    limit = Limit("at_most", _how_many(key), heading=heading)
    if heading in known:
        return limit, labels, ""
    if len(labels) > _MOST_TO_TAG_BY_HAND:
        return (
            limit,
            labels,
            tr("Add a column called “{name}” to the sheet, and open it again.", name=heading),
        )
    spellings, more = dict[str, str](), dict(labels)
    for place, (good, tags) in enumerate(labels.items()):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            say(good)
            typed = st.text_input(
                tr("Tag of option {number}", number=place + 1),
                key=f"each-{hash(good)}-{key}",
                placeholder=heading,
                label_visibility="collapsed",
                width=160,
            ).strip()
        if typed:
            more[good] = (*tags, (heading, spellings.setdefault(typed.casefold(), shown(typed))))
    if taken := [tag for tags in known.values() for tag in tags if tag in spellings.values()]:
        return (
            limit,
            labels,
            tr("“{name}” is already a tag of another kind. Spell it otherwise.", name=taken[0]),
        )
    return (
        limit,
        more,
        "" if spellings else tr("Type each option's {kind} beside it.", kind=heading),
    )


def _tag_limit(
    bound: str, labels: Mapping[str, Labels], key: str
) -> tuple[Limit, Mapping[str, Labels], str]:
    """The limit so far, the tags with it, and what it still lacks."""
    known = [tag for tags in headings(labels.values()).values() for tag in tags]
    tag = st.selectbox(
        tr("Which kind? Choose a tag, or type a new one"),
        dict.fromkeys(known),
        None,
        key=f"tag-{key}",
        accept_new_options=True,
        placeholder=tr("Such as Horror"),
    )
    if not tag or not tag.strip():
        return Limit(bound, 0), labels, tr("Choose a tag, or type a new one.")
    tag = tag if tag in known else shown(tag)
    goods = _choose_tagged(labels, tag, f"tagged-{key}-{tag}")
    missing = "" if goods else tr("Choose the options that have this tag.")
    number: float | None = 0
    try:
        number = (
            typed_number(st.text_input(tr("Amount"), key=f"amount-{key}"), True)
            if bound == "budget"
            else _how_many(key)
        )
    except InputError as error:
        missing = tr("The amount: {cause}.", cause=worded(error))
    missing = missing or tr("Type the amount.") * (number is None)
    return Limit(bound, plain(number or 0), tag), with_tag(labels, tag, goods), missing


def _how_many(key: str) -> int:
    return st.number_input(tr("How many"), 0, MAX_GOODS, 1, key=f"number-{key}", width=140)


def _choose_tagged(labels: Mapping[str, Labels], tag: str, key: str) -> list[str]:
    """If options gain or lose the tag elsewhere, the choice follows them."""
    now = tagged(labels, tag)
    before = st.session_state.get(f"{key}-before", now)
    if key not in st.session_state or before != now:
        chosen = st.session_state.get(key, before)
        st.session_state[key] = [
            good
            for good in labels
            if good in (chosen if (good in before) == (good in now) else now)
        ]
    st.session_state[f"{key}-before"] = now
    return st.multiselect(
        tr("Options with this tag"),
        labels,
        key=key,
        select_all=False,
        wrap=True,
        placeholder=tr("Choose"),
    )
