"""Bytes to text: by byte-order mark, as UTF-8, or in a code page that is guessed."""

import codecs
import re

from pubgoods.formats.own import OWN_START
from pubgoods.formats.sheets.encodings import ENCODINGS, guessed_page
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
_ABIF_LINE = re.compile(r"^(=\w+ ?: ?\[.+\]|\d+ ?: ?[^\d\s{].*[>=/].*)\s*$", re.MULTILINE)
_BLT_START = re.compile(r"\s*(?:#.*\n\s*)*+\d+ +\d+ *(#.*)?\r?\n")
_BLT_END = re.compile(r" 0 *\r?\n(?:#.*\n)*+0 *(#.*)?\r?\n\s*\S")


def decode(data: bytes, encoding: str | None, notices: list[str]) -> tuple[str, str | None]:
    """The text of a file, and its encoding unless the file makes it plain.

    What is not text is refused by name.
    """
    for what, signature in _OTHER_FILES.items():
        if re.match(signature, data, re.DOTALL):
            raise InputError(f"This file is {what}, which cannot be read. {WHAT_IS_READ}")
    if encoding:
        text = data.decode(encoding, "replace")
        if "\ufffd" in text:
            notices.append(f"Some characters do not exist in {encoding}, and became “\ufffd”.")
    else:
        text, encoding = _text(data, notices)
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    start = text[:4000]
    if len(_CONTROL.findall(start)) > max(2, len(start) // 20) and not OWN_START.match(start):
        raise InputError(f"This file is neither text nor a spreadsheet. {WHAT_IS_READ}")
    if ballots := _other_ballots(text):
        raise InputError(
            f"This file has ballots in the {ballots} format, which is not read. "
            "Export them as CSV, or convert them to PrefLib's format."
        )
    if _MARKUP.match(start):
        raise InputError(f"This file is a web page, XML or JSON, not a table. {WHAT_IS_READ}")
    if not text.strip():
        raise InputError("The file is empty.")
    return text, encoding


def _other_ballots(text: str) -> str | None:
    if _BLT_START.match(text[:20_000]) and _BLT_END.search(text):
        return "BLT"
    lines = [line[:300] for line in text[:20_000].splitlines() if line.strip()[:1] not in "#{"]
    return "ABIF" if sum(bool(_ABIF_LINE.match(line)) for line in lines) * 2 > len(lines) else None


def _text(data: bytes, notices: list[str]) -> tuple[str, str | None]:
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding), None
        except UnicodeDecodeError:
            raise InputError(f"This file is damaged or is not text. {WHAT_IS_READ}") from None
    try:
        return data.decode("utf-8"), None
    except UnicodeDecodeError:
        pass
    advice = "If names look wrong, choose another encoding."
    text = data.decode("utf-8", "surrogateescape")
    stray = len(text) - len(text.encode("utf-8", "ignore").decode())
    if len(text) - len(text.encode("ascii", "ignore")) - stray > stray:
        notices.append(f"The file mixes UTF-8 with another encoding, taken to be cp1252. {advice}")
        return text.translate(_STRAY_BYTES), "utf-8"
    page = guessed_page(data)
    notices.append(
        f"The file is not in UTF-8; its encoding was taken to be {ENCODINGS[page]} ({page}). "
        + advice
    )
    return data.decode(page, "replace"), page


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
