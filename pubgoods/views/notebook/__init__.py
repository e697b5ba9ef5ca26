"""A result alone, without its ratings, for a notebook."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from pubgoods.model.result import DISPLAYS, Result


def register() -> None:
    """Let every `Result` show itself."""
    DISPLAYS.update(
        frame=_on_first_use("frame", "people_frame"),
        chart=_on_first_use("chart", "share_chart"),
        html=_on_first_use("summary", "as_html"),
        text=_on_first_use("summary", "as_text"),
    )


def _on_first_use(module: str, function: str) -> Callable[[Result], Any]:
    """So that `import pubgoods` loads neither pandas, Altair nor Jinja."""
    return lambda result: getattr(import_module(f"{__name__}.{module}"), function)(result)
