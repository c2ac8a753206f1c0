"""A scene as plain data, for pages/drawing.js to show."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any

from viz.diagram import painting, svg
from viz.diagram.canvas import Mark
from viz.diagram.scene import Scene
from viz.styles import style_named


def key_of(node: Hashable) -> str:
    """What a page calls a node when it is clicked."""
    return repr(node)


def elements(marks: Iterable[Mark]) -> list[svg.Element]:
    return [element for mark in marks for element in svg.elements(mark)]


def drawing(
    scene: Scene,
    label: Callable[[Hashable], str],
    *,
    working: Callable[[Mark], str] | None = None,
    width: float | None = None,
) -> dict[str, Any]:
    """The marks, a target on each node, and the working behind each number."""
    canvas, layout = (
        painting.paint(scene, style_named("screen"), width),
        painting.measure(scene, width)[0],
    )
    places = sorted(layout.nodes.items(), key=lambda item: (-item[1][1], item[1][0]))
    return {
        "box": svg.view_box(canvas),
        "font": svg.FONTS,
        "marks": [
            {
                "elements": elements([mark]),
                "working": working(mark) if working and mark.about else "",
            }
            for mark in svg.in_layers(canvas)
        ],
        "targets": [
            {"key": key_of(node), "x": float(x), "y": -float(y), "label": label(node)}
            for node, (x, y) in places
        ],
    }
