"""Figures of a result's largest chain, for the command line's folder."""

import numpy as np
from matplotlib.figure import Figure

from chains.support import limits
from solvers import Result
from solvers.housing.turns_working import Turns
from viz import plots
from viz.captions import say
from viz.diagram import pages, selection
from viz.diagrams import panels, scene_of
from viz.overview import overview
from viz.rendering import Sheet
from viz.rota_plot import calendar_of, first_rows


def figures_of(result: Result, language: str) -> dict[str, Figure]:
    """Those of its largest chain, and under turns a calendar."""
    figures = largest_chain(result)
    if isinstance(result.working, Turns) and len(parents := first_rows(result)):
        canvas = calendar_of(result, parents, "screen", language, say("rota", language))
        figures["rota"] = pages.sheet_of([[canvas]])
    return figures


def largest_chain(result: Result) -> dict[str, Figure]:
    """A diagram of the largest chain; if it is large, an overview and one neighbourhood."""
    population, arrays = result.population, result.population.arrays
    name = say(result.solver, "en")
    if arrays.n_parents <= 12 and arrays.n_children <= limits.READABLE_CHILDREN:
        return {"diagram": panels([scene_of(result)], "screen")}
    number = selection.chain_number(arrays, "largest")
    parents = np.flatnonzero(arrays.chains.of_parent == number)

    def readable(mask: np.ndarray) -> bool:
        return (
            mask.sum() <= limits.READABLE_PARENTS
            and arrays.sibship[mask].sum() <= limits.READABLE_CHILDREN
        )

    if readable(arrays.chains.of_parent == number):
        scene = scene_of(result, chain=number, title=f"{name}: the largest chain")
        return {"diagram": panels([scene], "screen")}
    sheets: dict[str, Figure] = {"overview": Sheet(figsize=(7, 7), layout="constrained")}
    plot = overview if len(parents) <= limits.OVERVIEW_PARENTS else plots.chain_sizes
    plot(result, ax=sheets["overview"].add_subplot())
    centre = population.parents[parents[np.argmin(result.parents_gross[parents])]]
    for steps in (3, 2, 1, 0):
        if readable(selection.chosen_parents(population, None, centre, steps)[0]):
            title = f"{name}: the largest chain, around a parent with the lowest rate"
            sheets["diagram"] = panels(
                [scene_of(result, around=centre, steps=steps, title=title)], "screen"
            )
            break
    return sheets
