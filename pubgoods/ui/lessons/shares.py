"""Lessons 1 and 2: what goes wrong with a plain vote, and what a fair share could mean."""

import streamlit as st

from pubgoods.theory.factors import alpha_factors
from pubgoods.ui import answers
from pubgoods.ui.lessons import kit
from pubgoods.ui.plain import bullets, say
from pubgoods.ui.result_view import show_chart
from pubgoods.views import headline
from pubgoods.views.scene import Scene
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS

_FILMS = kit.example(
    [[5, 5, 4, 0, 1], [5, 4, 5, 1, 0], [0, 0, 1, 5, 4]],
    ["Space Otters", "Robot Summer", "Volcano Run", "The Lighthouse", "Lisbon"],
)
# The grid, k, the list to start from, and what to notice.
_CASES = {
    "Prop can be impossible": (
        kit.example([[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]]),
        3,
        "ABD",
        "Prop is 1½ for each, so each needs two picks, and there are only three. Try any list.",
    ),
    "Prop without RRS (Example 12)": (
        kit.example([[1, 1, 0, 0, 0], [1, 1, 1, 1, 1]]),
        4,
        "ACDE",
        "Ana has her Prop of 1, yet two picks of her own would bring 2. Prop secures only 1/n of "
        "RRS (Lemma 11).",
    ),
    "Prop1 with nothing (Example 13)": (
        kit.example([[1, 1, 0], [0, 0, 1]]),
        2,
        "AB",
        "Ben gets nothing, but one swap would mend that, so the list passes Prop1.",
    ),
}


def top_rated() -> None:
    say(
        "Everyone shares what is picked. Adding up the ratings lets a majority win every place: "
        "the second pick goes to the same people as the first. A fair rule remembers who has "
        "already been served. Change Cy's ratings and watch both lists."
    )
    left, right = st.columns([2, 3], gap="large")
    with left:
        profile = kit.live_grid(_FILMS, "films", "Film")
        k = kit.how_many(profile, 3, "films")
        kit.open_in_decide(profile, k)
    with right:
        for rule in ("total", "mnw"):
            question = kit.asked(profile, k, rule=rule)
            result = kit.outcome(question, RULE_WORDS[rule].name, rule)
    with answers.explaining(question, result) as account:
        scene = Scene(account)
        words = " ".join([headline.lead(scene), *headline.beside_the_plain_vote(scene)])
    say(f"{words} The marks on the bars are the next lesson.", "info")


def three_shares() -> None:
    say("With n people and k picks, your ideal is what you would get by choosing all k alone.")
    bullets(
        [
            "▼ Prop, a proportional share, is 1/n of your ideal.",
            "◆ Prop1 asks less: that swapping one pick would bring you to Prop.",
            "▲ RRS, the round-robin share, is what ⌊k/n⌋ picks of your own would bring. Everyone "
            "can have it, and Prop1 follows (Lemma 9).",
        ]
    )
    case = kit.choice("Example", list(_CASES), "case")
    start, k, picked, point = _CASES[case]
    left, right = st.columns([2, 3], gap="large")
    with left:
        profile = kit.live_grid(start, case)
        chosen = st.pills(
            f"Pick up to {k}",
            profile.goods,
            selection_mode="multi",
            default=list(picked),
            key=f"lesson-pick-{case}",
            wrap=True,
        )
        kit.open_in_decide(profile, k)
    with right:
        if (profile.values == start.values).all():
            say(point, "info")
        question = kit.asked(profile, k)
        show_chart(question, question.describe(chosen), with_key=True)
        reached = alpha_factors(profile, k, chosen)
        parts = (f"{getattr(reached, notion)} for {w.term}" for notion, w in NOTION_WORDS.items())
        say(f"The factor α that this list reaches for everyone: {', '.join(parts)}.")
