"""Headings, paragraphs, figures, tables and boxes to write in, as blocks for a page."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from viz.diagram.canvas import Canvas, Mark
from viz.lettering import Face, text_width, wrapped
from viz.styles import style_named

STYLE = style_named("print")
GREY, _TINT = "#777777", "#E8E8E8"
BODY, SMALL = 11.0, 10.0
_LEADING = 1.3
_CELL_PADDING = 3.5
BOX_HEIGHT, _BOX_GAP = 24.0, 7.0
_RULING = 22.0
# What it costs to end a page after a block, against a page that is wholly empty.
FREE, RELUCTANT, LAST_RESORT = 0.0, 0.15, 10.0


@dataclass(frozen=True)
class Block:
    """Marks that run down from (0, 0)."""

    marks: Sequence[Mark]
    height: float
    break_cost: float = LAST_RESORT
    space_before: float = 0.0
    again: "Block | None" = None  # goes first if this block starts a page, as a table's head does
    grows: bool = False  # ruled lines follow, in whatever room the page has left


class Blank(NamedTuple):
    """A box to write in, after its label."""

    label: str
    width: float


def ending(blocks: Sequence[Block], cost: float = FREE) -> list[Block]:
    """The blocks, after which a page may end."""
    return [*blocks[:-1], replace(blocks[-1], break_cost=cost)]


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


def title(text: str, subtitle: str, width: float) -> Block:
    canvas = Canvas(STYLE)
    write(canvas, (0, 0), text, width, 22, "bold")
    canvas.text((width, -22), subtitle, 13, ha="right", va="baseline", face="book")
    rule(canvas, -32, 0, width, 1.5)
    return Block(canvas.marks, 36)


def heading(text: str, width: float, number: int | None = None) -> Block:
    canvas = Canvas(STYLE)
    indent = 0 if number is None else 28
    if number is not None:
        canvas.polygon([(0, 0), (20, 0), (20, -18), (0, -18)], STYLE.ink)
        look = {"color": "white", "face": "bold", "gid": "number"}
        canvas.text((10, -13), str(number), 12, va="baseline", **look)
    height = write(canvas, (indent, 0), text, width - indent, 13, "bold")
    return Block(canvas.marks, height + 2, space_before=18)


def paragraph(text: str, width: float) -> Block:
    canvas = Canvas(STYLE)
    height = write(canvas, (0, 0), text, width)
    return Block(canvas.marks, height, space_before=5)


def figure(drawing: Canvas, width: float, zoom: float) -> Block:
    """Centred."""
    left, _, _, top = drawing.box
    indent = (width - zoom * drawing.size[0]) / 2
    shift = indent - zoom * left, -zoom * top
    marks = [mark.moved(shift, zoom) for mark in drawing.marks]
    return Block(marks, zoom * drawing.size[1], RELUCTANT * 4, space_before=2)


def table(
    head: Sequence[str],
    rows: Sequence[Sequence[str]],
    widths: Sequence[float],
    faces: Sequence[Face],
) -> list[Block]:
    """The head, and a block for each row."""

    def row(cells: Sequence[str], looks: Sequence[Face], weight: float) -> Block:
        canvas = Canvas(STYLE)
        x = height = 0.0
        for cell, width, face in zip(cells, widths, looks, strict=True):
            corner = x + _CELL_PADDING, 0.5 - _CELL_PADDING
            height = max(height, write(canvas, corner, cell, width - _CELL_PADDING, SMALL, face))
            x += width
        height += 2 * _CELL_PADDING - 1
        if cells is head:
            canvas.polygon([(0, 0), (x, 0), (x, -height), (0, -height)], _TINT, layer=0)
            rule(canvas, 0, 0, x, 0.9)
        rule(canvas, -height, 0, x, weight)
        return Block(canvas.marks, height)

    top = replace(row(head, ["bold"] * len(head), 0.5), space_before=6)
    body = [row(cells, faces, 0.25) for cells in rows[:-1]]
    body.append(row(rows[-1], faces, 0.9))
    return [top, *(replace(block, again=top, break_cost=RELUCTANT) for block in body)]


def blanks(groups: Sequence[Sequence[Blank]], width: float) -> list[Block]:
    """A block for each line. A group is broken only if it is longer than a line."""
    lines: list[list[tuple[float, Blank]]] = [[]]
    x = 0.0
    for group in groups:
        fitted = [_fitted(blank, width) for blank in group]
        for place, blank in enumerate(fitted):
            needed = sum(map(_room_for, fitted)) if place == 0 else _room_for(blank)
            if lines[-1] and x + needed > width + _BOX_GAP:
                lines.append([])
                x = 0.0
            lines[-1].append((x, blank))
            x += _room_for(blank)
        x += 2 * _BOX_GAP
    return [_line_of_blanks(line) for line in lines]


def _fitted(blank: Blank, width: float) -> Blank:
    """A very long label is cut short, and a wide box stops at the margin."""
    label = wrapped(blank.label, BODY, 0.6 * width, most_lines=1, face="book")
    return Blank(label, min(blank.width, width - _label_width(label)))


def _label_width(label: str) -> float:
    return text_width(label, BODY, "book") + 4


def _room_for(blank: Blank) -> float:
    return _label_width(blank.label) + blank.width + _BOX_GAP


def _line_of_blanks(line: Sequence[tuple[float, Blank]]) -> Block:
    canvas = Canvas(STYLE)
    for x, (label, width) in line:
        canvas.text((x, -BOX_HEIGHT / 2 - 3.5), label, BODY, ha="left", va="baseline", face="book")
        left = x + _label_width(label)
        right = left + width
        corners = [(left, 0), (right, 0), (right, -BOX_HEIGHT), (left, -BOX_HEIGHT), (left, 0)]
        canvas.line(corners, width=0.7, gid="box")
    return Block(canvas.marks, BOX_HEIGHT, RELUCTANT * 2, space_before=_BOX_GAP)


def room_to_work(label: str, width: float) -> Block:
    """At least two ruled lines."""
    canvas = Canvas(STYLE)
    look = {"color": GREY, "face": "book"}
    canvas.text((0, 4 - _RULING), label, SMALL, ha="left", va="baseline", **look)
    return Block([*canvas.marks, *ruled(2 * _RULING, width)], 2 * _RULING, grows=True)


def ruled(height: float, width: float) -> list[Mark]:
    canvas = Canvas(STYLE)
    for line in range(1, int(height // _RULING) + 1):
        y = -line * _RULING
        canvas.line([(0, y), (width, y)], width=0.5, color=GREY, dashes=(1, 4), gid="ruling")
    return canvas.marks
