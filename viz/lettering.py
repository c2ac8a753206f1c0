"""Fonts, and the measuring and wrapping of text. Nothing here changes the user's rcParams."""

import contextlib
import functools
import re
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

import matplotlib
from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

_FONT_PACKAGES = ("matplotlib_fontja", "noto_cjk_sans_jp_regular")
# A line may end after a space, a hyphen, or a Chinese or Japanese character.
_HAN_OR_KANA = "\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef"
_PIECE = re.compile(rf"[（「]*(?:[{_HAN_OR_KANA}]|[^\s\-{_HAN_OR_KANA}]+-*|-+)[、。）」ー]* ?")
_fallbacks: list[str] = []

Face = Literal["plain", "book", "bold"]  # diagrams are plain; the others are for running text
_BOOK_FAMILY = "STIXGeneral"  # comes with matplotlib


def font(size: float, face: Face = "plain", text: str = "") -> FontProperties:
    return _font(size, *_typeface(face, text))


def covered(text: str) -> str:
    """The text, once `font` has a face for each of its characters, if the machine has one."""
    for character in () if text.isascii() else dict.fromkeys(text):
        if (family := _family_with(character)) and family not in _fallbacks:
            _fallbacks.append(family)
    return text


def text_width(text: str, size: float, face: Face = "plain") -> float:
    """In points, with a little to spare for hinting."""
    lines = covered(text).split("\n")
    return 1.06 * max(_line_width(line, size, *_typeface(face, text)) for line in lines)


def printable(text: str) -> str:
    """The wide space of Japanese is kept, although Python counts it as unprintable."""
    return "".join(c if c.isprintable() or c == "\u3000" else " " for c in text)


def wrapped(
    text: str, size: float, width: float, *, most_lines: int = 99, face: Face = "plain"
) -> str:
    """Break between words. A word stays whole unless it is far too long for a line."""
    plain = " ".join(printable(text[:1000]).split())
    lines = [""]
    for word in _PIECE.findall(plain):
        for piece in word if text_width(word, size, face) > width + 8 * size else [word]:
            if lines[-1] and text_width((lines[-1] + piece).rstrip(), size, face) > width:
                lines[-1:] = [lines[-1].rstrip(), ""]
            lines[-1] = (lines[-1] + piece).lstrip()
        if len(lines) > most_lines:
            return "\n".join(lines[:most_lines]) + "…"
    return "\n".join(lines)


def _typeface(face: Face, text: str) -> tuple[tuple[str, ...], str]:
    """Families and a weight. The fonts for other scripts may have no bold."""
    if face == "bold" and all(_family_with(character) == "DejaVu Sans" for character in text):
        return (_BOOK_FAMILY, "DejaVu Sans"), "bold"
    first = ["DejaVu Sans"] if face == "plain" else [_BOOK_FAMILY, "DejaVu Sans"]
    return tuple(dict.fromkeys([*first, *_users_families(), *_fallbacks])), "normal"


def _font(size: float, families: tuple[str, ...], weight: str) -> FontProperties:
    return FontProperties(family=list(families), size=size, weight=weight, style="normal")


@functools.lru_cache(maxsize=20_000)  # fitting a slide measures each label many times
def _line_width(line: str, size: float, families: tuple[str, ...], weight: str) -> float:
    properties = _font(size, families, weight)
    return text_to_path.get_text_width_height_descent(line, properties, False)[0]


def _users_families() -> list[str]:
    chosen = [*matplotlib.rcParams["font.family"], *matplotlib.rcParams["font.sans-serif"][:1]]
    return _installed(tuple(chosen), len(font_manager.fontManager.ttflist))


@functools.cache
def _installed(families: tuple[str, ...], _count: int) -> list[str]:
    known = set(font_manager.get_font_names())
    return [family for family in families if family in known]


@functools.cache
def _family_with(character: str) -> str | None:
    for path in _font_files() if character.isprintable() else ():
        with contextlib.suppress(OSError, RuntimeError, ValueError):  # a file that is no font
            face = font_manager.get_font(path)
            if face.get_char_index(ord(character)) and "Last Resort" not in face.family_name:
                if all(entry.fname != path for entry in font_manager.fontManager.ttflist):
                    font_manager.fontManager.addfont(path)
                return face.family_name
    return None


def _font_files() -> Iterator[str]:
    """The packages are not imported, as one would set rcParams. Matplotlib's list may be stale."""
    yield font_manager.findfont("DejaVu Sans")
    for package in map(find_spec, _FONT_PACKAGES):
        if package and package.origin:
            yield from map(str, sorted(Path(package.origin).parent.rglob("*.[ot]tf")))
    listed = font_manager.fontManager.ttflist
    yield from (entry.fname for entry in sorted(listed, key=lambda e: "Sans" not in e.name))
    yield from sorted(font_manager.findSystemFonts())
