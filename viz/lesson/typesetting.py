"""Headings, paragraphs, figures, tables and boxes to write in, as strips for a page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from viz.diagram.canvas import Canvas, Mark
from viz.lettering import Face, text_width, wrapped
from viz.styles import style_named

STYLE = style_named("print")
GREY, _TINT = "#777777", "#E8E8E8"
BODY, SMALL = 11.0, 10.0
_LEADING = 1.3
_CELL_PADDING = 3.5
_BOX_HEIGHT, _BOX_GAP = 24.0, 7.0
_RULING = 22.0
# What it costs to end a page after a strip, against a page that is wholly empty.
FREE, RELUCTANT, LAST_RESORT = 0.0, 0.15, 10.0


@dataclass(frozen=True)
class Strip:
    """A piece of a page, as wide as the text. Its marks run down from (0, 0)."""

    marks: Sequence[Mark]
    height: float
    break_cost: float = LAST_RESORT
    space_before: float = 0.0
    again: Sequence["Strip"] = ()  # go first if this one starts a page, as a table's head does
    # Draws the strip, if the page is to set its height.
    fill: Callable[[float], list[Mark]] | None = None


class Blank(NamedTuple):
    """A box to write in, after its label."""

    label: str
    width: float


def ending(strips: Sequence[Strip], cost: float = FREE) -> list[Strip]:
    """The strips, after which a page may end."""
    return [*strips[:-1], replace(strips[-1], break_cost=cost)]


def as_one(strips: Sequence[Strip], continued: str, width: float) -> list[Strip]:
    """A page may end after them, and one that starts among them says what it continues."""
    canvas = Canvas(STYLE)
    reminder = Strip(canvas.marks, write(canvas, (0, 0), continued, width, face="bold"))
    first, *rest = ending(strips)
    return [first, *(replace(strip, again=[reminder, *strip.again]) for strip in rest)]


def write(
    canvas: Canvas,
    corner: tuple[float, float],
    text: str,
    width: float,
    size: float = BODY,
    face: Face = "book",
) -> float:
    """Wrapped text from a top left corner down. Gives its height."""
    x, top = corner
    lines = [
        line
        for paragraph in text.split("\n")
        for line in wrapped(paragraph, size, width, face=face).split("\n")
    ]
    for number, line in enumerate(lines):
        baseline = top - size * (_LEADING * number + 1)
        canvas.text((x, baseline), line, size, ha="left", va="baseline", face=face)
    return len(lines) * size * _LEADING


def rule(canvas: Canvas, y: float, start: float, stop: float, weight: float = 0.5) -> None:
    """A thin rule is grey."""
    canvas.line([(start, y), (stop, y)], width=weight, color=GREY if weight < 0.8 else STYLE.ink)


def title(text: str, subtitle: str, width: float) -> Strip:
    canvas = Canvas(STYLE)
    write(canvas, (0, 0), text, width, 22, "bold")
    canvas.text((width, -22), subtitle, 13, ha="right", va="baseline", face="book")
    rule(canvas, -32, 0, width, 1.5)
    return Strip(canvas.marks, 36)


def heading(text: str, width: float, number: int | None = None) -> Strip:
    canvas = Canvas(STYLE)
    indent = 0 if number is None else 28
    if number is not None:
        canvas.rectangle((0, 0), (20, -18), STYLE.ink)
        look = {"color": "white", "face": "bold", "gid": "number"}
        canvas.text((10, -13), str(number), 12, va="baseline", **look)
    height = write(canvas, (indent, 0), text, width - indent, 13, "bold")
    return Strip(canvas.marks, height + 2, space_before=18)


def paragraph(text: str, width: float) -> Strip:
    canvas = Canvas(STYLE)
    height = write(canvas, (0, 0), text, width)
    return Strip(canvas.marks, height, space_before=5)


def figure(drawing: Canvas, width: float, zoom: float) -> Strip:
    """Centred, and smaller than `zoom` if it would be too wide."""
    zoom = min(zoom, width / drawing.size[0])
    left, _, _, top = drawing.box
    indent = (width - zoom * drawing.size[0]) / 2
    shift = indent - zoom * left, -zoom * top
    marks = [mark.moved(shift, zoom) for mark in drawing.marks]
    return Strip(marks, zoom * drawing.size[1], 6 * RELUCTANT, space_before=2)


def table(
    head: Sequence[str],
    rows: Sequence[Sequence[str]],
    widths: Sequence[float],
    faces: Sequence[Face],
) -> list[Strip]:
    """The head, and a strip for each row."""
    top = _head(head, widths)
    strips = [top]
    for number, cells in enumerate(rows, 1):
        canvas = Canvas(STYLE)
        height = _cells(canvas, cells, widths, faces)
        rule(canvas, -height, 0, sum(widths), 0.9 if number == len(rows) else 0.25)
        strands_few = min(number, len(rows) - number) < 3
        cost = RELUCTANT * (4 if strands_few else 1)
        strips.append(Strip(canvas.marks, height, cost, again=[top]))
    return strips


def _head(cells: Sequence[str], widths: Sequence[float]) -> Strip:
    canvas = Canvas(STYLE)
    width = sum(widths)
    height = _cells(canvas, cells, widths, ["bold"] * len(cells))
    canvas.rectangle((0, 0), (width, -height), _TINT, layer=0)
    rule(canvas, 0, 0, width, 0.9)
    rule(canvas, -height, 0, width)
    return Strip(canvas.marks, height, space_before=6)


def _cells(
    canvas: Canvas, cells: Sequence[str], widths: Sequence[float], faces: Sequence[Face]
) -> float:
    """Gives the height of the row."""
    x = height = 0.0
    for cell, width, face in zip(cells, widths, faces, strict=True):
        corner = x + _CELL_PADDING, 0.5 - _CELL_PADDING
        height = max(height, write(canvas, corner, cell, width - _CELL_PADDING, SMALL, face))
        x += width
    return height + 2 * _CELL_PADDING - 1


def blanks(groups: Sequence[Sequence[Blank]], width: float) -> list[Strip]:
    """Boxes in columns, with a strip for each line. Each group starts a line."""
    groups = _with_wrapped_labels(groups, width)
    every = [blank for group in groups for blank in group]
    label_room = max(_label_width(blank.label) for blank in every)
    box_room = min(max(blank.width for blank in every), width - label_room)
    columns = max(1, int((width + _BOX_GAP) // (label_room + box_room + _BOX_GAP)))
    pitch = min((width + _BOX_GAP) / columns, label_room + box_room + 4 * _BOX_GAP)
    strips = []
    for group in groups:
        for start in range(0, len(group), columns):
            canvas = Canvas(STYLE)
            for column, (label, wide) in enumerate(group[start : start + columns]):
                _box(canvas, label, column * pitch + label_room, min(wide, box_room))
            strips.append(Strip(canvas.marks, _BOX_HEIGHT, 4 * RELUCTANT, space_before=_BOX_GAP))
    return ending(strips, LAST_RESORT)


def _with_wrapped_labels(groups: Sequence[Sequence[Blank]], width: float) -> list[list[Blank]]:
    """Labels take two lines if that allows two columns. Only what one column cannot hold is cut."""

    def within(label: str, room: float) -> str:
        return wrapped(label, SMALL, room, most_lines=2, face="book")

    every = [blank for group in groups for blank in group]
    room = width / 2 - max(blank.width for blank in every) - 2 * _BOX_GAP
    if room < _BOX_HEIGHT or any(within(blank.label, room).endswith("…") for blank in every):
        room = 0.75 * width
    return [[Blank(within(label, room), wide) for label, wide in group] for group in groups]


def _label_width(label: str) -> float:
    return text_width(label, SMALL, "book") + 4


def _box(canvas: Canvas, label: str, left: float, width: float) -> None:
    canvas.text((left - 4, -_BOX_HEIGHT / 2), label, SMALL, ha="right", face="book")
    right = left + width
    corners = [(left, 0), (right, 0), (right, -_BOX_HEIGHT), (left, -_BOX_HEIGHT), (left, 0)]
    canvas.line(corners, width=0.7, gid="box")


def signature(name: str, date: str, width: float) -> Strip:
    canvas = Canvas(STYLE)
    for label, start, stop in (name, 0, 0.66 * width), (date, 0.7 * width, width):
        canvas.text((start, -18), label, SMALL, ha="left", va="baseline", face="book")
        rule(canvas, -20, start + _label_width(label), stop, 0.8)
    return Strip(canvas.marks, 28, space_before=6)


def room_to_work(label: str, width: float) -> Strip:
    """Two ruled lines; or as many as the page has room for, which may be none."""

    def fill(height: float) -> list[Mark]:
        canvas = Canvas(STYLE)
        for y in -np.arange(_RULING, height + 0.01, _RULING):
            canvas.line([(0, y), (width, y)], width=0.5, color=GREY, dashes=(1, 4), gid="ruling")
        if canvas.marks:
            look = {"color": GREY, "face": "book"}
            canvas.text((0, 4 - _RULING), label, SMALL, ha="left", va="baseline", **look)
        return canvas.marks

    return Strip([], 2 * _RULING, fill=fill)
