"""The calendar of a rota."""

from collections.abc import Hashable

import numpy as np
from matplotlib.axes import Axes

from chains import ChainsError
from chains.support import limits
from solvers import Result
from solvers.housing.turns_working import Turns
from solvers.presentation.voice import Voice
from viz.captions import say
from viz.diagram import artists, selection
from viz.diagram.calendar import calendar
from viz.diagram.canvas import Canvas
from viz.diagrams import axes_for
from viz.styles import style_named


def rota(
    result: Result,
    *,
    chain: int | str | None = None,
    around: Hashable = None,
    steps: int = 1,
    title: str | None = None,
    ax: Axes | None = None,
    style: str = "screen",
    language: str = "en",
) -> Axes:
    """A calendar of who stays with whom, with a row for each parent who has a child.

    Parameters
    ----------
    result : from `mc.turns`
    chain, around, steps : the families to show, as in `mc.draw`
    title : the heading
    ax : where to draw; by default, a new figure of the right size
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    if not isinstance(getattr(result, "working", None), Turns):
        raise ChainsError("rota: expected what mc.turns gives, as in mc.plots.rota(mc.turns(pop))")
    shown, _ = selection.chosen_parents(result.population, chain, around, steps)
    parents = np.flatnonzero(shown & (result.population.arrays.sibship > 0))
    if not len(parents):
        raise ChainsError("rota: none of these parents has a child")
    advice = "draw one `chain`, or the families `around` one parent"
    limits.refuse_above(limits.DIAGRAM_PARENTS, len(parents), "rows in a calendar", advice=advice)
    heading = say("rota", language) if title is None else str(title)
    canvas = calendar_of(result, parents, style, language, heading)
    ax = axes_for(canvas) if ax is None else ax
    artists.show(canvas, ax)
    return ax


def calendar_of(
    result: Result, parents: np.ndarray, style: str, language: str, title: str
) -> Canvas:
    assert isinstance(result.working, Turns)
    homes = result.working.rota(result.population.arrays)
    return calendar(Voice(result.population, language), homes, parents, style_named(style), title)


def first_rows(result: Result) -> np.ndarray:
    """As many parents with a child as can be read, chain by chain; those who move come first."""
    assert isinstance(result.working, Turns)
    arrays, (part, whole) = result.population.arrays, result.working.stays
    chain = arrays.chains.of_parent
    with_moves = chain[arrays.link_parent[(part > 0) & (part < whole)]]
    parents = np.flatnonzero(arrays.sibship > 0)
    order = np.lexsort((chain[parents], ~np.isin(chain[parents], with_moves)))
    return parents[order[: limits.READABLE_PARENTS]]
