"""Blocks dealt evenly over numbered pages."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from chains.errors import unknown
from viz.diagram import pages
from viz.diagram.canvas import Canvas
from viz.lesson import typesetting
from viz.lesson.typesetting import Block
from viz.rendering import Sheet

_MARGIN, _FOOT = 50.0, 58.0  # points
_MOST_ADDED_SPACE = 1.5  # times the usual space between blocks


class Paper(NamedTuple):
    size: tuple[float, float]

    @property
    def width(self) -> float:
        """Between the margins, as is the height."""
        return self.size[0] - 2 * _MARGIN

    @property
    def height(self) -> float:
        return self.size[1] - _MARGIN - _FOOT


_PAPERS = {"A4": Paper((595.28, 841.89)), "Letter": Paper((612.0, 792.0))}


def paper_named(name: str) -> Paper:
    for known, paper in _PAPERS.items():
        if known.lower() == str(name).lower():
            return paper
    raise unknown("paper", name, _PAPERS)


def booklet(blocks: Sequence[Block], paper: Paper, footer: str) -> Sheet:
    """The first page, which holds the others."""
    dealt = _dealt(blocks, paper.height)
    set_pages = []
    for number, own in enumerate(dealt, 1):
        canvas = _page(own, paper)
        _add_footer(canvas, paper, footer, f"{number} / {len(dealt)}")
        set_pages.append(pages.Page(paper.size, [pages.Placed(canvas, 0, 0, 1)]))
    return pages.bound(set_pages)


def _dealt(blocks: Sequence[Block], height: float) -> list[list[Block]]:
    """The breaks with the least cost, where a page costs the square of its empty share."""
    best: list[tuple[float, int]] = [(0, 0)] + [(math.inf, 0)] * len(blocks)  # cost, last start
    for start in range(len(blocks)):
        for stop in range(start + 1, len(blocks) + 1):
            used = _height(_headed(blocks[start:stop]))
            if used > height and stop > start + 1:
                break
            cost = best[start][0] + (1 - used / height) ** 2 + blocks[stop - 1].break_cost
            best[stop] = min(best[stop], (cost, start))
    dealt: list[list[Block]] = []
    stop = len(blocks)
    while stop:
        _, start = best[stop]
        dealt.insert(0, _headed(blocks[start:stop]))
        stop = start
    return dealt


def _headed(blocks: Sequence[Block]) -> list[Block]:
    return [blocks[0].again, *blocks] if blocks[0].again else list(blocks)


def _height(blocks: Sequence[Block]) -> float:
    return sum(block.space_before + block.height for block in blocks) - blocks[0].space_before


def _page(blocks: Sequence[Block], paper: Paper) -> Canvas:
    """Spare room goes to the lines for working; or, if there are none, between the blocks."""
    spare = paper.height - _height(blocks)
    growing = sum(block.grows for block in blocks)
    spaces = sum(block.space_before for block in blocks[1:])
    spread = 1 + min(spare / spaces, _MOST_ADDED_SPACE) if spaces and not growing else 1
    canvas = Canvas(typesetting.STYLE)
    canvas.frame((0, 0), paper.size)
    y = paper.size[1] - _MARGIN
    for place, block in enumerate(blocks):
        if place:
            y -= spread * block.space_before
        canvas.marks += [mark.moved((_MARGIN, y)) for mark in block.marks]
        y -= block.height
        if block.grows:
            lines = typesetting.ruled(spare / growing, paper.width)
            canvas.marks += [mark.moved((_MARGIN, y)) for mark in lines]
            y -= spare / growing
    return canvas


def _add_footer(canvas: Canvas, paper: Paper, words: str, number: str) -> None:
    y = _FOOT - 26
    look = {"va": "baseline", "face": "book", "color": typesetting.GREY}
    canvas.text((_MARGIN, y), words, 9, ha="left", **look)
    canvas.text((_MARGIN + paper.width, y), number, 9, ha="right", gid="page", **look)
