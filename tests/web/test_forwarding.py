import asyncio

import pytest
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from pubgoods.web.forwarding import VisitorAddress

PROXY, HOST_ITSELF, VISITOR = "172.16.0.2", "198.51.100.1", "203.0.113.7"


@pytest.fixture
def counted(monkeypatch):
    """Whom a request counts as, behind uvicorn as the app runs it. No socket is opened."""

    def behind(header):
        monkeypatch.setenv("FORWARDED_ALLOW_IPS", "172.16.0.0/12")
        monkeypatch.setenv("PUBGOODS_ADDRESS_HEADER", header)
        seen = []

        async def app(scope, *_):
            seen.append(scope["client"][0])

        stack = ProxyHeadersMiddleware(VisitorAddress(app), "172.16.0.0/12")

        def request(peer, headers, kind="http"):
            raw = [(name.lower().encode(), value.encode()) for name, value in headers.items()]
            asyncio.run(stack({"type": kind, "client": (peer, 4000), "headers": raw}, None, None))
            return seen[-1]

        return request

    return behind


@pytest.mark.parametrize("kind", ["http", "websocket"])
def test_a_named_header_is_believed_only_from_the_proxy(counted, kind):
    request, named = counted("Fly-Client-IP"), {"Fly-Client-IP": VISITOR}
    chain = {"X-Forwarded-For": f"{VISITOR}, {HOST_ITSELF}"}
    assert request(PROXY, named, kind) == request(PROXY, named | chain, kind) == VISITOR
    assert request("192.0.2.9", named | chain, kind) == "192.0.2.9"
    assert counted("")(PROXY, named | chain, kind) == HOST_ITSELF


@pytest.mark.parametrize(("peer", "added"), [(PROXY, f", {HOST_ITSELF}"), ("192.0.2.9", "")])
def test_the_log_says_once_that_everyone_counts_as_one(counted, caplog, peer, added):
    request = counted("")
    request(PROXY, {"X-Forwarded-For": VISITOR}), request(VISITOR, {})
    assert not caplog.records
    for number in range(3):
        request(peer, {"X-Forwarded-For": f"203.0.113.{number}{added}"})
    assert ["PUBGOODS_ADDRESS_HEADER" in record.message for record in caplog.records] == [True]
