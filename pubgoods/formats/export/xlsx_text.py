"""Text that XlsxWriter would garble, put into its finished workbook in place of stand-ins.

It escapes only the first half of "_x000D_x000D_", and older versions take "<r>…</r>" for XML.
"""

import html
import io
import re
import zipfile

_AT_RISK = re.compile("_x|<r>")
_STAND_IN = re.compile(r"<t>_x#(\d+)</t>")  # itself at risk, so no real text looks like one
_NEEDS_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4})|[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_STRINGS = "xl/sharedStrings.xml"


class HeldTexts:
    def __init__(self) -> None:
        self._texts: list[str] = []

    def stand_in(self, text: str) -> str:
        """What to give XlsxWriter: nearly always the text itself."""
        if not _AT_RISK.search(text):
            return text
        self._texts.append(text)
        return f"_x#{len(self._texts) - 1}"

    def restored(self, workbook: bytes) -> bytes:
        if not self._texts:
            return workbook
        file = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(file, "w") as new:
            for member in old.infolist():
                data = old.read(member)
                if member.filename == _STRINGS:
                    data = _STAND_IN.sub(self._element, data.decode()).encode()
                new.writestr(member, data)
        return file.getvalue()

    def _element(self, stand_in: re.Match[str]) -> str:
        text = html.escape(self._texts[int(stand_in[1])], quote=False)
        text = _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
        return f'<t xml:space="preserve">{text}</t>'
