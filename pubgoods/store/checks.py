"""What a poll goes through before it is stored."""

import re
from dataclasses import replace
from urllib.parse import urlsplit

from pubgoods.model import InputError
from pubgoods.model.errors import Message, check_choice
from pubgoods.model.instance import build_instance
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.model.numbers import checked_budget, plain, whole_number
from pubgoods.model.tags import Labels, Limit
from pubgoods.rules import RULES, SCALES
from pubgoods.settings import Settings
from pubgoods.store import guards
from pubgoods.store.guards import checked_text, name_key
from pubgoods.store.poll import STATES, TOPS, Option, Poll

_BARE_ADDRESS = re.compile(r"([\w-]+\.)+[^\W\d_]{2,}([/?#].*)?")


def checked(poll: Poll) -> Poll:
    """The poll with its text tidied, if it is within the limits and can be solved."""
    if poll.top not in TOPS:
        raise InputError("Choose one of the scales on offer.")
    if len(poll.options) > guards.MAX_OPTIONS:
        raise InputError(
            Message("A poll can have at most {most} options.", most=guards.MAX_OPTIONS)
        )
    options: dict[str, Option] = {}
    for place, typed in enumerate(poll.options, start=1):
        option = _option(typed, place)
        if options.setdefault(name_key(option.name), option) is not option:
            raise InputError(
                Message("There is already an option called “{name}”.", name=option.name)
            )
    poll = replace(poll, settings=_settings(poll.settings), options=tuple(options.values()))
    if not poll.on_ballot:
        raise InputError(Message("A poll needs at least one option."))
    profile = poll.profile(["anyone"], [{}])
    build_instance(profile, poll.settings.request(profile))
    return poll


def _settings(settings: Settings) -> Settings:
    check_choice("rule", settings.rule, RULES)
    check_choice("scale", settings.scale, SCALES)
    k = whole_number(settings.k, "The number to pick")
    if settings.limit["k"] is not None and not 1 <= k <= guards.MAX_OPTIONS:
        raise InputError(
            Message("The number to pick must be from 1 to {most}.", most=guards.MAX_OPTIONS)
        )
    if settings.by_budget and settings.budget is None:
        raise InputError(Message("Type the budget."))
    return replace(
        settings,
        title=checked_text(settings.title, Message("The title"), guards.MAX_TITLE),
        currency=_optional(settings.currency, Message("The currency"), guards.MAX_CURRENCY),
        k=k,
        limits=tuple(_one_line(limit) for limit in settings.limits),
        budget=None if settings.budget is None else checked_budget(settings.budget)[0],
    )


def _one_line(limit: Limit) -> Limit:
    """With its names as the options and their tags are stored."""
    tag, heading, *goods = map(guards.one_line, (limit.tag, limit.heading, *limit.goods))
    return limit._replace(tag=tag, heading=heading, goods=tuple(goods))


def _option(option: Option, place: int) -> Option:
    name = checked_text(
        option.name, Message("The name of option {place}", place=place), guards.MAX_OPTION
    )
    check_choice("state", option.state, STATES)
    cost = option.cost
    if cost is not None and not 0 <= cost <= MAX_NUMBER:
        raise InputError(
            Message("The cost of “{name}” must be from 0 to {most}.", name=name, most=MAX_NUMBER)
        )
    return replace(
        option,
        name=name,
        cost=None if cost is None else plain(round(cost, 4)),
        id=option.id or place,
        tags=_tags(option, name),
        note=_optional(option.note, Message("The note on “{name}”", name=name), guards.MAX_NOTE),
        link=_web_link(option.link, Message("The link of “{name}”", name=name)),
    )


def _tags(option: Option, name: str) -> Labels:
    if len(option.tags) > guards.MAX_TAGS:
        raise InputError(
            Message(
                "“{name}” has {count} tags; the limit is {most}.",
                name=name,
                count=len(option.tags),
                most=guards.MAX_TAGS,
            )
        )

    def tidy(words: str) -> str:
        return checked_text(words, Message("A tag of “{name}”", name=name), guards.MAX_OPTION)

    return tuple((tidy(heading), tidy(tag)) for heading, tag in option.tags)


def _optional(text: str, what: str, most: int) -> str:
    return checked_text(text, what, most) if name_key(guards.one_line(text)) else ""


def _web_link(text: str, what: str) -> str:
    link = _optional(text, what, guards.MAX_LINK)
    if _BARE_ADDRESS.fullmatch(link):
        link = f"https://{link}"
    try:
        host = urlsplit(link).hostname
    except ValueError:
        host = None
    if link and not (host and link.isprintable() and re.fullmatch(r"(?ai:https?)://[^ \\]+", link)):
        raise InputError(
            Message("{what} must be a web address that starts with http:// or https://.", what=what)
        )
    return _optional(link, what, guards.MAX_LINK)
