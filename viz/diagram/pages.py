"""Canvases set in a grid on one sheet of any size, or placed on pages of a fixed one."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from matplotlib.figure import Figure

from chains.errors import warn
from viz.diagram import artists
from viz.diagram.canvas import Canvas
from viz.diagram.scene import Scene
from viz.rendering import Diagram, Sheet

Row = list[Canvas]
GAP = 14.0
_MOST_ZOOM = 1.5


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
    (width, height), scale = extent(rows), rows[0][0].style.scale
    sheet = _blank(width * scale, height * scale)
    _set(sheet, rows, scale, (0, 0))
    return sheet


def paginate(rows: Sequence[Row], height: float) -> list[list[Row]]:
    """Fill pages with whole rows. A canvas that is too tall for one is cut between its rows."""
    pages: list[list[Row]] = [[]]
    for row in rows:
        too_tall = extent([row])[1] > height
        for part in [[b] for canvas in row for b in _bands(canvas, height)] if too_tall else [row]:
            if pages[-1] and extent([*pages[-1], part])[1] > height:
                pages.append([])
            pages[-1].append(part)
    return pages


def booklet(
    pages: Sequence[Sequence[Row]], size: tuple[float, float], *, margin: float, centred: bool
) -> Sheet:
    """The first page, which holds the others. Centred pages grow alike to fill their room."""
    scale, sheets = pages[0][0][0].style.scale, []
    fits = [
        min((side - 2 * margin) / used for side, used in zip(size, extent(page), strict=True))
        for page in pages
    ]
    if min(fits) < 0.995 * scale:
        warn(
            f"part of the figure cannot be broken to fit a page, so its text shrinks to "
            f"{min(fits) / scale:.0%}; draw fewer families, or give labels=None"
        )
    common = max(scale, min(*fits, scale * _MOST_ZOOM)) if centred else scale
    zooms = [min(fit, common) for fit in fits]
    used = np.max(
        [np.multiply(extent(page), zoom) for page, zoom in zip(pages, zooms, strict=True)], axis=0
    )
    across, down = (size - used) / 2 if centred else (margin, margin)  # alike, so nothing jumps
    for page, zoom in zip(pages, zooms, strict=True):
        sheets.append(_blank(*size))
        _set(sheets[-1], page, zoom, (across, down))
    sheets[0].further = tuple(sheets[1:])
    return sheets[0]


def _cell(rows: Sequence[Row]) -> float:
    return GAP + max((canvas.size[0] for row in rows if len(row) > 1 for canvas in row), default=0)


def _blank(width: float, height: float) -> Sheet:
    sheet = Sheet(figsize=(width / 72, height / 72), facecolor="white")
    sheet.set_layout_engine("none")
    return sheet


def _set(sheet: Figure, rows: Sequence[Row], zoom: float, corner: tuple[float, float]) -> None:
    width, height = sheet.get_size_inches() * 72 / zoom
    left, top = corner[0] / zoom, height - corner[1] / zoom
    for row in rows:
        for column, canvas in enumerate(row):
            (across, down), x = canvas.size, left + column * _cell(rows)
            box = x / width, (top - down) / height, across / width, down / height
            artists.show(canvas, sheet.add_axes(box, axes_class=Diagram))
        top -= extent([row])[1]


def _bands(canvas: Canvas, height: float) -> list[Canvas]:
    """Cut only where nothing but lines would be crossed, and as few of those as may be."""
    marks = list(zip(canvas.marks, canvas.spans, strict=True))

    def crossed(y: float) -> float:
        kinds = [mark.gid or "" for mark, (low, high) in marks if low - 3 < y < high + 3]
        return sum(1 if kind.startswith("marriages") else math.inf for kind in kinds)

    heads = {high + 4 for mark, (_, high) in marks if mark.gid != "couple-rate"}
    cuts = sorted((y for y in heads if crossed(y) < math.inf), reverse=True)
    _, bottom, _, top = canvas.box
    # A title stays with what it heads.
    first, bands = (
        max((low for mark, (low, _) in marks if mark.gid in ("child", "host")), default=top - 20),
        [],
    )
    while top - bottom > height and (below := [y for y in cuts if y < min(first, top - 20)]):
        cut = min((y for y in below if top - y <= height), default=below[0])
        bands.append(canvas.band(cut, top))
        top = cut
    return [*bands, canvas.band(bottom, top)]
