"""Plots of projections. `mc.plots` offers them."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from chains import ChainsError
from chains.errors import unknown
from chains.support import checks, limits
from solvers import Projection
from viz.charts import Chart

_ABLE = "Can live with a child"


def by_year(
    projection: Projection,
    *,
    age: int | None = None,
    country: str | None = None,
    ax: Axes | None = None,
    style: str = "screen",
    language: str = "en",
) -> Axes:
    """The ladder of net rates over time, with the range from Poisson to the narrowest sizes.

    Parameters
    ----------
    projection : from `mc.project`
    age : one of its ages; by default, all of 65 and over
    country : which, if it has several
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    rows, chart = _of_country(_at_age(projection, age), country), Chart(ax, style, language)
    _with_range(chart, rows, "partial")
    for rung in ("assignment", "ideal_marriage"):
        chart.line(rows.index, rows[rung], rung)
    return _finish(chart, rows, age, chart.say("range"))


def countries(
    projection: Projection,
    names: Sequence[str] | None = None,
    *,
    age: int | None = None,
    ax: Axes | None = None,
    style: str = "screen",
    language: str = "en",
) -> Axes:
    """Up to six countries' net rates over time, each with its range.

    Parameters
    ----------
    projection : from `mc.project`, of several countries
    names : which to show; by default, all
    age : one of its ages; by default, all of 65 and over
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    table = _at_age(projection, age)
    if "country" not in table.index.names:
        raise ChainsError(
            "countries: expected the projection of several, as from read_wpp(folder, [...])"
        )
    names = list(table.index.unique("country") if names is None else names)
    limits.refuse_above(6, len(names), "countries in a plot", advice="give `names`")
    chart = Chart(ax, style, language)
    for name in names:
        _with_range(chart, _of_country(table, name), name)
    return _finish(chart, table.loc[names].groupby("year").max(), age, chart.say("range"))


def left_alone(
    projection: Projection,
    *,
    age: int | None = None,
    country: str | None = None,
    ax: Axes | None = None,
    style: str = "screen",
    language: str = "en",
) -> Axes:
    """Over time, those with no living child, stacked with those who lose out to in-laws.

    Parameters
    ----------
    projection : from `mc.project`
    age : one of its ages; by default, all of 65 and over
    country : which, if it has several
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    rows, chart = _of_country(_at_age(projection, age), country), Chart(ax, style, language)
    width, none = 0.85 * min(np.diff(rows.index), default=1), rows["childless"]
    chart.stack(rows.index, none, 0, "No living child", 2, width)
    chart.stack(rows.index, 1 - none - rows["parents_net"], none, "Lose out to in-laws", 1, width)
    return _finish(chart, rows, age, "", "Cannot live with a child")


def lexis(
    projection: Projection,
    measure: str = "parents_net",
    *,
    country: str | None = None,
    ax: Axes | None = None,
    style: str = "screen",
    language: str = "en",
) -> Axes:
    """A surface by year and age. Cohorts run up its diagonals.

    Parameters
    ----------
    projection : from `mc.project`
    measure : the column to plot
    country : which, if it has several
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    rows, chart = _of_country(_checked(projection).table, country), Chart(ax, style, language)
    if measure not in rows.columns:
        raise unknown("measure", measure, rows.columns)
    surface, early = (rows[name].astype(float).unstack("year") for name in (measure, "before_data"))
    if min(surface.shape) < 2:
        raise ChainsError("lexis: needs at least two years and two ages")
    mesh = chart.ax.pcolormesh(surface.columns, surface.index, surface, cmap=chart.style.colormap)
    bar = chart.ax.figure.colorbar(mesh, ax=chart.ax)
    bar.set_label(chart.say(_ABLE if measure == "parents_net" else measure), **chart.words)
    bar.ax.tick_params(labelsize=chart.font_size)
    if early.any(axis=None):
        age, year = np.nonzero(early.to_numpy())
        chart.ax.scatter(
            early.columns[year],
            early.index[age],
            s=8,
            c="white",
            edgecolors="black",
            linewidths=0.4,
        )
        chart.footnote(chart.say("dotted"))
    return chart.finish("Year", "Mother's age", whole_x=True)


def _checked(projection: Projection) -> Projection:
    return checks.given_by("project", Projection, projection)


def _at_age(projection: Projection, age: int | None) -> pd.DataFrame:
    ages = _checked(projection).table.index.unique("age")
    if age is not None and age not in ages:
        raise unknown("age", age, map(str, ages))
    return projection.elders if age is None else projection.table.xs(age, level="age")


def _of_country(table: pd.DataFrame, country: str | None) -> pd.DataFrame:
    if "country" not in table.index.names:
        return table.sort_index()
    names = table.index.unique("country")
    if country is None and len(names) == 1:
        country = names[0]
    if country not in names:
        raise unknown("country", country, names)
    return table.loc[country].sort_index()


def _with_range(chart: Chart, rows: pd.DataFrame, label: str) -> None:
    chart.line(rows.index, rows["parents_net"], label)
    ends, colour = (rows["if_poisson"], rows["if_narrowest"]), chart.ax.lines[-1].get_color()
    chart.ax.fill_between(rows.index, *ends, color=colour, alpha=0.13, linewidth=0)


def _finish(
    chart: Chart, rows: pd.DataFrame, age: int | None, note: str, what: str = _ABLE
) -> Axes:
    early = rows.index[rows["before_data"].astype(bool)]
    chart.footnote(note, chart.say("early", year=str(early.max())) if len(early) else "")
    who = chart.say("elders") if age is None else chart.say("women aged", age=age)
    return chart.finish("Year", f"{chart.say(what)}\n{who}", whole_x=True)
