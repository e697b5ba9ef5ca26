"""The examples in the docstrings, and the names in docs/theory.md."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/theory.md").read_text(encoding="utf-8")


def test_the_code_and_tests_named_in_the_docs_exist():
    named = re.findall(r"`([\w/]+\.py)::(\w+)`", PAGE)
    assert len(named) == PAGE.count("::") > 0
    for path, name in named:
        folder = "tests" if Path(path).name.startswith("test_") else "pubgoods"
        module = ast.parse((ROOT / folder / path).read_text(encoding="utf-8"))
        assert name in {getattr(node, "name", None) for node in module.body}, (path, name)


def test_the_docs_map_every_numbered_item():
    kinds = "(?:Example|Theorem|Lemma|Corollar|Remark|Observation)"
    cells = " ".join(re.findall(r"^\| ([^|]*)", PAGE, re.M))
    numbers = " ".join(re.findall(kinds + r"\w* (\d+(?:, \d+)*)", cells))
    assert set(map(int, re.findall(r"\d+", numbers))) == set(range(1, 31))
