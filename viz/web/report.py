"""One self-contained HTML page about a population's results."""

from collections.abc import Sequence
from html import escape
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from chains import ChainsError, display, limits
from chains.io.parsing import disk
from solvers import Result
from solvers.registry import summary_table
from viz import plots
from viz.captions import say
from viz.diagram import selection
from viz.diagrams import panels, scene_of
from viz.overview import overview
from viz.saving import Sheet, image_html

_SHOWN_ROWS = 200
_CSS = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1a1a1a; max-width: 70em; margin: 2em auto;
       padding: 0 1em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin: 1em 0 }
th, td { padding: .2em .8em; border-bottom: 1px solid #ddd; text-align: right }
details { overflow-x: auto } summary { cursor: pointer } img { display: block; margin: 1em 0 }
"""


def write_report(
    results: Sequence[Result], path: disk.PathLike, *, title: str = "Marriage chains"
) -> Path:
    """Write the comparison, what was left out, and each solver's largest chain and tables.

    Parameters
    ----------
    results : of one population
    path : the file to write
    title : the page's heading
    """
    if not results:
        raise ChainsError(f"{path}: there are no results to report")
    return write_page(results, [largest_chain(result) for result in results], path, title)


def write_page(
    results: Sequence[Result], figures: Sequence[dict[str, Figure]], path: disk.PathLike, title: str
) -> Path:
    """The report, from each result's `largest_chain`."""
    population = results[0].before or results[0].population
    parts = [f"<h1>{escape(title)}</h1>", table_html(summary_table(results).astype(object).T)]
    if population.report:
        parts += ["<h2>Left out or assumed</h2>", display.html_list(population.report)]
    for result, sheets in zip(results, figures, strict=True):
        parts += [f"<h2>{escape(say(result.solver, 'en'))}</h2>", display.html_list(result.notes)]
        parts += [image_html(sheet, name) for name, sheet in sheets.items()]
        for name, table in result.tables.items():
            rows = f"{min(len(table), _SHOWN_ROWS):,} of {len(table):,} rows"
            shown = table_html(table.head(_SHOWN_ROWS))
            parts.append(f"<details><summary>{name} ({rows})</summary>{shown}</details>")
    head = f'<meta charset="utf-8"><title>{escape(title)}</title><style>{_CSS}</style>'
    body = "\n".join(parts)
    page = f'<!doctype html>\n<html lang="en"><head>{head}</head><body>{body}</body></html>\n'
    return disk.write_bytes(path, page.encode("utf-8", "replace"))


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


def table_html(table: pd.DataFrame) -> str:
    def cell(value: object) -> str:
        return (
            ""
            if pd.isna(value) is True
            else f"{value:.4f}"
            if isinstance(value, float)
            else str(value)
        )

    shown = table.astype(object).map(cell)
    with pd.option_context("display.max_colwidth", None):
        return shown.to_html(border=0, escape=True, index_names=False)
