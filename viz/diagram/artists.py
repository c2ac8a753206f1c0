"""A canvas on a matplotlib Axes."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, Polygon, Rectangle
from matplotlib.text import Text

from viz.diagram.canvas import Canvas, Mark
from viz.lettering import font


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


class _Square(Rectangle):
    """Placed like a Circle."""

    def __init__(self, center: tuple[float, float], radius: float, **look: Any) -> None:
        super().__init__((center[0] - radius, center[1] - radius), 2 * radius, 2 * radius, **look)
        self.center = center


def show(canvas: Canvas, ax: Axes) -> None:
    left, bottom, right, top = canvas.box
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    ax.set_axis_off()
    ax.apply_aspect()
    zoom = _points_per_unit(ax)
    for mark in canvas.marks:
        _add(mark, ax, zoom)


def _add(mark: Mark, ax: Axes, zoom: float) -> None:
    (x, y), look = mark.points[0], dict[str, Any](zorder=mark.layer, gid=mark.gid)
    if mark.shape == "text":
        look |= {
            "color": mark.color,
            "ha": mark.align[0],
            "va": mark.align[1],
            "fontproperties": font(mark.size, mark.face, mark.text),
        }
        label = _ScaledText(x, y, mark.text, parse_math=False, usetex=False, **look)
        label.size_in_data = mark.size
        ax.add_artist(label)
        label._rescale()
        return
    look |= {"linewidth": mark.width * zoom, "linestyle": (0, mark.dashes) if mark.dashes else "-"}
    if mark.shape == "line":
        look |= {"solid_capstyle": "butt", "solid_joinstyle": "round"}
        ax.add_line(Line2D(*mark.points.T, color=mark.color, marker="", **look))
        return
    look |= {"edgecolor": mark.color or "none", "facecolor": mark.fill or "none"}
    if mark.shape == "polygon":
        ax.add_patch(Polygon(mark.points, **look))
    else:
        if mark.shape == "diamond":
            look |= {"angle": 45, "rotation_point": "center"}
        ax.add_patch((Circle if mark.shape == "circle" else _Square)((x, y), mark.size, **look))


def _points_per_unit(ax: Axes) -> float:
    (left, _), (right, _) = ax.transData.transform([(0, 0), (1, 0)])
    return float(abs(right - left) * 72 / ax.figure.dpi)
