"""A canvas as SVG elements, which a page holds as markup or builds with a script."""

from html import escape
from typing import Any, NamedTuple

from viz.diagram.canvas import LINE_HEIGHT, SHARE_BEFORE, Canvas, Mark

FONTS = "DejaVu Sans, Verdana, sans-serif"
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}


class Element(NamedTuple):
    tag: str
    attributes: dict[str, Any]
    text: str = ""


def view_box(canvas: Canvas) -> list[float]:
    left, _, _, top = canvas.box
    return [round(float(number), 1) for number in (left, -top, *canvas.size)]


def elements(mark: Mark) -> list[Element]:
    """SVG's y runs downwards."""
    points = (mark.points * (1, -1)).round(1).tolist()
    (x, y), size, look = points[0], round(mark.size, 1), {"class": mark.gid} if mark.gid else {}
    if mark.shape == "text":
        lines, step = mark.text.split("\n"), size * LINE_HEIGHT
        top = y - len(lines) * step * (1 - SHARE_BEFORE[mark.align[1]])
        words = look | {
            "font-size": size,
            "fill": mark.color,
            "text-anchor": _ANCHORS[mark.align[0]],
            "x": x,
        }
        return [
            Element("text", words | {"y": round(top + (n + 0.75) * step, 1)}, line)
            for n, line in enumerate(lines)
        ]
    paint: dict[str, Any] = look | {"fill": mark.fill or "none"}
    if mark.color and mark.width:
        paint |= {
            "stroke": mark.color,
            "stroke-width": round(mark.width, 2),
            "stroke-linejoin": "round",
        }
    if mark.dashes:
        paint["stroke-dasharray"] = " ".join(f"{length * mark.width:.1f}" for length in mark.dashes)
    if mark.shape == "circle":
        return [Element("circle", paint | {"cx": x, "cy": y, "r": size})]
    if mark.shape in ("square", "diamond"):
        paint |= {"transform": f"rotate(45 {x} {y})"} if mark.shape == "diamond" else {}
        corner = {"x": round(x - size, 1), "y": round(y - size, 1)}
        return [Element("rect", paint | corner | {"width": 2 * size, "height": 2 * size})]
    path = " ".join(f"{a:g},{b:g}" for a, b in points)
    return [Element("polyline" if mark.shape == "line" else "polygon", paint | {"points": path})]


def markup(canvas: Canvas, description: str) -> str:
    """For a page."""
    width = view_box(canvas)[2]
    return _svg(
        canvas, description, {"style": f"width:{1.5 * width:.0f}px;--natural:{width:.0f}px"}
    )


def document(canvas: Canvas, description: str) -> str:
    """For a picture by itself."""
    width, height = (round(1.5 * side) for side in canvas.size)
    standing_alone = {"xmlns": "http://www.w3.org/2000/svg", "style": "background:#fff"}
    return _svg(canvas, description, standing_alone | {"width": width, "height": height})


def _svg(canvas: Canvas, description: str, further: dict[str, Any]) -> str:
    def tag(name: str, attributes: dict[str, Any], inner: str) -> str:
        spelt = "".join(f' {key}="{escape(str(value))}"' for key, value in attributes.items())
        return f"<{name}{spelt}>{inner}</{name}>"

    inner = (
        tag(e.tag, e.attributes, escape(e.text))
        for mark in canvas.in_layers()
        for e in elements(mark)
    )
    box = " ".join(map(str, view_box(canvas)))
    whole = {"viewBox": box, "role": "img", "aria-label": description, "font-family": FONTS}
    return tag("svg", whole | further, "".join(inner))
