"""A small poll with three ballots, for the tests of the store and of the pages."""

import time
from dataclasses import replace

from pubgoods.settings import Settings
from pubgoods.store import organiser, voter
from pubgoods.store.poll import Option, Poll
from pubgoods.web import closing

DRAFT = Poll(Settings("Friday", k=2), (Option("Up"), Option("Cars"), Option("Jaws")))
RATINGS = {"Ana": {1: 5, 2: 4}, "Ben": {1: 5, 2: 3, 3: 0}, "Cy": {3: 3}}


def asking(**settings):
    return replace(DRAFT, settings=replace(DRAFT.settings, **settings))


def give_ratings(link, personal, changes):
    (answer,) = voter.rate_together([voter.Taps(link, personal, changes)])
    if isinstance(answer, Exception):
        raise answer


def voted(draft=DRAFT, ratings=RATINGS):
    """The organiser's secret, the poll's id, and each name's personal secret."""
    secret = organiser.create(draft, "here")
    link = organiser.poll(secret).id
    personal = {name: voter.join(link, name) for name in ratings}
    for name, given in ratings.items():
        give_ratings(link, personal[name], given)
    return secret, link, personal


def closed(link):
    return closing.job(voter.poll(link), "here").explained.result()


def later(seconds):
    return time.time() + seconds
