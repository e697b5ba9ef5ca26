"""A result as plain text, for a group chat and for the command."""

from pubgoods.explain import answer, facts
from pubgoods.explain.scene import Scene
from pubgoods.views.catalogue import tr, tr_plural
from pubgoods.views.sentences import amount, paragraph, sentence
from pubgoods.views.words import isolated, people, shown

_MOST_IN_A_MESSAGE = 40


def message(scene: Scene) -> str:
    """What a person would send: what was picked, and a line on it."""
    title, selected = isolated(scene.question.settings.title), scene.result.selected
    lines = [shown(title), *picks(scene, _MOST_IN_A_MESSAGE)]
    if len(selected) == 1 and scene.result.budget is None:
        lines = [tr("{title}: it's {option}!", title=title, option=isolated(selected[0]))]
    said = paragraph([*answer.why_fair(scene)[:1], *filter(None, [answer.tie(scene)])])
    return "\n".join(filter(None, [*lines, said]))


def picks(scene: Scene, most: int | None = None, with_remarks: bool = False) -> list[str]:
    found, lines = answer.picks(scene), []
    for pick in found[:most]:
        parts = isolated(pick.name), remark(pick) * with_remarks, for_whom(pick)
        lines.append(f"• {', '.join(filter(None, parts))}")
    if most and len(found) > most:
        lines.append(tr_plural("and {n} more", "and {n} more", len(found) - most))
    return [*lines, *map(sentence, filter(None, [answer.spent(scene)]))]


def title(scene: Scene) -> str:
    number = len(scene.result.selected)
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
        fans = ", ".join(map(isolated, pick.fans.names)) or people(pick.fans.count)
        return tr("for {people}", people=fans)
    return tr("for you") if pick.is_for_you else ""
