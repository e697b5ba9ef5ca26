"""How the best selection is found. `run.optimise` is the way in."""
