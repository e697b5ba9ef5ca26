"""Links that a chat has added to, that were lost, or that lead over the Wi-Fi."""

import socket
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

from pubgoods.cli import main
from pubgoods.store import organiser, voter
from pubgoods.store.database import WrongLink
from pubgoods.web import wifi
from pubgoods.web.links import reach
from tests.browser.driver import free_port
from tests.polls import DRAFT, closed, voted
from tests.web.phone import Phone, Session

SECOND_LOOPBACK = "127.0.0.2"


@pytest.mark.parametrize("tail", [".", ")", "),", ").", "%29%2c"])
def test_a_link_with_the_end_of_a_sentence(site, tail):
    _, link, personal = voted()
    assert Phone(site, link + tail).join("Di").rater == "Di"
    assert Phone(site, link, personal["Ana"] + tail).page.rater == "Ana"


@pytest.mark.parametrize(
    ("given", "root"),
    [
        ("https://vote.test/x/rate?poll={}).", "https://vote.test/x"),
        ("{}", "http://localhost:8501"),
    ],
)
def test_the_command_replaces_an_organiser_s_link(given, root, capsys, monkeypatch):
    monkeypatch.delenv("PORT", raising=False)
    old, link, personal = voted()
    assert main(["new-link", given.format(link)]) == 0
    before, _, new = capsys.readouterr().out.strip().partition("/polls?manage=")
    assert (before.endswith(f"“Friday” is {root}"), organiser.poll(new).id) == (True, link)
    assert voter.ballot(link, personal["Ana"]).name == "Ana"
    with pytest.raises(WrongLink):
        organiser.poll(old)
    assert [main(["new-link", wrong]) for wrong in ("Friday", "0" * 32)] == [2, 2]


@pytest.fixture
def switched_off_afterwards():
    yield
    wifi.stop()


def test_the_wifi_serves_voters_alone_until_it_is_turned_off(site, switched_off_afterwards):
    secret, link, personal = voted(DRAFT, {f"P{n}": {} for n in range(8)})
    port = free_port(SECOND_LOOPBACK)
    wifi.start(SECOND_LOOPBACK, port, "vote")
    root = reach.wifi_root
    assert root == f"http://{SECOND_LOOPBACK}:{port}/vote"
    for path in ("", f"polls?manage={secret}", "_stcore/health", "_stcore/stream"):
        reply = Session(False).get(f"{root}/{path}")
        assert (reply.status_code, "Only a poll" in reply.text) == (404, True)
    phones = [Phone([root, site][n % 2], link, key) for n, key in enumerate(personal.values())]
    with ThreadPoolExecutor(8) as pool:  # both servers save at once
        list(pool.map(lambda phone: [phone.tap(o1=str(n)) for n in range(6)], phones))
    assert organiser.ballots(secret).to_dict()["values"] == [[5, None, None]] * 8
    wifi.stop()
    with pytest.raises(requests.ConnectionError):
        phones[0].open()
    wifi.start(SECOND_LOOPBACK, port, "vote")
    assert phones[0].open().rater == "P0"


def test_a_ballot_on_the_organiser_s_computer_gives_links_for_phones(site, switched_off_afterwards):
    secret, link, personal = voted()
    wifi.start(SECOND_LOOPBACK, 0, "")
    phone, on_wifi = Phone(site, link, personal["Ana"]), f"{reach.wifi_root}/rate?poll={link}"
    assert f"{on_wifi}&me={personal['Ana']}" in [
        box.get("value") for box in phone.page.find("input")
    ]
    organiser.close(secret)
    closed(link)
    assert on_wifi in phone.open().html


def test_the_wifi_takes_another_port_if_its_own_is_busy(switched_off_afterwards):
    with socket.create_server((SECOND_LOOPBACK, 0)) as busy:
        wifi.start(SECOND_LOOPBACK, busy.getsockname()[1], "")
        assert Phone(reach.wifi_root, voted()[1]).join("Di").rater == "Di"
