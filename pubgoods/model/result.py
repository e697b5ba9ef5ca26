"""A selection, and how each agent fares under it, in the user's units."""

from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    import altair as alt
    import pandas as pd

Status = Literal["optimal", "time_limit", "heuristic"]
NOTIONS = ("prop", "prop1", "rrs")


@dataclass(frozen=True, slots=True)
class AgentResult:
    """One agent's utility, her thresholds, and which of `NOTIONS` she meets."""

    name: str
    count: int
    utility: float
    ideal: float
    prop: float
    prop1: float
    rrs: float
    meets: dict[str, bool]
    earlier: int = 0

    @property
    def share(self) -> float:
        """Her utility as a fraction of her ideal."""
        return self.utility / self.ideal


@dataclass(frozen=True)
class Result:
    """What `solve` returns. The fields are those of `to_dict`; docs/reference.md has them."""

    rule: str
    k: int | None
    budget: float | None
    selected: tuple[str, ...]
    cost: float
    status: Status
    gap: float | None
    seconds: float
    agents: tuple[AgentResult, ...]
    notices: tuple[str, ...] = ()
    ties: tuple[tuple[str, ...], ...] = ()
    ties_complete: bool = False
    rrs_picks: tuple[str, ...] = ()
    more_served: int | None = None

    def to_dict(self) -> dict[str, Any]:
        """Plain data for JSON."""
        data = {field.name: getattr(self, field.name) for field in fields(self)}
        columns = [field.name for field in fields(AgentResult)]
        return data | {
            "selected": list(self.selected),
            "agents": [
                {name: getattr(agent, name) for name in columns} | {"meets": dict(agent.meets)}
                for agent in self.agents
            ],
            "notices": list(self.notices),
            "ties": [list(tie) for tie in self.ties],
            "rrs_picks": list(self.rrs_picks),
        }

    # For notebooks. Each imports its view when called, so that `import pubgoods` stays light.

    def to_frame(self) -> "pd.DataFrame":
        """The agents' figures, a row for each, indexed by name."""
        from pubgoods.views.notebook.frame import people_frame

        return people_frame(self)

    def chart(self) -> "alt.LayerChart":
        """Each agent's share against Prop, Prop1 and RRS; for a crowd, from worst off to best."""
        from pubgoods.views.notebook.chart import share_chart

        return share_chart(self)

    def _repr_html_(self) -> str:
        from pubgoods.views.notebook.summary import as_html

        return as_html(self)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        from pubgoods.views.notebook.summary import as_text

        return {"text/html": self._repr_html_(), "text/plain": as_text(self)}


def result_from_dict(data: dict[str, Any]) -> Result:
    """The inverse of `Result.to_dict`."""
    tuples: dict[str, Any] = {
        "selected": tuple(data["selected"]),
        "agents": tuple(AgentResult(**agent) for agent in data["agents"]),
        "notices": tuple(data["notices"]),
        "ties": tuple(tuple(tie) for tie in data["ties"]),
        "rrs_picks": tuple(data["rrs_picks"]),
    }
    return Result(**data | tuples)
