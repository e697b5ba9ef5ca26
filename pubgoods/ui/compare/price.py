"""The price of fairness: the frontier, and the list at any point of it."""

import streamlit as st

from pubgoods.explain.frontier import Frontier, frontier, with_known
from pubgoods.explain.question import Progress, Question
from pubgoods.ui import answers
from pubgoods.ui.compare import parts
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import draw, fragment
from pubgoods.views.charts.lists import trade_off
from pubgoods.views.compare import price, tables
from pubgoods.views.compare.comparison import Comparison

_KEY = "Each dot on the line is the cheapest list that does that well for the worst-off."
_CUT_SHORT = " Time ran out: hollow dots are not proved, and there may be more."


def price_of_fairness(comparison: Comparison) -> None:
    question, state = comparison.question, st.session_state
    known = [comparison.entries[-1].result, *comparison.results.values()]
    lead = st.container()
    left, right = st.columns([3, 2], gap="large")
    chart = left.empty()

    def show(so_far: list[Frontier]) -> None:
        with chart:
            draw(trade_off(price.candidates(comparison, so_far[-1]), None))

    def work(asked: Question, progress: Progress) -> Frontier:
        return answers.filling_in(frontier(asked, known, progress), show)[-1]

    with lead:
        found = answers.computed(parts.ruleless(question), "frontier", work)
        found = with_known(question, found, known)
        fragment(tables.headline(*price.headline(comparison, found)))
    lists = price.candidates(comparison, found)
    key = f"list-{hash(tuple(each.label for each in lists))}"
    # A chart reports no second click on what it has selected, so the box starts it afresh.
    chart_key = f"{key}-chart-{state.setdefault('chosen_in_box', 0)}"

    def clicked() -> None:
        for hit in state[chart_key]["selection"]["click"]:
            state[key] = int(hit["number"])

    chosen = lists[state.setdefault(key, len(found.points) - 1)]
    with chart:
        draw(trade_off(lists, state[key]), key=chart_key, on_select=clicked)
    with right:
        st.selectbox(
            "Click a dot, or choose a list",
            range(len(lists)),
            key=key,
            format_func=lambda place: f"List {place + 1}: {lists[place].label}",
            on_change=lambda: state.update(chosen_in_box=state["chosen_in_box"] + 1),
            filter_mode=None,
        )
        if chosen.rules:
            entry = comparison.of(*chosen.rules)
            for words in price.overpaid(comparison, found, entry):
                say(words)
        else:
            entry = comparison.titled("This list", chosen.point.selected)
        say(_KEY + _CUT_SHORT * (not found.complete), "caption")
    plain = comparison.entries[-1]
    is_plain = entry.payoffs.same_list(plain.payoffs)
    parts.beside_each_other(comparison, [plain] if is_plain else [entry, plain])
