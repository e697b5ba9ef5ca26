"""What a rule guarantees."""

from pubgoods.model import Profile
from pubgoods.rules import has_rrs_floor
from pubgoods.settings import Settings
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS


def guarantees(profile: Profile, settings: Settings) -> str:
    """What the theorems promise for the rule with this limit and these marks."""
    rule, under_k, unmarked = (
        settings.rule,
        not settings.by_budget,
        not (profile.include or settings.limits),
    )
    rrs = has_rrs_floor(rule, settings.scale, settings.ensure_rrs) or rule == "greedy"
    afresh = not settings.past.rounds
    rrs |= under_k and afresh and (rule, settings.scale) == ("leximin", "rrs")
    promises = [
        (
            unmarked and rrs and (not under_k or settings.k >= profile.counts.sum()),
            f"everyone reaches {NOTION_WORDS['rrs'].name}",
        ),
        (
            unmarked and under_k and (rrs or (rule == "mnw" and afresh)),
            f"everyone reaches {NOTION_WORDS['prop1'].name}",
        ),
        (
            rule != "greedy",
            f"no other {'' if unmarked else 'allowed '}list helps someone without hurting another",
        ),
    ]
    promised = "; ".join(words for holds, words in promises if holds) or "nothing"
    return f"{RULE_WORDS[rule].name} guarantees here: {promised}."
