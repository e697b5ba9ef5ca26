"""The two processes of a public server, as one site."""

import socket
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from pubgoods import Profile
from pubgoods.store import backup, grids, organiser, voter
from pubgoods.store.database import database_path
from pubgoods.store.poll import Option
from pubgoods.web import heavy_work
from tests.browser.actions import picks, press, type_in, upload
from tests.browser.driver import Server
from tests.polls import DRAFT, voted
from tests.web.phone import Phone

COMMAND = [sys.executable, "-m", "pubgoods", "app", "--port"]
# The app, with every place in its queue taken until its data folder has a file called “done”.
WITH_A_FULL_QUEUE = """
import os, pathlib, threading, time
from streamlit.web.cli import main
from pubgoods.web import heavy_work
def work(visitor):
    with heavy_work.turn_to_work(visitor):
        while not pathlib.Path(os.environ["PUBGOODS_DATA"], "done").exists():
            time.sleep(0.1)
for visitor in range(heavy_work.AT_ONCE):
    threading.Thread(target=work, args=[str(visitor)], daemon=True).start()
main()
"""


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


def test_a_restore_while_people_rate_loses_no_tap_and_reaches_the_kept_connections(tmp_path):
    draft = replace(DRAFT, options=tuple(Option(f"Film {number}") for number in range(60)))
    secret, link, personal = voted(draft, {f"Person {number}": {} for number in range(8)})
    backup.back_up(copy := tmp_path / "copy")
    organiser.change_terms(secret, draft.with_terms({"title": "Saturday"}))
    under_way, restored = threading.Barrier(len(personal) + 1), threading.Event()

    def tap_all(key):
        phone = Phone(server.url, link, key)
        for option in range(1, 61):
            if option == 5:
                under_way.wait(60)
            if option == 60:
                assert restored.wait(60)
            assert phone.tap(**{f"o{option}": "3"}).ok
        return phone.open().text

    def rated():
        return [set(voter.ballot(link, key).ratings) for key in personal.values()]

    with (
        Server(database_path().parent, COMMAND, env={"PUBGOODS_PUBLIC": "1"}) as server,
        ThreadPoolExecutor(len(personal)) as pool,
    ):
        pages = pool.map(tap_all, personal.values())
        under_way.wait(60)
        kept = backup.restore(copy)
        restored.set()
        assert all(page.startswith("Friday") for page in pages)
    after = rated()
    backup.restore(kept)
    for early, late in zip(rated(), after, strict=True):
        assert (sorted(early) + sorted(late), 4 in early, 60 in late) == (
            [*range(1, 61)],
            True,
            True,
        )


def test_visitors_who_wait_in_the_queue_are_told_until_their_turn_comes(visit):
    command = [sys.executable, "-c", WITH_A_FULL_QUEUE, "run", "app.py", "--server.port"]
    folder, sheet = database_path().parent, "Name,Up,Tea\nAna,5,0\nBen,4,1"
    large = grids.create(Profile([[*range(40)]] * 40), {"k": 1}, "here")
    with Server(folder, command, env={"PUBGOODS_PUBLIC": "1"}) as server:
        uploading, pasting, solving = pages = [visit(server.url) for _ in range(3)]
        for page in (uploading, pasting):
            press(page, "Open a file")
        file = {"name": "films.csv", "mimeType": "text/csv", "buffer": sheet.encode()}
        uploading.locator("input[type=file]").set_input_files(file)
        type_in(pasting, "paste them here", sheet)
        pasting.get_by_role("button", name="Read it").click()
        solving.goto(f"{server.url}/?grid={large}")
        notices = [page.get_by_text("Yours is in the queue.") for page in pages]
        for notice in notices:
            expect(notice).to_be_in_viewport()
        uploading.wait_for_timeout(1500 * heavy_work.REMINDING)
        assert [notice.count() for notice in notices] == [1, 1, 1]
        expect(uploading.get_by_role("dialog")).to_be_visible()  # the notice has replaced nothing
        (folder / "done").touch()
        for page, notice in zip(pages, notices, strict=True):
            expect(picks(page)).to_have_count(1)
            expect(notice).to_have_count(0)
