"""A result as a table and as JSON."""

import json

from pubgoods.formats.export.grid import Cell, csv_bytes
from pubgoods.formats.names import FORMULA_STARTS, storable
from pubgoods.model import Result
from pubgoods.model.numbers import plain
from pubgoods.model.result import NOTIONS


def result_json(result: Result) -> bytes:
    text = json.dumps(result.to_dict(), ensure_ascii=False, indent=2)
    return f"{text}\n".encode("utf-8", "replace")


def result_csv(result: Result) -> bytes:
    """The chosen options in order and, below them, what each person gets."""
    rows: list[list[Cell]] = [["Chosen option", "Order"]]
    rows += [[as_text(name), order] for order, name in enumerate(result.selected, start=1)]
    numbers = ["Count", "Utility", "Ideal", "Share of ideal", "Prop", "Prop1", "RRS"]
    rows += [[], ["Person", *numbers, "Meets Prop", "Meets Prop1", "Meets RRS"]]
    for agent in result.agents:
        figures = (agent.utility, agent.ideal, agent.share, agent.prop, agent.prop1, agent.rrs)
        rows.append(
            [
                as_text(agent.name),
                agent.count,
                *(plain(round(figure, 4)) for figure in figures),
                *("yes" if agent.meets[notion] else "no" for notion in NOTIONS),
            ]
        )
    return csv_bytes(rows)


def as_text(name: str) -> str:
    (name,) = storable([name], "Name")
    return f"'{name}" if name.lstrip(" ").startswith(FORMULA_STARTS) else name
