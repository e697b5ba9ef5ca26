import socket
import time
from contextlib import closing
from http.client import HTTPConnection
from importlib.metadata import version

import pytest
import uvicorn
from packaging.requirements import Requirement

from tests.browser.caddy import RECIPES, caddy
from tests.browser.driver import ROOT, free_port

SECRET = "0123456789abcdef"


@pytest.mark.parametrize("access_log", ["", "log\n"], ids=["as it is", "with an access log"])
@pytest.mark.parametrize("recipe", RECIPES, ids=["at the root", "under a path"])
def test_caddy_logs_a_failure_without_its_secrets(recipe, access_log, tmp_path):
    port, log = free_port(), tmp_path / "log"
    recipe = recipe.replace("example.org {\n", f"example.org {{\n{access_log}")
    headers = {"Referer": f"/polls?manage={SECRET}", "Cookie": f"key={SECRET}"}
    paths = [f"/vote/polls?manage={SECRET}", f"/vote/rate?poll={SECRET}", f"/vote?grid={SECRET}"]
    with socket.socket() as stopped_app:
        stopped_app.bind(("127.0.0.1", 0))
        with caddy(recipe, tmp_path, port, f"127.0.0.1:{stopped_app.getsockname()[1]}"):
            for path in reversed(paths):
                with closing(HTTPConnection("127.0.0.1", port)) as connection:
                    connection.request("GET", path, headers=headers)
                    status = connection.getresponse().status
            assert status == 502
            time.sleep(0.2)  # the line is written after the reply
    assert '"status":502' in log.read_text().replace(": ", ":")
    assert SECRET not in log.read_text()


@pytest.mark.parametrize("recipe", RECIPES, ids=["at the root", "under a path"])
def test_caddy_drops_an_idle_connection_before_the_app_would(recipe, tmp_path):
    """Otherwise a form can be sent just as the app hangs up, and gets a 502."""
    port = free_port()
    with (
        socket.create_server(("127.0.0.1", 0)) as app,
        caddy(recipe, tmp_path, port, f"127.0.0.1:{app.getsockname()[1]}"),
        closing(HTTPConnection("127.0.0.1", port)) as browser,
    ):
        browser.request("GET", "/vote/rate")
        with app.accept()[0] as idle:
            idle.recv(2**16)
            idle.sendall(b"HTTP/1.1 204 No Content\r\n\r\n")
            assert browser.getresponse().status == 204
            idle.settimeout(uvicorn.Config("", log_config=None).timeout_keep_alive)
            assert idle.recv(1) == b""


def test_no_uvicorn_is_allowed_that_ignores_a_network_of_proxies():
    lines = (ROOT / "requirements.txt").read_text().split()
    (allowed,) = [each.specifier for each in map(Requirement, lines) if each.name == "uvicorn"]
    assert ("0.30.6" in allowed, version("uvicorn") in allowed) == (False, True)
