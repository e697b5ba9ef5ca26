"""What a poll asks and promises, in words. A voter is told whenever a sentence changes."""

from dataclasses import dataclass
from datetime import UTC, datetime

from pubgoods.rules import RULES
from pubgoods.store.poll import Option, Poll
from pubgoods.views import limits
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, SCALE_WORDS, isolated, money


@dataclass(frozen=True)
class Term:
    text: str
    at: datetime | None = None  # fills the blank {deadline}, in the reader's own time
    obvious: bool = False  # worth saying only when it changes


def terms(poll: Poll) -> list[Term]:
    return [term for term in _all(poll) if not term.obvious]


def in_brief(poll: Poll) -> list[Term]:
    """The few that stand above the ballot. The rest are folded."""
    brief = [_blanks(poll), privacy(poll)]
    if poll.settings.by_budget:
        brief.append(Term(f"The budget is {_budget(poll)}."))
    if poll.deadline is not None:
        brief.append(Term("Closes {deadline}.", _deadline(poll).at))
    return brief


def privacy(poll: Poll) -> Term:
    if poll.anonymous:
        return Term("Your ratings carry no name.")
    return Term("Only the organiser sees your ratings.")


def changes(before: Poll, now: Poll) -> list[tuple[Term, Term]]:
    """Each term that differs, with what it was."""
    pairs = zip(_all(now), _all(before.in_round_of(now)), strict=True)
    return [(new, old) for new, old in pairs if new != old]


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
    settings = poll.settings
    return [
        Term(f"The poll is called “{isolated(poll.title)}”.", obvious=True),
        Term(_limit(poll)),
        _limits(poll),
        _round(poll),
        Term(_rule(poll)),
        _either(
            bool(settings.turns),
            "People take turns: whoever goes some rounds without a pick they like is owed one.",
            "People do not take turns.",
        ),
        _blanks(poll),
        _either(
            settings.lowest_as_zero and poll.top > 1,
            "The lowest rating that anyone gives is taken off every rating.",
            "Ratings count as they are given.",
        ),
        Term(_scale(poll), obvious=True),
        _deadline(poll),
        privacy(poll),
        _either(poll.anonymous, "The organiser sees who has answered.", "The poll has names."),
        _either(poll.listed_only, "Only listed people can join.", "Anyone with the link can join."),
        _either(
            poll.suggestions,
            "Anyone who rates can add options.",
            "Only the organiser adds options.",
        ),
    ]


def _either(holds: bool, if_so: str, otherwise: str) -> Term:
    return Term(if_so) if holds else Term(otherwise, obvious=True)


def _budget(poll: Poll) -> str:
    return money(poll.settings.budget or 0, poll.settings.currency)


def _limit(poll: Poll) -> str:
    settings, k = poll.settings, poll.settings.k
    room = "There is room for 1 pick." if k == 1 else f"There is room for {k} picks."
    cost = f"The picks may cost up to {_budget(poll)} in all."
    return room if not settings.by_budget else f"{room} {cost}" if settings.also_k else cost


def _limits(poll: Poll) -> Term:
    words = limits.all_of(poll.settings)
    return _either(bool(words), words, "There are no limits by tag or option.")


def _round(poll: Poll) -> Term:
    if poll.round == 1:
        return Term("This is the first round.", obvious=True)
    if RULES[poll.settings.rule].uses_history:
        return Term(f"This is round {poll.round}, and the rule remembers who has had the least.")
    return Term(f"This is round {poll.round}.")


def _rule(poll: Poll) -> str:
    settings, rule = poll.settings, RULE_WORDS[poll.settings.rule]
    words = f"The rule is {rule.name}."
    if RULES[settings.rule].uses_scale and settings.scale != "ideal":
        words += f" It judges people by {SCALE_WORDS[settings.scale]}."
    if settings.ensure_rrs:
        words += f" If it can, it brings everyone to the mark {NOTION_WORDS['rrs'].name}."
    return words


def _scale(poll: Poll) -> str:
    return "The scale is yes or no." if poll.top == 1 else f"The scale is 0 to {poll.top}."


def _blanks(poll: Poll) -> Term:
    if poll.settings.blanks != "middle":
        return Term("A blank counts as No." if poll.top == 1 else "A blank counts as 0.")
    if poll.top == 1:
        return Term("A blank counts as half a Yes, if you gave any.")
    return Term("A blank counts as half your top rating.")


def _deadline(poll: Poll) -> Term:
    if poll.deadline is None:
        return Term("There is no deadline.", obvious=True)
    return Term("The deadline is {deadline}.", datetime.fromtimestamp(poll.deadline, UTC))
