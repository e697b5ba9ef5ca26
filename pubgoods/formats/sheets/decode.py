"""Bytes to text: by byte-order mark, as UTF-8, or in the code page that gives likely words."""

import codecs
import re
import unicodedata
from itertools import pairwise

from pubgoods.formats.own import OWN_START
from pubgoods.model import InputError

WHAT_IS_READ = "Use a spreadsheet (xlsx, xls or ods) or a CSV file, or paste the cells as text."

_OTHER_FILES = {
    "a PDF": rb"%PDF-",
    "a picture": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*|\0...ftyp",
    "a compressed archive": rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ",
    "a text document": rb"\{\\rtf",
}
_MARKUP = re.compile(r'\s*(<(\?xml|!doctype|html|table|svg)\b|(\[\s*)?\{\s*"|\[\s*\[\s*\d)', re.I)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY_BYTES = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
_WESTERN = ("àâçéèêëîïôùûüœ", "äöüßé", "áéíñóúü", "áâãàçéêíóôõú", "àèéìòù", "åäæöøé", "áðéíóúýþæö")
# Each code page has a label, and the alphabets or the scripts that are written in it.
_LATIN_PAGES = {
    "cp1252": ("Western European", (*_WESTERN, "àáâäåçèéêëíïñóôöúü")),
    "cp1250": (
        "Central European",
        ("ąćęłńóśźż", "áčďéěíňóřšťúůýžľô", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    ),
    "cp1254": ("Turkish", ("çğıöşüâ\u0307",)),
    "cp1257": ("Baltic", ("ąčęėįšųūž", "āčēģīķļņšūž")),
    "mac_roman": ("Macintosh", _WESTERN),
    "cp850": ("DOS", _WESTERN),
}
# Only the commonest letters, since any bytes are letters of some sort in these code pages.
_OTHER_PAGES = {
    "cp1251": ("Cyrillic", "[оеаинтсрвлкмдпуяіь]"),
    "cp1253": ("Greek", "[αοιετσνηυρπκμλςάέίόή]"),
    "cp1255": ("Hebrew", "[יוהלארמבתנשדעם]"),
    "cp1256": ("Arabic", "[اليمونرتبةعدسه]"),
    "cp932": ("Japanese", "[ぁ-ヿ]"),
    "euc_kr": ("Korean", "[가-힣]"),
    "gbk": ("Chinese", "[一-鿿]"),
}


def decode(data: bytes, notices: list[str]) -> str:
    """The text of a file. What is not text is refused by name."""
    for what, signature in _OTHER_FILES.items():
        if re.match(signature, data, re.DOTALL):
            raise InputError(f"This file is {what}, which cannot be read. {WHAT_IS_READ}")
    text = _text(data, notices).lstrip("\ufeff").rstrip("\x1a\0")
    start = text[:4000]
    if len(_CONTROL.findall(start)) > max(2, len(start) // 20) and not OWN_START.match(start):
        raise InputError(f"This file is neither text nor a spreadsheet. {WHAT_IS_READ}")
    if _MARKUP.match(start):
        raise InputError(f"This file is a web page, XML or JSON, not a table. {WHAT_IS_READ}")
    if not text.strip():
        raise InputError("The file is empty.")
    return text


def _text(data: bytes, notices: list[str]) -> str:
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            raise InputError(f"This file is damaged or is not text. {WHAT_IS_READ}") from None
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    advice = "If names look wrong, save the file as “CSV UTF-8” or as xlsx."
    text = data.decode("utf-8", "surrogateescape")
    stray = len(text) - len(text.encode("utf-8", "ignore").decode())
    if len(text) - len(text.encode("ascii", "ignore")) - stray > stray:
        notices.append(f"The file mixes UTF-8 with another encoding, taken to be cp1252. {advice}")
        return text.translate(_STRAY_BYTES)
    words = re.findall(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,80}", data[:200_000])
    sample = b" ".join(list(dict.fromkeys(words))[:300])
    pages = _LATIN_PAGES | _OTHER_PAGES
    page = max(pages, key=lambda page: _likelihood(sample.decode(page, "replace"), page))
    notices.append(
        f"The file is not in UTF-8; its encoding was taken to be {pages[page][0]} ({page}). "
        + advice
    )
    return data.decode(page, "replace")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data.startswith(codecs.BOM_UTF8):
        return None
    # Digits and separators give UTF-16 a zero in every other byte.
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _likelihood(sample: str, page: str) -> float:
    """About the share of the sample's unusual characters that make sense in the code page."""
    unusual = [letter for letter in sample.lower() if not letter.isascii()]
    if not unusual:
        return 0
    signs = sum(letter in "€£–—‘’“”„…«»°\xa0" for letter in unusual)
    sign_in_word = len(re.findall(r"[^\W\d_][€£“”„…«»°]+[^\W\d_]", sample))
    capital_in_word = sum(
        a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(sample)
    )
    score: float = signs - sign_in_word - capital_in_word
    if page in _LATIN_PAGES:
        score += max(sum(x in alphabet for x in unusual) for alphabet in _LATIN_PAGES[page][1])
        score -= sum(map(len, re.findall(r"[^\x00-\x7f]{4,}", sample)))
        # Western files are by far the commonest, and mix languages.
        return score / len(unusual) + (0.15 if page == "cp1252" else 0)
    common = len(re.findall(_OTHER_PAGES[page][1], "".join(unusual)))
    rare = sum(unicodedata.category(letter) in ("Lo", "Ll") for letter in unusual) - common
    score += {"gbk": 0.7, "euc_kr": 0.8}.get(page, 1) * common + 0.3 * rare
    score -= 2 * len(re.findall(r"[A-Za-z][^\x00-\x7f]|[^\x00-\x7f][A-Za-z]", sample))
    return score / len(unusual)
