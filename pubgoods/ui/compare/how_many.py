"""How everyone fares as the limit grows."""

import streamlit as st

from pubgoods.explain.question import Progress, Question
from pubgoods.explain.sweep import Step, limits, sweep
from pubgoods.ui import answers
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import draw
from pubgoods.views.charts import rules
from pubgoods.views.compare import first_served_line
from pubgoods.views.scene import MOST_BARS
from pubgoods.views.words import RULE_WORDS

_MOST_TO_FOLLOW = 2_000


def how_many(question: Question) -> None:
    lead, people = st.empty(), question.profile.agents
    followed = st.selectbox(
        "Follow one person", people[:_MOST_TO_FOLLOW], None, placeholder="Nobody", width=300
    )
    chart, now = st.empty(), question.instance.money if question.k is None else question.k
    assert now is not None

    def show(steps: list[Step]) -> None:
        if any(step.result.agents for step in steps):
            with chart:
                draw(rules.growth(steps, now, followed))

    def work(asked: Question, progress: Progress) -> list[Step]:
        return answers.filling_in(sweep(asked, progress), show)

    planned = len(limits(question))
    steps = answers.computed(question, "sweep", work, results=planned)
    with lead:
        say(first_served_line(steps), "headline")
    show(steps)
    thin = "a person" if len(question.instance.agents) <= MOST_BARS else "a quartile of the group"
    words = (
        f"{RULE_WORDS[question.rule].name}, as chosen on Decide. The bold line is the worst-off, "
        f"each thin line is {thin}, and the dotted line is your limit. A share can dip, because "
        "choosing alone brings more too."
    )
    if any(step.result.status == "time_limit" for step in steps):
        words += " Hollow points were not proved best in the time allowed."
    if len(steps) < planned:
        words += f" Time ran out after {len(steps)} of {planned} points."
    say(words, "caption")
