"""The result as plain text, for a group chat and for the command."""

from pubgoods.views import headline, notes, reasons
from pubgoods.views.picks import remark, title
from pubgoods.views.scene import Line, Scene
from pubgoods.views.words import isolated, money_line, shown

_MOST_IN_A_MESSAGE = 40


def message(scene: Scene) -> str:
    """Short enough for a chat: the picks, the headline, and all that could change them."""
    heading = shown(scene.explanation.question.settings.title)
    parts = [heading, *picks(scene, _MOST_IN_A_MESSAGE)], summary(scene), notes.small_print(scene)
    return "\n\n".join("\n".join(part) for part in parts if part)


def picks(scene: Scene, most: int | None = None) -> list[str]:
    selected = scene.payoffs.selected
    lines = [f"{title(scene)}:"] if selected else []
    for place, name in enumerate(selected[:most], start=1):
        small = remark(scene, name)
        lines.append(f"{place}. {isolated(name)}{f' ({small})' if small else ''}")
    if most and len(selected) > most:
        lines.append(f"and {len(selected) - most:,} more")
    spent = money_line(scene.explanation.result, scene.explanation.question.settings.currency)
    return [*lines, spent] if spent and selected else lines


def summary(scene: Scene) -> list[str]:
    beside = " ".join(headline.beside_the_plain_vote(scene))
    lines = [*notes.warnings(scene), *notes.why_these(scene)]
    return [
        *filter(None, [headline.yours(scene), headline.lead(scene), beside]),
        *map(_flat, lines),
    ]


def not_picked(scene: Scene) -> list[str]:
    losers, _ = reasons.lost_favourites(scene)
    return [f"{isolated(each.good)}, {each.whose}: {each.why}" for each in losers]


def _flat(line: Line) -> str:
    return f"{line.lead} {line.text}".strip()
