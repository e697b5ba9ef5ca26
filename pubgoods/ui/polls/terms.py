"""What a poll is for and who sees what, in words."""

from pubgoods.model.errors import counted
from pubgoods.model.numbers import written
from pubgoods.store.poll import Poll


def terms(poll: Poll) -> str:
    options = counted(len(poll.on_ballot), "option")
    limit = f"Up to {poll.k} of {options} will be picked."
    if poll.budget is not None:
        limit = f"Of {options}, some will be picked within a budget of {written(poll.budget)}."
    privacy = (
        "Anonymous: the organiser sees who has answered, but no ratings carry a name."
        if poll.anonymous
        else "Named: the organiser sees each person's ratings, and the result shows names."
    )
    suggestions = f"Voters {'can' if poll.suggestions else 'cannot'} add options."
    return f"{limit} {privacy} {suggestions}"
