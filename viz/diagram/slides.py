"""Scenes on slides. A chain stays whole, and so does a comparison, for as long as it is legible."""

import math
from collections.abc import Sequence
from dataclasses import replace

from chains.errors import warn
from viz.captions import say
from viz.diagram import arrangement, parts
from viz.diagram.arrangement import Arrangement, Size
from viz.diagram.canvas import Canvas
from viz.diagram.pages import Page, Placed
from viz.diagram.scene import Scene
from viz.lettering import printable, text_width, wrapped
from viz.styles import SLIDE, Style

_MARGIN = 14.0
_HEADING, _LONG_HEADING = 28.0, 20.0
_WIDTH = SLIDE[0] - 2 * _MARGIN


def slides(
    scenes: Sequence[Scene], style: Style, *, title: str = "", one_by_one: bool = False
) -> list[Page]:
    """The scenes side by side, or else each on a slide of its own."""
    title = str(title)
    count = 1 if one_by_one else _most_together(scenes, style, title)
    if count > 1:
        groups = [scenes[start : start + count] for start in range(0, len(scenes), count)]
        return [page for group in groups for page in _pages([group], [title], style)]
    headings = [_joined(title, scene.title) for scene in scenes]
    bare = [replace(scene, title="") for scene in scenes]
    if all(arrangement.fits([scene], style, _room(headings)) for scene in bare):
        return _pages([[scene] for scene in bare], headings, style)
    return [page for pair in zip(bare, headings, strict=True) for page in _in_parts(*pair, style)]


def _most_together(scenes: Sequence[Scene], style: Style, title: str) -> int:
    """All the panels if they fit one slide; or else they are compared in pairs, or not at all."""
    for count in dict.fromkeys([len(scenes), 2]) if len(scenes) > 1 else ():
        groups = (scenes[start : start + count] for start in range(0, len(scenes), count))
        if all(arrangement.fits(group, style, _room([title])) for group in groups):
            return count
    return 1


def _in_parts(scene: Scene, heading: str, style: Style) -> list[Page]:
    def numbered(number: int, total: int) -> str:
        return _joined(heading, say("part of", scene.language, n=number, total=total))

    room = _room([numbered(99, 99)])
    pieces = [scene]
    if len(scene.cast.parents) > parts.WHOLE_UP_TO or len(set(scene.chain_of.values())) > 1:
        pieces = parts.split(scene, lambda part: arrangement.fits([part], style, room))
    if len(pieces) == 1:
        return _pages([pieces], [heading], style)
    return [
        page
        for number, piece in enumerate(pieces, 1)
        for page in _pages([[piece]], [numbered(number, len(pieces))], style)
    ]


def _pages(groups: Sequence[Sequence[Scene]], headings: Sequence[str], style: Style) -> list[Page]:
    room = _room(headings)
    chosen = arrangement.best(groups, style, room)
    _warn_if_small(chosen)
    pages = []
    for number, heading in enumerate(headings):
        placed = chosen.placed(number, (_MARGIN, SLIDE[1] - _MARGIN - room[1]))
        if heading:
            canvas = _heading(heading, style)
            placed.insert(0, Placed(canvas, (SLIDE[0] - canvas.size[0]) / 2, _MARGIN, 1, "heading"))
        pages.append(Page(SLIDE, placed, chosen.scenes[number], heading))
    return pages


def _warn_if_small(chosen: Arrangement) -> None:
    if not chosen.is_legible:
        points = math.floor(10 * chosen.smallest_text) / 10
        warn(
            f"to keep a chain whole on its slide, its text shrinks to {points:g} pt; "
            "draw fewer families with around=, or give labels=None"
        )


def _joined(title: str, subtitle: str) -> str:
    if not title:
        return subtitle
    if not subtitle:
        return title
    return f"{title} {subtitle}" if subtitle[0] in "(（" else f"{title}: {subtitle}"


def _heading(text: str, style: Style) -> Canvas:
    canvas = Canvas(style)
    if text_width(printable(text), _HEADING) <= _WIDTH - 12:
        canvas.text((0, 0), printable(text), _HEADING, gid="heading")
    else:
        lines = wrapped(text, _LONG_HEADING, _WIDTH - 12, most_lines=3)
        canvas.text((0, 0), lines, _LONG_HEADING, gid="heading")
    return canvas


def _room(headings: Sequence[str]) -> Size:
    """What the tallest of these headings leaves."""
    heights = [_heading(text, Style()).size[1] for text in headings if text]
    return _WIDTH, SLIDE[1] - 2 * _MARGIN - max(heights, default=0)
