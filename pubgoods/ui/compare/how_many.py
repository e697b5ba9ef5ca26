"""How everyone fares as the limit grows."""

import streamlit as st

from pubgoods.explain.question import Progress, Question
from pubgoods.explain.sweep import Step, limits, step_at, sweep
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.settings import Settings
from pubgoods.ui import answers
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import draw, fragment
from pubgoods.views.charts import growth as charts
from pubgoods.views.compare import growth, rules, tables
from pubgoods.views.compare.comparison import Comparison


def how_many(comparison: Comparison) -> None:
    question = comparison.question
    now = step_at(question, comparison.results[question.rule.name])
    lead, place, points = st.container(), st.empty(), tuple(limits(question))

    def with_now(swept: list[Step]) -> list[Step]:
        others = (step for step in swept if step.limit != now.limit)
        return sorted([now, *others], key=lambda step: step.limit)

    def show(swept: list[Step]) -> None:
        steps = with_now(swept)
        drawn = [charts.shares(steps, now)]
        if any(step.unserved for step in steps):
            drawn.insert(0 if now.unserved else 1, charts.left_out(steps, now))
        columns = place.container().columns([3, 2][: len(drawn)], gap="large")
        for column, chart in zip(columns, drawn, strict=True):
            with column:
                draw(chart)

    def work(asked: Question, progress: Progress) -> list[Step]:
        return answers.filling_in(sweep(asked, progress, points), show)

    with lead:
        swept = answers.computed(_at_any_limit(question), ("sweep", points), work, len(points) + 1)
        steps = with_now(swept)
        said = growth.lead(question, steps, now), growth.first_served(question, steps)
        fragment(tables.headline(*said))
    show(swept)
    notes = growth.small_print(question, steps, now, len({*points, now.limit}))
    say(" ".join(notes + rules.ties(comparison, [question.rule.name])), "caption")


def _at_any_limit(question: Question) -> Question:
    """The sweep sets the limit itself, so moving the group's own must not start it again."""
    if not question.rule.uses_scale:
        question = question.within(question.time_limit, scale=Settings.scale)
    if question.k is None:
        return question.within(question.time_limit, budget=MAX_NUMBER)
    return question.within(question.time_limit, k=len(question.ratings.goods))
