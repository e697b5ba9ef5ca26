"""The sizes past which input is refused."""

from pubgoods.model.errors import InputError

MAX_FILE_BYTES = 20 * 1024 * 1024
MAX_AGENTS = 200_000
MAX_GOODS = 5_000
MAX_CELLS = 20_000_000
MAX_BALLOT_CELLS = 50_000_000  # in an election, whose equal ballots are solved as one
MAX_QUOTAS = 1_000
MAX_NUMBER = 10**9


def check_size(agents: int, goods: int, most_cells: int = MAX_CELLS) -> None:
    """Refuse a grid that is past a limit, by the limit's name."""
    for size, limit, what in (
        (agents, MAX_AGENTS, "people"),
        (goods, MAX_GOODS, "options"),
        (agents * goods, most_cells, "cells"),
    ):
        if size > limit:
            raise InputError(f"The grid has {size:,} {what}; the limit is {limit:,} {what}.")
