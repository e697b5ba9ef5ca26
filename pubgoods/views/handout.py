"""A result on one page, to print and hand to a committee."""

from markupsafe import Markup

from pubgoods.explain import answer, facts, method, why_not
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.views import page
from pubgoods.views.catalogue import language
from pubgoods.views.words import titled


def handout(viewpoint: Viewpoint) -> str:
    """A whole document, which needs no other file."""
    is_decided = bool(viewpoint.agents)
    missed = why_not.missed(viewpoint) if is_decided else []
    rule = [facts.RuleUsed(viewpoint.question.rule.name), method.proof(viewpoint.result)]
    limits = viewpoint.question.settings.limits
    return page.template("handout.html").render(
        style=Markup(page.STYLE),
        language=language(),
        title=titled(viewpoint.question.settings.title),
        answer=Markup(page.answer(viewpoint)),
        doubts=[fact for fact in answer.doubts(viewpoint) if fact != facts.Remark.NOT_PROVED],
        chart=Markup(page.chart(viewpoint)),
        runners_up=[why_not.why_not(viewpoint, good) for good in missed],
        limits=facts.Limits(limits, viewpoint.question.settings.currency) if limits else None,
        method=rule * is_decided,
    )
