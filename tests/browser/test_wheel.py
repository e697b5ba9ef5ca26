import os
import subprocess
import sys

from playwright.sync_api import expect

from tests.browser.actions import go_to, picks, type_in
from tests.browser.driver import ROOT, Server


def test_the_wheel_works_away_from_the_checkout(tmp_path, visit):
    def python(*arguments, **options):
        return subprocess.check_output([sys.executable, *map(str, arguments)], text=True, **options)

    python("-m", "build", "--no-isolation", "--outdir", tmp_path, ROOT)
    (wheel,) = tmp_path.glob("*.whl")
    site = tmp_path / "site"
    python("-m", "pip", "install", "--no-deps", "--no-index", "--target", site, wheel)
    env = {"PYTHONPATH": str(site)}
    away = {"cwd": tmp_path, "env": os.environ | env}
    samples = python("-c", "from pubgoods.paths import SAMPLES; print(SAMPLES)", **away).strip()
    assert samples.startswith(str(site))
    command = [sys.executable, str(site / "bin/pubgoods")]
    films = f"{samples}/made-up-family-films.csv"
    assert "No other list does better" in python(command[1], "solve", films, "--k", "5", **away)

    with Server(tmp_path / "data", [*command, "app", "--port"], tmp_path, env) as server:
        page = visit(server.url)
        type_in(page, "How many", 2)
        expect(picks(page)).to_have_count(2)
        assert "grid=" in page.url
        expect(page.get_by_text("Deploy")).to_have_count(0)  # so the config came along
        go_to(page, "Learn")
        expect(page.get_by_role("heading", level=1)).to_contain_text("top-rated")
        expect(visit(f"{server.url}/join", locale="de").locator("html")).to_have_attribute(
            "lang", "de"
        )
