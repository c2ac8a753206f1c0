"""A drawing in points, kept as a list of marks until it is given an Axes."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, Polygon
from matplotlib.text import Text
from numpy.typing import ArrayLike

from viz.styles import Style, font, text_width

LINE_HEIGHT = 1.25
_MARGIN = 6.0


class _ScaledText(Text):
    """Text that shrinks and grows with its Axes, so that a resized diagram gains no overlap."""

    size_in_data = 1.0

    def draw(self, renderer: Any) -> None:
        self._rescale()
        super().draw(renderer)

    def get_window_extent(self, *args: Any, **kwargs: Any) -> Any:
        self._rescale()
        return super().get_window_extent(*args, **kwargs)

    def _rescale(self) -> None:
        if isinstance(self.axes, Axes):
            self.get_fontproperties().set_size(self.size_in_data * _points_per_unit(self.axes))


def _points_per_unit(ax: Axes) -> float:
    (left, _), (right, _) = ax.transData.transform([(0, 0), (1, 0)])
    return float(abs(right - left) * 72 / ax.figure.dpi)


class Canvas:
    def __init__(self, style: Style) -> None:
        self.style = style
        self._marks: list[Callable[[Axes, float], object]] = []
        self._corners: list[Any] = []

    @property
    def box(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top of all that is drawn, with a margin."""
        corners = np.vstack(self._corners)
        return (*(corners.min(axis=0) - _MARGIN), *(corners.max(axis=0) + _MARGIN))

    @property
    def size(self) -> tuple[float, float]:
        left, bottom, right, top = self.box
        return right - left, top - bottom

    def reserve(self, *points: ArrayLike) -> None:
        self._corners += points

    def line(self, path: ArrayLike, *, width: float = 1.0, gid: str = "", **look: Any) -> None:
        x, y = np.asarray(path, dtype=float).T
        look = {"color": self.style.ink, "linestyle": "-", "marker": "", "zorder": 2, **look}
        look |= {"solid_capstyle": "butt", "solid_joinstyle": "round", "gid": gid or None}
        self.reserve(path)
        self._marks.append(
            lambda ax, zoom: ax.add_line(Line2D(x, y, linewidth=width * zoom, **look))
        )

    def circle(self, centre: ArrayLike, radius: float, *, width: float = 1.1, **look: Any) -> None:
        x, y = np.asarray(centre, dtype=float)
        look = {"edgecolor": self.style.ink, "zorder": 4, **look}
        self.reserve((x - radius, y - radius), (x + radius, y + radius))
        self._marks.append(
            lambda ax, zoom: ax.add_patch(Circle((x, y), radius, linewidth=width * zoom, **look))
        )

    def polygon(self, corners: ArrayLike, color: str, *, gid: str | None = None) -> None:
        self.reserve(corners)
        self._marks.append(
            lambda ax, _: ax.add_patch(
                Polygon(corners, color=color, linewidth=0, zorder=5, gid=gid)
            )
        )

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
        x, y = np.asarray(point, dtype=float)
        width, height = text_width(text, size), size * LINE_HEIGHT * (text.count("\n") + 1)
        left = x - width * {"left": 0, "center": 0.5, "right": 1}[ha]
        bottom = y - height * {"bottom": 0, "center": 0.5, "top": 1}[va]
        self.reserve((left, bottom), (left + width, bottom + height))
        look = {"color": self.style.ink, "zorder": 6, "ha": ha, "va": va, **look}

        def add(ax: Axes, _: float) -> None:
            label = _ScaledText(
                x, y, text, fontproperties=font(size), parse_math=False, usetex=False, **look
            )
            label.size_in_data = size
            ax.add_artist(label)

        self._marks.append(add)

    def paint(self, ax: Axes) -> None:
        left, bottom, right, top = self.box
        ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
        ax.set_axis_off()
        ax.apply_aspect()
        zoom = _points_per_unit(ax)
        for mark in self._marks:
            mark(ax, zoom)
