"""All that is asked of one solve, as one value."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from pubgoods.model.result import Result

DEFAULT_TIME_LIMIT = 10


@dataclass(frozen=True)
class Request:
    """The arguments of `pubgoods.solve`, but for its clock. Each is checked where it is used."""

    k: int | None = None
    budget: float | None = None
    rule: str = "mnw"
    scale: str = "ideal"
    ensure_rrs: bool = False
    include: Iterable[str] | None = None
    exclude: Iterable[str] | None = None
    method: str = "auto"
    ties: int = 0
    blanks: str = "zero"
    history: Iterable[Result | Mapping[str, Any]] | None = None
    quotas: Iterable[Mapping[str, Any]] | None = None
    turns: bool = False
