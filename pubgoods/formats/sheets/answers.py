"""The words that people put in cells, in lower case."""

from pubgoods.formats.vocabulary import VOCABULARY, words

TICKS, YES, MAYBE, NO = words("ticks"), words("ticks", "yes"), words("maybe"), words("no")
ORDINALS: list[str] = VOCABULARY["words"]["ordinals"]
SCALES = [
    tuple(frozenset(step.split("|")) for step in scale) for scale in VOCABULARY["answers"]["scales"]
]
ANSWERS = YES.union(MAYBE, NO, *(step for scale in SCALES for step in scale))
MARKS = {word: mark for mark in ("include", "exclude") for word in words(mark)}
