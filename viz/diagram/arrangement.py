"""The best way to set some drawings and their key in the room that a slide has."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

from viz.diagram import painting, symbols
from viz.diagram.canvas import Canvas
from viz.diagram.pages import GAP, Placed
from viz.diagram.scene import UNFOLDED, Scene
from viz.diagram.spacing import name_size
from viz.styles import Style

LEAST_TEXT, _AMPLE_TEXT = 12.0, 18.0  # points
_MOST_ZOOM = 3.2
_KEY_ZOOM = 14 / symbols.SMALL
_KEY_COLUMN = 215.0  # points, for a key beside the drawing
_NARROWEST = 120.0
# A concession is made only if it gains more size than it costs. Each is worth this share of it.
_FOLDED, _STACKED, _TANGLED = 0.8, 0.8, 0.8
_KEY_BESIDE, _NO_CAPTIONS, _NO_KEY = 0.94, 0.85, 0.7

Size = tuple[float, float]


# Each way to space a scene, and its worth.
_LOOSE = [({}, 1.0), ({"g_below": True}, 0.96)]
_TIGHT = [(spacing | {"narrow": True, "low": True}, 0.93 * worth) for spacing, worth in _LOOSE]
_TIGHTEST = [(spacing | {"large_names": True}, 0.85 * worth) for spacing, worth in _TIGHT]


@dataclass(frozen=True)
class _Key:
    canvas: Canvas | None
    worth: float
    beside: bool = False

    @cached_property
    def takes(self) -> Size:
        """The width and the height that the drawings lose."""
        if self.canvas is None:
            return 0, 0
        width, height = (_KEY_ZOOM * side for side in self.canvas.size)
        return (width, 0) if self.beside else (0, height)


@dataclass(frozen=True)
class Arrangement:
    """Slides that are arranged together have one zoom, so that nothing jumps between them."""

    spacing: Mapping[str, Any]  # what was changed in each scene
    scenes: Sequence[Sequence[Scene]]  # by slide, as spaced and folded
    canvases: Sequence[Sequence[Canvas]]
    cell: Size  # holds any of the canvases
    across: int
    key: _Key
    room: Size
    concessions: float

    @property
    def zoom(self) -> float:
        width, height = self._extent(max(map(len, self.canvases)))
        fits = (
            (self.room[0] - self.key.takes[0]) / width,
            (self.room[1] - self.key.takes[1]) / height,
        )
        return min(*fits, _MOST_ZOOM)

    @property
    def smallest_text(self) -> float:
        return self.zoom * name_size(self.scenes[0][0])

    @property
    def is_legible(self) -> bool:
        return self.smallest_text >= LEAST_TEXT

    def placed(self, slide: int, corner: Size) -> list[Placed]:
        """One slide's drawings and key, centred in the room that starts at this corner."""
        zoom = self.zoom
        canvases = self.canvases[slide]
        width, height = (zoom * side for side in self._extent(len(canvases)))
        left = corner[0] + (self.room[0] - self.key.takes[0] - width) / 2
        top = corner[1] + (self.room[1] - self.key.takes[1] - height) / 2
        parts = []
        for place, canvas in enumerate(canvases):
            row, column = divmod(place, self.across)
            x = left + zoom * column * (self.cell[0] + GAP)
            if len(canvases) == 1:
                x += zoom * (self.cell[0] - canvas.size[0]) / 2
            parts.append(Placed(canvas, x, top + zoom * row * self.cell[1], zoom))
        if self.key.canvas is not None:
            key_width, key_height = (_KEY_ZOOM * side for side in self.key.canvas.size)
            if self.key.beside:
                x = left + width
                y = corner[1] + (self.room[1] - key_height) / 2
            else:
                x = corner[0] + (self.room[0] - key_width) / 2
                y = corner[1] + self.room[1] - key_height
            parts.append(Placed(self.key.canvas, x, y, _KEY_ZOOM, "key"))
        return parts

    def _extent(self, panels: int) -> Size:
        width, height = self.cell
        columns = min(panels, self.across)
        return columns * (width + GAP) - GAP, math.ceil(panels / self.across) * height


def best(slides: Sequence[Sequence[Scene]], style: Style, room: Size) -> Arrangement:
    """The one with the largest text for the fewest concessions; above all, a legible one."""

    def merit(option: Arrangement) -> tuple[bool, float, float]:
        text = option.smallest_text
        if not option.is_legible:
            return False, text, option.concessions
        return True, min(text, _AMPLE_TEXT) * option.concessions, text

    keys = _keys([scene for slide in slides for scene in slide], style, room)
    distinct = list({outline(slide): slide for slide in slides}.values())
    found = None
    for option in _options(distinct, style, room, keys, _LOOSE + _TIGHT + _TIGHTEST):
        if found is None or merit(option) > merit(found):
            found = option
        if found.concessions == 1 and found.smallest_text >= _AMPLE_TEXT:
            break
    assert found is not None
    # Height that is left over goes back into the lines.
    taller = _repainted(found, distinct, style, low=False)
    is_free = taller.is_legible and taller.zoom >= 0.98 * found.zoom
    return _repainted(taller if is_free else found, slides, style)


def outline(scenes: Sequence[Scene]) -> str:
    """All that decides their size. The steps of a story differ in marks, and share this."""
    parts = ("cast", "names", "title", "parent_rates", "shares", "couple_rates", "elsewhere")
    return repr([[getattr(scene, part) for part in parts] for scene in scenes])


def _repainted(
    option: Arrangement, slides: Sequence[Sequence[Scene]], style: Style, **changes: Any
) -> Arrangement:
    spacing = {**option.spacing, **changes}
    scenes, canvases, cell = _painted(slides, style, spacing)
    return replace(option, spacing=spacing, scenes=scenes, canvases=canvases, cell=cell)


def fits(scenes: Sequence[Scene], style: Style, room: Size) -> bool:
    """Whether these panels can share one slide."""
    options = _options([scenes], style, room, [_Key(None, 1)], _TIGHTEST + _TIGHT)
    return any(option.is_legible for option in options)


def _options(
    slides: Sequence[Sequence[Scene]],
    style: Style,
    room: Size,
    keys: Sequence[_Key],
    spacings: Sequence[tuple[dict[str, Any], float]],
) -> Iterator[Arrangement]:
    panels = max(map(len, slides))
    for spacing, cost in spacings:
        width = UNFOLDED
        while width >= _NARROWEST:
            changes = spacing | {"width": width, "has_key": False}
            scenes, canvases, cell = _painted(slides, style, changes)
            tangles = 0 if width == UNFOLDED else max(_tangles(slide[0]) for slide in scenes)
            for across, key in product(range(panels, 0, -1), keys):
                worth = cost * key.worth * _TANGLED**tangles
                if across == 1 < panels:
                    worth *= _STACKED
                yield Arrangement(changes, scenes, canvases, cell, across, key, room, worth)
            if cell[0] / cell[1] < room[0] / room[1] / panels / 1.5:
                break  # its height already holds it back
            cost *= _FOLDED if width == UNFOLDED else 1
            width = min(0.92 * min(width, cell[0]), room[0])


def _tangles(scene: Scene) -> int:
    """The marriages from row to row, beyond the one that each fold needs."""
    nodes = painting.measure(scene).layout.nodes
    rows = [frozenset(nodes[child][1] for child in pair) for pair in scene.cast.marriages]
    across = [pair for pair in rows if len(pair) == 2]
    return len(across) - len(set(across))


def _painted(
    slides: Sequence[Sequence[Scene]], style: Style, changes: Mapping[str, Any]
) -> tuple[list[list[Scene]], list[list[Canvas]], Size]:
    scenes = [[replace(scene, **changes) for scene in slide] for slide in slides]
    canvases = [[painting.paint(scene, style) for scene in slide] for slide in scenes]
    widths, heights = zip(*(canvas.size for slide in canvases for canvas in slide), strict=True)
    return scenes, canvases, (max(widths), max(heights))


def _keys(scenes: Sequence[Scene], style: Style, room: Size) -> list[_Key]:
    if not scenes[0].has_key:
        return [_Key(None, 1)]
    found = []
    for beside, captions in product((False, True), (True, False)):
        canvas = _key(scenes, style, room, beside=beside, captions=captions)
        key_width, key_height = (_KEY_ZOOM * side for side in canvas.size)
        if key_width <= room[0] and key_height <= room[1]:
            worth = (_KEY_BESIDE if beside else 1) * (1 if captions else _NO_CAPTIONS)
            found.append(_Key(canvas, worth, beside))
    return [*found, _Key(None, _NO_KEY)]


def _key(
    scenes: Sequence[Scene], style: Style, room: Size, *, beside: bool, captions: bool
) -> Canvas:
    """A column of marks with the captions beneath, or else a centred row."""
    canvas = Canvas(style)
    width = (_KEY_COLUMN if beside else room[0]) / _KEY_ZOOM - 12
    below = symbols.key_of_marks(canvas, scenes, (0, 0), 0 if beside else width)
    if captions:
        left, _, right, _ = canvas.box
        x, ha = (0, "left") if beside else ((left + right) / 2, "center")
        symbols.write_captions(canvas, scenes, (x, below), width, ha=ha)
    return canvas
