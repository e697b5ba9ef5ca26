"""What a group asks, in words."""

from pubgoods.model import Profile
from pubgoods.settings import Settings
from pubgoods.views.limits import sentence
from pubgoods.views.notes import BLANK_WORDS
from pubgoods.views.words import NOTION_WORDS, SCALE_WORDS, quoted


def unusual(settings: Settings, profile: Profile) -> list[str]:
    """Each setting that is folded away and is not the usual one, so that none acts unseen."""
    usual = Settings()
    told = {
        f"Must include {quoted(profile.include)}": profile.include,
        f"Leave out {quoted(profile.exclude)}": profile.exclude,
        f"A blank counts as {BLANK_WORDS[settings.blanks]}": settings.blanks != usual.blanks,
        "The lowest rating counts as 0": settings.lowest_as_zero,
        f"Everyone must reach {NOTION_WORDS['rrs'].name}": settings.ensure_rrs,
        f"Worst-off first judges by {SCALE_WORDS[settings.scale]}": settings.scale != usual.scale,
        f"Time limit: {settings.time_limit:g} s": settings.time_limit != usual.time_limit,
    }
    limits = [sentence(limit, settings.currency) for limit in settings.limits]
    return limits + [words for words, holds in told.items() if holds]
