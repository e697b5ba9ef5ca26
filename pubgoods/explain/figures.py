"""The few numbers by which selections are compared."""

import math
from dataclasses import dataclass

from pubgoods.model import AgentResult, Result
from pubgoods.model.result import NOTIONS


@dataclass(frozen=True)
class Figures:
    people: int
    worst: AgentResult  # the first with the lowest share of her ideal
    unserved: int  # people who get nothing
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
        unserved=people - served,
        nash_welfare=math.exp(logs / served) if served else 0,
        total=round(math.fsum(agent.count * agent.utility for agent in agents), 4),
        meeting={n: sum(agent.count for agent in agents if agent.meets[n]) for n in NOTIONS},
    )


@dataclass(frozen=True)
class Change:
    """From one selection to another. Each agent comes with her points before and after."""

    added: tuple[str, ...]
    dropped: tuple[str, ...]
    gainers: tuple[tuple[AgentResult, float], ...]  # the largest gain first


def change(before: Result, after: Result) -> Change:
    now = {agent.name: agent.utility for agent in after.agents}
    moves = [(agent, now.get(agent.name, 0)) for agent in before.agents]
    moves.sort(key=lambda move: -abs(move[1] - move[0].utility) / move[0].ideal)
    return Change(
        added=tuple(name for name in after.selected if name not in before.selected),
        dropped=tuple(name for name in before.selected if name not in after.selected),
        gainers=tuple(move for move in moves if move[1] > move[0].utility),
    )
