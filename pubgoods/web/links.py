"""The addresses that lead to a poll."""

import os

NO_COOKIES = "nocookies"  # in an address: its personal link stands in for the cookie


def public_url() -> str | None:
    """Where the host says that the app is reached, without a slash at the end."""
    url = os.environ.get("PUBGOODS_URL", "").strip()
    return (url if "://" in url else f"https://{url}").rstrip("/") if url else None


def voting_path(poll_id: str, personal: str | None = None) -> str:
    """Relative to the app's root, so that it holds under any prefix."""
    return f"rate?poll={poll_id}" + (f"&me={personal}" if personal else "")
