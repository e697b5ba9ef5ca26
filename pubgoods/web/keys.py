"""The personal secrets that a phone holds for one poll. They live in a cookie, not the address."""

import re
from dataclasses import dataclass

from starlette.requests import Request
from starlette.responses import Response

from pubgoods.store.guards import hashed

_MOST = 12  # people who might share one phone
_LIFE = 400 * 24 * 3600  # the longest that browsers allow
_NOBODY = "-"


@dataclass(frozen=True)
class Keys:
    current: str | None = None
    others: tuple[str, ...] = ()  # of those who had the phone before, the latest first

    @property
    def held(self) -> tuple[str, ...]:
        return (self.current, *self.others) if self.current else self.others

    def using(self, key: str | None) -> "Keys":
        return Keys(key, tuple(other for other in self.held if other != key)[:_MOST])

    def without(self, key: str) -> "Keys":
        return Keys(None, tuple(other for other in self.held if other != key))

    def tagged(self, wanted: str) -> str:
        """The key that a form speaks for; an older tab's need not be the current one."""
        return next((key for key in self.held if tag(key) == wanted), "")


def tag(key: str) -> str:
    return hashed(f"tag {key}")[:6].hex()


def read(request: Request, poll_id: str) -> Keys | None:
    """None if the browser sent no cookie."""
    if (cookie := request.cookies.get(_name(poll_id))) is None:
        return None
    first, *rest = (key if re.fullmatch("[0-9a-f]{32}", key) else None for key in cookie.split("."))
    return Keys(first, tuple(filter(None, rest))[:_MOST])


def write(request: Request, response: Response, poll_id: str, keys: Keys) -> None:
    response.set_cookie(
        _name(poll_id),
        ".".join([keys.current or _NOBODY, *keys.others]),
        _LIFE,
        path=None,  # the browser then takes the app's folder, whatever a proxy calls it
        secure=request.url.scheme == "https",
        httponly=True,
        samesite="lax",
    )


def _name(poll_id: str) -> str:
    return f"pubgoods-{hashed(poll_id)[:6].hex()}"
