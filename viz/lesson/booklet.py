"""Strips dealt evenly over numbered pages."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from chains.errors import unknown
from viz.diagram import pages
from viz.diagram.canvas import Canvas
from viz.lesson import typesetting
from viz.lesson.typesetting import Strip
from viz.rendering import Sheet

_MARGIN, _FOOT = 50.0, 58.0  # points
_CRAMPED = 0.15  # the cost of a page that gives up lines for working
_LEAST_ZOOM = 0.9
_MOST_ADDED_SPACE = 1.5  # times the usual space between strips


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


def booklet(strips: Sequence[Strip], paper: Paper, footer: str) -> Sheet:
    """The first page, which holds the others."""
    dealt = _dealt(strips, paper.height)
    set_pages = []
    for number, own in enumerate(dealt, 1):
        canvas = _page(own, paper)
        _add_footer(canvas, paper, footer, f"{number} / {len(dealt)}")
        set_pages.append(pages.Page(paper.size, [pages.Placed(canvas, 0, 0, 1)]))
    return pages.bound(set_pages)


def _dealt(strips: Sequence[Strip], height: float) -> list[list[Strip]]:
    """The breaks with the least cost, where a page costs the square of its empty share."""
    best: list[tuple[float, int]] = [(0, 0)] + [(math.inf, 0)] * len(strips)  # cost, last start
    for start in range(len(strips)):
        for stop in range(start + 1, len(strips) + 1):
            page = _headed(strips[start:stop])
            zoom = _zoom(page, height)
            if zoom < _LEAST_ZOOM and stop > start + 1:
                break
            spare = height - _height(page)
            waste = (spare / height) ** 2 if spare >= 0 else _CRAMPED + 2 * (1 - zoom)
            cost = best[start][0] + waste + page[-1].break_cost
            best[stop] = min(best[stop], (cost, start))
    dealt: list[list[Strip]] = []
    stop = len(strips)
    while stop:
        _, start = best[stop]
        dealt.insert(0, _headed(strips[start:stop]))
        stop = start
    return dealt


def _headed(strips: Sequence[Strip]) -> list[Strip]:
    return [*strips[0].again, *strips]


def _height(strips: Sequence[Strip]) -> float:
    return sum(strip.space_before + strip.height for strip in strips) - strips[0].space_before


def _zoom(strips: Sequence[Strip], height: float) -> float:
    """Below 1 if they are too tall even without their lines for working."""
    least = _height(strips) - sum(strip.height for strip in strips if strip.fill)
    return height / max(least, height)


def _page(strips: Sequence[Strip], paper: Paper) -> Canvas:
    """Spare room goes to the lines for working; or, if there are none, between the strips."""
    zoom = _zoom(strips, paper.height)
    spare = paper.height / zoom - _height(strips)
    growing = sum(strip.fill is not None for strip in strips)
    spaces = sum(strip.space_before for strip in strips[1:])
    spread = 1 + min(spare / spaces, _MOST_ADDED_SPACE) if spaces and not growing else 1
    canvas = Canvas(typesetting.STYLE)
    canvas.frame((0, 0), paper.size)
    x = _MARGIN + (1 - zoom) * paper.width / 2
    y = paper.size[1] - _MARGIN
    for place, strip in enumerate(strips):
        if place:
            y -= zoom * spread * strip.space_before
        height = strip.height + (spare / growing if strip.fill else 0)
        marks = strip.fill(height) if strip.fill else strip.marks
        canvas.marks += [mark.moved((x, y), zoom) for mark in marks]
        y -= zoom * height
    return canvas


def _add_footer(canvas: Canvas, paper: Paper, words: str, number: str) -> None:
    y = _FOOT - 26
    look = {"va": "baseline", "face": "book", "color": typesetting.GREY}
    canvas.text((_MARGIN, y), words, 9, ha="left", **look)
    canvas.text((_MARGIN + paper.width, y), number, 9, ha="right", gid="page", **look)
