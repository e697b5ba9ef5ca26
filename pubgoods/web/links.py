"""The addresses that lead to a poll."""

import os
from dataclasses import dataclass
from urllib.parse import urlsplit

LOCAL_HOSTS = ("localhost", "127.0.0.1", "::1", "0.0.0.0")
NO_COOKIES = "nocookies"  # in an address: its personal link stands in for the cookie


@dataclass
class Reach:
    """How other devices reach this computer, if they do."""

    host: str | None = None  # of the whole app, where it is shared
    wifi_root: str | None = None  # of the voters' routes alone


reach = Reach()


def public_url() -> str | None:
    """Where the host says that the app is reached, without a slash at the end."""
    url = os.environ.get("PUBGOODS_URL", "").strip()
    return (url if "://" in url else f"https://{url}").rstrip("/") if url else None


def absolute(path: str, own_root: str) -> str:
    """For other devices. `own_root` is the app's address in the browser that asks."""
    if reach.wifi_root and path.startswith(("rate?", "join", "polls?show=")):
        return f"{reach.wifi_root}/{path}"
    own = urlsplit(own_root)
    if reach.host and is_local(own_root):
        own = own._replace(netloc=f"{reach.host}:{own.port}" if own.port else reach.host)
    return f"{public_url() or own.geturl().rstrip('/')}/{path}"


def is_local(url: str) -> bool:
    return urlsplit(url).hostname in LOCAL_HOSTS


def voting_path(poll_id: str, personal: str | None = None) -> str:
    """Relative to the app's root, so that it holds under any prefix."""
    return f"rate?poll={poll_id}" + (f"&me={personal}" if personal else "")


def picker_path(poll_id: str) -> str:
    """It asks who is rating, whoever had this browser last."""
    return f"{voting_path(poll_id)}&who"


def entering_path(poll_id: str, secret: str, ballot_id: str) -> str:
    """It moves a member's ballot to the browser that opens it. It holds the organiser's secret."""
    return f"{voting_path(poll_id)}&for={ballot_id}&manage={secret}"


def organiser_path(secret: str) -> str:
    return f"polls?manage={secret}"
