"""Short codes that stand for a poll's shared link, and /join, where they are typed.

Only a poll that is on a projector has one. They live in memory: after a restart, the projector
shows a new one.
"""

import secrets
import threading
import unicodedata

from cachetools import TTLCache
from starlette.requests import Request
from starlette.responses import Response

from pubgoods.model import InputError
from pubgoods.store.database import WrongLink
from pubgoods.views.catalogue import tr, worded
from pubgoods.web import guards, limits
from pubgoods.web.links import voting_path
from pubgoods.web.rendering import redirect_to, render

SIGNS = "23456789ACEFHJKMNPQRTUWXY"  # none looks like another from the back of a room
LENGTH = 6
LIFE = 4 * 3600  # seconds
_SHOWN_FOR = 3 * 3600  # so a code that is on the wall has an hour left
# Wrong codes: from one address, which a hall may share, and from everyone together.
MISSES = limits.Allowance(600, 0.1)
ALL_MISSES = limits.Allowance(5_000, 1)

_polls: TTLCache[str, str] = TTLCache(10_000, LIFE)
_codes: TTLCache[str, str] = TTLCache(5_000, _SHOWN_FOR)
_lock = threading.Lock()


def code_for(poll_id: str) -> str:
    with _lock:
        while _polls.get(_codes.get(poll_id, "")) != poll_id:
            code = "".join(secrets.choice(SIGNS) for _ in range(LENGTH))
            if code not in _polls:
                _polls[code], _codes[poll_id] = poll_id, code
        code = _codes[poll_id]
    return f"{code[: LENGTH // 2]} {code[LENGTH // 2 :]}"


def poll_for(typed: str, visitor: str) -> str:
    """Once the misses are used up, a right code is refused too, or guessing could go on."""
    code = "".join(filter(str.isalnum, unicodedata.normalize("NFKC", typed))).upper()
    if len(code) != LENGTH:
        raise InputError(tr("A code has six letters and digits. Look at the screen again."))
    allowances = (MISSES, visitor), (ALL_MISSES, "")
    with _lock:
        if any(allowance.charge(holder, 0) < 1 for allowance, holder in allowances):
            raise limits.TooFast(tr("Too many wrong codes. Scan the QR code, or wait a minute."))
        if poll_id := _polls.get(code):
            return poll_id
        for allowance, holder in allowances:
            allowance.charge(holder, 1)
    raise WrongLink(tr("No poll has that code now. Look at the screen again."))


async def join(request: Request) -> Response:
    typed, title = request.query_params.get("code", "")[:40], tr("Join a poll")
    if not typed:
        return render("code", title=title)
    try:
        return redirect_to(voting_path(poll_for(typed, guards.admit(request))))
    except InputError as error:
        return render("code", guards.status(error), title=title, typed=typed, error=worded(error))
