"""Names in the Pabulib files that we write, spelled so that other parsers take them for names.

Those parsers split lines before they mind quotes, trim cells, take "none" for an empty cell and a
voter called "Meta" for a new section. What would trip them is percent-encoded, as in a URL, and
so is what a spreadsheet would run as a formula.
"""

import re
from urllib.parse import quote

# Tells people, and our reader, how the names are spelled.
ENCODING_NOTE = "Written by pubgoods, with %XX in a name standing for a byte of UTF-8."
LOST_LIMITS_NOTE = "The group had further limits, which the Pabulib format cannot hold."

_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]|\A\s|\s\Z|%(?=[0-9A-Fa-f]{2})")
_FORMULA = re.compile(r'((?:\A|[,;])[" ]*)([=+@-])')
_KEYWORDS = ("meta", "projects", "votes", "none")


def encoded(name: str) -> str:
    """The name as `urllib.parse.unquote` gives it back. Most names stay as they are.

    >>> encoded("Zoë's 50% off"), encoded("Meta"), encoded("two\\nlines")
    ("Zoë's 50% off", '%4Deta', 'two%0Alines')
    """
    if name.lower() in _KEYWORDS:
        return f"%{ord(name[0]):02X}{name[1:]}"
    name = _UNSAFE.sub(lambda unsafe: quote(unsafe[0]), name)
    return _FORMULA.sub(lambda formula: f"{formula[1]}%{ord(formula[2]):02X}", name)
