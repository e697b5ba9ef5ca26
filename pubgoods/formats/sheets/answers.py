"""The words that people put in cells, in lower case."""

import re


def _phrases(text: str) -> frozenset[str]:
    return frozenset(phrase.strip() for phrase in text.split("|"))


MISSING = _phrases(
    """n/a|n.a.|n.a|na|nan|null|none|nil|#n/a|#nv|#div/0!|k.a.|n/d|n.d.|nr|tbd|tbc|unknown|blank
    |not rated|unrated|not seen|unseen|haven't seen|haven't seen it|didn't see|didn't watch|dnf
    |not read|didn't read|did not read|haven't read|absent|abstain|skip|skipped|no opinion|dnr
    |no rank|unranked|not ranked
    |don't know|not applicable|no answer|no response|inconnu|unbekannt|desconocido|\\n"""
)
UNSEEN = re.compile(
    r"(i('ve| have| did)? |(have|did) )?(haven'?t|didn'?t|not|never)( yet)? "
    r"(seen?|saw|watch(ed)?|read|play(ed)?|tried|try|tasted?|heard of|rated?)"
    r"( (it|this|that)( one)?| (the|this) (movie|film|book|game))?( yet| so far)?[.!]?|missed it"
)
ERROR = re.compile(r"#(ref!|value!|name\?|num!|null!|spill!|calc!|error!|wert!|bezug!)|err:\d{3}")
FREE = _phrases("free|gratis|gratuit|gratuito|kostenlos")

TICKS = _phrases("✓|✔|✅|☑|√|👍|○|◯|〇")
YES = TICKS | _phrases(
    """yes|y|x|ok|true|checked|approve|+|oui|ja|j|sí|si|sì|sim|tak|ano|igen|kyllä|evet|да|так|はい|是
    |wahr|vrai|verdadero|vero|waar|prawda|☒|×"""
)
MAYBE = _phrases(
    """maybe|perhaps|if need be|ifneedbe|if-need-be|if needed|if necessary|(ok)|(yes)|(x)|(✓)|(✔)|~
    |under reserve|tentative|peut-être|si nécessaire|si besoin|(oui)|vielleicht|wenn nötig|(ja)
    |wenn notwendig|falls nötig|unter vorbehalt|quizás|quizá|tal vez|si es necesario|(sí)|forse
    |se necessario|talvez|misschien|indien nodig|może|možná|kanske|måske|kanskje|возможно|🤷
    |if_need_be|m|△|❔"""
)
NO = _phrases(
    """no|n|false|unchecked|non|nein|nee|não|nao|nie|ne|nej|nei|nem|ei|hayır|нет|ні|いいえ|否|falsch|faux
    |falso|onwaar|fałsz|✗|✘|❌|✖|☐|👎"""
)

ORDINALS = """first second third fourth fifth sixth seventh eighth ninth tenth eleventh
    twelfth""".split()  # noqa: SIM905

# Worded scales, worst first.
_DEGREES = """not {0}|not at all {0}|not {0} at all > slightly {0}|not very {0}|not so {0}|neutral
    > somewhat {0}|moderately {0} > {0} > very {0} > extremely {0}"""
_EITHER_WAY = """very {1} > {1}|somewhat {1} > neutral|neither {0} nor {1}
    > {0}|somewhat {0} > very {0}"""
SCALES = tuple(
    tuple(_phrases(step) for step in scale.split(">"))
    for scale in (
        """strongly disagree > disagree|somewhat disagree > neutral|neither agree nor disagree
        > agree|somewhat agree > strongly agree""",
        *(_DEGREES.format(word) for word in ("interested", "important", "useful", "keen")),
        _EITHER_WAY.format("likely", "unlikely"),
        _EITHER_WAY.format("satisfied", "dissatisfied"),
        """hate|hate it|no way > dislike|dislike it|don't like it > neutral|meh|ok|okay
        > like|like it > love|love it""",
        "very poor|terrible > poor|bad > fair|ok|okay|average > good > very good|great > excellent",
        "low > medium > high",
    )
)
ANSWERS = YES.union(MAYBE, NO, *(step for scale in SCALES for step in scale))

INCLUDE_MARK, EXCLUDE_MARK = "must include", "leave out"
MARKS = dict.fromkeys(_phrases("must include|include|included|must|must have"), INCLUDE_MARK)
MARKS |= dict.fromkeys(_phrases("leave out|left out|exclude|excluded"), EXCLUDE_MARK)
