"""The look that all plots share."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from chains.support.language import checked, run_on
from viz.captions import say
from viz.lettering import covered, font, wrapped
from viz.styles import style_named

_DASHES = ("-", "--", ":", "-.", (0, (5, 1, 1, 1, 1, 1)), (0, (6, 3)))
_HATCHES = ("", "////", "", "xx", "..")
_MARKERS = "os^Dvx"


class Chart:
    """An Axes whose series differ by dash and marker as well as by colour."""

    def __init__(
        self, ax: Axes | None, style: str, language: str, size: tuple[float, float] = (5.6, 3.6)
    ) -> None:
        self.language = checked(language)
        self.style = style_named(style)
        self.font_size = 9 * self.style.scale
        if ax is None:
            import matplotlib.pyplot as plt

            page = self.style.page
            inches = np.divide(page, 72) if page else np.multiply(size, self.style.scale**0.8)
            ax = plt.figure(figsize=inches, facecolor="white", layout="constrained").add_subplot()
        self.ax, self._series = ax, 0

    @property
    def words(self) -> dict[str, Any]:
        return {
            "fontproperties": font(self.font_size),
            "parse_math": False,
            "color": self.style.ink,
        }

    def say(self, key: str, **values: object) -> str:
        return covered(say(key, self.language, **values))

    def stack(
        self,
        x: ArrayLike,
        heights: ArrayLike,
        bottom: ArrayLike,
        label: str,
        turn: int,
        width: float = 0.8,
    ) -> None:
        """One layer of a bar chart. Hatching tells the layers apart in print."""
        look: dict[str, Any] = {
            "color": self.style.fills[turn],
            "hatch": _HATCHES[turn],
            "edgecolor": "white",
        }
        self.ax.bar(x, heights, width, bottom=bottom, label=self.say(label), linewidth=0.5, **look)
        self._series += 1

    def line(self, x: ArrayLike, y: ArrayLike, label: str) -> None:
        turn, scale = self._series % len(_DASHES), self.style.scale
        self._series += 1
        points, every = np.column_stack([x, y]).astype(float), max(1, np.size(x) // 12)
        for earlier in self.ax.lines:  # a line that would be hidden shows as a band around the new
            if np.shape(under := earlier.get_xydata()) == points.shape:
                close = np.abs(under - points).max(axis=1) < 0.004 * np.nanmax(
                    np.abs(points[:, 1]), initial=0
                )
                if close.sum() > max(2, len(points) / 5):
                    earlier.set(linewidth=earlier.get_linewidth() + 1.6 * scale, alpha=0.6)
        self.ax.plot(
            *points.T,
            label=self.say(label),
            color=self.style.series[turn],
            linestyle=_DASHES[turn],
            linewidth=1.4 * scale,
            marker=_MARKERS[turn],
            markersize=4.5 * scale,
            markerfacecolor="none",
            markevery=(turn * every // 4 % every, every),
        )

    def groups(self, counts: Iterable[tuple[object, int]]) -> None:
        """Name the places 0, 1, 2, ... along the x axis, each with its count."""
        labels = [f"{self.say(str(group))[:20]}\n({n:,})" for group, n in counts]
        crowded = sum(max(map(len, label.split("\n"))) + 1 for label in labels) > 62
        labels = [label.replace("\n", " ") for label in labels] if crowded else labels
        self.ax.set_xticks(range(len(labels)), labels, rotation=90 * crowded, **self.words)

    def divide(self, x: float, label: str) -> None:
        """An upright line, with words for what lies to its right."""
        self.ax.axvline(x, color=self.style.ink, linewidth=0.6, alpha=0.6)
        look: dict[str, Any] = self.words | {"fontproperties": font(0.85 * self.font_size)}
        backing = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1}
        place = (x, 0), (4, 4), self.ax.get_xaxis_transform(), "offset points"
        self.ax.annotate(self.say(label), *place, bbox=backing, va="bottom", **look)

    def footnote(self, *sentences: str, scale: float = 0.85) -> None:
        """Small print under the Axes."""
        if text := covered(run_on(sentences, self.language)):
            size = scale * self.font_size
            room = 0.85 * self.ax.get_window_extent().width * 72 / self.ax.figure.dpi
            look: dict[str, Any] = self.words | {"fontproperties": font(size), "va": "top"}
            self.ax.annotate(
                wrapped(text, size, room),
                (0, 0),
                (0, -3.6 * self.font_size),
                "axes fraction",
                "offset points",
                **look,
            )

    def finish(self, x_label: str, y_label: str, *, whole_x: bool = False, title: str = "") -> Axes:
        ax = self.ax
        legend_rows = 0
        ax.set_xlabel(self.say(x_label), **self.words)
        ax.set_ylabel(self.say(y_label), **self.words)
        ax.tick_params(labelsize=self.font_size, which="both")
        ax.spines[["top", "right"]].set_visible(False)
        if whole_x:
            ax.locator_params(axis="x", integer=True)
        if self._series > 1:
            above: dict[str, Any] = {
                "loc": "lower left",
                "bbox_to_anchor": (0, 1),
                "ncols": 2 if self._series == 4 or len(ax.containers) > 4 else 3,
            }
            legend = ax.legend(
                prop=font(self.font_size * 0.92), frameon=False, columnspacing=1, **above
            )
            for text in legend.get_texts():
                text.set_parse_math(False)
            legend_rows = math.ceil(self._series / above["ncols"])
        if title:
            look: dict[str, Any] = self.words | {"fontproperties": font(1.2 * self.font_size)}
            ax.set_title(covered(title), pad=(0.7 + 1.9 * legend_rows) * self.font_size, **look)
        return ax
