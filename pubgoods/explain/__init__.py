"""Why a selection is what it is, and what else was possible: as data, not as words."""
