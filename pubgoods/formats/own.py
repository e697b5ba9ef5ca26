"""The marks by which the files that we write are known again."""

import re

# The corner cell of the grids that we write, by where the people are.
OWN_CORNERS = {"columns": "Option \\ Person", "rows": "Person \\ Option"}
# How they start as text, up to the separator.
OWN_START = re.compile(f"(?:{'|'.join(map(re.escape, OWN_CORNERS.values()))})([,;\t])")

# The heading of a column of tags is this alone, or follows that of their group: "Speaker (tags)".
TAGS, TAGS_OF = "Tags", " (tags)"
INCLUDE_MARK, EXCLUDE_MARK = "must include", "leave out"
# The headings of the table of quotas, which stands below the ratings.
LIMIT_HEADINGS = ("Limit", "At least", "At most", "Budget", "Tag", "Options")

# In the comment of a Pabulib file. The first tells people, and our reader, how names are spelled.
ENCODING_NOTE = "Written by pubgoods, with %XX in a name standing for a byte of UTF-8."
LOST_LIMITS_NOTE = "The group had further limits, which the Pabulib format cannot hold."
