"""The second layer of a result: one thing about the reader, and her marks."""

from dataclasses import replace

import numpy as np

from pubgoods.explain import facts, waits
from pubgoods.explain.facts import Fact, Remark
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.model import AgentResult
from pubgoods.model.numbers import Ints, Mask, plain

_LONGEST_SUM = 10  # ratings


def about_me(viewpoint: Viewpoint, may_search: bool = True) -> list[Fact]:
    """Which pick is for her; or else a sorry, what she wanted, and why she did not get it."""
    me, audience = viewpoint.me, viewpoint.audience
    if me is None:
        is_away = audience.you in viewpoint.question.settings.history.away
        return [Remark.YOU_WERE_AWAY if is_away else Remark.YOU_WERE_NOT_COUNTED]
    name, agent = audience.called or viewpoint.agents[me], viewpoint.result.agents[me]
    turns, liked = (
        [turn.agent for turn in viewpoint.question.instance.turns],
        liked_goods(viewpoint, me),
    )
    if agent.waited:
        cause: Fact | None = Remark.SOMEONE_ELSES_TURN if set(turns) - {me} else None
        if may_search and not cause and agent.waited == 1:  # said every week, it would rub it in
            cause = _cause(viewpoint, liked[0])
        return [facts.Sorry(name, agent.waited), facts.YouWanted(liked[0]), *filter(None, [cause])]
    good = next(good for good in liked if good in viewpoint.result.selected)
    found: list[Fact] = [facts.YourPick(name, good, me in turns)]
    rating = viewpoint.ratings([good])[me, 0]
    if rating > 1 and not viewpoint.question.settings.ranked:  # nor is a tick a rating
        found.append(facts.YouRated(plain(rating)))
    return found + [Remark.SOMEONE_ELSES_TURN] * bool(turns and me not in turns)


def next_time(viewpoint: Viewpoint) -> list[Fact]:
    """What turns promise her, if she liked no pick."""
    me, question = viewpoint.me, viewpoint.question
    is_near = waits.turns_are_near(question.instance.people, question.k)
    if me is None or not (
        viewpoint.result.agents[me].waited and question.request.turns and is_near
    ):
        return []
    within = waits.promises(viewpoint.explanation).get(viewpoint.agents[me])
    rated = np.nan_to_num(viewpoint.ratings(question.ratings.goods)[me])
    can_have_her_top = (
        rated[question.instance.goods].max() == rated[question.instance.offered].max()
    )
    if not (within and can_have_her_top):
        return [Remark.YOU_ARE_OWED]
    if within == 1:
        return [Remark.YOUR_TURN_IS_NEXT]
    return [Remark.YOU_ARE_OWED, facts.YourTurnComes(within)]


def liked_goods(viewpoint: Viewpoint, agent: int) -> tuple[str, ...]:
    """Those that she likes, best first."""
    instance = viewpoint.question.instance
    row = instance.rows[agent]
    best_first = np.argsort(-instance.values[row], kind="stable")
    return instance.names(best_first[instance.liked[row, best_first]])


def _cause(viewpoint: Viewpoint, good: str) -> Fact | None:
    lost = viewpoint.explanation.why_not(good)
    if lost.cause in ("limits", "no room", "limits decide"):
        return Remark.NO_ROOM if lost.cause == "no room" else Remark.KEPT_OUT_BY_LIMITS
    if lost.instead is None or lost.cause != "rule":  # a tie has a line of its own
        return None
    now = viewpoint.payoffs
    worse_off = now.people((lost.instead.utilities < now.utilities) & viewpoint.others)
    if worse_off > 1 and 2 * worse_off > now.people(viewpoint.others):
        return Remark.MOST_PREFERRED_ANOTHER
    return Remark.IT_WOULD_COST_ANOTHER if worse_off else None


def worked_marks(viewpoint: Viewpoint, agent: int) -> list[Fact]:
    """Her points, her ideal and her three marks, from her own ratings."""
    instance, figures = viewpoint.question.instance, viewpoint.result.agents[agent]
    row, people = instance.rows[agent], instance.people
    values, picked = instance.values[row], instance.mask(viewpoint.result.selected)

    def terms(goods: Mask) -> tuple[float, ...]:
        ratings = sorted(map(instance.points, values[goods].tolist()), reverse=True)
        return tuple(ratings) if 1 < len(ratings) <= _LONGEST_SUM else ()

    money = (
        None
        if instance.money is None
        else viewpoint.money(int(instance.money * 100 / people) / 100)
    )
    return [
        facts.Points("picks", terms(picked), figures.utility),
        facts.Points("ideal", terms(viewpoint.question.shares.ideal_bundles[row]), figures.ideal),
        facts.EqualPart(figures.ideal, people, figures.prop),
        _best_swap(viewpoint, values, picked, figures),
        facts.OwnPicks(None if instance.k is None else instance.k // people, money, figures.rrs),
    ]


def _best_swap(
    viewpoint: Viewpoint, values: Ints, picked: Mask, figures: AgentResult
) -> facts.OneSwap:
    instance = viewpoint.question.instance
    room, best = instance.room(picked), facts.OneSwap(None, 0, figures.prop1)
    may_add = picked.sum() != instance.places
    for dropped in [None] * bool(may_add) + np.flatnonzero(picked).tolist():
        freed, lost = (0, 0) if dropped is None else (instance.costs[dropped], values[dropped])
        gains = np.where(~picked & (instance.costs <= room + freed), values - lost, 0)
        if (gain := instance.points(int(gains.max()))) > best.gain:
            leaving = () if dropped is None else instance.names([dropped])
            swap = facts.Swap(instance.names([int(gains.argmax())]), leaving)
            best = replace(best, swap=swap, gain=gain)
    return best
