import base64
import gzip
import hashlib
import re
from types import SimpleNamespace

import pytest
import requests

from pubgoods.store import organiser, voter
from pubgoods.store.database import StoreError
from pubgoods.web import limits, rate
from pubgoods.web.limits import Allowance, TooFast
from tests.browser.driver import ROOT, Server
from tests.polls import DRAFT, RATINGS, voted
from tests.web.phone import Phone


@pytest.fixture
def ana(site):
    """Her phone, and a way to ask whether her ballot is as it was."""
    _, link, personal = voted()
    unchanged = lambda: voter.ballot(link, personal["Ana"]).ratings == RATINGS["Ana"]  # noqa: E731
    return Phone(site, link, personal["Ana"]), unchanged


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://elsewhere.test"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_no_write_comes_from_another_origin(ana, site, headers):
    phone, unchanged = ana
    assert phone.tap(headers, o1="0").status_code == 403
    assert phone.post({"do": "join", "name": "Di"}, **headers).status_code == 403
    assert unchanged()
    assert phone.tap({"Origin": site}, o1="0").ok


@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ({"o1": "6"}, 400),
        ({"o1": "-1"}, 400),
        ({"o1": "²"}, 400),
        ({"o1": "9" * 5000}, 400),
        ({"o9": "1"}, 400),
        ({"as": "another"}, 404),
        ({"more": "x" * limits.MAX_FORM_BYTES}, 413),
    ],
)
def test_a_bad_tap_changes_nothing(ana, fields, status):
    phone, unchanged = ana
    assert phone.tap(o2="0", **fields).status_code == status
    assert unchanged()


@pytest.mark.parametrize("query", ["", "wrong", "%00%ff", "%ED%A0%80", "' OR 1=1 --"])
def test_a_wrong_link_gets_one_message(site, query):
    _, link, _ = voted()
    page = Phone(site, query).page
    assert (page.status, "This link opens no poll" in page.text) == (404, True)
    assert "opens no ballot" in Phone(site, link, query or "x").page.text


def test_every_answer_has_the_policy_and_it_allows_just_our_script_and_style(ana, site):
    phone, _ = ana
    reply = phone.page.reply
    for each in (reply, *reply.history, phone.tap(o1="9"), Phone(site, "wrong").page.reply):
        assert each.headers["Referrer-Policy"] == "strict-origin"
        assert each.headers["Cache-Control"] == "no-store"
        assert each.headers["Content-Security-Policy"].startswith("default-src 'none';")
    for kind in ("script", "style"):
        source = re.search(f"<{kind}>(.*)</{kind}>", reply.text, re.DOTALL)[1]
        digest = base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()
        assert f"{kind}-src 'sha256-{digest}';" in reply.headers["Content-Security-Policy"]


@pytest.mark.parametrize("failure", [StoreError("The disk is full."), ZeroDivisionError("secret")])
def test_a_failing_server_says_so_and_leaves_an_open_ballot_alone(ana, monkeypatch, failure):
    phone, _ = ana

    def fail(_):
        raise failure

    with monkeypatch.context() as patch:
        patch.setattr(rate.voter, "rate_together", fail)
        reply = phone.tap(o1="0")
    assert (reply.status_code, reply.headers["Pubgoods-State"]) == (503, "")
    assert "secret" not in reply.text
    assert phone.tap(o1="0").ok


def test_limits_count_each_forwarded_address_and_each_ballot(ana, site, monkeypatch):
    monkeypatch.setattr(limits, "JOINS", Allowance(1, 0, "Too many"))
    monkeypatch.setattr(limits, "SAVES", Allowance(1, 0, "Too many"))
    link = organiser.poll(organiser.create(DRAFT, "here")).id
    statuses = []
    for name, address in enumerate(["192.0.2.1", "192.0.2.1", "2001:db8::1", "2001:db8::2"]):
        phone = Phone(site, link)
        phone.session.headers["X-Forwarded-For"] = address
        statuses.append(phone.join(str(name)).status)
    assert statuses == [200, 429, 200, 429]
    assert [ana[0].tap(o1="0").status_code for _ in range(2)] == [200, 429]
    monkeypatch.setattr(limits, "REQUESTS", Allowance(0, 0, "Too many"))
    assert phone.open().status == 429
    assert ana[0].tap(o1="0").text == "Too many"


def test_a_lecture_hall_stays_under_the_limits_and_a_flood_does_not(monkeypatch):
    """600 join in ten seconds; then each taps or looks every two, for ten minutes."""
    now = [0.0]
    monkeypatch.setattr(limits, "time", SimpleNamespace(monotonic=lambda: now[0]))
    joins, asked = (Allowance(a.most, a.per_second) for a in (limits.JOINS, limits.REQUESTS))
    for _ in range(600):
        now[0] += 10 / 600
        for allowance in (joins, asked, asked, asked):
            allowance.take_one("hall")
    for _ in range(600):
        now[0] += 1
        assert asked.charge("hall", 300) > 0
    with pytest.raises(TooFast):
        for _ in range(asked.most + 1):
            asked.take_one("hall")


def test_the_guide_states_the_limits():
    guide = (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8")
    for allowance in (limits.REQUESTS, limits.JOINS, limits.SAVES, limits.SUGGESTIONS):
        assert f"| {allowance.most:,} at a stretch" in guide


def test_streamlit_s_scripts_come_compressed_and_whole(tmp_path):
    with Server(tmp_path) as server, requests.Session() as session:
        session.trust_env = False
        script = re.search(r'src="\./(static/js/[^"]+)"', session.get(server.url).text)[1]
        plain = session.get(f"{server.url}/{script}", headers={"Accept-Encoding": "gzip;q=0"})
        assert "Content-Encoding" not in plain.headers
        for _ in range(2):
            packed = session.get(f"{server.url}/{script}", stream=True)
            body = packed.raw.read()
            assert gzip.decompress(body) == plain.content
            assert len(body) < len(plain.content) / 2
            assert packed.headers["Cache-Control"] == plain.headers["Cache-Control"]
        missing = session.get(f"{server.url}/static/js/missing.js")
        assert "immutable" not in missing.headers["Cache-Control"]
