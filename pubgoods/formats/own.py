"""The marks by which the files that we write are known again."""

import re

# The corner cell of the grids that we write, by where the people are.
OWN_CORNERS = {"columns": "Option \\ Person", "rows": "Person \\ Option"}
# How they start as text, up to the separator.
OWN_START = re.compile(f"(?:{'|'.join(map(re.escape, OWN_CORNERS.values()))})([,;\t])")
