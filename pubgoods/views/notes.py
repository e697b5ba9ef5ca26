"""What else the reader should know: the rule, a tie, and what the answer hinges on."""

import numpy as np

from pubgoods.explain.payoffs import Payoffs
from pubgoods.model.changes import lowest_as_zero
from pubgoods.model.errors import counted
from pubgoods.model.numbers import written
from pubgoods.views import limits
from pubgoods.views.headline import fate_of_the_worst_off
from pubgoods.views.scene import Action, Line, Scene
from pubgoods.views.words import (
    RULE_WORDS,
    SCALE_WORDS,
    capitalised,
    isolated,
    names,
    people,
    percent,
    percents,
    quoted,
    status_line,
)

BLANK_WORDS = {"zero": "0", "middle": "half of that person's top rating"}
_TIE_BREAKS = {
    "choice": "This one was chosen by hand.",
    "lots": "This one was drawn by lot.",
    "clock": "Time ran out, so the first found was kept.",
}


def warnings(scene: Scene) -> list[Line]:
    """All that could make someone want another answer."""
    if not scene.agents:
        return not_counted(scene)
    lines = (
        _you_were_away(scene),
        _past(scene),
        _must_include(scene),
        tie(scene),
        _blanks(scene),
        _lowest(scene),
        _zeros(scene),
    )
    return [*filter(None, lines), *not_counted(scene)]


def why_these(scene: Scene) -> list[Line]:
    """The rule's own reason, and whether another rule would be kinder to the worst-off."""
    explanation = scene.explanation
    if not scene.agents:
        return []
    settings, rule = explanation.question.settings, RULE_WORDS[explanation.result.rule]
    first = ""
    if explanation.question.has_head_starts:
        first = "counts earlier rounds too, and "
    elif explanation.result.rule == "mnw" and (
        scene.payoffs.unserved or explanation.plain.unserved
    ):
        first = "first leaves as few as it can with nothing. Then it "
    words = f"The rule, {rule.name}, {first}{rule.does}."
    if explanation.result.rule == "leximin" and settings.scale != "ideal":
        words += f" It judges that by {SCALE_WORDS[settings.scale]}."
    lines = [*filter(None, [_the_lowest(scene), Line(words), limits.cost(scene)])]
    if fairer := explanation.worst_off_first:
        losers = scene.who(fairer.utilities < scene.payoffs.utilities)
        price = f", but {losers} would get less" if losers.words else ""
        by_share = " by share" * (explanation.result.rule == "leximin")
        fate = fate_of_the_worst_off(fairer, scene.payoffs)
        other = f"With the rule Worst-off first{by_share}, {fate}{price}."
        lines.append(Line(other, (Action("Use Worst-off first", "leximin"),)))
    return lines


def _the_lowest(scene: Scene) -> Line | None:
    """What Nash has to say to whoever does worst, since it does not put her first."""
    explanation, ours = scene.explanation, scene.payoffs
    lowest = ours.largest_share_of(-ours.utilities)
    proved = (explanation.result.rule, explanation.result.status) == ("mnw", "optimal")
    if not proved or explanation.question.has_head_starts or ours.unserved or lowest.all():
        return None
    who, question = scene.who(lowest), explanation.question
    agent = int(lowest.argmax()) if ours.people(lowest) == 1 else None
    them = who.words if agent is not None and (scene.named or scene.me == agent) else "them"
    untied = explanation.tie is not None and explanation.tie.complete and not explanation.tie.others
    bound = question.has_floor or question.instance.included.any() or question.settings.limits
    everyone, words = int(ours.counts.sum()), ""
    if ours.lowest * everyone > 1 + 1e-9:
        share, part = percents(ours.lowest, 1 / everyone)
        part = max(part, percent(1 / everyone, 1), key=len)  # no rougher than under the chart
        words = f"{share} is above the fair minimum for {people(everyone)}, an even {part} each. "
    words += (
        f"Any {'allowed ' * bool(bound)}list that gives {them} more would hurt the others "
        f"{'more than' if untied else 'at least as much as'} it helps {them}, in proportion."
    )
    if agent is not None and (best := _best_pick(scene, agent)):
        words += f" Of the picks, {who.do('like')} {quoted([best])} best."
    return Line(words, lead=f"Is it fair to {who}, with the lowest share?")


def _best_pick(scene: Scene, agent: int) -> str | None:
    """The one that she rates highest, if the reader may know it."""
    question, picks = scene.explanation.question, scene.payoffs.selected
    if len(picks) < 2 or not (scene.audience.ratings or scene.me == agent):
        return None
    places = [question.profile.goods.index(name) for name in picks]
    hers = np.nan_to_num(question.profile.values[question.instance.agents[agent], places])
    alone = (hers == hers.max()).sum() == 1 and question.settings.blanks == "zero"
    return picks[int(hers.argmax())] if alone else None


def tie(scene: Scene) -> Line | None:
    found = scene.explanation.tie
    if found is None or (found.complete and not found.others):
        return None
    if not found.others:
        return Line("Time ran out while looking for a tie, so there may be one.")
    first, more = found.others[0], len(found.others) - 1
    if scene.explanation.result.rule == "greedy":
        words = f"With the options in another order, this rule picks {scene.exchange(first)}."
        return Line(f"{words} Options higher in the list won.", lead="A tie.")
    words = f"By this rule, {scene.exchange(first)} is exactly as good{_for_whom(scene, first)}."
    if more:
        words += f" So {'is' if more == 1 else 'are'} {'' if found.complete else 'at least '}"
        words += f"{counted(more, 'other list')}."
    actions = Action("Use that list", "tie"), Action("Draw lots", "lots")
    broken = _TIE_BREAKS.get(found.broken_by) or _listed_first(scene, first)
    return Line(f"{words} {broken}", actions, "A tie.")


def _listed_first(scene: Scene, other: tuple[str, ...]) -> str:
    differ = set(scene.payoffs.selected).symmetric_difference(other)
    first, *rest = (name for name in scene.explanation.question.profile.goods if name in differ)
    beaten = quoted([name for name in rest if name in other][:1]) or "the others"
    return f"These picks won because {quoted([first])} is listed above {beaten}."


def _for_whom(scene: Scene, selected: tuple[str, ...]) -> str:
    theirs: Payoffs = scene.explanation.payoffs_of(selected)
    gain, lose = (
        theirs.utilities > scene.payoffs.utilities,
        theirs.utilities < scene.payoffs.utilities,
    )
    if not (gain.any() or lose.any()):
        return ": everyone would get the same points"
    return f": better for {scene.who(gain, True)}, worse for {scene.who(lose, True)}"


def _you_were_away(scene: Scene) -> Line | None:
    if scene.audience.you not in scene.explanation.question.settings.history.away:
        return None
    return Line(
        "Your ratings do not count this time, and count again when you are back.",
        lead="You are marked as away.",
    )


def _past(scene: Scene) -> Line | None:
    """Only when the picks would have been others without it."""
    explanation = scene.explanation
    if (picks := explanation.without_history) is None:
        return None
    earlier = np.array([agent.earlier for agent in explanation.result.agents])
    helped = scene.payoffs.utilities > explanation.payoffs_of(picks).utilities
    least = earlier == earlier.min()
    lead = "Earlier rounds decide here."
    if (least & helped).any() and not least.all():
        who = scene.who(least & helped, True)
        has = "have" if who.plural else "has"
        way = "your" if who.words.startswith("you") else "their" if who.plural else f"{who}'s"
        lead = capitalised(f"{who} {has} had the least lately, so this one leans {way} way.")
    elif helped.any():
        lead = f"Earlier rounds tip this one towards {scene.who(helped, True)}."
    return Line(f"Without the past, it would be {scene.exchange(picks)}.", lead=lead)


def _blanks(scene: Scene) -> Line | None:
    if (picks := scene.explanation.other_blanks) is None:
        return None
    now = scene.explanation.question.settings.blanks
    other = "middle" if now == "zero" else "zero"
    profile, instance = scene.explanation.question.profile, scene.explanation.question.instance
    at_stake = np.isin(profile.goods, list(set(picks).symmetric_difference(scene.payoffs.selected)))
    blank = np.isnan(profile.values[instance.agents]) & at_stake
    skipped = "A blank"
    if blank.any():
        options = quoted(profile.goods[good] for good in np.flatnonzero(blank.any(axis=0)))
        who = capitalised(scene.who(blank.sum(axis=1) > 0, True).words)
        among = "" if blank.any(axis=0).sum() == 1 else "some of "
        skipped = f"{who} did not rate {among}{options}, and a blank"
    words = (
        f"{skipped} counts as {BLANK_WORDS[now]}. Counting it as "
        f"{BLANK_WORDS[other]} would pick {scene.exchange(picks)}."
    ) + " Filling in the blanks settles it." * scene.audience.acts
    label = "Count blanks as half" if now == "zero" else "Count blanks as 0"
    return Line(words, (Action(label, "blanks"),), "Blanks decide here.")


def _lowest(scene: Scene) -> Line | None:
    if (picks := scene.explanation.other_lowest) is None:
        return None
    question = scene.explanation.question
    lowest = written(float(np.nanmin(question.ratings.values)))
    now, other = "still adds points", f"Counting {lowest} as 0"
    label = f"Count {lowest} as 0"
    if question.settings.lowest_as_zero:
        now, other, label = "counts as 0", "Counting ratings as given", "Count as given"
    words = f"The lowest rating, {lowest}, {now}. {other} would pick {scene.exchange(picks)}."
    return Line(words, (Action(label, "lowest"),), "The scale decides here.")


def _zeros(scene: Scene) -> Line | None:
    if (zeros := scene.explanation.deciding_zeros) is None:
        return None
    plain = scene.explanation.plain.selected
    what = quoted(plain) if len(plain) == 1 else "each of the plain vote's picks"
    words = (
        f"{scene.who(zeros.agents, True)} gave 0 to {what}. With {written(zeros.rating)} in place "
        f"of 0, the rule would pick {scene.exchange(zeros.selected)}."
    )
    return Line(capitalised(words), lead="A 0 decides here.")


def not_counted(scene: Scene) -> list[Line]:
    """Those who value nothing that could be picked, by the reason."""
    question, audience = scene.explanation.question, scene.audience
    profile, instance = question.profile, question.instance
    idle = np.setdiff1d(np.arange(len(profile.agents)), instance.agents)
    if not len(idle) or not len(instance.goods):
        return []
    values = profile.values[idle]
    blank, liked = np.isnan(values).all(axis=1), (values > 0).any(axis=1)
    floor = "the lowest rating" if question.settings.lowest_as_zero else "0"
    reasons = {
        "rated nothing": blank,
        f"rated nothing above {floor}": ~blank & ~liked,
        "liked only options that are left out or over the budget": liked,
    }
    parts = []
    for reason, theirs in reasons.items():
        who = [profile.agents[agent] for agent in idle[theirs]]
        number = int(profile.counts[idle[theirs]].sum())
        if audience.you in who:
            parts.append(f"you, who {reason}")
            who.remove(audience.you)
            number -= 1
        if who:
            parts.append(f"{names(who) if audience.ratings else people(number)}, who {reason}")
    return [Line(f"{'; '.join(parts)}.", lead="Not counted:")]


def small_print(scene: Scene) -> list[str]:
    """The proof, settings that are not the usual ones, and the result's notices."""
    result, question = scene.explanation.result, scene.explanation.question
    instance, settings = question.instance, question.settings
    lines = [status_line(result)] if scene.agents and result.rule != "given" else []
    if instance.money is not None:
        dear = np.setdiff1d(instance.offered, instance.goods)
        if len(dear) and len(instance.goods):
            options = quoted((question.profile.goods[good] for good in dear), 8)
            lines.append(f"{options} cost{'s' * (len(dear) == 1)} more than the whole budget.")
    if settings.lowest_as_zero and lowest_as_zero(question.ratings) is not question.ratings:
        lowest = written(float(np.nanmin(question.ratings.values)))
        lines.append(f"The lowest rating counts as 0, so {lowest} is taken off every rating.")
    lines += filter(None, [limits.all_of(settings)])
    if away := [name for name in settings.history.away if name in question.ratings.agents]:
        who = names(away) if scene.audience.names else people(len(away))
        lines.append(f"Away this time: {who}. Being away neither earns nor costs anything.")
    if settings.ensure_rrs:
        lines.append("Only lists that give everyone their own turn (RRS) are asked for.")
    # The core's notice on who was not counted names people, and is said better above.
    said = result.notices if scene.agents else question.profile.notices
    return [*lines, *(isolated(notice) for notice in said if "took no part" not in notice)]


def _must_include(scene: Scene) -> Line | None:
    instance = scene.explanation.question.instance
    kept = instance.names(np.flatnonzero(instance.included))
    if not kept:
        return None
    are, them = ("is", "it") if len(kept) == 1 else ("are", "them")
    words = f"{quoted(kept)} {are} in by request, and the rule chose around {them}."
    return Line(words, (Action("Let the rule decide", "release"),))
