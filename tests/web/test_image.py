"""The Dockerfile's own files, variables and command, without a container and on loopback."""

import json
import re
import shutil
import subprocess
import sys

from pubgoods.store.database import database_path
from tests.browser.driver import ROOT, Server
from tests.polls import voted
from tests.web.phone import Phone


def test_what_the_image_is_given_builds_and_serves_a_ballot(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for name in re.findall(r"(?m)^!(.*)", (ROOT / ".dockerignore").read_text()):
        (source / name).parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, source / name)
    install = ["install", "-q", "--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.check_call([sys.executable, "-m", "pip", *install, "--target", site, source])

    steps = dict(
        re.findall(r"(?m)^(ENV|VOLUME|CMD|EXPOSE) (.*)", (ROOT / "Dockerfile").read_text())
    )
    given = dict(pair.split("=") for pair in steps["ENV"].split())
    assert (given["PUBGOODS_DATA"], given["PORT"]) == (steps["VOLUME"], steps["EXPOSE"])
    program, *arguments = json.loads(steps["CMD"])
    command = [shutil.which(program, path=site / "bin"), *arguments]
    server = Server(database_path().parent, command, tmp_path, {"PYTHONPATH": str(site)})
    assert given.keys() - server.env.keys() <= {"PORT"}  # the others are set, to a test's values
    server.command, server.env["PORT"] = command, str(server.port)
    _, link, personal = voted()
    with server:
        assert "2 of 3 saved" in Phone(server.url, link, personal["Ana"]).page.text
