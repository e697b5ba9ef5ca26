"""Lesson 1: what goes wrong with a plain vote."""

from streamlit.delta_generator import DeltaGenerator

from pubgoods.explain.answer import why_fair
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.ui import answers
from pubgoods.ui.lessons import kit
from pubgoods.ui.lessons.captions import picks, sum_and_product
from pubgoods.ui.lessons.course import Lesson, Taught
from pubgoods.ui.lessons.example import Case, Example, ratings
from pubgoods.ui.lessons.with_class import TWO_SIDES
from pubgoods.ui.plain import say
from pubgoods.views.sentences import paragraph
from pubgoods.views.words import RULE_WORDS

_FILMS = ratings(
    [[5, 5, 4, 0, 1], [5, 4, 5, 1, 0], [0, 0, 1, 5, 4]],
    ["Space Otters", "Robot Summer", "Volcano Run", "The Lighthouse", "Lisbon"],
)
_TIE = "A tie. Of the lists with the most points, none is kinder to the worst-off than this."
_SOMEONE_AT_0 = (
    "Every list leaves someone with nothing. So Nash leaves out as few as it can, and multiplies "
    "the others' points."
)


def _teach(example: Example, _: DeltaGenerator) -> Taught:
    question = kit.asked(example.profile, example.k)
    with answers.explaining(question, answers.solved(question)) as explanation:
        point = paragraph(why_fair(Viewpoint(explanation)))
        plain = question.describe(explanation.plain.selected, "total")
        tie = _TIE * explanation.plain_vote.tied
    say(f"{RULE_WORDS['total'].name}: {picks(plain.selected)}", "heading")
    kit.points_chart(plain)
    say(f"{sum_and_product(plain)} {tie}", "caption")
    nash = kit.outcome(question, RULE_WORDS["mnw"].name)
    kit.points_chart(nash)
    is_someone_at_0 = not all(agent.utility for agent in nash.agents)
    say(f"{sum_and_product(nash)} {_SOMEONE_AT_0 * is_someone_at_0}", "caption")
    return point and f"With Nash's picks: {point}", question


LESSON = Lesson(
    "Why the top-rated list can be unfair",
    "Your points are your ratings of the picks, added up. A plain vote wants the largest sum of "
    "everyone's points. Nash wants the largest product, which is small if anyone has few.",
    [Case("films", "Films", {"k": 3}, _FILMS, "Film")],
    _teach,
    tab="Adding up",
    class_poll=TWO_SIDES,
)
