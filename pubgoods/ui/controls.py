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
from pubgoods.views.catalogue import tr, worded
from pubgoods.views.words import BLANK_WORDS, NOTION_WORDS, RULE_WORDS, SCALE_WORDS


def controls(
    settings: Settings,
    key: str,
    with_rule: bool = True,
    more: Callable[[Settings], None] | None = None,
) -> Settings:
    """The settings as the visitor has changed them. `more` adds to the folded-away part.

    The widgets start from `settings` only when `key` is new.
    """
    row = st.container(key="controls", horizontal=True, vertical_alignment="bottom", gap="xsmall")
    with row:
        _number_and_budget(settings, key)
    if with_rule:
        # A group that was stored with another rule keeps it.
        offered = [name for name, rule in RULES.items() if rule.is_offered or name == settings.rule]
        row.selectbox(
            tr("Rule"),
            offered,
            offered.index(settings.rule),
            lambda rule: tr(RULE_WORDS[rule].name),
            key=f"rule-{key}",
            filter_mode=None,
            width=230,
        )
    settings, problem = as_typed(settings, key)
    if problem:
        say(tr("The budget: {cause}, so it is not used.", cause=worded(problem)), "error")
    # With `more`, the settings are kept from run to run, so the closed part need not be drawn.
    folded = row.popover(tr("More"), key=f"more-{key}", on_change="rerun" if more else "ignore")
    is_needed = folded.open is not False or is_unfolded(key)
    st.session_state["more was open"] = folded.open
    if not is_needed:
        return settings
    with folded:
        label = tr("Take turns: whoever keeps missing out gets their favourite")
        turns = st.toggle(label, bool(settings.turns), f"turns-{key}")
        if turns != bool(settings.turns):
            settings = replace(settings, turns=turns)
        place = st.container()
        with st.expander(tr("Blanks, and other finer points")):
            settings = _finer(settings, key)
        if more:
            with place:
                more(settings)
    return settings


def is_unfolded(key: str) -> bool:
    """Or just was, since the click that closes More may also commit something in it."""
    return bool(st.session_state.get(f"more-{key}") or st.session_state.get("more was open"))


def as_typed(settings: Settings, key: str) -> tuple[Settings, InputError | None]:
    """With the number, the budget and the rule that stand in their boxes, drawn yet or not."""
    state = st.session_state
    k, text = state.get(_number_key(key), settings.limit["k"]), state.get(f"budget-{key}")
    rule = state.get(f"rule-{key}", settings.rule)
    settings = replace(settings, k=settings.k if k is None else k, rule=rule)
    text = price_text(settings.limit["budget"], settings.currency) if text is None else text
    try:
        budget = typed_number(text, is_price=True)
    except InputError as error:
        return settings, error
    if budget is None:
        return replace(settings, by_budget=False, also_k=False), None
    settings = replace(settings, by_budget=True, also_k=k is not None)
    return replace(settings, budget=budget, currency=currency_in(text) or settings.currency), None


def _number_key(key: str) -> str:
    """A box that can be blank has no default, so each page's must be given its first value anew."""
    return f"k-{st.session_state.get('page')}-{key}"


def _number_and_budget(settings: Settings, key: str) -> None:
    """Either may be blank. A first budget takes the place of a number that she has not typed."""
    state, number = st.session_state, _number_key(key)
    money, typed = f"budget-{key}", f"k-typed-{key}"
    state.setdefault(number, settings.limit["k"])

    def changed(by_hand: bool) -> None:
        state[typed] = by_hand or state.get(typed)
        if not state[money].strip():
            state[number] = settings.k if state[number] is None else state[number]
        elif not (settings.by_budget or state[typed]):
            state[number] = None

    st.number_input(
        tr("How many"),
        0,
        MAX_NUMBER,
        None,
        key=number,
        on_change=changed,
        args=[True],
        placeholder=tr("any"),
        width=124,
    )
    st.text_input(
        tr("Budget"),
        price_text(settings.limit["budget"], settings.currency),
        key=money,
        on_change=changed,
        args=[False],
        placeholder=tr("none"),
        width=96,
    )


def _finer(settings: Settings, key: str) -> Settings:
    def choice(label: str, name: str, words: dict[str, str]) -> str:
        start = list(words).index(getattr(settings, name))
        return st.selectbox(
            label, words, start, lambda each: tr(words[each]), key=f"{name}-{key}", filter_mode=None
        )

    return replace(
        settings,
        blanks=choice(tr("A blank counts as"), "blanks", BLANK_WORDS),
        lowest_as_zero=st.checkbox(
            tr("Count the lowest rating as 0 (on a 1–5 scale, 1 then means “no use to me”)"),
            settings.lowest_as_zero,
            key=f"lowest-{key}",
        ),
        ensure_rrs=st.checkbox(
            tr("Everyone must reach the mark {mark}", mark=tr(NOTION_WORDS["rrs"].name)),
            settings.ensure_rrs,
            key=f"floor-{key}",
        ),
        scale=choice(tr("Worst-off first judges people by"), "scale", SCALE_WORDS)
        if RULES[settings.rule].uses_scale or settings.scale != Settings.scale
        else settings.scale,
        time_limit=st.number_input(
            tr("Time limit in seconds"),
            1,
            MAX_TIME_LIMIT,
            int(settings.time_limit),
            key=f"time-{key}",
        ),
    )
