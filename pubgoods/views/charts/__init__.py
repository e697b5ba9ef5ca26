"""Charts as Vega-Lite specs with their rows.

They are plain data, since building one in Altair takes longer than most solves. Field names are
fixed, since Vega reads dots and brackets in them.
"""

from dataclasses import dataclass
from typing import Any

Spec = dict[str, Any]

INK = "currentColor"  # the page's text colour, in either theme
GREY = "#8A8F98"
PERCENT = {"format": ".2~%", "tickCount": 5}


@dataclass(frozen=True)
class Chart:
    layers: list[Spec]
    rows: list[dict[str, Any]]
    height: int
    # For those who cannot see it. A new name makes the browser rebuild the chart, so
    # whatever depends on the rows goes in the details.
    name: str
    details: str = ""

    @property
    def spec(self) -> Spec:
        quiet = {"labelColor": INK, "titleColor": INK, "labelOpacity": 0.85, "titleOpacity": 0.85}
        config = {
            "axis": quiet | {"labelPadding": 5, "titlePadding": 8},
            "legend": quiet | {"orient": "bottom", "title": None, "layout": {"anchor": "end"}},
        }
        return {"layer": self.layers, "height": self.height, "config": config}


def layer(mark: str, encoding: Spec, where: str = "true", **look: Any) -> Spec:
    """The rows for which the expression `where` holds, drawn as marks."""
    return {
        "mark": {"type": mark, "aria": False, **look},
        "encoding": encoding,
        "transform": [{"filter": where}],
    }


def ruler(field: str, title: str, axis: Spec, **scale: Any) -> Spec:
    return {"field": field, "type": "quantitative", "title": title, "axis": axis, "scale": scale}


def filled_if(condition: str, colour: str) -> Spec:
    """Points are hollow unless it holds."""
    return {"fill": {"condition": {"test": condition, "value": colour}, "value": "transparent"}}
