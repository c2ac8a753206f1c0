"""A drawing in points, kept as a list of marks that matplotlib or a browser can show."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from viz.lettering import Face, text_width
from viz.styles import Style

LINE_HEIGHT = 1.25
# The share of a text that lies left of its point, or below it.
SHARE_BEFORE = {"left": 0, "bottom": 0, "baseline": 0.25, "center": 0.5, "right": 1, "top": 1}
_MARGIN = 6.0
Box = tuple[float, float, float, float]  # left, bottom, right and top


@dataclass(frozen=True, kw_only=True)
class Mark:
    """A "line" or "polygon" through its points, or a "text" or a node's shape at one."""

    shape: str
    points: np.ndarray
    color: str | None
    layer: float
    fill: str | None = None
    width: float = 0.0
    size: float = 0.0  # a radius, or a font's size
    dashes: tuple[float, float] | None = None  # in line widths
    text: str = ""
    face: Face = "plain"
    align: tuple[str, str] = ("center", "center")
    gid: str | None = None  # what sort of thing it shows
    about: Hashable = None  # the node or link, for a page that reacts to it
    name: str = ""  # whom it shows, for a list of shapes

    @property
    def extent(self) -> Box:
        if self.shape == "text":
            width = text_width(self.text, self.size, self.face)
            height = self.size * LINE_HEIGHT * (self.text.count("\n") + 1)
            x, y = self.points[0]
            left = x - width * SHARE_BEFORE[self.align[0]]
            bottom = y - height * SHARE_BEFORE[self.align[1]]
            return left, bottom, left + width, bottom + height
        reach = self.size * (2**0.5 if self.shape == "diamond" else 1)
        return (*(self.points.min(axis=0) - reach), *(self.points.max(axis=0) + reach))

    def moved(self, shift: ArrayLike, zoom: float = 1.0) -> "Mark":
        """Enlarged about the origin, and then shifted."""
        points = self.points * zoom + np.asarray(shift)
        return replace(self, points=points, width=self.width * zoom, size=self.size * zoom)


class Canvas:
    def __init__(self, style: Style) -> None:
        self.style = style
        self.marks: list[Mark] = []
        self._corners: list[ArrayLike] = []

    @property
    def box(self) -> Box:
        """Left, bottom, right and top of all that is drawn, with a margin."""
        corners = np.vstack(self._corners)
        return (*(corners.min(axis=0) - _MARGIN), *(corners.max(axis=0) + _MARGIN))

    @property
    def size(self) -> tuple[float, float]:
        left, bottom, right, top = self.box
        return right - left, top - bottom

    def in_layers(self) -> list[Mark]:
        return sorted(self.marks, key=lambda mark: mark.layer)

    def reserve(self, *points: ArrayLike) -> None:
        self._corners += points

    def frame(self, low: ArrayLike, high: ArrayLike) -> None:
        """Make the box reach just these corners."""
        self.reserve(np.add(low, _MARGIN), np.subtract(high, _MARGIN))

    def include(self, marks: Iterable[Mark]) -> None:
        for mark in marks:
            left, bottom, right, top = mark.extent
            self.reserve((left, bottom), (right, top))
            self.marks.append(mark)

    def line(self, path: ArrayLike, **look: Any) -> None:
        self._add("line", path, {"width": 1.0, "layer": 2} | look)

    def node(self, centre: ArrayLike, radius: float, shape: str = "circle", **look: Any) -> None:
        self._add(shape, [centre], {"size": radius, "width": 1.1, "layer": 4} | look)

    def polygon(self, corners: ArrayLike, color: str, **look: Any) -> None:
        self._add("polygon", corners, {"fill": color, "color": None, "layer": 5} | look)

    def rectangle(
        self, corner: tuple[float, float], opposite: tuple[float, float], color: str, **look: Any
    ) -> None:
        (x, y), (far_x, far_y) = corner, opposite
        self.polygon([(x, y), (far_x, y), (far_x, far_y), (x, far_y)], color, **look)

    def text(
        self,
        point: ArrayLike,
        text: str,
        size: float,
        *,
        ha: str = "center",
        va: str = "center",
        **look: Any,
    ) -> None:
        look = {"text": text, "size": size, "align": (ha, va), "layer": 6} | look
        self._add("text", [point], look)

    def _add(self, shape: str, points: Any, look: dict[str, Any]) -> None:
        look = {"color": self.style.ink} | look
        self.include([Mark(shape=shape, points=np.asarray(points, dtype=float), **look)])
