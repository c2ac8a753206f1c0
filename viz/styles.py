"""Colours and sizes."""

from dataclasses import dataclass

from chains.errors import unknown

SLIDE = (960.0, 540.0)  # points
_OKABE_ITO = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")


@dataclass(frozen=True)
class Style:
    """Every distinction is also one of shape, so that colour is never needed."""

    scale: float = 1.0
    page: tuple[float, float] | None = None  # in points, if figures must fit one
    ink: str = "#1a1a1a"
    ground: str = "white"
    series: tuple[str, ...] = _OKABE_ITO
    fills: tuple[str, ...] = ("#0072B2", "#D55E00", "#BBBBBB", "#CC79A7", "#009E73")
    tints: tuple[str, ...] = ("#BFE0F5", "#FBDDA8", "#BDE8D6", "#F0CFE2", "#F7F2B0", "#D5D0F0")
    home_fill: str = "#BFE0F5"
    highlight: str = "#F9E79F"
    colormap: str = "cividis"


_STYLES = {
    "screen": Style(scale=1.15),
    "print": Style(
        ink="#000000",
        series=("#000000", "#000000", "#555555", "#777777", "#333333", "#999999"),
        fills=("#333333", "#777777", "#CCCCCC", "#555555", "#999999"),
        tints=("#E8E8E8", "#BEBEBE", "#D4D4D4"),
        home_fill="#C8C8C8",
        highlight="#DDDDDD",
        colormap="gray",
    ),
    "slide": Style(scale=2.15, page=SLIDE),  # a diagram finds its own scale on a slide
}
# For a page that may be light or dark. pages/classroom.css has the colours.
THEMED = Style(
    ink="var(--ink)",
    ground="var(--ground)",
    series=("var(--good)", "var(--bad)", "var(--soft)"),
    home_fill="var(--home)",
    highlight="var(--lit)",
)


def style_named(name: str) -> Style:
    if name not in _STYLES:
        raise unknown("style", name, _STYLES)
    return _STYLES[name]
