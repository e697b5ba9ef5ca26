"""What the voter's forms do. Any may come twice, and the first answer may never have arrived."""

import asyncio
import re
from collections.abc import Mapping
from dataclasses import replace

from starlette.responses import Response

from pubgoods.model import InputError
from pubgoods.model.errors import Message
from pubgoods.store import suggestions, voter
from pubgoods.store.ballots import Ballot
from pubgoods.store.database import WrongLink
from pubgoods.store.poll import Poll
from pubgoods.web import limits, pages
from pubgoods.web.keys import Cookies, Keys
from pubgoods.web.pages import Visit
from pubgoods.web.rendering import redirect_to
from pubgoods.web.taps import Saver

JUST_DONE = "done"  # in an address: the page that follows “I'm done”
_saver = Saver()

Form = Mapping[str, str]
Reply = tuple[Response, Keys]


async def act(visit: Visit, form: Form, key: str, cookies: Cookies) -> Reply:
    action, poll, keys = form.get("do"), visit.poll, visit.keys
    if action in ("join", "claim"):
        return await _join(visit, form, cookies.seed)
    if action in ("remove", "lock") and not key:  # it was done already, so spare whoever rates now
        return redirect(visit, keys)
    if action == "remove":
        await asyncio.to_thread(voter.remove, poll.id, key)
        return redirect(visit, keys.without(key))
    if action in ("leave", "lock") and key and _ratings(form) and not poll.closed:
        await _save_form(poll, form, key)
    if action == "lock":
        cookies.renew_seed()
        if not visit.cookies_allowed:  # the key is in the browser's history
            await asyncio.to_thread(voter.revoke, poll.id, key)
        return redirect(visit, keys.without(key))
    if action == "leave":
        keys = keys.using(None)
        if not visit.cookies_allowed:  # her key stays in the address, so she can return
            return await pages.show(replace(visit, keys=keys))
    elif action != "switch":
        ballot = await _save_form(poll, form, key)
        await asyncio.to_thread(_change_ballot, poll, ballot, form, key)
    return redirect(visit, keys, f"&{JUST_DONE}" if action == "finish" else "")


def redirect(visit: Visit, keys: Keys, query: str = "") -> Reply:
    return redirect_to(visit.address(keys) + query), keys


async def tap(poll_id: str, key: str, form: Form) -> Poll:
    return await _save(poll_id, key, _ratings(form))


async def _join(visit: Visit, form: Form, seed: str) -> Reply:
    limits.JOINS.take_one(visit.visitor)
    poll_id, name = visit.poll.id, form.get("name", "").strip() or form.get("listed", "")
    if form["do"] == "claim":
        await asyncio.to_thread(voter.claim, poll_id, name, seed)
    try:
        key = await asyncio.to_thread(voter.join, poll_id, name, seed, visit.keys.others)
    except voter.NameTaken as refusal:
        visit = replace(visit, keys=visit.keys.using(None), typed=form, taken=refusal)
        return await pages.show(visit if refusal.is_claimed else visit.refused(refusal))
    return redirect(visit, visit.keys.using(key))


async def _save_form(poll: Poll, form: Form, key: str) -> Ballot:
    """Without a script, every button brings the whole form, so the ratings are saved first."""
    ballot = await asyncio.to_thread(voter.ballot, poll.id, key)
    changes = {o: rating for o, rating in _ratings(form).items() if rating != ballot.ratings.get(o)}
    await _save(poll.id, key, changes)
    return ballot


def _change_ballot(poll: Poll, ballot: Ballot, form: Form, key: str) -> None:
    revision = _whole(form.get("revision", "0"), "The page's revision")
    action, _, option_id = form.get("do", "").partition("-")
    suggestion = form.get("suggestion", "")
    # A form does not tell in which field Enter was pressed.
    if action == "suggest" or (action == "enter" and suggestion.strip()):
        limits.SUGGESTIONS.take_one(key)
        suggestions.suggest(poll.id, key, suggestion, _cost(form.get("cost", "")))
    elif action == "mend":
        _mend(poll, form, key, _whole(option_id, "The option"))
    elif action == "enter":
        for option in ballot.suggestions_in(poll):
            typed = form.get(f"name-{option.id}", option.name), form.get(f"cost-{option.id}")
            if typed[0] != option.name or (typed[1] and _cost(typed[1]) != option.cost):
                _mend(poll, form, key, option.id)
    elif action == "withdraw":
        suggestions.withdraw(poll.id, key, _whole(option_id, "The option"))
    elif step := {"finish": voter.finish, "noted": voter.acknowledge_terms}.get(action):
        step(poll.id, key, revision)


def _mend(poll: Poll, form: Form, key: str, option_id: int) -> None:
    limits.SUGGESTIONS.take_one(key)
    name, cost = form.get(f"name-{option_id}", ""), _cost(form.get(f"cost-{option_id}", ""))
    suggestions.mend(poll.id, key, option_id, name, cost)


async def _save(poll_id: str, key: str, ratings: Mapping[int, int | None]) -> Poll:
    if not key:
        raise WrongLink(Message("This browser no longer has the key to that ballot."))
    limits.SAVES.take_one(key)
    return await _saver.save(voter.Taps(poll_id, key, ratings))


def _ratings(form: Form) -> dict[int, int | None]:
    """The fields o1, o2…, each a rating or empty."""
    return {
        int(name[1:]): _whole(text, "A rating") if text else None
        for name, text in form.items()
        if re.fullmatch("o[0-9]{1,9}", name)
    }


def _whole(text: str, what: str) -> int:
    if not re.fullmatch("[0-9]{1,9}", text):
        raise InputError(f"{what} must be a whole number.")
    return int(text)


def _cost(text: str) -> float | None:
    try:
        return float(text) if text.strip() else None
    except ValueError:
        raise InputError(Message("The cost must be a number, such as 250 or 12.5.")) from None
