"""The code page of a file that is not in Unicode."""

import codecs
import re
from itertools import pairwise

ENCODINGS = {
    "utf-8": "Unicode",
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "mac_roman": "Macintosh",
    "cp850": "DOS",
    "cp1251": "Cyrillic",
    "koi8_r": "Cyrillic, KOI8",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "cp949": "Korean",
    "gb18030": "Chinese, simplified",
    "big5": "Chinese, traditional",
}
_WESTERN = ("àâçéèêëîïôùûüœ", "äöüßé", "áéíñóúü", "áâãàçéêíóôõú", "àèéìòù", "åäæöøé", "áðéíóúýþæö")
_ALPHABETS = {
    "cp1252": (*_WESTERN, "àáâäåçèéêëíïñóôöúü"),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýžľô", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("çğıöşüâ\u0307",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
}


def guessed_page(data: bytes) -> str:
    """Other scripts are left to chardet. A few accents in names tell it too little.

    >>> guessed_page("张伟,王芳".encode("gbk")), guessed_page("Ayşe,Çağrı".encode("cp1254"))
    ('gb18030', 'cp1254')
    """
    words = re.findall(rb"[A-Za-z]{0,20}[\x80-\xff][@-~\x80-\xff]{0,80}", data[:200_000])
    sample = b" ".join(list(dict.fromkeys(words))[:300])
    high = sum(byte > 127 for byte in sample)
    unaccented = sum(len(run) for run in re.findall(rb"[\x80-\xff]{3,}", sample))
    if unaccented * 2 > high or not _is_latin(sample):
        import chardet

        named = {codecs.lookup(page).name: page for page in ENCODINGS if page != "utf-8"}
        ranked = chardet.detect_all(
            sample, ignore_threshold=True, include_encodings=named, compat_names=False
        )
        for found in ranked:
            page = named.get(codecs.lookup(found["encoding"] or "cp1252").name.replace("hkscs", ""))
            if page and _is_plausible(sample, page):
                return page
    # Western files are by far the commonest, and mix languages.
    return max(_ALPHABETS, key=lambda page: _fit(sample, page) + 0.15 * (page == "cp1252"))


def _is_plausible(sample: bytes, page: str) -> bool:
    """A few words are valid in many pages, but in most they come out as no one writes."""
    text = sample.decode(page, "replace")
    odd = len(re.findall("[\ufffd\u2500-\u25a0\ue000-\uf8ff\uff61-\uff9f]", text))
    odd += _capitals_inside(text)
    if page == "cp949":  # Korean of today has neither Chinese characters nor rare syllables
        odd += sum(
            len(letter.encode("euc_kr", "ignore")) > 2 or "一" <= letter <= "鿿" for letter in text
        )
    return odd * 50 <= len(text)


def _capitals_inside(text: str) -> int:
    return sum(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(text))


def _is_latin(sample: bytes) -> bool:
    return not sample or max(_fit(sample, page) for page in _ALPHABETS) > 0.6


def _fit(sample: bytes, page: str) -> float:
    """About the share of the unusual characters that make sense in one of the page's alphabets."""
    text = sample.decode(page, "replace")
    unusual = [letter for letter in text.lower() if not letter.isascii()]
    score = sum(letter in "€£–—‘’“”„…«»°\xa0" for letter in unusual)
    score += max(sum(letter in alphabet for letter in unusual) for alphabet in _ALPHABETS[page])
    score -= len(re.findall(r"[^\W\d_][€£“”„…«»°]+[^\W\d_]", text))
    score -= _capitals_inside(text)
    return score / max(len(unusual), 1)
