"""What someone who lost may ask. Nothing here is worked out until it is asked for."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from pubgoods.explain.alternatives import why_not
from pubgoods.explain.figures import change, figures
from pubgoods.explain.person import story
from pubgoods.model import Result
from pubgoods.model.errors import counted
from pubgoods.ui import answers, edits
from pubgoods.ui.charts import people
from pubgoods.ui.decide.downloads import result_downloads
from pubgoods.ui.plain import bullets, refusals, say
from pubgoods.ui.result_view import draw
from pubgoods.ui.sentences import change_lines, story_lines, why_not_line
from pubgoods.ui.workspace import Workspace
from pubgoods.wording import NOTION_WORDS, status_line

_TIES_SHOWN = 5
_QUICK = 0.25  # seconds
_MOST_TO_LIST = 2_000


def questions(work: Workspace, result: Result) -> None:
    asked = st.pills(
        "Look closer",
        _PANELS,
        key="panel",
        persist_state="session",
        wrap=True,
        label_visibility="collapsed",
    )
    if asked:
        with st.container(border=True), refusals():
            _PANELS[asked](work, result)


def tie_hint(work: Workspace, result: Result) -> None:
    """Where the answer came at once, a glance for ties costs little once it is drawn."""
    if result.status == "optimal" and result.seconds < _QUICK:
        brief = work.question.within(_QUICK)
        if answers.computed(brief, "any tie", lambda asked, _: asked.solve(ties=1)).ties:
            say("Another list is exactly as good: see Ties.", "caption")


def _person(work: Workspace, result: Result) -> None:
    agents = sorted(result.agents, key=lambda agent: agent.share)[:_MOST_TO_LIST]
    name = st.selectbox(
        "Person, worst off first", [a.name for a in agents], key=f"asker-{work.key}", width=400
    )
    lead, lines = story_lines(story(work.question, result, name))
    say(lead, "heading")
    bullets(lines)


def _why_not(work: Workspace, result: Result) -> None:
    left_out = [name for name in work.profile.goods if name not in result.selected]
    if not left_out:
        say("Every option was picked.")
        return
    good = st.selectbox(
        "An option that was not picked", left_out, None, key=f"lost-{work.key}", width=400
    )
    if good is None:
        return
    forced = answers.computed(
        work.question,
        ("why not", good, result.selected),
        lambda question, progress: why_not(question, result, good, progress),
    )
    if good in work.profile.exclude:
        say("It is marked “leave out”.", "info")
    say(why_not_line(forced, result))
    bullets(change_lines(forced.change))
    if forced.result.status == "time_limit":
        say(status_line(forced.result), "caption")

    def keep() -> None:
        work.edit(edits.with_mark, edits.MUST, [*work.profile.include, good])
        work.set(tie=forced.result.selected)

    st.button(
        "Keep this version", on_click=keep, help="Marks it “must include”. Undo that under More."
    )


def _ties(work: Workspace, result: Result) -> None:
    if result.status != "optimal":
        say("Ties can be listed only for an answer that is proved best.")
        return
    found = answers.computed(
        work.question, "ties", lambda asked, progress: asked.solve(progress, _TIES_SHOWN)
    )
    lists = [found.selected, *found.ties] if found.status == "optimal" else []
    others = [names for names in lists if set(names) != set(result.selected)]
    if not others:
        unknown = "No tie was found in the time allowed, but there may be one."
        say(
            "No other list is as good by this rule. That is proved."
            if found.ties_complete
            else unknown
        )
        return
    count = counted(len(others), "other list is", "other lists are")
    count = count if found.ties_complete else f"At least {count}"
    say(f"{count} exactly as good. Unless you take one, options listed earlier win.", "heading")
    for number, names in enumerate(others):
        with st.container(horizontal=True, vertical_alignment="center"):
            say(" ".join(change_lines(change(result, work.question.describe(names)))))
            st.button("Take this one", f"tie-{number}", on_click=work.set, kwargs={"tie": names})


def _heat_map(work: Workspace, result: Result) -> None:
    profile = work.profile
    chart = people.heat_map(profile, result)
    words = "A stronger colour is a higher rating. The picks come first, in blue and ticked."
    if len(chart.rows) < profile.values.size:
        words += " Only the best-rated options and the worst-off people fit."
    say(words, "caption")
    draw(chart)


def _figures(_: Workspace, result: Result) -> None:
    rated = figures(result)
    rows = [
        {
            "Person": a.name,
            "Count": a.count,
            "Points": a.utility,
            "Ideal": a.ideal,
            "Share": a.share,
        }
        | {words.name: round(getattr(a, notion), 4) for notion, words in NOTION_WORDS.items()}
        | {"Missed": ", ".join(w.name for notion, w in NOTION_WORDS.items() if not a.meets[notion])}
        for a in result.agents
    ]
    frame = pd.DataFrame(rows).drop(columns=["Count"] * (rated.people == len(rows)))
    share = st.column_config.NumberColumn(format="percent")
    st.dataframe(
        frame, hide_index=True, column_config={"Share": share}, alt="Each person's figures"
    )
    if result.budget is not None:
        st.caption(
            "Under a budget, RRS and Prop1 are this app's own forms, and no rule promises Prop1."
        )


_PANELS: dict[str, Callable[[Workspace, Result], None]] = {
    "What did I get?": _person,
    "Why not this one?": _why_not,
    "Ties": _ties,
    "Who likes what": _heat_map,
    "Table": _figures,
    "Share": lambda work, result: result_downloads(work.profile, result, work.settings.title),
}
