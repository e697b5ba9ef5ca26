"""Any list, with its verdicts and the test for a better one."""

from collections.abc import Sequence

import streamlit as st

from pubgoods.explain.figures import change
from pubgoods.explain.pareto import judge
from pubgoods.explain.question import Question
from pubgoods.ui import answers
from pubgoods.ui.plain import bullets, say
from pubgoods.ui.result_view import show_list
from pubgoods.views.compare import change_lines
from pubgoods.views.words import money


def own_list(question: Question) -> None:
    instance, profile = question.instance, question.profile
    offered = instance.names(range(len(instance.goods)))
    # Held apart from the widget, whose state goes when the page or the options change.
    start = [name for name in st.session_state.get("own_list", profile.include) if name in offered]
    key = f"own-{hash(offered)}"
    st.session_state.setdefault(key, start)
    limit = (
        "" if question.k is None else f"up to {question.k:,}",
        ""
        if question.budget is None
        else f"within {money(question.budget, question.settings.currency)}",
    )
    chosen = st.multiselect(
        f"Your list, {' and '.join(filter(None, limit))}",
        offered,
        key=key,
        select_all=False,
        wrap=True,
    )
    st.session_state["own_list"] = chosen
    if not chosen:
        say(
            "Choose some options to see how everyone would fare, and whether a better list exists.",
            "info",
        )
        return
    verdict = answers.computed(
        question,
        ("judge", frozenset(chosen)),
        lambda asked, progress: judge(asked, chosen, progress),
        results=2,
    )

    def take(names: Sequence[str]) -> None:
        st.session_state[key] = list(names)

    if verdict.better:
        with st.container(border=True):
            say("Another list is better for someone and worse for nobody.", "heading")
            bullets(change_lines(change(verdict.result, verdict.better)))
            st.button("Try that list", on_click=take, args=[verdict.better.selected])
    elif verdict.pareto_optimal:
        say(
            "Proved: no other list helps someone without hurting another (it is Pareto optimal).",
            "success",
        )
    else:
        say("No better list was found in the time allowed, but there may be one.", "info")
    show_list(question, verdict.result)
