import os
from pathlib import Path

import pytest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin, and slow other workers


@pytest.fixture(scope="session")
def reference_data():
    folder = os.environ.get("PUBGOODS_REFERENCE_DATA")
    if not folder:
        pytest.skip("PUBGOODS_REFERENCE_DATA does not name the folder of reference data")
    return Path(folder).resolve()


@pytest.fixture(autouse=True)
def private_data_folder(tmp_path, monkeypatch):
    """No test touches the user's own polls and grids."""
    monkeypatch.setenv("PUBGOODS_DATA", str(tmp_path / "data"))


def pytest_terminal_summary(terminalreporter):
    if os.environ.get("CI") and terminalreporter.stats.get("skipped"):
        pytest.exit("Nothing may skip in CI.", returncode=1)
