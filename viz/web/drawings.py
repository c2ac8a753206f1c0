"""A scene as plain data, for pages/drawing.js to show."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any

from viz.diagram import painting, svg
from viz.diagram.canvas import Mark
from viz.diagram.scene import Scene
from viz.styles import style_named

_NUMBER_REACH = 34, 22  # as large as leaves the people beside a number free to be clicked


def key_of(node: Hashable) -> str:
    """What a page calls a node when it is clicked."""
    return repr(node)


def elements(marks: Iterable[Mark]) -> list[svg.Element]:
    return [element for mark in marks for element in svg.elements(mark)]


def drawing(
    scene: Scene,
    label: Callable[[Hashable], str],
    *,
    key: Callable[[Hashable], str] = key_of,
    working: Callable[[Mark], str] | None = None,
    reach: float = 15,
) -> dict[str, Any]:
    """The marks, a target of radius `reach` on each node, and the working behind each number."""
    canvas = painting.paint(scene, style_named("screen"))
    layout = painting.measure(scene).layout
    places = sorted(layout.nodes.items(), key=lambda item: (-item[1][1], item[1][0]))
    return {
        "box": svg.view_box(canvas),
        "font": svg.FONTS,
        "reach": reach,
        "marks": [_mark(mark, working) for mark in svg.in_layers(canvas)],
        "targets": [
            {"key": key(node), "x": float(x), "y": -float(y), "label": label(node)}
            for node, (x, y) in places
        ],
    }


def _mark(mark: Mark, working: Callable[[Mark], str] | None) -> dict[str, Any]:
    if working is None or not mark.about:
        return {"elements": elements([mark])}
    x, y = mark.points[0].tolist()
    width, height = _NUMBER_REACH
    left = x - width * {"left": 0.1, "center": 0.5}[mark.align[0]]
    top = -y - height * {"top": 0, "center": 0.5, "bottom": 1}[mark.align[1]]
    reach = {"x": left, "y": top, "width": width, "height": height}
    side = "below" if mark.align[1] == "top" else "above"
    return {"elements": elements([mark]), "working": working(mark), "reach": reach, "side": side}
