"""Every rule on the same ratings."""

from pubgoods.explain.question import Question
from pubgoods.ui.compare import parts
from pubgoods.ui.result_view import fragment
from pubgoods.views.compare import rules, tables


def side_by_side(question: Question) -> None:
    lineup = parts.every_rule(question)
    fragment(tables.headline(rules.lead(lineup), rules.for_whom(lineup)), "lead")
    fragment(tables.paragraphs(rules.earlier_rounds(lineup), "warning"), "past")
    parts.beside_each_other(lineup, lineup.entries)
    notes = rules.left_out(lineup) + rules.small_print(lineup, list(lineup.results))
    fragment(tables.paragraphs(notes), "notes")
    parts.in_figures(lineup, [lineup.of(rule) for rule in lineup.results])
