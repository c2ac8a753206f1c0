"""A scene as plain data, for pages/drawing.js to show."""

from collections.abc import Callable, Hashable
from typing import Any

from markupsafe import Markup

from viz.diagram import painting, svg, symbols
from viz.diagram.canvas import SHARE_BEFORE, Canvas, Mark
from viz.diagram.scene import Scene
from viz.styles import THEMED, Style

_NUMBER_REACH = 34, 22  # as large as leaves the people beside a number free to be clicked


def key_of(node: Hashable) -> str:
    """What a page calls a node when it is clicked."""
    return repr(node)


def marks_of(canvas: Canvas, working: Callable[[Mark], str] | None = None) -> list[dict[str, Any]]:
    return [_mark(mark, working) for mark in canvas.in_layers()]


def drawing(
    scene: Scene,
    label: Callable[[Hashable], str],
    *,
    key: Callable[[Hashable], str] = key_of,
    working: Callable[[Mark], str] | None = None,
    reach: float = 15,
    style: Style = THEMED,
) -> dict[str, Any]:
    """The marks, a target of radius `reach` on each node, and the working behind each number."""
    canvas = painting.paint(scene, style)
    layout = painting.measure(scene).layout
    places = sorted(layout.nodes.items(), key=lambda item: (-item[1][1], item[1][0]))
    return {
        "box": svg.view_box(canvas),
        "font": svg.FONTS,
        "reach": reach,
        "marks": marks_of(canvas, working),
        "targets": [
            {"key": key(node), "x": float(x), "y": -float(y), "label": label(node)}
            for node, (x, y) in places
        ],
    }


def sample(look: str) -> Markup:
    """A small node or link, for a legend."""
    canvas = Canvas(THEMED)
    canvas.frame((-1, -8), (19, 8))
    symbols.draw_sample(canvas, look, 0, 0)
    return Markup(svg.markup(canvas, ""))


def _mark(mark: Mark, working: Callable[[Mark], str] | None) -> dict[str, Any]:
    plain = {"elements": svg.elements(mark), "layer": mark.layer}
    if working is None or not mark.about:
        return plain
    x, y = mark.points[0].tolist()
    width, height = _NUMBER_REACH
    left = x - width * {"left": 0.1, "center": 0.5}[mark.align[0]]
    top = -y - height * (1 - SHARE_BEFORE[mark.align[1]])
    reach = {"x": left, "y": top, "width": width, "height": height}
    side = "below" if mark.align[1] == "top" else "above"
    return plain | {"working": working(mark), "reach": reach, "side": side}
