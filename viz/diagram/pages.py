"""Canvases set in a grid on one sheet of any size, or placed on pages of a fixed one."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from viz.diagram import artists
from viz.diagram.canvas import Canvas
from viz.diagram.scene import Scene
from viz.rendering import Diagram, Sheet

Row = list[Canvas]
GAP = 14.0


class Placed(NamedTuple):
    """A canvas with its top left corner, in points from that of the page."""

    canvas: Canvas
    left: float
    top: float
    zoom: float
    role: Literal["drawing", "heading", "key"] = "drawing"


class Page(NamedTuple):
    size: tuple[float, float]
    parts: Sequence[Placed]
    scenes: Sequence[Scene] = ()  # those that it shows
    heading: str = ""


def bound(pages: Sequence[Page]) -> Sheet:
    """The first page as a figure, which holds the others."""
    sheets = []
    for page in pages:
        width, height = page.size
        sheets.append(_blank(width, height))
        for canvas, left, top, zoom, _ in page.parts:
            across, down = (zoom * side for side in canvas.size)
            box = left / width, 1 - (top + down) / height, across / width, down / height
            artists.show(canvas, sheets[-1].add_axes(box, axes_class=Diagram))
    sheets[0].further = tuple(sheets[1:])
    return sheets[0]


def grid(canvases: Sequence[Canvas], width: float) -> list[Row]:
    cell = max(canvas.size[0] for canvas in canvases) + GAP
    across = max(1, int((width + GAP) // cell))
    return [list(canvases[start : start + across]) for start in range(0, len(canvases), across)]


def extent(rows: Sequence[Row]) -> tuple[float, float]:
    width = max(((len(row) - 1) * _cell(rows) + row[-1].size[0] for row in rows), default=0)
    return width, sum(max(canvas.size[1] for canvas in row) for row in rows)


def sheet_of(rows: Sequence[Row]) -> Sheet:
    width, height = extent(rows)
    scale = rows[0][0].style.scale
    sheet = _blank(width * scale, height * scale)
    top = height
    for row in rows:
        for column, canvas in enumerate(row):
            across, down = canvas.size
            box = column * _cell(rows) / width, (top - down) / height, across / width, down / height
            artists.show(canvas, sheet.add_axes(box, axes_class=Diagram))
        top -= extent([row])[1]
    return sheet


def _cell(rows: Sequence[Row]) -> float:
    return GAP + max((canvas.size[0] for row in rows if len(row) > 1 for canvas in row), default=0)


def _blank(width: float, height: float) -> Sheet:
    sheet = Sheet(figsize=(width / 72, height / 72), facecolor="white")
    sheet.set_layout_engine("none")
    return sheet
