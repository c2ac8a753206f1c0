"""The characters of notation."""

import re
import unicodedata

LETTER = r"(?:[^\W\d_]|[\u0300-\u036f\u0900-\u0963\u0e31-\u0e4e])"
WORD = rf"{LETTER}+(?:['’ _]{LETTER}+)*"
# After kana, the long-vowel mark belongs to the name.
_VARIANT = re.compile(r'(?P<quoted>"[^"]*")|[「」‐‑‒–―−─]|(?<![ぁ-ヺ])ー')
_SQUARE = {"「": "[", "」": "]"}


def with_plain_signs(text: str) -> str:
    """Undo what a Japanese keyboard or a word processor puts for digits, dashes and brackets."""
    text = re.sub("[“”]", '"', unicodedata.normalize("NFKC", text))
    return _VARIANT.sub(lambda sign: sign["quoted"] or _SQUARE.get(sign[0], "-"), text)
