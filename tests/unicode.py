"""Seeded arbitrary Unicode, to put through everything that takes a name or a title."""

import random

# What has broken a parser, a renderer or a spreadsheet, by kind.
PIECES = (
    [chr(code) for code in (*range(0x20), 0x7F, 0x80, 0x9B)],
    ["\x0b", "\r", "\n", "\r\n", "\t", "\x0c", "\x1c", "\x85", "\u2028", "\u2029"],
    ["\x00"],
    ["\uffff", "\ufffe", "\ufdd0", "\U0010ffff", "\ufffd", "\ufeff", "\ue000"],
    ["\ud800", "\udbff", "\udc80", "\udfff"],
    ["🌸", "👩\u200d👩\u200d👧", "👍🏽", "🇳🇴", "❤\ufe0f", "\u200d", "\u200c", "\u200b", "\u00ad"],
    ["e\u0301", "\u0301", "Z\u0351\u036b\u0343\u0321", "क्षि", "น้ำ", "İ", "ß", "ǅ"],
    ["שלום", "مرحبا", "\u202e", "\u202c", "\u200f", "\u2066", "\u2069", "\u061c"],
    ["山田", "さくら", "한글", "𠮷", "Ａ１", "\u3000", "\u00a0"],
    ["<b>", "</script>", "<!--", "]]>", "<r>", "</r>", "&amp;", "&#11;", "&", "%s", "{0}", "%0A"],
    ["**", "`", "[a](b)", ":red[a]", ":smile:", "$a$", "# ", "\\", "\\n", "~~", "_", "../"],
    ["=1+1", "+", "-", "@", "=", "{=1}", "'"],
    ["_x000D_", "_x005F_", "_x000d", "_xFFFF_"],
    [",", ";", '"', '""', "|", ".", ":", "  "],
)
WORDS = ("Ana", "Friday films", "Anna-Lena", "Zoë", "x", "7")


def odd_names(seed: int, count: int) -> list[str]:
    """Short names that are not blank, and differ even without regard to case or spacing.

    The kinds take turns, so `len(PIECES) + 1` names hold them all; the extra one is any code point.
    """
    rng = random.Random(seed)
    kinds = [*PIECES, None]
    rng.shuffle(kinds)

    def piece(kind: list[str] | None) -> str:
        return rng.choice(kind) if kind else chr(rng.randrange(0x110000))

    names: dict[str, str] = {}
    while len(names) < count:
        others = [
            rng.choice(WORDS) if rng.random() < 0.5 else piece(rng.choice(kinds))
            for _ in range(rng.randrange(4))
        ]
        others.insert(rng.randint(0, len(others)), piece(kinds[len(names) % len(kinds)]))
        name = "".join(others)
        if visible := "".join(c for c in name if c.isprintable() and not c.isspace()):
            names.setdefault(visible.casefold(), name)
    return list(names.values())
