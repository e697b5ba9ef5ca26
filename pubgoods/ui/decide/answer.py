"""The answer on Decide, and what its buttons do."""

import secrets
import time
from functools import partial

import streamlit as st

from pubgoods.explain.explanation import Explanation
from pubgoods.model import Result
from pubgoods.ui import answers, edits
from pubgoods.ui.components import scroll_up
from pubgoods.ui.decide import rounds
from pubgoods.ui.decide.closer import look_closer
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import fragment
from pubgoods.ui.workspace import Workspace
from pubgoods.views import page
from pubgoods.views.scene import Audience, Scene

_CAN_ACT = Audience(acts=True)
_HEAD_START = 0.1  # seconds


class Answer:
    """Drawn in two steps, so that the picks and the chart wait for no explanation."""

    def __init__(self, work: Workspace) -> None:
        self.work = work
        self.result: Result | None = None
        self.top, self.rounds, self.warnings, self.chart, self.rest = (
            st.container() for _ in range(5)
        )

    def show_picks(self) -> None:
        work = self.work
        with self.top:
            if not (work.profile.values > 0).any():
                say("Rate some options above 0, and the fair picks appear here.", "info")
                return
            self.result = answers.chosen(work.question)
            with answers.explaining(work.question, self.result) as explanation:
                fragment(page.answer(Scene(explanation, _CAN_ACT)), "answer")
        with self.chart:
            fragment(page.chart(Scene(explanation)), "chart")
        if st.context.url:  # a browser draws all that has arrived in one go, so let it begin
            time.sleep(_HEAD_START)

    def show_reasons(self) -> None:
        with self.rounds:
            rounds.buttons(self.work, self.result)
        if self.result is None:
            return
        with self.rest, answers.explaining(self.work.question, self.result) as explanation:
            scene, on_press = Scene(explanation, _CAN_ACT), partial(act, self.work, explanation)
            with self.warnings:
                fragment(page.warnings(scene), "warnings", on_press)
            fragment(page.why_these(scene), "why-these", on_press)
            fragment(page.not_picked(scene), "not-picked", on_press)
            fragment(page.small_print(scene), "small-print")
            if self.result.agents:
                look_closer(scene, on_press)


def act(work: Workspace, explanation: Explanation, do: str, value: int) -> None:
    """`account` is that of the page on which the button was pressed."""
    settings, ties = (
        explanation.question.settings,
        explanation.tie.others if explanation.tie else (),
    )
    if do == "leximin":
        work.change(rule="leximin", scale="ideal")
    elif do == "blanks":
        work.change(blanks="middle" if settings.blanks == "zero" else "zero")
    elif do == "lowest":
        work.change(lowest_as_zero=not settings.lowest_as_zero)
    elif do == "tie" and value < len(ties):
        work.set(tie=ties[value], tie_by="choice")
    elif do == "lots":
        work.set(tie=secrets.choice([explanation.result.selected, *ties]), tie_by="lots")
    elif do == "release":
        work.edit(edits.with_mark, edits.MUST, [])
    elif do == "swap" and value < len(goods := explanation.question.profile.goods):
        lost = explanation.why_not(goods[value])
        if lost.reason == "tie" and lost.instead:
            work.set(tie=lost.instead.selected, tie_by="choice")
        else:
            work.edit(edits.with_mark, edits.MUST, [*work.profile.include, lost.good])
        scroll_up()
