"""What a rule guarantees."""

from pubgoods.model import Profile
from pubgoods.rules import RULES
from pubgoods.settings import Settings
from pubgoods.views.catalogue import tr
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS


def guarantees(profile: Profile, settings: Settings) -> str:
    """What the theorems promise for the rule with this limit and these marks."""
    rule, request = RULES[settings.rule], settings.request(profile)
    under_k, unmarked = not settings.by_budget, not (profile.include or settings.limits)
    rrs = rule.has_rrs_floor(request) or "rrs" in rule.guarantees(request)
    marks = [
        tr("everyone reaches {mark}", mark=tr(NOTION_WORDS[notion].name))
        for notion in ("rrs", "prop1")
    ]
    efficient = (
        tr("no other list helps someone without hurting another")
        if unmarked
        else tr("no other allowed list helps someone without hurting another")
    )
    promises = [
        (unmarked and rrs and (not under_k or settings.k >= profile.counts.sum()), marks[0]),
        (unmarked and under_k and (rrs or "prop1" in rule.guarantees(request)), marks[1]),
        (bool(rule.goal), efficient),
    ]
    promised = "; ".join(words for holds, words in promises if holds) or tr("nothing")
    name = tr(RULE_WORDS[rule.name].name)
    return tr("{rule} guarantees here: {promises}.", rule=name, promises=promised)
