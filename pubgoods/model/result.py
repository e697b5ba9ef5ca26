"""A selection, and how each agent fares under it, in the user's units."""

from collections.abc import Callable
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
    waited: int = 0

    @property
    def share(self) -> float:
        """Her utility as a fraction of her ideal."""
        return self.utility / self.ideal


@dataclass(frozen=True)
class Result:
    """What `solve` returns. Numbers are in the user's units.

    Attributes
    ----------
    rule, k, budget
        As asked. A limit that was not used is None.
    selected : tuple of str
        The goods, in a fair order: each next one most raises the Nash welfare of those before.
    cost : float
        Their cost, or their number if the goods have no costs.
    status : {"optimal", "time_limit", "heuristic"}
        Proved best; the best found in time; or by a rule that does not optimise.
    gap : float or None
        The proved relative distance from the optimum.
    seconds : float
        The time taken.
    agents : tuple
        Each has `name`, `count`, `utility`, `ideal`, `share`, the thresholds `prop`, `prop1` and
        `rrs`, `meets` with a verdict on each, `earlier`, what the history was worth to her, and
        `waited`, for how many rounds in a row, this one included, she has liked no pick.
    notices : tuple of str
        What the user should know.
    ties, ties_complete
        Other optimal selections, if asked for, and whether it is proved that there are no more.
    rrs_picks : tuple of str
        Under greedy, the goods that come from RRS bundles.
    more_served : int or None
        If time ran out with someone at 0, at most how many more people could get something.

    Examples
    --------
    >>> from pubgoods import Profile, solve
    >>> ana, ben = solve(Profile([[5, 0], [2, 3]]), k=1).agents
    >>> ben.utility, ben.ideal, ben.meets["prop"]
    (2, 3, True)
    """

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

    def to_frame(self) -> "pd.DataFrame":
        """The agents' figures.

        Returns
        -------
        pandas.DataFrame
            A row for each agent, indexed by name.

        Examples
        --------
        >>> from pubgoods import Profile, solve
        >>> solve(Profile([[5, 0], [2, 3]], ["Ana", "Ben"]), k=1).to_frame()["utility"].to_dict()
        {'Ana': 5.0, 'Ben': 2.0}
        """
        return DISPLAYS["frame"](self)

    def chart(self) -> "alt.LayerChart":
        """Each agent's share of her ideal, against Prop, Prop1 and RRS.

        Returns
        -------
        altair.LayerChart
            A bar for each agent; for a crowd, a curve from the worst off to the best off.

        Examples
        --------
        >>> from pubgoods import Profile, solve
        >>> solve(Profile([[5, 0], [2, 3]]), k=1).chart().properties(title="Friday").title
        'Friday'
        """
        return DISPLAYS["chart"](self)

    def _repr_html_(self) -> str:
        return DISPLAYS["html"](self)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        return {"text/html": self._repr_html_(), "text/plain": DISPLAYS["text"](self)}


# How a result shows itself. The package fills this in from `views`, which the model cannot import.
DISPLAYS: dict[str, Callable[[Result], Any]] = {}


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
