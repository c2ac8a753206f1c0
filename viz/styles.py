"""Colours, sizes and fonts. Nothing here changes the user's rcParams."""

import functools
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from chains.errors import unknown

_OKABE_ITO = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")


@dataclass(frozen=True)
class Style:
    """Every distinction is also one of shape, so that colour is never needed."""

    scale: float = 1.0
    ink: str = "#1a1a1a"
    series: tuple[str, ...] = _OKABE_ITO
    fills: tuple[str, ...] = ("#0072B2", "#D55E00", "#BBBBBB")
    home_fill: str = "#BFE0F5"
    highlight: str = "#F9E79F"
    colormap: str = "cividis"


_STYLES = {
    "screen": Style(scale=1.15),
    "print": Style(
        ink="#000000",
        series=("#000000", "#000000", "#555555", "#777777", "#333333", "#999999"),
        fills=("#333333", "#777777", "#CCCCCC"),
        home_fill="#C8C8C8",
        highlight="#DDDDDD",
        colormap="gray",
    ),
    "slide": Style(scale=1.9),
}


def style_named(name: str) -> Style:
    if name not in _STYLES:
        raise unknown("style", name, _STYLES)
    return _STYLES[name]


def font(size: float) -> FontProperties:
    return FontProperties(family=_families(), size=size, weight="normal", style="normal")


def text_width(text: str, size: float) -> float:
    """In points, with a little to spare for hinting."""
    measure = text_to_path.get_text_width_height_descent
    return 1.06 * max(measure(line, font(size), ismath=False)[0] for line in text.split("\n"))


def wrapped(text: str, size: float, width: float, *, most_lines: int = 99) -> str:
    """Break at spaces, or anywhere in a word too long for a line, as Japanese needs."""
    words = "".join(c if c.isprintable() else " " for c in text[:1000]).split()
    lines: list[str] = []
    for word in words:
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for character in word:
            if text_width(lines[-1] + character, size) > width and character not in "、。）":
                lines.append("")
            lines[-1] += character
        if len(lines) > most_lines:
            return "\n".join(lines[:most_lines])[:-1] + "…"
    return "\n".join(lines)


@functools.cache
def _families() -> list[str]:
    """DejaVu Sans, then IPAexGothic for Japanese. Importing its package would set rcParams."""
    package = find_spec("matplotlib_fontja")
    families = ["DejaVu Sans"]
    for path in (
        Path(package.origin).parent.glob("fonts/*.ttf") if package and package.origin else ()
    ):
        font_manager.fontManager.addfont(str(path))
        families.append(FontProperties(fname=path).get_name())
    return families
