"""The keys to ballots that a browser holds, and the cookies that keep them out of the address.

A poll has a cookie of its own. But a browser sends every cookie to every page of the app, and
servers refuse a header of 8 KB. So the cookies of other polls are packed into *bundles*, which hold
bare keys, and the oldest bundle goes when there are too many. New keys never share a cookie,
because two tabs would overwrite each other's keys in it.

One more cookie has the browser's *seed*, from which `voter.join` derives keys. A browser without
cookies takes the seed that came in its form.
"""

import re
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Iterable
from dataclasses import dataclass

from starlette.requests import Request
from starlette.responses import Response

from pubgoods.store.guards import hashed, new_secret

_MOST_OTHERS = 12  # people who might share one phone
_LIFE = 400 * 24 * 3600  # the longest that browsers allow
_NOBODY = "-"
_SEED = "pubgoods-seed"
_POLL = re.compile("pubgoods-[0-9a-f]{12}")
_BUNDLE = re.compile("pubgoods-([0-9]{1,9})-[0-9a-f]{4}")
_POLL_BYTES = 1_500  # of the other polls' own cookies
_BUNDLE_BYTES = 5_000
_PACKED_AT_ONCE = 40  # keys; some proxies refuse a reply with more than 4 KB of headers


@dataclass(frozen=True)
class Keys:
    """Those of one poll."""

    current: str | None = None
    others: tuple[str, ...] = ()  # of those who had the phone before, the latest first

    @property
    def held(self) -> tuple[str, ...]:
        return (self.current, *self.others) if self.current else self.others

    def using(self, key: str | None) -> "Keys":
        return Keys(key, tuple(other for other in self.held if other != key)[:_MOST_OTHERS])

    def without(self, key: str) -> "Keys":
        return Keys(None, tuple(other for other in self.held if other != key))

    def tagged(self, wanted: str) -> str:
        """The key that a form speaks for; an older tab's need not be the current one."""
        return next((key for key in self.held if tag(key) == wanted), "")


def tag(key: str) -> str:
    return hashed(f"tag {key}")[:6].hex()


def well_formed(secret: str | None) -> str | None:
    return secret if secret and re.fullmatch("[0-9a-f]{32}", secret) else None


class Cookies:
    """Ours, as they came with a request about one poll."""

    def __init__(self, request: Request, poll_id: str, spare_seed: str | None) -> None:
        sent = request.cookies
        self._secure = request.url.scheme == "https"
        self._name = f"pubgoods-{hashed(poll_id)[:6].hex()}"
        self._polls = {name: value for name, value in sent.items() if _POLL.fullmatch(name)}
        self._bundles = {name: sent[name] for name in sorted(filter(_number, sent), key=_number)}
        self._has_seed = bool(well_formed(sent.get(_SEED)))
        self.seed = well_formed(sent.get(_SEED)) or well_formed(spare_seed) or new_secret()
        self.allowed = bool(self._has_seed or self._polls or self._bundles)
        self.keys = _parsed(self._polls.get(self._name, ""))

    @property
    def bundled(self) -> list[str]:
        """Keys to any polls, the latest first."""
        return [key for value in reversed(self._bundles.values()) for key in _unpacked(value)]

    def keep(self, response: Response, keys: Keys) -> None:
        """Make these the poll's keys."""
        if not self._has_seed:
            self._set(response, _SEED, self.seed)
        if keys == self.keys:
            return
        value = ".".join([keys.current or _NOBODY, *keys.others])
        self._set(response, self._name, value if keys.held else "")
        for name, packed in self._bundles.items():
            rest = _packed(key for key in _unpacked(packed) if key not in keys.held)
            if rest != packed:
                self._bundles[name] = rest
                self._set(response, name, rest)

    def renew_seed(self) -> None:
        """So that typing a name here no longer gives back the key that it once gave."""
        self.seed, self._has_seed = new_secret(), False

    def shrink(self, response: Response) -> None:
        """One step towards the bounds; a browser that is far over them takes a few requests."""
        others = {name: value for name, value in self._polls.items() if name != self._name}
        if _size(others) <= _POLL_BYTES:
            return
        keys: list[str] = []
        for name in list(others)[:_PACKED_AT_ONCE]:  # browsers send the oldest first
            if len(keys) < _PACKED_AT_ONCE:
                keys += _parsed(others[name]).held
                self._set(response, name, "")
        packed, number = _packed(keys), max(map(_number, self._bundles), default=0) + 1
        name = f"pubgoods-{number}-{tag(packed)[:4]}"
        self._set(response, name, packed)
        bundles = self._bundles | {name: packed}
        while _size(bundles) > _BUNDLE_BYTES:
            oldest = next(iter(bundles))
            del bundles[oldest]
            self._set(response, oldest, "")

    def _set(self, response: Response, name: str, value: str) -> None:
        """An empty value deletes. No path means the app's folder, whatever a proxy calls it."""
        if value:
            response.set_cookie(name, value, _LIFE, path=None, secure=self._secure, httponly=True)
        else:
            response.set_cookie(name, max_age=0, path=None, samesite=None)


def _parsed(cookie: str) -> Keys:
    current, *others = map(well_formed, cookie.split("."))
    return Keys(current, tuple(filter(None, others))[:_MOST_OTHERS])


def _number(name: str) -> int:
    """A bundle's place in time; 0 for any other cookie."""
    return int(match[1]) if (match := _BUNDLE.fullmatch(name)) else 0


def _packed(keys: Iterable[str]) -> str:
    return urlsafe_b64encode(bytes.fromhex("".join(keys))).decode().rstrip("=")


def _unpacked(bundle: str) -> list[str]:
    try:
        return re.findall(".{32}", urlsafe_b64decode(f"{bundle}==").hex())
    except ValueError:
        return []


def _size(cookies: dict[str, str]) -> int:
    return sum(len(f"{name}={value}; ") for name, value in cookies.items())
