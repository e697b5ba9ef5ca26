"""The price of fairness: the frontier, and the list at any point of it."""

from collections.abc import Sequence

import streamlit as st

from pubgoods.explain.frontier import Frontier, Point, frontier
from pubgoods.explain.question import Progress, Question
from pubgoods.model.numbers import written
from pubgoods.ui import answers
from pubgoods.ui.compare.side_by_side import every_rule
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import draw, show_list
from pubgoods.views.charts import rules
from pubgoods.views.compare import price
from pubgoods.views.words import percent


def price_of_fairness(question: Question) -> None:
    halved = question.within(question.time_limit / 2)  # the rules have one half, the rest the other
    results = every_rule(halved)
    lead = st.empty()
    left, right = st.columns([3, 2], gap="large")
    chart = left.empty()

    def show(so_far: list[Frontier]) -> None:
        with chart:
            draw(rules.trade_off(so_far[-1].points, results, None))

    def work(asked: Question, progress: Progress) -> Frontier:
        return answers.filling_in(frontier(asked, list(results.values()), progress), show)[-1]

    with left:
        found = answers.computed(halved, "frontier", work)
    points = found.points
    with lead:
        say(_lead(found), "headline")
    key = f"point-{hash(points)}"

    def clicked() -> None:
        for hit in st.session_state[f"{key}-chart"]["selection"]["click"]:
            if hit["number"] >= 0:
                st.session_state[key] = hit["number"]

    chosen = st.session_state.setdefault(key, len(points) - 1)
    with chart:
        draw(rules.trade_off(points, results, chosen), key=f"{key}-chart", on_select=clicked)
    with left:
        words = "Each dot is a list that no other beats on both counts; choose one to see it."
        words += " Each rule's sign stands just above its own list."
        if not found.complete:
            words += " Time ran out: hollow dots are not proved, and there may be more."
        say(words, "caption")
    with right:
        st.selectbox(
            "Point", range(len(points)), key=key, format_func=lambda at: _label(points, at)
        )
    show_list(question, question.describe(points[chosen].selected))


def _label(points: Sequence[Point], at: int) -> str:
    point = points[at]
    words = f"worst-off {percent(float(point.worst_share))}, total {written(point.total)}"
    return f"{at + 1}: {words}{'' if point.proved else ' (not proved)'}"


def _lead(found: Frontier) -> str:
    most, fairest = found.points[0], found.points[-1]
    low, high = (percent(float(point.worst_share)) for point in (most, fairest))
    if most is not fairest:
        return f"The worst-off can go from {low} to {high}, {price(fairest.total, most.total)}."
    if found.complete:
        return (
            f"Fairness is free here: one list has the most points and the best worst-off, {high}."
        )
    return f"Of the lists found in time, one has the most points and the best worst-off, {high}."
