"""Files and text to take away. Each file is made only when it is asked for."""

import base64
import re
from collections.abc import Callable

import streamlit as st

from pubgoods import formats
from pubgoods.explain.question import Question
from pubgoods.explain.viewpoint import OWNER, PUBLIC, Viewpoint
from pubgoods.model import Profile, Result
from pubgoods.model.limits import MAX_AGENTS
from pubgoods.model.tags import quotas_of
from pubgoods.ui import answers, edits
from pubgoods.ui.components import mount
from pubgoods.ui.plain import refusals
from pubgoods.ui.result_view import fragment
from pubgoods.ui.workspace import Workspace, new_key
from pubgoods.views import page, text
from pubgoods.views.catalogue import tr
from pubgoods.views.handout import handout


def download(label: str, make: Callable[[], bytes], title: str, ending: str) -> None:
    _offer(label, lambda: {"base64": base64.b64encode(make()).decode()}, title, ending)


def _offer(label: str, content: Callable[[], dict[str, str]], title: str, ending: str) -> None:
    if st.button(label, icon=":material/download:"):
        stem = re.sub(r"[\W_]+", "-", title).strip("-")[:60] or "ratings"
        with refusals():
            data = {"id": new_key(), "name": stem + ending, **content()}
            mount("save", key="unseen-save", data=data)


def sheet_downloads(profile: Callable[[], Profile], title: str) -> None:
    download(tr("Ratings as CSV"), lambda: formats.grid_csv(profile()), title, ".csv")
    download(tr("Ratings as Excel"), lambda: formats.grid_xlsx(profile()), title, ".xlsx")


def grid_downloads(work: Workspace) -> None:
    settings = work.settings

    def profile() -> Profile:
        budget = settings.budget if settings.by_budget else work.profile.budget
        return edits.changed(
            work.profile, budget=budget, quotas=quotas_of(settings.limits, work.profile)
        )

    sheet_downloads(profile, settings.title)
    priced = work.profile.costs is not None and (work.profile.costs >= 0).all()
    limited = not settings.by_budget or (priced and settings.budget is not None)
    if limited and work.profile.counts.sum() <= MAX_AGENTS:  # the format has a line for each
        k = None if settings.by_budget else settings.k
        download(
            tr("Ratings as Pabulib"), lambda: formats.grid_pb(profile(), k), settings.title, ".pb"
        )


def share_result(question: Question, result: Result, may_name: bool = True) -> None:
    """A poll's voters were promised that their ratings stay with the organiser."""
    title = question.settings.title
    named = may_name and st.toggle(tr("With names"), True)
    with answers.explaining(question, result) as explanation:
        viewpoint = Viewpoint(explanation, OWNER if named else PUBLIC)
        st.text(message := text.message(viewpoint))
        fragment(page.share_button(tr("Send this"), message, is_main=True))
        with st.container(horizontal=True):
            download(
                tr("Page to print"),
                lambda: handout(viewpoint).encode("utf-8", "replace"),
                title,
                ".html",
            )
            _offer(
                tr("Picture"),
                lambda: {"html": page.picture(viewpoint), "css": page.STYLE},
                title,
                ".png",
            )
            if named:
                download("CSV", lambda: formats.result_csv(result), title, "-result.csv")
                download("JSON", lambda: formats.result_json(result), title, "-result.json")
