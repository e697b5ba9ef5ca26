"""Ratings and settings after a round, or with the last one undone. Nothing here touches a page."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from pubgoods.explain.question import Question
from pubgoods.explain.rounds import round_as_played
from pubgoods.model import Profile
from pubgoods.model.changes import changed, with_goods
from pubgoods.model.history import PickedOption
from pubgoods.model.numbers import plain_list
from pubgoods.model.tags import as_fields, labels_of
from pubgoods.settings import Settings
from pubgoods.ui import edits

_PLACEHOLDER = "New option"  # ratings cannot be kept without any option


def after_round(
    question: Question, picks: Iterable[str], away: Iterable[str], again: bool, day: str = ""
) -> tuple[Profile, Settings]:
    latest, profile = round_as_played(question, picks, away, day), question.ratings
    profile = changed(profile, include=set(profile.include).difference(latest.picks))
    if not again:
        latest = replace(latest, used=tuple(_removed(profile, name) for name in latest.picks))
        left = [name for name in profile.goods if name not in latest.picks]
        if not left:
            left = [_PLACEHOLDER + "." * (_PLACEHOLDER in profile.goods)]
            profile = edits.with_options(profile, left)
        profile = with_goods(profile, left)
    return profile, question.settings.after_round(latest, again)


def before_round(profile: Profile, settings: Settings) -> tuple[Profile, Settings]:
    """The used options return to their places. Edits made since then stay."""
    for used in sorted(settings.history.rounds[-1].used, key=lambda used: used.place):
        if used.name not in profile.goods:
            profile = _put_back(profile, used)
    columns = zip(profile.goods, profile.values.T, strict=True)
    kept = [
        name for name, ratings in columns if name != _PLACEHOLDER or not np.isnan(ratings).all()
    ]
    return with_goods(profile, kept or profile.goods), settings.before_last_round()


def _removed(profile: Profile, name: str) -> PickedOption:
    place = profile.goods.index(name)
    ratings = zip(profile.agents, plain_list(profile.values[:, place]), strict=True)
    return PickedOption(
        name,
        place,
        None if profile.costs is None else plain_list(profile.costs)[place],
        tuple((who, rating) for who, rating in ratings if rating is not None),
        labels_of(profile)[name],
    )


def _put_back(profile: Profile, used: PickedOption) -> Profile:
    order, ratings = list(profile.goods), dict(used.ratings)
    order.insert(used.place, used.name)
    longer = edits.with_options(profile, [used.name])
    values = longer.values.copy()
    values[:, -1] = [ratings.get(name, np.nan) for name in profile.agents]
    costs = None if profile.costs is None else [*profile.costs, used.cost]
    tags = as_fields([*labels_of(profile).values(), used.tags])
    return with_goods(changed(longer, values=values, costs=costs, **tags), order)
