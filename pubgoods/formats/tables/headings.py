"""What a heading or a row's label suggests, in several languages.

A heading has a meaning only if all its words are known, so that "Average rating" is a summary
and "Total Recall" is a name. The words are in lower case, without accents.
"""

import re
import unicodedata
from functools import lru_cache

from pubgoods.formats.sheets.answers import ORDINALS

# Our exports escape the names that have a meaning, so a new word would misread older exports.
# The first meaning that one of a heading's words has is the heading's meaning.
_VOCABULARY = {
    "email": "email mail courriel correo mailadresse",
    "stamp": """timestamp zeitstempel horodateur horodatage tijdstempel tidsstampel tidsstempel
        aikaleima submitted startzeit fertigstellungszeit begintijd タイムスタンプ
        타임스탬프 时间戳记""",
    "id": "id uuid index nr unnamed isbn precinct",
    # Also people's names, so the cells decide.
    "doubtful": "max min page rok soma suma",
    "measure": """time no number numero num order position place length size week season round
        meeting series episode episodes players hours hrs km miles complexity difficulty priority
        attendance qty quantity standing rang platz mode diff difference consensus percent""",
    "cost": """cost costs price prices fee expense preis kosten prix cout tarif precio coste costo
        prezzo preco custo prijs koszt cena pris kostnad hinta fiyat цена стоимость 価格 价格""",
    "summary": """average avg mean median total totals sum sd stdev stddev deviation variance
        overall subtotal tally summary minimum maximum range spread highest lowest durchschnitt
        mittelwert schnitt summe gesamt moyenne somme promedio media totale somma gemiddelde
        gemiddeld totaal srednia razem prumer celkem medel summa snitt gennemsnit keskiarvo
        toplam ortalama итого среднее средний средняя сумма всего 平均 平均点 平均分 合計
        合计 总分 평균 합계 ø σ""",
    "fact": """year runtime duration minutes mins pages imdb goodreads letterboxd metacritic
        rotten tomatoes metascore bgg published released age zip postcode phone distance jahr
        dauer seiten laufzeit alter annee duree ano duracion paginas edad anno durata pagine
        jaar leeftijd certificate год tomatometer yelp tripadvisor gender sex""",
    "count": """count counts weight multiplicity headcount frequency anzahl gewicht effectif
        poids peso cantidad aantal liczba waga""",
    "budget": "budget presupuesto orcamento budzet",
    "rating": """rating ratings score scores points votes vote stars value utility grade rank
        ranking rated result answer preference bewertung punkte stimmen wertung note nota
        puntuacion valoracion puntos votos voto punteggio cijfer ocena оценка""",
    "detail": """author director genre host date notes comment comments description link url
        status category type artist publisher country language seen watched read suggested
        picked chosen proposed nominated by month platform location address autor auteur autore
        regie regisseur realisateur datum fecha data kommentar commentaire commentaires
        bemerkung notizen notas available owned finished winner netflix amazon google critic
        where""",
    "option": """option options film films movie movies title titles book books project
        projects item items song songs game games candidate candidates alternative alternatives
        proposal good goods restaurant activity talk speaker topic album show dish destination
        idea paper session titel buch projekt spiel lied filme titre livre projet jeu chanson
        titulo pelicula libro proyecto opcion juego titolo progetto opzione livro projeto boek
        optie tytul ksiazka opcja фильм название книга 映画 电影""",
    "person": """person people persons voter voters participant participants member members
        agent agents respondent respondents user username student rater reviewer judge who
        friend attendee employee teilnehmer mitglied personne membre votant persona
        participante votante miembro usuario pessoa deelnemer persoon osoba uczestnik участник
        surname nickname vorname prenom""",
    "name": """name names nom nombre nome naam navn namn nimi imie nazwa jmeno isim имя 名前 氏名
        姓名 이름""",
}
_FILLERS = frozenset(
    """of per in our your my full first last group club grand release running run std standard dev
    estimated est unit ticket rental survey response poll submission row eur usd gbp pln chf e
    adresse dein ihr votre ton tu su de del electronico jouw je left used remaining spent given
    weighted rounded""".split()  # noqa: SIM905
)
CORNERS = ("option", "person", "name")  # the meanings that head a column of names
_SURNAMES = {"price", "fee", "cena", "tally", "link", "read", "host", "winner", "sum", "mean"}
_SENSE = {word: sense for sense, words in _VOCABULARY.items() for word in words.split()}
_PHRASES = {
    "stamp": """start time|completion time|last modified time|vote time|marca temporal|start date
        |end date|carimbo de data hora|informazioni cronologiche|sygnatura czasowa|отметка времени
        |heure de debut|heure de fin|hora de inicio|hora de finalizacion|created at|submitted at
        |zeitpunkt der letzten anderung|tijd van laatste wijziging|ora ultima modifica
        |heure de la derniere modification|hora de la ultima modificacion""",
    "cost": "amount|amount requested|funding|funding requested|budget needed|budget requested",
    "mark": "include or leave out|must include|leave out|include|exclude|must include leave out",
    "count": "number of people|how many people|group size|number of voters|stands for",
}
_MORE_FACTS = {"section", "semester", "cohort", "gpa", "best with", "best at", "playtime"}
_SIGNS = {"#": "id", "№": "id", "Unnamed: 0": "id", "%": "summary"} | dict.fromkeys("$€£", "cost")
_PHRASE_SENSE = {
    phrase.strip(): sense for sense, phrases in _PHRASES.items() for phrase in phrases.split("|")
}
_ASKS_NAME = re.compile(r"\b(your (\w+ )?name|who are you|wie heisst|votre (pre)?nom|te llamas)\b")
_ASKS_CHOICE = re.compile(r"(which|pick|select|choose|tick|check|rank|welche|quel|cual|elige)")
_ASKS_REMARK = re.compile(
    r"\b(comments?|feedback|remarks|suggestions|anything else|notes$)\b|^points - "
)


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
        return next(sense for sense in _VOCABULARY if sense in found)
    if words[-1:] == ("id",):
        return "id"
    if _ASKS_NAME.search(phrase):
        return "person"
    remark = _ASKS_REMARK.search(heading[:300].lower()) and not asks_for_choice(heading)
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
    rest = [word for word in words if word not in ("rating", "score", "stars")]
    named = 0 < len(rest) < len(words) <= 4 and not senses(" ".join(rest)) - {"doubtful"}
    return " ".join(rest) if named else ""


def asks_for_choice(heading: str) -> bool:
    """Whether a question asks to pick among options."""
    return bool(_ASKS_CHOICE.match(" ".join(words_of(heading))))


def asks_for_order(heading: str) -> bool:
    """Whether a question asks to rank."""
    stems = (
        r"\b(rank|in (\w+ )?order|(order|sort) (of|the|by|from)|priorit(i[sz]e|y order)|reihenfolge"
        r"|rangfolge|class(ez|er|ement)|orden|ordin|rangs)"
    )
    return bool(re.search(stems, " ".join(words_of(heading))))


_ORDINAL = "|".join(ORDINALS)
_PLACE = rf"\d+(?:st|nd|rd|th|er|e)?|{_ORDINAL}|top"
_CHOICE = (
    r"choice|pick|pref|preference|place|rank|wish|priority|wahl|wunsch|choix|voeu|opcion|keuze"
)
_NUMBERED_CHOICE = re.compile(
    rf"\b(?:(?:{_PLACE}) ?(?:most )?(?:{_CHOICE}|favou?rite)|(?:{_CHOICE}) ?\d+|\d+(?:st|nd|rd|th)$"
    rf"|^(?:{_ORDINAL})$)\b"
)
_RUN_TOGETHER = re.compile(r"([a-z]{4,})(id|name|title|rating|score)", re.IGNORECASE)


def is_numbered_choice(heading: str) -> bool:
    """Whether a heading is like "2nd choice"."""
    return bool(_NUMBERED_CHOICE.search(_with_bare_place(heading)))


def _with_bare_place(heading: str) -> str:
    return " ".join(words_of(re.sub(rf"(?i)\[({_ORDINAL})\]$", "1st", heading)))


def without_place(heading: str) -> str:
    """What the columns of one ranking share: "chair" of "Chair [2nd choice]"."""
    return _NUMBERED_CHOICE.sub("", _with_bare_place(heading)).strip()


def spaced(heading: str) -> str:
    """A database's heading in words: "film id" for "filmid"."""
    match = _RUN_TOGETHER.fullmatch(heading)
    known = match and match[1].lower() in _SENSE and heading.lower() not in _SENSE
    return f"{match[1]} {match[2]}" if match and known else heading


def foreign_meaning(heading: str) -> str:
    """The meaning in a file that we did not write, for which words may still be added."""
    return "fact" if " ".join(words_of(heading)) in _MORE_FACTS else meaning(spaced(heading))
