"""Text to rows of cells: finds the separator and minds the quotes."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from pubgoods.formats.own import OWN_START
from pubgoods.formats.sheets.sheet import Sheet, sheet_of
from pubgoods.model import InputError

_SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*(\r\n|\r|\n)', re.IGNORECASE)
_WRAPPED = re.compile(r'"(.*)"[,;]+')  # beside empty cells
_SAMPLE_ROWS = 60


def split_text(text: str) -> Sheet:
    """The cells of CSV, TSV, a Markdown table, or columns lined up with spaces."""
    if "```" in text:  # pasted from a chat
        text = re.sub(r"\A\s*```\w*(?=[\r\n])|(?<=[\r\n])```\s*\Z", "", text)
    if own := OWN_START.match(text):
        separator = own[1]
    elif (declared := _DECLARED.match(text)) and declared[1] not in '"\r\n':
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _fit(text, candidate))
        if (
            _fit(text, separator) < _fit(text, " ") / 2
            and text.count(" > ") < text.count("\n") / 2 + 1
        ):
            separator = " "
            if re.search(r"\S {2,}\S", text[:5000]):
                separator, text = "\t", re.sub(r" {2,}", "\t", text)
    try:
        return sheet_of(records(text, separator), separator=separator)
    except csv.Error:
        return sheet_of(records_by_line(text, separator, separator == "\t"), separator=separator)


def unpacked(sheet: Sheet) -> Sheet:
    """A spreadsheet that expects another separator puts each line of a CSV file in one cell."""
    if sheet.codes.shape[1] != 1:
        return sheet
    lines = [""] * int(sheet.rows[-1])
    for number, cell in zip(sheet.rows.tolist(), sheet.column_texts(0), strict=True):
        wrapped = _WRAPPED.fullmatch(cell)
        lines[number - 1] = wrapped[1].replace('""', '"') if wrapped else cell
    sample = list(filter(None, lines))[:_SAMPLE_ROWS]
    even = any(_fit("\n".join(sample), separator) == 2 * len(sample) for separator in _SEPARATORS)
    return split_text("\n".join(lines)) if even else sheet


def records(text: str, separator: str, strict: bool = True) -> Iterator[list[str]]:
    """Rows by the rules of CSV. Strict, since a stray quote would swallow the rows after it."""
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def records_by_line(text: str, separator: str, bare_quotes: bool) -> Iterator[list[str]]:
    """Rows of a text that breaks the rules of quoting, taking each line to be one row."""
    for number, line in enumerate(io.StringIO(text, newline=""), start=1):
        if max(map(len, line.split(separator))) > csv.field_size_limit():
            raise InputError(f"Line {number} has a cell that is far too long for a name or rating.")
        try:
            yield next(records(re.sub(f'" +(?={re.escape(separator)}|\r?$)', '"', line), separator))
        except csv.Error:
            if line.count('"') % 2 and not bare_quotes:
                raise InputError(
                    f'Line {number} has a quotation mark (") that is never closed.'
                ) from None
            yield line.rstrip("\r\n").split(separator)


def _fit(text: str, separator: str) -> float:
    """High when the separator splits every row, into equally many cells."""
    widths: Counter[int] = Counter()
    try:
        for row in islice(filter(None, records(text[:2_000_000], separator, False)), _SAMPLE_ROWS):
            if len(row) > 1:
                # A quote after another separator suggests that the other is the true one.
                widths[len(row)] += separator == "\t" or not re.search('[,;\t]"', row[0])
    except csv.Error:
        pass
    return widths.total() + max(widths.values(), default=0)
