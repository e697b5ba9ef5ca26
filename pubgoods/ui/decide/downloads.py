"""Files and text to take away. Each file is made only when it is asked for."""

import re
import textwrap
from collections.abc import Callable

import streamlit as st

from pubgoods import formats
from pubgoods.model import Profile, Result
from pubgoods.model.limits import MAX_AGENTS
from pubgoods.ui import edits
from pubgoods.ui.charts import MOST_BARS, people, picture
from pubgoods.ui.workspace import Workspace
from pubgoods.wording import NOTION_WORDS, headline, names


def download(label: str, make: Callable[[], bytes], title: str, ending: str) -> None:
    stem = re.sub(r"[\W_]+", "-", title).strip("-")[:60] or "ratings"
    st.download_button(label, make, stem + ending, on_click="ignore", icon=":material/download:")


def sheet_downloads(profile: Callable[[], Profile], title: str) -> None:
    download("Grid as CSV", lambda: formats.grid_csv(profile()), title, ".csv")
    download("Grid as Excel", lambda: formats.grid_xlsx(profile()), title, ".xlsx")


def grid_downloads(work: Workspace) -> None:
    settings = work.settings

    def profile() -> Profile:
        budget = settings.budget if settings.by_budget else work.profile.budget
        return edits.changed(work.profile, budget=budget)

    sheet_downloads(profile, settings.title)
    priced = work.profile.costs is not None and (work.profile.costs >= 0).all()
    limited = not settings.by_budget or (priced and settings.budget is not None)
    if limited and work.profile.counts.sum() <= MAX_AGENTS:  # the format has a line for each
        k = None if settings.by_budget else settings.k
        download("Grid as Pabulib", lambda: formats.grid_pb(profile(), k), settings.title, ".pb")


def result_downloads(group: Profile, result: Result, title: str) -> None:
    st.caption("For the group chat. Tap or point at the text for a button that copies it.")
    st.code(formats.result_text(result, title, group), language=None, wrap_lines=True)
    with st.container(horizontal=True):
        if result.agents:
            download(
                "Chart as a picture",
                lambda: chart_picture(group, result, title),
                title,
                "-chart.png",
            )
        download("Result as CSV", lambda: formats.result_csv(result), title, "-result.csv")
        download("Result as JSON", lambda: formats.result_json(result), title, "-result.json")


def chart_picture(group: Profile, result: Result, title: str) -> bytes:
    lines = [
        *textwrap.wrap(f"Picked: {names(result.selected, 12)}.", 110),
        headline(result, group=group),
    ]
    if len(result.agents) > MOST_BARS:
        return picture(people.spread(result), [title], lines)
    key = [f"{words.sign} {words.name}: {words.gloss}" for words in NOTION_WORDS.values()]
    key = [line.replace("◆", "♦") for line in key]  # the built-in font has only this diamond
    return picture(people.bars(result), [title], [*lines, *key])
