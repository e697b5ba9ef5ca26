"""The people's figures as a table."""

import numpy as np
import pandas as pd

from pubgoods.model.result import NOTIONS, Result

_FIGURES = ("utility", "ideal", "share", *NOTIONS)


def people_frame(result: Result) -> pd.DataFrame:
    agents = result.agents
    types = {"count": "int64", **dict.fromkeys(_FIGURES, "float64"), "earlier": "int64"}
    columns = {
        name: np.array([getattr(agent, name) for agent in agents], dtype=kind)
        for name, kind in types.items()
    } | {f"meets_{n}": np.array([agent.meets[n] for agent in agents], "bool") for n in NOTIONS}
    # pandas's own type for text refuses some names that a profile may hold.
    names = pd.Index([agent.name for agent in agents], dtype=object, name="name")
    return pd.DataFrame(columns, index=names)
