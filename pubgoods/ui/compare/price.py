"""The price of fairness: the frontier, and the list at any point of it."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pubgoods.explain.frontier import Frontier, frontier, point_of, with_known
from pubgoods.explain.question import Progress, Question
from pubgoods.ui import answers
from pubgoods.ui.compare import parts
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import draw, fragment
from pubgoods.views.charts.rules import trade_off
from pubgoods.views.compare import price, rules, tables
from pubgoods.views.compare.comparison import Comparison, Line
from pubgoods.views.words import RULE_WORDS

_RULE_OF = {number: rule for rule, number in price.SIGNS.items()}


def price_of_fairness(question: Question) -> None:
    comparison = parts.every_rule(question)
    known = [comparison.plain.result, *comparison.results.values()]
    ruled = {
        rule: point_of(question, result.selected) for rule, result in comparison.results.items()
    }
    lead = st.container()
    left, right = st.columns([3, 2], gap="large")
    chart = left.empty()

    def show(so_far: list[Frontier]) -> None:
        with chart:
            draw(trade_off(so_far[-1].points, ruled, None))

    def work(asked: Question, progress: Progress) -> Frontier:
        return answers.filling_in(frontier(asked, known, progress), show)[-1]

    with lead:
        found = answers.computed(parts.ruleless(question), "frontier", work)
        found = with_known(question, found, known)
        fragment(
            tables.headline(price.lead(comparison, found), price.why_dearer(comparison, found)),
            "lead",
        )
    points, key = found.points, f"point-{hash(found.points)}"
    # A chart reports no second click on what it has selected, so the box starts it afresh.
    chart_key = f"{key}-chart-{st.session_state.get('chosen_in_box', 0)}"

    most = comparison.plain.payoffs.total

    def clicked() -> None:
        for hit in st.session_state[chart_key]["selection"]["click"]:
            st.session_state[key] = hit["number"]

    def chosen_in_box() -> None:
        st.session_state["chosen_in_box"] = st.session_state.get("chosen_in_box", 0) + 1

    def label(number: int) -> str:
        if number in _RULE_OF:
            return RULE_WORDS[_RULE_OF[number]].name
        return f"List {number + 1}: {price.point_label(points[number], points, most)}"

    if _RULE_OF.get(st.session_state.get(key, 0)) not in (None, *ruled):  # it no longer applies
        del st.session_state[key]
    chosen = st.session_state.setdefault(key, len(points) - 1)
    with chart:
        draw(trade_off(points, ruled, chosen), key=chart_key, on_select=clicked)
    with right:
        numbers = [*(price.SIGNS[rule] for rule in ruled), *range(len(points))]
        st.selectbox(
            "The list to look at",
            numbers,
            key=key,
            format_func=label,
            on_change=chosen_in_box,
            filter_mode=None,
        )
        about = st.container()
        say(price.how_to_read(comparison, found), "caption")
    _the_list(comparison, found, chosen, about)


def _the_list(comparison: Comparison, found: Frontier, chosen: int, about: DeltaGenerator) -> None:
    if rule := _RULE_OF.get(chosen):
        entry, why = comparison.of(rule), price.overpaid(comparison, found, rule)
    else:
        result = comparison.question.describe(found.points[chosen].selected)
        entry, why = (
            comparison.titled("This list", result),
            price.picked_by(comparison, result.selected),
        )
    with about:
        lines = [Line(words) for words in (price.about(comparison, entry), why) if words]
        fragment(tables.paragraphs(lines, ""), "about")
    entries = (
        [entry] if entry.payoffs.same_list(comparison.plain.payoffs) else [entry, comparison.plain]
    )
    parts.beside_each_other(comparison, entries)
    notes = rules.earlier_rounds(comparison) + rules.small_print(
        comparison, list(comparison.results)
    )
    fragment(tables.paragraphs(notes), "notes")
    parts.in_full(comparison, entry)
