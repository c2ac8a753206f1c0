"""Diagrams of marriage chains, alone and in panels."""

import inspect
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, cast

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from chains.errors import ChainsError, unknown
from chains.support.guesses import guiding
from viz.diagram import artists, pages, painting, seating, slides, symbols
from viz.diagram.canvas import Canvas
from viz.diagram.geometry import Layout
from viz.diagram.scene import Scene, Subject, compose
from viz.lettering import wrapped
from viz.origins import remember
from viz.rendering import Diagram, Sheet
from viz.styles import Style, style_named

_PANEL_ROW = 1000.0  # points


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
        figure = plt.figure(FigureClass=cast(Any, lambda **_: panels([scene], style)))
        return next(ax for ax in figure.axes if ax.patches)  # and not that of the heading
    canvas = painting.paint(scene, style_named(style))
    if ax is not None:
        artists.show(canvas, ax)
        return ax
    ax = axes_for(canvas)
    figure = cast(Figure, ax.figure)
    artists.show(canvas, ax)
    as_slides = partial(slides.slides, [scene], canvas.style)
    remember(figure, as_slides=as_slides, as_drawn=partial(pages.sheet_of, [[canvas]]))
    return ax


def axes_for(canvas: Canvas) -> Axes:
    """They fill a new figure, of the canvas's size or else of the style's page."""
    import matplotlib.pyplot as plt

    points = canvas.style.page or [side * canvas.style.scale for side in canvas.size]
    figure = plt.figure(figsize=[side / 72 for side in points], facecolor="white", layout="none")
    margin = 0.04 if canvas.style.page else 0
    return figure.add_axes((margin, margin, 1 - 2 * margin, 1 - 2 * margin), axes_class=Diagram)


@guiding
def layout(subject: Subject, **options: Any) -> Layout:
    """The positions that `draw` would use with the same options, for adding marks of your own.

    Parameters
    ----------
    subject : a population or a result
    options : those of `draw`
    """
    style = style_named(options.pop("style", "screen"))
    scene = scene_of(subject, **options)
    if style.page:
        scene = slides.slides([scene], style)[0].scenes[0]
    return painting.measure(scene).layout


def scene_of(subject: Subject, **options: Any) -> Scene:
    valid = list(inspect.signature(compose).parameters)[1:]
    if "solver" in options:
        raise ChainsError("solver: draw its result, as in mc.draw(mc.solve(pop, 'assignment'))")
    for option in options:
        if option not in valid:
            raise unknown("drawing option", option, valid)
    return compose(subject, **options)


def panels(
    scenes: Sequence[Scene],
    style: str,
    *,
    title: str = "",
    stacked: bool = False,
    one_by_one: bool = False,
) -> Sheet:
    """Scenes at one scale in a grid or a stack, with one key for them all.

    If the style has slides, they go on those: together, or else `one_by_one`.
    """
    look = style_named(style)
    setting = partial(slides.slides, scenes, look, title=title, one_by_one=one_by_one)
    if look.page is None:
        drawing = partial(_one_sheet, scenes, look, title, stacked)
        sheet = drawing()
        remember(sheet, as_slides=setting, as_drawn=drawing)
        return sheet
    set_pages = setting()
    first = pages.bound(set_pages)
    for sheet, page in zip(first.slides, set_pages, strict=True):
        remember(sheet, as_slides=partial(list, [page]), as_drawn=partial(pages.bound, [page]))
    return first


def _one_sheet(scenes: Sequence[Scene], look: Style, title: str, stacked: bool) -> Sheet:
    canvases = [painting.paint(replace(scene, has_key=False), look) for scene in scenes]
    rows = pages.grid(canvases, 0 if stacked else _PANEL_ROW)
    width = max(pages.extent(rows)[0], 300) - 12
    if title:
        head = Canvas(look)
        head.text((0, 0), wrapped(str(title), symbols.TITLE, width), symbols.TITLE, ha="left")
        rows.insert(0, [head])
    if scenes[0].has_key:
        foot = Canvas(look)
        symbols.key(foot, scenes, (0, 0), width)
        rows.append([foot])
    return pages.sheet_of(rows)


def compared(scenes: Sequence[Scene]) -> Sequence[Scene]:
    """The scenes, with every family in the same place in each."""
    parents = {parent for scene in scenes for parent in scene.cast.parents}
    if not any(parents.intersection(scene.cast.children) for scene in scenes):
        seated = seating.groups(scenes[0].cast, scenes[0].order)
        order = [family.parent for group in seated for family in group if family.parent is not None]
        for scene in scenes:
            scene.peers, scene.order = scenes, order
    return scenes
