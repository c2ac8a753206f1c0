"""Diagrams of marriage chains, alone and in panels."""

import inspect
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from matplotlib.axes import Axes

from chains.errors import unknown
from viz.diagram import artists, painting
from viz.diagram.canvas import Canvas
from viz.diagram.geometry import Layout
from viz.diagram.scene import Scene, Subject, compose
from viz.saving import Sheet
from viz.styles import style_named, wrapped

_PANEL_ROW = 1000.0  # points


def draw(
    subject: Subject,
    *,
    ax: Axes | None = None,
    style: str = "screen",
    language: str = "en",
    chain: int | str | None = None,
    around: Hashable = None,
    steps: int = 1,
    bottleneck: Hashable = None,
    exercise: bool = False,
    **look: Any,
) -> Axes:
    """Draw a population or a result: parents above, children below, marriages underneath.

    Parameters
    ----------
    subject : a population or a result
    ax : where to draw; by default, a new figure of the right size
    style : "screen", "print" (greyscale) or "slide" (large)
    language : "en" or "ja"
    chain : draw only the chain of this number, or "largest"
    around, steps : draw only the families within so many marriages of this parent or child
    bottleneck : highlight why this parent is alone
    exercise : put question marks for the answers
    look : `title`; `key=False` for no key and caption; `labels` as "names", "ids" or None; `order`,
        parents from left to right, instead of the order with the fewest crossings

    Examples
    --------
    >>> import chains, solvers
    >>> ax = draw(solvers.partial(chains.figure("1")))
    >>> [text.get_text() for text in ax.texts if text.get_gid() == "couple-rate"]
    ['3/2', '1', '1', '3/2']
    """
    part = {"chain": chain, "around": around, "steps": steps, "bottleneck": bottleneck}
    scene = scene_of(subject, **part, language=language, exercise=exercise, **look)
    canvas = painting.paint(scene, style_named(style))
    if ax is None:
        import matplotlib.pyplot as plt

        inches = tuple(side * canvas.style.scale / 72 for side in canvas.size)
        ax = plt.figure(figsize=inches, facecolor="white", layout="none").add_axes((0, 0, 1, 1))
    artists.show(canvas, ax)
    return ax


def layout(subject: Subject, **options: Any) -> Layout:
    """The positions that `draw` would use with the same options, for adding marks of your own.

    Parameters
    ----------
    subject : a population or a result
    options : those of `draw`
    """
    return painting.measure(scene_of(subject, **options))[0]


def scene_of(subject: Subject, **options: Any) -> Scene:
    valid = list(inspect.signature(compose).parameters)[1:]
    for option in options:
        if option not in valid:
            raise unknown("drawing option", option, valid)
    return compose(subject, **options)


def panels(scenes: Sequence[Scene], style: str, *, title: str = "", stacked: bool = False) -> Sheet:
    """Scenes at one scale in a grid, with one key for them all."""
    look = style_named(style)
    canvases = [painting.paint(replace(scene, has_key=False), look) for scene in scenes]
    cell = max(canvas.size[0] for canvas in canvases) + 14
    across = 1 if stacked else max(1, min(len(canvases), int(_PANEL_ROW // cell)))
    rows = [canvases[start : start + across] for start in range(0, len(canvases), across)]
    width = max(across * cell - 14, 300)
    if title:
        rows.insert(0, [Canvas(look)])
        rows[0][0].text((0, 0), wrapped(title, painting.TITLE, width), painting.TITLE, ha="left")
    if scenes[0].has_key:
        rows.append([Canvas(look)])
        painting.key(rows[-1][0], scenes, (0, 0), width - 12)
    width = max(width, *(row[0].size[0] for row in rows))
    heights = [max(canvas.size[1] for canvas in row) for row in rows]
    total = top = sum(heights)
    inches = width * look.scale / 72, total * look.scale / 72
    sheet = Sheet(figsize=inches, facecolor="white")
    sheet.set_layout_engine("none")
    for row, height in zip(rows, heights, strict=True):
        for column, canvas in enumerate(row):
            across_by, down_by = canvas.size
            box = column * cell / width, (top - down_by) / total, across_by / width, down_by / total
            artists.show(canvas, sheet.add_axes(box))
        top -= height
    return sheet
