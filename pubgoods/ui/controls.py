"""The one set of controls for what a group asks: the limit, the rule and the finer settings."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from pubgoods.model import InputError
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.rules import RULES
from pubgoods.settings import Settings
from pubgoods.ui.cells import currency_in, price_text, typed_number
from pubgoods.ui.plain import say
from pubgoods.ui.visitor import MAX_TIME_LIMIT
from pubgoods.views.notes import BLANK_WORDS
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, SCALE_WORDS

_KINDS = {"A number": (True, False), "A budget": (False, True), "Both": (True, True)}


def controls(
    settings: Settings,
    key: str,
    with_rule: bool = True,
    more: Callable[[Settings], None] | None = None,
) -> Settings:
    """The settings as the visitor has changed them. `more` adds to the folded-away part.

    The widgets start from `settings` only when `key` is new.
    """
    kind = st.session_state.get(f"limit-{key}", _kind(settings))
    row = st.container(
        key="controls-both" if kind == "Both" else "controls",
        horizontal=True,
        vertical_alignment="bottom",
        gap="xsmall",
    )
    number, budget = (row.container(width=124) if shown else None for shown in _KINDS[kind])
    problem = st.empty()
    if with_rule:
        # A group that was stored with another rule keeps it.
        offered = [name for name, rule in RULES.items() if rule.is_offered or name == settings.rule]
        rule = row.selectbox(
            "Rule",
            offered,
            offered.index(settings.rule),
            lambda rule: RULE_WORDS[rule].name,
            key=f"rule-{key}",
            filter_mode=None,
            width=230,
        )
        settings = replace(settings, rule=rule)
    with row.popover("Budget & more", key=f"more-{key}"):
        st.segmented_control(
            "Choose by", _KINDS, default=_kind(settings), required=True, key=f"limit-{key}"
        )
        place = st.container()
        with st.expander("Blanks, and other finer points"):
            settings = _finer(replace(settings, by_budget=bool(budget), also_k=kind == "Both"), key)
    if number:
        with number:
            settings = _number(settings, key)
    try:
        if budget:
            with budget:
                settings = _budget(settings, key)
    except InputError as error:
        with problem:
            say(f"The budget: {error}, so it is not used.", "error")
    if more:
        with place:
            more(settings)
    return settings


def _kind(settings: Settings) -> str:
    return "A number" if not settings.by_budget else "Both" if settings.also_k else "A budget"


def _number(settings: Settings, key: str) -> Settings:
    k = st.number_input("How many to pick", 0, MAX_NUMBER, settings.k, key=f"k-{key}")
    return replace(settings, k=k)


def _budget(settings: Settings, key: str) -> Settings:
    start = price_text(settings.budget, settings.currency)
    text = st.text_input("Budget", start, key=f"budget-{key}", placeholder="£1,200")
    return replace(settings, budget=typed_number(text, is_price=True), currency=currency_in(text))


def _finer(settings: Settings, key: str) -> Settings:
    def choice(label: str, name: str, words: dict[str, str]) -> str:
        start = list(words).index(getattr(settings, name))
        return st.selectbox(
            label, words, start, words.__getitem__, key=f"{name}-{key}", filter_mode=None
        )

    return replace(
        settings,
        blanks=choice("A blank counts as", "blanks", BLANK_WORDS),
        lowest_as_zero=st.checkbox(
            "Count the lowest rating as 0 (on a 1–5 scale, 1 then means “no use to me”)",
            settings.lowest_as_zero,
            key=f"lowest-{key}",
        ),
        ensure_rrs=st.checkbox(
            f"Everyone must reach the mark {NOTION_WORDS['rrs'].name}",
            settings.ensure_rrs,
            key=f"floor-{key}",
        ),
        scale=choice("Worst-off first judges people by", "scale", SCALE_WORDS)
        if RULES[settings.rule].uses_scale or settings.scale != Settings.scale
        else settings.scale,
        time_limit=st.number_input(
            "Time limit in seconds", 1, MAX_TIME_LIMIT, int(settings.time_limit), key=f"time-{key}"
        ),
    )
