"""The words in vocabulary.toml."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

VOCABULARY: dict[str, Any] = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


@cache
def words(*lists: str) -> frozenset[str]:
    return frozenset(word for name in lists for word in VOCABULARY["words"][name])


@cache
def pattern(name: str) -> re.Pattern[str]:
    text = re.sub(r"\n *", "", VOCABULARY["patterns"][name])
    return re.compile(re.sub(r"<(\w+)>", lambda part: f"(?:{pattern(part[1]).pattern})", text))
