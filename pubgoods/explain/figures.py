"""The few numbers by which selections are compared."""

import math
from dataclasses import dataclass

from pubgoods.model import AgentResult, Result
from pubgoods.model.result import NOTIONS


@dataclass(frozen=True)
class Figures:
    people: int
    worst: AgentResult  # the first with the lowest share of her ideal
    nash_welfare: float  # the geometric mean utility of those who get something
    total: float
    meeting: dict[str, int]  # people who meet each notion


def figures(result: Result) -> Figures:
    """The figures of a result in which someone takes part."""
    agents = result.agents
    people = sum(agent.count for agent in agents)
    served = sum(agent.count for agent in agents if agent.utility)
    logs = math.fsum(agent.count * math.log(agent.utility) for agent in agents if agent.utility)
    return Figures(
        people=people,
        worst=min(agents, key=lambda agent: agent.share),
        nash_welfare=math.exp(logs / served) if served else 0,
        total=round(math.fsum(agent.count * agent.utility for agent in agents), 4),
        meeting={n: sum(agent.count for agent in agents if agent.meets[n]) for n in NOTIONS},
    )
