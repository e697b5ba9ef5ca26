"""What a poll asks and promises, in words. A voter is told whenever a sentence changes."""

from dataclasses import dataclass
from datetime import UTC, datetime

from babel.dates import format_skeleton

from pubgoods.rules import RULES
from pubgoods.store.poll import Option, Poll
from pubgoods.views import limits
from pubgoods.views.catalogue import language, tr, tr_plural
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, SCALE_WORDS, isolated, money, titled

_BLANK = "{deadline}"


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
        brief.append(Term(tr("The budget is {amount}.", amount=_budget(poll))))
    if poll.deadline is not None:
        brief.append(Term(tr("Closes {deadline}.", deadline=_BLANK), _deadline(poll).at))
    return brief


def privacy(poll: Poll) -> Term:
    if poll.anonymous:
        return Term(tr("Your ratings carry no name."))
    return Term(tr("Only the organiser sees your ratings."))


def changes(before: Poll, now: Poll) -> list[tuple[Term, Term]]:
    """Each term that differs, with what it was."""
    pairs = zip(_all(now), _all(before.in_round_of(now)), strict=True)
    return [(new, old) for new, old in pairs if new != old]


def how_the_rule_works(poll: Poll) -> str:
    return tr(RULE_WORDS[poll.settings.rule].how)


def remarks(poll: Poll, option: Option) -> str:
    """What is said beside an option's name."""
    parts = []
    if poll.settings.by_budget and option.cost is not None:
        parts.append(money(option.cost, poll.settings.currency))
    parts += [isolated(tag) for _, tag in option.tags]
    if poll.too_dear(option):
        parts.append(tr("more than the whole budget"))
    if option.state == "promised":
        parts.append(tr("picked in any case"))
    return ", ".join(parts)


def scale_name(top: int) -> str:
    return tr("Yes or no") if top == 1 else tr("0 to {top}", top=top)


def moment(at: datetime) -> str:
    locale = language().locale
    day, clock = (format_skeleton(parts, at, locale=locale) for parts in ("yMMMEd", "Hm"))
    return f"{day}, {clock} {at:%Z}"


def _all(poll: Poll) -> list[Term]:
    settings = poll.settings
    return [
        Term(tr("The poll is called “{title}”.", title=isolated(titled(poll.title))), obvious=True),
        Term(_limit(poll)),
        _limits(poll),
        _round(poll),
        Term(_rule(poll)),
        _either(
            bool(settings.turns),
            tr("People take turns: whoever goes some rounds without a pick they like is owed one."),
            tr("People do not take turns."),
        ),
        _blanks(poll),
        _either(
            settings.lowest_as_zero and poll.top > 1,
            tr("The lowest rating that anyone gives is taken off every rating."),
            tr("Ratings count as they are given."),
        ),
        Term(_scale(poll), obvious=True),
        _deadline(poll),
        privacy(poll),
        _either(
            poll.anonymous, tr("The organiser sees who has answered."), tr("The poll has names.")
        ),
        _either(
            poll.listed_only,
            tr("Only listed people can join."),
            tr("Anyone with the link can join."),
        ),
        _either(
            poll.suggestions,
            tr("Anyone who rates can add options."),
            tr("Only the organiser adds options."),
        ),
    ]


def _either(holds: bool, if_so: str, otherwise: str) -> Term:
    return Term(if_so) if holds else Term(otherwise, obvious=True)


def _budget(poll: Poll) -> str:
    return money(poll.settings.budget or 0, poll.settings.currency)


def _limit(poll: Poll) -> str:
    settings, k = poll.settings, poll.settings.k
    room = tr_plural("There is room for {n} pick.", "There is room for {n} picks.", k)
    cost = tr("The picks may cost up to {amount} in all.", amount=_budget(poll))
    return room if not settings.by_budget else f"{room} {cost}" if settings.also_k else cost


def _limits(poll: Poll) -> Term:
    words = limits.all_of(poll.settings)
    return _either(bool(words), words, tr("There are no limits by tag or option."))


def _round(poll: Poll) -> Term:
    if poll.round == 1:
        return Term(tr("This is the first round."), obvious=True)
    if RULES[poll.settings.rule].uses_history:
        return Term(
            tr(
                "This is round {number}, and the rule remembers who has had the least.",
                number=poll.round,
            )
        )
    return Term(tr("This is round {number}.", number=poll.round))


def _rule(poll: Poll) -> str:
    settings = poll.settings
    said = [tr("The rule is {rule}.", rule=tr(RULE_WORDS[settings.rule].name))]
    if RULES[settings.rule].uses_scale and settings.scale != "ideal":
        said.append(tr("It judges people by {scale}.", scale=tr(SCALE_WORDS[settings.scale])))
    if settings.ensure_rrs:
        mark = tr(NOTION_WORDS["rrs"].name)
        said.append(tr("If it can, it brings everyone to the mark {mark}.", mark=mark))
    return " ".join(said)


def _scale(poll: Poll) -> str:
    if poll.top == 1:
        return tr("The scale is yes or no.")
    return tr("The scale is 0 to {top}.", top=poll.top)


def _blanks(poll: Poll) -> Term:
    if poll.settings.blanks != "middle":
        return Term(tr("A blank counts as No.") if poll.top == 1 else tr("A blank counts as 0."))
    if poll.top == 1:
        return Term(tr("A blank counts as half a Yes, if you gave any."))
    return Term(tr("A blank counts as half your top rating."))


def _deadline(poll: Poll) -> Term:
    if poll.deadline is None:
        return Term(tr("There is no deadline."), obvious=True)
    at = datetime.fromtimestamp(poll.deadline, UTC)
    return Term(tr("The deadline is {deadline}.", deadline=_BLANK), at)
