"""The addresses that lead to a poll."""

import os

LOCAL_HOSTS = ("localhost", "127.0.0.1", "::1", "0.0.0.0")
NO_COOKIES = "nocookies"  # in an address: its personal link stands in for the cookie


def public_url() -> str | None:
    """Where the host says that the app is reached, without a slash at the end."""
    url = os.environ.get("PUBGOODS_URL", "").strip()
    return (url if "://" in url else f"https://{url}").rstrip("/") if url else None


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
