import ast
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import pubgoods
from pubgoods.model.lazy import lazy


@dataclass(frozen=True)
class Visitor:
    meeting: threading.Barrier

    @lazy
    def answer(self):
        self.meeting.wait(30)
        return object()


def test_two_visitors_work_at_once_and_each_keeps_her_answer():
    meeting = threading.Barrier(2)
    visitors = [Visitor(meeting), Visitor(meeting)]
    with ThreadPoolExecutor(2) as pool:
        answers = list(pool.map(lambda visitor: visitor.answer, visitors))
    assert [visitor.answer for visitor in visitors] == answers
    assert answers[0] is not answers[1]


def test_nothing_uses_the_cached_property_whose_lock_all_visitors_share():
    sources = list(Path(pubgoods.__file__).parent.rglob("*.py"))
    assert sources
    for source in sources:
        nodes = ast.walk(ast.parse(source.read_text(encoding="utf-8")))
        names = {getattr(node, part, None) for node in nodes for part in ("name", "attr")}
        assert "cached_property" not in names, source
