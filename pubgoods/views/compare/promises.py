"""What a rule guarantees."""

from pubgoods.model import Profile
from pubgoods.rules import RULES
from pubgoods.settings import Settings
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS


def guarantees(profile: Profile, settings: Settings) -> str:
    """What the theorems promise for the rule with this limit and these marks."""
    rule, request = RULES[settings.rule], settings.request(profile)
    under_k, unmarked = not settings.by_budget, not (profile.include or settings.limits)
    rrs = rule.has_rrs_floor(request) or "rrs" in rule.guarantees(request)
    promises = [
        (
            unmarked and rrs and (not under_k or settings.k >= profile.counts.sum()),
            f"everyone reaches {NOTION_WORDS['rrs'].name}",
        ),
        (
            unmarked and under_k and (rrs or "prop1" in rule.guarantees(request)),
            f"everyone reaches {NOTION_WORDS['prop1'].name}",
        ),
        (
            bool(rule.goal),
            f"no other {'' if unmarked else 'allowed '}list helps someone without hurting another",
        ),
    ]
    promised = "; ".join(words for holds, words in promises if holds) or "nothing"
    return f"{RULE_WORDS[rule.name].name} guarantees here: {promised}."
