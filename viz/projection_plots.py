"""Plots of projections. `mc.plots` offers them."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter

from chains import ChainsError
from chains.demography import places
from chains.errors import listing, unknown
from chains.support import checks, limits
from solvers import Projection
from solvers.aggregate.answer import Answer
from solvers.aggregate.projection import answer_of
from solvers.aggregate.yearly_tables import losing_out
from viz.charts import Chart

MOST_LINES = 6
_ABLE = "Can live with a child"
_MEASURES = {
    "parents_net": _ABLE,
    "childless": "No living child",
    "living_children": "Mean number of children",
}
_SIZE = (5.8, 4.2)  # with room for the credits
_SMALL_PRINT = 0.68


def by_year(
    projection: Projection,
    *,
    age: int | None = None,
    country: str | None = None,
    ax: Axes | None = None,
    style: str = "screen",
    language: str = "en",
) -> Axes:
    """The ladder of net rates over time, with the band about the lowest rung.

    Parameters
    ----------
    projection : from `mc.project`
    age : one of its ages; by default, all of 65 and over
    country : which, if it has several
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    name = _one_country(projection, country)
    rows = _of_country(_at_age(projection, age), name)
    chart = Chart(ax, style, language, _SIZE)
    _with_range(chart, rows, "partial")
    for rung in ("assignment", "ideal_marriage"):
        chart.line(rows.index, rows[rung], rung)
    answer = answer_of(projection, language, [name])
    return _finish(chart, answer, rows, age, answer.band("in a plot"))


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
        raise ChainsError('countries: expected the projection of several, as of ["JP", "KR"]')
    offered = table.index.unique("country")
    given = [names] if isinstance(names, str) else names
    keys = list(offered) if given is None else [_key(name, offered) for name in given]
    if not keys:
        raise ChainsError("names: the list is empty")
    limits.refuse_above(MOST_LINES, len(keys), "countries in a plot", advice="give `names`")
    chart = Chart(ax, style, language, _SIZE)
    answer = answer_of(projection, language, keys)
    for key in keys:
        _with_range(chart, _of_country(table, key), answer.name(key))
    return _finish(
        chart, answer, table.loc[keys].groupby("year").max(), age, answer.band("in a plot")
    )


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
    name = _one_country(projection, country)
    rows = _of_country(_at_age(projection, age), name)
    chart = Chart(ax, style, language, _SIZE)
    width = 0.85 * min(np.diff(rows.index), default=1)
    none = rows["childless"]
    chart.stack(rows.index, none, 0, "No living child", 2, width)
    chart.stack(rows.index, losing_out(rows), none, "Lose out to in-laws", 1, width)
    answer = answer_of(projection, language, [name])
    return _finish(chart, answer, rows, age, "", "Cannot live with a child")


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
    name = _one_country(projection, country)
    rows = _of_country(projection.table, name)
    chart = Chart(ax, style, language, _SIZE)
    if measure not in rows.columns:
        raise unknown("measure", measure, rows.columns)
    surface, early = (rows[one].astype(float).unstack("year") for one in (measure, "before_data"))
    if min(surface.shape) < 2:
        raise ChainsError("lexis: needs at least two years and two ages")
    mesh = chart.ax.pcolormesh(surface.columns, surface.index, surface, cmap=chart.style.colormap)
    chart.ax.set(xlim=_limits(surface.columns), ylim=_limits(surface.index))
    is_share = measure not in ("living_children", "parents_gross", "children_gross")
    bar = chart.ax.figure.colorbar(
        mesh, ax=chart.ax, format=FuncFormatter(_percent) if is_share else None
    )
    bar.set_label(chart.say(_MEASURES.get(measure, measure)), **chart.words)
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
    answer = answer_of(projection, language, [name])
    _mark_projected(chart, answer, surface.columns)
    chart.footnote(
        chart.say("dotted") if early.any(axis=None) else "", answer.credits(), scale=_SMALL_PRINT
    )
    return chart.finish("Year", "Mother's age", whole_x=True, title=_title(answer))


def _checked(projection: Projection) -> Projection:
    return checks.given_by("project", Projection, projection)


def _at_age(projection: Projection, age: int | None) -> pd.DataFrame:
    ages = _checked(projection).table.index.unique("age")
    if age is not None and age not in ages:
        raise unknown("age", age, map(str, ages))
    return projection.elders if age is None else projection.table.xs(age, level="age")


def _one_country(projection: Projection, country: str | None) -> str | None:
    """Its key in the tables; None, where they have no countries."""
    if "country" not in _checked(projection).elders.index.names:
        own = answer_of(projection, "en").bases[None]
        if country is not None and own.label:
            _key(country, [own.label])
        return None
    offered = projection.elders.index.unique("country")
    if country is None and len(offered) > 1:
        names = listing(places.shown(name, "en") for name in offered)
        raise ChainsError(f"country: say which of {names} to draw")
    return offered[0] if country is None else _key(country, offered)


def _key(name: str, offered: Sequence[str]) -> str:
    if name in offered:
        return name
    place = places.recognised(name)
    for key in offered:
        if place is not None and places.recognised(key) is place:
            return key
    raise unknown("country", name, map(str, offered))


def _of_country(table: pd.DataFrame, key: str | None) -> pd.DataFrame:
    return (table if key is None else table.loc[key]).sort_index()


def _with_range(chart: Chart, rows: pd.DataFrame, label: str) -> None:
    chart.line(rows.index, rows["parents_net"], label)
    ends = rows["parents_net_low"], rows["parents_net_high"]
    colour = chart.ax.lines[-1].get_color()
    chart.ax.fill_between(rows.index, *ends, color=colour, alpha=0.13, linewidth=0)


def _finish(
    chart: Chart, answer: Answer, rows: pd.DataFrame, age: int | None, band: str, what: str = _ABLE
) -> Axes:
    if len(rows) == 1:
        chart.ax.set_xlim(_limits(rows.index))
        band = ""
    _mark_projected(chart, answer, rows.index)
    early = rows.index[rows["before_data"].astype(bool)]
    held = chart.say("early", year=str(early.max())) if len(early) else ""
    chart.footnote(band, held, answer.credits(), scale=_SMALL_PRINT)
    chart.ax.yaxis.set_major_formatter(_percent)
    who = chart.say("elders") if age is None else chart.say("women aged", age=age)
    return chart.finish("Year", f"{chart.say(what)}\n{who}", whole_x=True, title=_title(answer))


def _mark_projected(chart: Chart, answer: Answer, years: pd.Index) -> None:
    if answer.projected_from and years.min() < answer.projected_from < years.max():
        chart.divide(answer.projected_from, answer.say("projected"))


def _limits(values: pd.Index) -> tuple[float, float]:
    """Half the smallest step beyond each end."""
    margin = min(np.diff(values), default=2) / 2
    return values.min() - margin, values.max() + margin


def _percent(share: float, _: object) -> str:
    return f"{100 * share:g}%"


def _title(answer: Answer) -> str:
    """Several countries are named by the legend."""
    return answer.name(next(iter(answer.bases))) if len(answer.bases) == 1 else ""
