"""A group's limits in words."""

from collections.abc import Iterable

from pubgoods.model.tags import Limit
from pubgoods.settings import Settings
from pubgoods.views.catalogue import number, tr
from pubgoods.views.words import isolated, money, quoted


def sentence(limit: Limit, currency: str = "") -> str:
    """
    >>> sentence(Limit("at_most", 1, heading="Speaker"))
    'At most 1 from each Speaker'
    """
    if (limit.bound, limit.number, len(limit.goods), limit.tag) == ("at_most", 1, 2, ""):
        return tr("Not both of {options}", options=quoted(limit.goods))
    amount = money(limit.number, currency) if limit.bound == "budget" else number(limit.number)
    name = limit.heading or limit.tag
    blanks = {"amount": amount, "kind": isolated(name) if name else quoted(limit.goods)}
    match limit.bound, bool(limit.heading):
        case "budget", True:
            return tr("At most {amount} on each {kind}", **blanks)
        case "budget", False:
            return tr("At most {amount} on {kind}", **blanks)
        case "at_most", True:
            return tr("At most {amount} from each {kind}", **blanks)
        case "at_most", False:
            return tr("At most {amount} from {kind}", **blanks)
        case _, True:
            return tr("At least {amount} from each {kind}", **blanks)
    return tr("At least {amount} from {kind}", **blanks)


def listed(limits: Iterable[Limit], currency: str) -> str:
    return "; ".join(sentence(limit, currency) for limit in limits)


def all_of(settings: Settings) -> str:
    told = listed(settings.limits, settings.currency)
    return told and tr("Limits: {limits}.", limits=told)
