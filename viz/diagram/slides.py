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
from viz.diagram.seating import Node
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
    room = _room(headings)
    room_of_a_part = _room([_numbered(heading, 99, 99, scenes[0]) for heading in headings])
    plans: dict[str, list[set[Node]]] = {}  # the steps of a story are planned once
    pieces: list[Scene] = []
    piece_headings: list[str] = []
    for scene, heading in zip(scenes, headings, strict=True):
        scene = replace(scene, title="")
        outline = arrangement.outline([scene])
        if outline not in plans:
            plans[outline] = _plan(scene, style, room, room_of_a_part)
        own = parts.split(scene, plans[outline])
        pieces += own
        piece_headings += [_numbered(heading, n + 1, len(own), scene) for n in range(len(own))]
    return _pages([[piece] for piece in pieces], piece_headings, style)


def _most_together(scenes: Sequence[Scene], style: Style, title: str) -> int:
    """All the panels if they fit one slide; or else they are compared in pairs, or not at all."""
    for count in dict.fromkeys([len(scenes), 2]) if len(scenes) > 1 else ():
        groups = (scenes[start : start + count] for start in range(0, len(scenes), count))
        if all(arrangement.fits(group, style, _room([title])) for group in groups):
            return count
    return 1


def _plan(scene: Scene, style: Style, room: Size, room_of_a_part: Size) -> list[set[Node]]:
    if arrangement.fits([scene], style, room):
        return [{*scene.cast.parents, *scene.cast.children}]
    return parts.plan(scene, lambda part: arrangement.fits([part], style, room_of_a_part))


def _numbered(heading: str, number: int, total: int, scene: Scene) -> str:
    if total == 1:
        return heading
    return _joined(heading, say("part of", scene.language, n=number, total=total))


def _pages(groups: Sequence[Sequence[Scene]], headings: Sequence[str], style: Style) -> list[Page]:
    room = _room(headings)
    pages = []
    for (chosen, number), heading in zip(_arranged(groups, style, room), headings, strict=True):
        placed = chosen.placed(number, (_MARGIN, SLIDE[1] - _MARGIN - room[1]))
        if heading:
            canvas = _heading(heading, style)
            placed.insert(0, Placed(canvas, (SLIDE[0] - canvas.size[0]) / 2, _MARGIN, 1, "heading"))
        pages.append(Page(SLIDE, placed, chosen.scenes[number], heading))
    return pages


def _arranged(
    groups: Sequence[Sequence[Scene]], style: Style, room: Size
) -> list[tuple[Arrangement, int]]:
    """For each slide, an arrangement and its number there: one for all, if that is legible."""
    alike: dict[str, list[int]] = {}
    for place, group in enumerate(groups):
        alike.setdefault(arrangement.outline(group), []).append(place)
    chosen = arrangement.best(groups, style, room)
    found = [(chosen, place) for place in range(len(groups))]
    if len(alike) > 1 and not chosen.is_legible:
        for places in alike.values():
            own = arrangement.best([groups[place] for place in places], style, room)
            for number, place in enumerate(places):
                found[place] = own, number
    _warn_if_small(min((one for one, _ in found), key=lambda one: one.smallest_text))
    return found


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
    # In matplotlib's PDF, a wide space makes the letters after it overlap.
    line = printable(text).replace("\u3000", "  ")
    if text_width(line, _HEADING) <= _WIDTH - 12:
        canvas.text((0, 0), line, _HEADING, gid="heading")
    else:
        lines = wrapped(text, _LONG_HEADING, _WIDTH - 12, most_lines=3)
        canvas.text((0, 0), lines, _LONG_HEADING, gid="heading")
    return canvas


def _room(headings: Sequence[str]) -> Size:
    """What the tallest of these headings leaves."""
    heights = [_heading(text, Style()).size[1] for text in set(headings) if text]
    return _WIDTH, SLIDE[1] - 2 * _MARGIN - max(heights, default=0)
