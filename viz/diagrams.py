"""Diagrams of marriage chains, alone and in panels."""

import inspect
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any, cast

from matplotlib.axes import Axes

from chains.errors import ChainsError, unknown
from chains.support.guesses import guiding
from viz.diagram import artists, pages, painting, seating, symbols
from viz.diagram.canvas import Canvas
from viz.diagram.geometry import Layout
from viz.diagram.scene import Scene, Subject, compose
from viz.lettering import wrapped
from viz.rendering import Diagram, Sheet
from viz.styles import style_named

_PANEL_ROW, _SLIDE_MARGIN = 1000.0, 8.0  # points


@guiding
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
    style : "screen", "print" (greyscale) or "slide" (16:9; see `save` for more than one)
    language : "en" or "ja"
    chain : draw only the chain of this number, or "largest"
    around, steps : draw only the families within so many marriages of this parent or child
    bottleneck : highlight why this parent is alone
    exercise : put question marks for the answers
    look : `title`; `key=False` for no key and caption; `labels` as "names", "ids" or None; `order`,
        parents from left to right, instead of the order with the fewest crossings

    Examples
    --------
    >>> import marriage_chains as mc
    >>> ax = draw(mc.partial(mc.figure("1")))
    >>> [text.get_text() for text in ax.texts if text.get_gid() == "couple-rate"]
    ['3/2', '1', '1', '3/2']
    """
    import matplotlib.pyplot as plt

    part = {"chain": chain, "around": around, "steps": steps, "bottleneck": bottleneck}
    scene = scene_of(subject, **part, language=language, exercise=exercise, **look)
    if ax is None and style_named(style).page:
        return plt.figure(FigureClass=cast(Any, lambda **_: panels([scene], style))).axes[0]
    canvas = painting.paint(scene, style_named(style))
    if ax is None:
        inches = tuple(side * canvas.style.scale / 72 for side in canvas.size)
        figure = plt.figure(figsize=inches, facecolor="white", layout="none")
        ax = figure.add_axes((0, 0, 1, 1), axes_class=Diagram)
    artists.show(canvas, ax)
    return ax


@guiding
def layout(subject: Subject, **options: Any) -> Layout:
    """The positions that `draw` would use with the same options, for adding marks of your own.

    Parameters
    ----------
    subject : a population or a result
    options : those of `draw`
    """
    return painting.measure(scene_of(subject, **options)).layout


def scene_of(subject: Subject, **options: Any) -> Scene:
    valid = list(inspect.signature(compose).parameters)[1:]
    if "solver" in options:
        raise ChainsError("solver: draw its result, as in mc.draw(mc.solve(pop, 'assignment'))")
    for option in options:
        if option not in valid:
            raise unknown("drawing option", option, valid)
    return compose(subject, **options)


def panels(scenes: Sequence[Scene], style: str, *, title: str = "", stacked: bool = False) -> Sheet:
    """Scenes at one scale in a grid, with one key for them all, on slides if the style has them."""
    look = style_named(style)
    room = [(side - 2 * _SLIDE_MARGIN) / look.scale for side in look.page or ()]
    fold = room[0] - 12 if room else None
    canvases = [
        painting.paint(replace(scene, has_key=False, width=fold or scene.width), look)
        for scene in scenes
    ]
    rows = pages.grid(canvases, 0 if stacked else room[0] if room else _PANEL_ROW)
    width = fold or max(pages.extent(rows)[0], 300) - 12
    head, foot = ([[Canvas(look)]] if wanted else [] for wanted in (title, scenes[0].has_key))
    if head:
        head[0][0].text((0, 0), wrapped(str(title), symbols.TITLE, width), symbols.TITLE, ha="left")
    if foot:
        symbols.key(foot[0][0], scenes, (0, 0), width)
    if look.page is None:
        return pages.sheet_of([*head, *rows, *foot])
    height = room[1] - pages.extent(head)[1]
    beside_key = height - pages.extent(foot)[1]
    slides = pages.paginate(rows, beside_key)
    if all(pages.extent(slide)[1] <= beside_key for slide in slides):
        slides = [[*slide, *foot] for slide in slides]
    else:  # the key follows the last
        slides = pages.paginate([*rows, *foot], height)
    slides = [[*head, *slide] for slide in slides]
    return pages.booklet(slides, look.page, margin=_SLIDE_MARGIN, centred=True)


def compared(scenes: Sequence[Scene]) -> Sequence[Scene]:
    """The scenes, with every family in the same place in each."""
    parents = {parent for scene in scenes for parent in scene.cast.parents}
    if not any(parents.intersection(scene.cast.children) for scene in scenes):
        seated = seating.groups(scenes[0].cast, scenes[0].order)
        order = [family.parent for group in seated for family in group if family.parent is not None]
        for scene in scenes:
            scene.peers, scene.order = scenes, order
    return scenes
