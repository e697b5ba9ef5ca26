"""The answer on Decide, and what its buttons do."""

import secrets
import time
from contextlib import nullcontext
from functools import partial

import streamlit as st

from pubgoods.explain.explanation import Explanation
from pubgoods.explain.viewpoint import Audience, Viewpoint
from pubgoods.model import Result
from pubgoods.ui import answers, edits, lazy
from pubgoods.ui.components import scroll_up
from pubgoods.ui.decide import fees, rounds
from pubgoods.ui.decide.downloads import share_result
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.result_view import folds, fragment
from pubgoods.ui.workspace import Workspace
from pubgoods.views import page
from pubgoods.views.catalogue import tr

_CAN_ACT = Audience(can_act=True)
_PAUSE = 0.03  # seconds


class Answer:
    """Drawn in two steps, so that the picks wait for nothing else on the page."""

    def __init__(self, work: Workspace) -> None:
        self.work = work
        self.result: Result | None = None
        self.place = st.container(key="answered")

    def show_picks(self, is_quick: bool) -> None:
        work = self.work
        with self.place, refusals():
            if not (work.profile.values > 0).any():
                say(tr("Rate some options above 0, and the fair picks appear here."), "info")
                return
            if work.settings.by_budget and (missing := fees.unpriced(work)):
                fees.ask(work, missing)
                return
            fees.report(work)
            self.result = answers.chosen(work.question)
            with answers.explaining(work.question, self.result) as explanation:
                viewpoint = Viewpoint(explanation, _CAN_ACT)
                picks, chart = page.picks(viewpoint), page.chart(viewpoint)
                place = nullcontext() if is_quick else st.empty()
                if not is_quick:  # the reason takes further searches
                    with place:
                        fragment(picks + chart)
                answer = picks + page.reason(viewpoint) + chart
                with place:
                    fragment(answer)
        if st.context.url:  # a browser draws all that has arrived in one go, so let it begin
            time.sleep(_PAUSE)

    def show_rest(self) -> None:
        work, result = self.work, self.result
        with self.place:
            notes = st.container()
            with st.container(horizontal=True, key="rounds"):
                if result and result.selected:
                    share = partial(share_result, work.question, result)
                    lazy.popover(tr("Share the result"), share, "share")
                rounds.buttons(work, result)
                if work.can_undo:
                    undo = tr("Undo")
                    st.button(undo, on_click=work.undo, type="tertiary", icon=":material/undo:")
            if result and result.agents:
                with answers.explaining(work.question, result) as explanation:
                    viewpoint = Viewpoint(explanation, _CAN_ACT)
                    on_press = partial(act, work, explanation)
                    with notes:
                        fragment(page.notes(viewpoint), "notes", on_press)
                    with st.container(key="folds", gap=None):
                        folds(viewpoint, on_press)


def act(work: Workspace, explanation: Explanation, do: str, value: int) -> None:
    """`explanation` is that of the page on which the button was pressed."""
    ties, goods = (
        explanation.tie.others if explanation.tie else (),
        explanation.question.profile.goods,
    )
    with work.undoable():
        match do:
            case "leximin":
                work.change(rule="leximin", scale="ideal")
            case "blanks":
                work.change(blanks="middle")
            case "lowest":
                work.change(lowest_as_zero=True)
            case "turns":
                work.change(turns=True)
            case "tie" if ties:
                work.set(tie=ties[0], tie_by="choice")
            case "lots":
                work.set(tie=secrets.choice([explanation.result.selected, *ties]), tie_by="lots")
            case "swap" if value < len(goods):
                lost = explanation.why_not(goods[value])
                if lost.cause == "tie" and lost.instead:
                    work.set(tie=lost.instead.selected, tie_by="choice")
                else:
                    work.edit(edits.with_mark, edits.MUST, [*work.profile.include, lost.good])
                scroll_up()
