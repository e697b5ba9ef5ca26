"""The sizes past which input is refused."""

import os

from pubgoods.model.errors import InputError


def is_public() -> bool:
    """Whether this is a server for strangers. docs/hosting.md says what that changes."""
    return os.environ.get("PUBGOODS_PUBLIC", "").strip().lower() in ("1", "true")


MAX_FILE_BYTES = (1 if is_public() else 20) * 2**20
MAX_AGENTS = 2_000 if is_public() else 200_000
MAX_GOODS = 5_000
MAX_CELLS = 100_000 if is_public() else 20_000_000
# In an election, whose equal ballots are solved as one. Whatever was saved is within this.
MAX_BALLOT_CELLS = 500_000 if is_public() else 50_000_000
MAX_QUOTAS = 1_000
MAX_NUMBER = 10**9
# It ends each refusal of a size.
ELSEWHERE = " Your own copy of pubgoods would have higher limits." * is_public()


def check_size(agents: int, goods: int, most_cells: int = MAX_CELLS) -> None:
    """Refuse a grid that is past a limit, by the limit's name."""
    for size, limit, what in (
        (agents, MAX_AGENTS, "people"),
        (goods, MAX_GOODS, "options"),
        (agents * goods, most_cells, "cells"),
    ):
        if size > limit:
            raise InputError(
                f"The grid has {size:,} {what}; the limit is {limit:,} {what}.{ELSEWHERE}"
            )
