"""A real Caddy with the hosting guide's own recipes, on loopback and without HTTPS."""

import os
import re
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

import pytest

from tests.browser.driver import ROOT

GUIDE = (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8")
_AT_THE_ROOT, _UNDER_A_PATH = (
    block for block in re.findall(r"(?m)(?:^    .*\n)+", GUIDE) if "reverse_proxy" in block
)
RECIPES = [_AT_THE_ROOT, _AT_THE_ROOT.partition("vote.example.org")[0] + _UNDER_A_PATH]


@contextmanager
def caddy(recipe, folder, port, upstream):
    """It logs to `folder / "log"`."""
    if not shutil.which("caddy"):
        pytest.skip("Caddy is not on PATH")
    site = f"http://127.0.0.1:{port} {{\nbind 127.0.0.1"
    recipe, sites = re.subn(r"\S*example\.org \{", site, recipe.replace("127.0.0.1:8501", upstream))
    assert sites == 1 and recipe.lstrip().startswith("{")
    (folder / "Caddyfile").write_text(recipe.replace("{", "{\nadmin off\nauto_https off", 1))
    homes = dict.fromkeys(("HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "AppData"), str(folder))
    with (
        (folder / "log").open("w") as log,
        subprocess.Popen(["caddy", "run"], cwd=folder, env=os.environ | homes, stderr=log) as run,
    ):
        try:
            while not _listening(port):
                assert run.poll() is None, (folder / "log").read_text()
                time.sleep(0.05)
            yield
        finally:
            run.kill()


def _listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
