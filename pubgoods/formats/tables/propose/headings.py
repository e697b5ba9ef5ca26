"""What a heading or a row's label suggests, in several languages.

A heading has a meaning only if all its words are known, so that "Average rating" is a summary
and "Total Recall" is a name. The words are in lower case, without accents.
"""

import re
import unicodedata
from functools import lru_cache

from pubgoods.formats.own import TAGS_OF
from pubgoods.formats.vocabulary import VOCABULARY, pattern, words

CORNERS = ("option", "person", "name")  # the meanings that head a column of names
_SENSE, _PHRASE_SENSE, _FOREIGN_SENSE = (
    {word: sense for sense, known in VOCABULARY[part].items() for word in known}
    for part in ("senses", "phrases", "foreign")
)
_SIGNS = {"#": "id", "№": "id", "Unnamed: 0": "id", "%": "summary"} | dict.fromkeys("$€£", "cost")
_FILLERS, _SURNAMES, _RATING_OF = words("fillers"), words("surnames"), words("rating_of")
_OF_TAGS, _QUALIFIERS = words("speakers", "kinds"), words("tag_qualifiers")


@lru_cache(maxsize=4096)
def words_of(heading: str) -> tuple[str, ...]:
    """The plain words of a heading, without a unit in brackets."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:300])
    text = re.sub(r"(?<=\S)\s*\([^()]*\)", " ", text).casefold()
    if not text.isascii():
        text = re.sub(r"(?<=[a-z])[\u0300-\u036f]+", "", unicodedata.normalize("NFKD", text))
        text = unicodedata.normalize("NFC", text)
    return tuple(re.findall(r"[^\W_]+", text))


def senses(heading: str) -> set[str]:
    """The meanings of a heading's words, known or not: "movieId" has "option" and "id"."""
    return {_SENSE[word] for word in words_of(heading) if word in _SENSE}


def meaning(heading: str) -> str:
    """A key of the vocabulary, "mark" or "remark", or "" for what may be anyone's name.

    >>> [meaning(text) for text in ("Avg. rating", "Preis (€)", "Total Recall")]
    ['summary', 'cost', '']
    """
    if heading in _SIGNS:
        return _SIGNS[heading]
    if heading.startswith("'") or heading.endswith(" E"):  # "Option E" is no "E-mail"
        return ""
    words = words_of(heading)
    phrase = " ".join(words)
    if phrase in _PHRASE_SENSE:
        return _PHRASE_SENSE[phrase]
    if all(word in _SENSE or word in _FILLERS for word in words) and (found := senses(heading)):
        if "summary" in found and "cost" not in found:
            return "summary"
        if "rating" in found and found & {"count", "measure", "cost"}:
            return "summary"
        if found == {"doubtful", "measure"}:
            return "measure"
        if found == {"name"} and len(words) > 1:
            return "person"
        return next(sense for sense in VOCABULARY["senses"] if sense in found)
    if words[-1:] == ("id",):
        return "id"
    if pattern("asks_name").search(phrase):
        return "person"
    remark = pattern("asks_remark").search(heading[:300].lower()) and not asks("choice", heading)
    return "remark" if remark else ""


def hint(heading: str) -> str:
    """What some of a heading's words suggest, where it would otherwise be a person's name.

    >>> [hint(text) for text in ("Average w/o host", "Approx. cost", "Kofi Price", "Ana's score")]
    ['summary', 'cost', '', '']
    """
    words = words_of(heading)
    owned_or_numbered = "s" in words or (words and words[-1].isdigit())  # Ana's score, Year 7
    if heading.startswith("'") or owned_or_numbered:
        return ""
    found = {_SENSE.get(word) for word in words if word not in _SURNAMES}
    found |= {"cost"} if "price" in heading or heading.startswith("Price ") else set()
    found -= {"cost"} if "rating" in found else set()  # value for cost
    telling = ("cost", "summary", "fact", "rating", "measure", "detail")
    return next((sense for sense in telling if sense in found), "")


def rated_for(heading: str) -> str:
    """Whose rating, or of what, if the heading has the word beside a name that is no fact.

    >>> [rated_for(text) for text in ("Ana_Rating", "Score - Ben", "IMDb rating", "Rating")]
    ['ana', 'ben', '', '']
    """
    words = words_of(heading)
    rest = [word for word in words if word not in _RATING_OF]
    named = 0 < len(rest) < len(words) <= 4 and not senses(" ".join(rest)) - {"doubtful"}
    return " ".join(rest) if named else ""


def asks(what: str, heading: str) -> bool:
    """Whether a question asks for a "choice" among options, or for their "order"."""
    return bool(pattern(f"asks_{what}").search(" ".join(words_of(heading))))


def heads_tags(heading: str) -> bool:
    """
    >>> [heads_tags(text) for text in ("Main genre", "Host (tags)", "Fast track")]
    [True, True, False]
    """
    if heading[-1:].isdigit():  # spares a crowd of numbered people the search
        return False
    words = set(words_of(heading)) - _QUALIFIERS
    known = len(words) == 1 and words <= _OF_TAGS and not heading.startswith("'")
    return known or heading.endswith(TAGS_OF)


def names_a_place(heading: str) -> bool:
    """Whether a heading is like "2nd choice"."""
    return without_place(heading, above_names=False) is not None


def place_of(heading: str) -> int:
    """The number of the place, or 0.

    >>> [place_of(text) for text in ("2nd choice", "Drittwunsch", "Chair [First]", "Favourite")]
    [2, 3, 1, 0]
    """
    for word in reversed(words_of(heading)):
        if digits := re.search(r"\d{1,3}", word):
            return int(digits[0])
        for starts in ("ordinals", "first_places"):
            for place, start in enumerate(VOCABULARY["words"][starts], start=1):
                if re.match(start, word):
                    return place
    return 0


def without_place(heading: str, above_names: bool) -> str | None:
    """What the columns of one ranking share: "chair" of "Chair [2nd choice]". None for no place."""
    phrase = " ".join(words_of(pattern("place_in_brackets").sub("1st", heading)))
    for name in ("place", "place_of_names")[: 1 + above_names]:
        stem, places = pattern(name).subn("", phrase)
        if places:
            return stem.strip()
    return None


def spaced(heading: str) -> str:
    """A database's heading in words: "film id" for "filmid"."""
    match = pattern("run_together").fullmatch(heading)
    known = match and match[1].lower() in _SENSE and heading.lower() not in _SENSE
    return f"{match[1]} {match[2]}" if match and known else heading


def foreign_meaning(heading: str) -> str:
    """The meaning in a file that we did not write, for which words may still be added."""
    return _FOREIGN_SENSE.get(" ".join(words_of(heading))) or meaning(spaced(heading))


def meaning_of_row(label: str) -> str:
    """Rows have many more names than columns, so of the added words only remarks count there."""
    return "remark" if _FOREIGN_SENSE.get(label.casefold()) == "remark" else meaning(label)
