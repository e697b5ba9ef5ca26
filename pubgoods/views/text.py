"""A result as plain text, for a group chat and for the command."""

from pubgoods.explain import answer, facts
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.views.catalogue import joined, tr, tr_plural
from pubgoods.views.sentences import amount, paragraph, sentence
from pubgoods.views.words import isolated, people, shown

_MOST_IN_A_MESSAGE = 40


def message(viewpoint: Viewpoint) -> str:
    """What a person would send: what was picked, and a line on it."""
    title, selected = isolated(viewpoint.question.settings.title), viewpoint.result.selected
    lines = [shown(title), *picks(viewpoint, _MOST_IN_A_MESSAGE)]
    if len(selected) == 1 and viewpoint.result.budget is None:
        lines = [tr("{title}: it's {option}!", title=title, option=isolated(selected[0]))]
    said = paragraph([*answer.why_fair(viewpoint)[:1], *filter(None, [answer.tie(viewpoint)])])
    return "\n".join(filter(None, [*lines, said]))


def picks(viewpoint: Viewpoint, most: int | None = None, with_remarks: bool = False) -> list[str]:
    found, lines = answer.picks(viewpoint), []
    for pick in found[:most]:
        parts = isolated(pick.name), remark(pick) * with_remarks, for_whom(pick)
        lines.append(f"• {', '.join(filter(None, parts))}")
    if most and len(found) > most:
        lines.append(tr_plural("and {n} more", "and {n} more", len(found) - most))
    return [*lines, *map(sentence, filter(None, [answer.spent(viewpoint)]))]


def title(viewpoint: Viewpoint) -> str:
    number = len(viewpoint.result.selected)
    return tr_plural("The pick", "The {n} picks", number) if number else tr("No picks")


def remark(pick: facts.Pick) -> str:
    """What stands in small letters after a pick's name."""
    parts = [isolated(tag) for tag in pick.tags[:1]]
    if pick.cost:
        price = amount(pick.cost)
        parts.insert(0, price if pick.cost.currency else tr("costs {price}", price=price))
    return " · ".join(parts + [tr("must include")] * pick.is_included)


def for_whom(pick: facts.Pick) -> str:
    if pick.is_for_everyone:
        return tr("for everyone")
    if pick.fans:
        fans = joined(
            [*map(isolated, pick.fans.names)], _MOST_IN_A_MESSAGE, is_narrow=True
        ) or people(pick.fans.count)
        return tr("for {people}", people=fans)
    return tr("for you") if pick.is_for_you else ""
