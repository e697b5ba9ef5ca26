"""How everyone fares as the limit grows."""

import streamlit as st

from pubgoods.explain.question import Progress, Question
from pubgoods.explain.sweep import Step, limits, step_at, sweep
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.settings import Settings
from pubgoods.ui import answers
from pubgoods.ui.compare import parts
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import draw, fragment
from pubgoods.views.charts import rules
from pubgoods.views.compare import growth, tables
from pubgoods.views.compare.comparison import Line
from pubgoods.views.compare.rules import ties

_MOST_TO_FOLLOW = 2_000


def how_many(question: Question) -> None:
    comparison = parts.every_rule(question)
    now = step_at(question, comparison.results[question.rule.name])
    lead, charts, below = st.container(), st.empty(), st.container()
    people = question.profile.agents[:_MOST_TO_FOLLOW]
    followed = st.selectbox("Follow one person", people, None, placeholder="Nobody", width=300)
    points = tuple(limits(question))

    def with_now(steps: list[Step]) -> list[Step]:
        others = (step for step in steps if step.limit != now.limit)
        return sorted([now, *others], key=lambda step: step.limit)

    def show(steps: list[Step]) -> None:
        steps = with_now(steps)
        drawn = [rules.growth(steps, now, followed)]
        if any(step.unserved for step in steps):
            drawn.insert(0 if now.unserved else 1, rules.left_out(steps, now))
        columns = charts.container().columns([3, 2][: len(drawn)], gap="large")
        for column, chart in zip(columns, drawn, strict=True):
            with column:
                draw(chart)

    def work(asked: Question, progress: Progress) -> list[Step]:
        return answers.filling_in(sweep(asked, progress, points), show)

    with lead:
        swept = answers.computed(_at_any_limit(question), ("sweep", points), work, len(points) + 1)
        steps = with_now(swept)
        first = Line(growth.first_served(question, steps))
        fragment(tables.headline(growth.lead(question, steps, now), [first]), "lead")
    show(swept)
    with below:
        notes = growth.small_print(question, steps, now, len({*points, now.limit}))
        say(" ".join([growth.how_to_read(steps, comparison.viewpoint.is_crowd), *notes]), "caption")
        fragment(tables.paragraphs(ties(comparison, [question.rule.name])), "notes")


def _at_any_limit(question: Question) -> Question:
    """The sweep sets the limit itself, so moving the group's own must not start it again."""
    if not question.rule.uses_scale:
        question = question.within(question.time_limit, scale=Settings.scale)
    if question.k is None:
        return question.within(question.time_limit, budget=MAX_NUMBER)
    return question.within(question.time_limit, k=len(question.ratings.goods))
