"""The visitor's address behind a proxy that has a header of its own for it."""

import ipaddress
import logging
import os
from contextlib import suppress

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Receive, Scope, Send

_COUNTED_AS_ONE = (
    "A visitor was counted by a proxy's address, so all may count as one for the limits. Name the "
    "proxy in FORWARDED_ALLOW_IPS, or its header in PUBGOODS_ADDRESS_HEADER. See the hosting guide."
)


class VisitorAddress:
    """Uvicorn has already applied X-Forwarded-For, if the peer is in FORWARDED_ALLOW_IPS."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self.header = os.environ.get("PUBGOODS_ADDRESS_HEADER", "").strip()
        self.proxies = (
            os.environ.get("FORWARDED_ALLOW_IPS", "127.0.0.1").replace(" ", "").split(",")
        )
        self.has_warned = False

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("client"):
            headers = Headers(scope=scope)
            named = headers.getlist(self.header) if self.header else []
            first = headers.get("x-forwarded-for", "").partition(",")[0]
            if named and self._is_from_proxy(*scope["client"]):
                scope["client"] = named[-1].rpartition(",")[2].strip(), 0
            elif first and scope["client"][0] not in first and not self.has_warned:
                self.has_warned = True
                logging.getLogger(__name__).warning(_COUNTED_AS_ONE)
        await self.app(scope, receive, send)

    def _is_from_proxy(self, host: str, port: int) -> bool:
        """No connection comes from port 0: that is how uvicorn marks an address that it took."""
        for proxy in self.proxies:
            with suppress(ValueError):
                if ipaddress.ip_address(host) in ipaddress.ip_network(proxy, strict=False):
                    return True
        return port == 0 or "*" in self.proxies
