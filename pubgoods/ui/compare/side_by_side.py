"""Every rule on the same ratings."""

from pubgoods.explain.question import Question
from pubgoods.ui.compare import parts
from pubgoods.ui.result_view import fragment
from pubgoods.views.compare import rules, tables


def side_by_side(question: Question) -> None:
    comparison = parts.every_rule(question)
    fragment(tables.headline(rules.lead(comparison), rules.for_whom(comparison)), "lead")
    fragment(tables.paragraphs(rules.earlier_rounds(comparison), "warning"), "past")
    parts.beside_each_other(comparison, comparison.entries)
    notes = rules.left_out(comparison) + rules.small_print(comparison, list(comparison.results))
    fragment(tables.paragraphs(notes), "notes")
    parts.in_figures(comparison, [comparison.of(rule) for rule in comparison.results])
