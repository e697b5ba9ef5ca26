"""The two processes of a public server, as one site."""

import socket
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.actions import picks, press, type_in, upload
from tests.browser.driver import Server

COMMAND = [sys.executable, "-m", "pubgoods", "app", "--port"]


@pytest.mark.parametrize("path", ["", "vote"])
def test_a_visitor_meets_the_limits_and_the_date_and_can_run_a_poll(tmp_path, visit, path):
    env = {"PUBGOODS_PUBLIC": "1", "STREAMLIT_SERVER_BASE_URL_PATH": path}
    with Server(tmp_path, COMMAND, env=env) as server:
        page = visit(f"{server.url}/{path}")
        upload(page, "large.csv", "Name,Up,Tea\n" + "Someone,5,0\n" * 100_000)
        expect(page.get_by_text("the limit is 1 MB. Your own copy")).to_be_visible()
        press(page, "Start your own")
        type_in(page, "Options", "Up\nTea")
        press(page, "Get a link to send")
        expect(page.get_by_text("If nobody opens this by")).to_be_visible()
        voter = visit(page.get_by_role("link", name="Rate now").evaluate("link => link.href"))
        voter.get_by_label("Your name").fill("Ana")
        press(voter, "Start rating")
        voter.get_by_role("group", name="Tea").get_by_label("4").check()
        expect(page.get_by_text("Ana").first).to_be_visible()
        press(page, "Close and see the result")
        expect(picks(voter)).to_have_text(["Tea"])
        press(voter, "Privacy", "link")
        expect(voter.get_by_text("180 days")).to_be_visible()
    with socket.socket() as probe:
        assert probe.connect_ex(("127.0.0.1", server.port))
