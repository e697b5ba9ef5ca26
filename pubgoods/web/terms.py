"""What a poll asks and promises, in words. A voter is told whenever a sentence changes."""

from dataclasses import dataclass
from datetime import UTC, datetime

from pubgoods.model.errors import counted
from pubgoods.rules import RULES
from pubgoods.store.poll import Option, Poll
from pubgoods.views import limits
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, SCALE_WORDS, isolated, money


@dataclass(frozen=True)
class Term:
    text: str
    at: datetime | None = None  # ends the sentence, in the reader's own time
    binding: bool = True  # it bears on how to rate, so it stands above the ballot
    obvious: bool = False  # worth saying only when it changes


def terms(poll: Poll) -> list[Term]:
    return [term for term in _all(poll) if not term.obvious]


def changes(before: Poll, now: Poll) -> list[tuple[Term, Term]]:
    """Each term that differs, with what it was."""
    return [(new, old) for new, old in zip(_all(now), _all(before), strict=True) if new != old]


def how_the_rule_works(poll: Poll) -> str:
    return RULE_WORDS[poll.settings.rule].how


def remarks(poll: Poll, option: Option) -> str:
    """What is said beside an option's name."""
    parts = []
    if poll.settings.by_budget and option.cost is not None:
        parts.append(money(option.cost, poll.settings.currency))
    parts += [isolated(tag) for _, tag in option.tags]
    if poll.too_dear(option):
        parts.append("more than the whole budget")
    if option.state == "promised":
        parts.append("picked in any case")
    return ", ".join(parts)


def scale_name(top: int) -> str:
    return "Yes or no" if top == 1 else f"0 to {top}"


def moment(at: datetime) -> str:
    return f"{at:%a} {at.day} {at:%b %Y, %H:%M %Z}"


def _all(poll: Poll) -> list[Term]:
    suggestions = f"Anyone who rates can{'' if poll.suggestions else 'not'} add options."
    return [
        Term(f"The poll is called “{isolated(poll.title)}”.", obvious=True),
        Term(_limit(poll)),
        _limits(poll),
        _round(poll),
        Term(_rule(poll)),
        Term(_blanks(poll)),
        Term(f"The scale is {scale_name(poll.top).lower()}.", obvious=True),
        _deadline(poll),
        Term(_privacy(poll), binding=False),
        Term(suggestions, binding=False, obvious=not poll.suggestions),
    ]


def _limit(poll: Poll) -> str:
    settings = poll.settings
    room = f"There is room for {counted(settings.k, 'pick')}."
    cost = f"The picks may cost up to {money(settings.budget or 0, settings.currency)} in all."
    return room if not settings.by_budget else f"{room} {cost}" if settings.also_k else cost


def _limits(poll: Poll) -> Term:
    words = limits.all_of(poll.settings)
    return Term(words or "There are no limits by tag or option.", obvious=not words)


def _round(poll: Poll) -> Term:
    if poll.round == 1:
        return Term("This is the first round.", obvious=True)
    leaning = (
        ", and the rule remembers who has had the least" * RULES[poll.settings.rule].uses_history
    )
    return Term(f"This is round {poll.round}. Your earlier ratings still count{leaning}.")


def _rule(poll: Poll) -> str:
    settings, rule = poll.settings, RULE_WORDS[poll.settings.rule]
    words = f"The rule is {rule.name}."
    if RULES[settings.rule].uses_scale and settings.scale != "ideal":
        words += f" It judges people by {SCALE_WORDS[settings.scale]}."
    if settings.ensure_rrs:
        words += f" If it can, it brings everyone to the mark {NOTION_WORDS['rrs'].name}."
    return words


def _blanks(poll: Poll) -> str:
    nothing, half = (
        ("No", "half a Yes, if you gave any")
        if poll.top == 1
        else ("0", "half of your highest rating")
    )
    words = (
        f"What you do not rate counts as {half if poll.settings.blanks == 'middle' else nothing}."
    )
    if poll.settings.lowest_as_zero and poll.top > 1:
        words += " The lowest rating that anyone gives is taken off every rating."
    return words


def _deadline(poll: Poll) -> Term:
    if poll.deadline is None:
        return Term("There is no deadline.", obvious=True)
    return Term("The deadline is", datetime.fromtimestamp(poll.deadline, UTC))


def _privacy(poll: Poll) -> str:
    if poll.anonymous:
        return "Anonymous: the organiser sees who has answered, but no ratings carry a name."
    return "Only the organiser sees your ratings. The result can name how each person fares."
