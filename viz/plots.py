"""Plots of whole populations. Each takes `ax`, `style` and `language`, and returns the Axes."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

import solvers
from chains import ChainsError, sibships
from chains.demography.households import Run
from chains.errors import unknown
from chains.graphs import as_population
from chains.support import checks, limits
from solvers import AgeRates, PopulationRates, equations
from solvers.paper import BIRTHS
from viz.charts import Chart
from viz.diagram.scene import Subject
from viz.observation_plots import realisation
from viz.projection_plots import by_year, countries, left_alone, lexis
from viz.rota_plot import rota

__all__ = [
    "by_age",
    "by_fertility",
    "by_group",
    "by_size",
    "by_year",
    "chain_sizes",
    "countries",
    "households",
    "left_alone",
    "lexis",
    "matrix",
    "over_time",
    "realisation",
    "rota",
]


def by_size(
    rates: PopulationRates, *, ax: Axes | None = None, style: str = "screen", language: str = "en"
) -> Axes:
    """Net rates by number of children, for parents and for children.

    Parameters
    ----------
    rates : from `mc.population_rates`
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    checks.given_by("population_rates", PopulationRates, rates)
    chart = Chart(ax, style, language)
    for side in ("parents", "children"):
        chart.line(rates.by_size.index, rates.by_size[f"{side}_net"], side.capitalize())
    chart.ax.set_ylim(-0.03, 1.03)
    return chart.finish("Children in the family", "Net rate", whole_x=True)


def by_group(
    table: pd.DataFrame, *, ax: Axes | None = None, style: str = "screen", language: str = "en"
) -> Axes:
    """For each group, the shares who can live with a child, lose out, are ruled out or have none.

    Those in places are shown apart.

    Parameters
    ----------
    table : from `Result.by`
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    if not {"parents", "childless", "parents_net"} <= set(getattr(table, "columns", ())):
        raise ChainsError("by_group: expected a table from result.by, such as result.by('age')")
    limits.refuse_above(60, len(table), "groups in a plot", advice="give `bins`")
    chart, places = Chart(ax, style, language), np.arange(len(table))
    able = table["parents_net"].to_numpy()
    ruled_out, in_places, placed_childless = (
        (table.get(column, 0) / table["parents"]).to_numpy()
        for column in ("ruled_out", "in_places", "childless_in_places")
    )
    childless = table["childless"] / table["parents"] - placed_childless
    childless = np.minimum(childless, 1 - able)  # some may have adopted
    chart.stack(places, able, 0, "Can live with a child", 0)
    if in_places.any():
        chart.stack(places, in_places, able, "In a place", 4)
    lose_out = 1 - able - in_places - ruled_out - childless
    chart.stack(places, lose_out, able + in_places, "Lose out", 1)
    if ruled_out.any():
        below = able + in_places + lose_out
        chart.stack(places, ruled_out, below, "Kept out by constraints", 3)
    label = "None known alive" if table.attrs.get("childless_is_unproven") else "No living child"
    chart.stack(places, childless, 1 - childless, label, 2)
    chart.groups(table["parents"].items())
    chart.ax.set_ylim(0, 1)
    return chart.finish(
        chart.say(
            "groups of parents", name=chart.say(f"by {table.index.name}").removeprefix("by ")
        ),
        "Share of parent units" + (", unweighted" if table.attrs.get("is_unweighted") else ""),
    )


def matrix(
    which: str,
    *,
    largest: int = 6,
    parent_survival: float = 1.0,
    ax: Axes | None = None,
    style: str = "screen",
    language: str = "en",
) -> Axes:
    """The heat map of "X", a parent's share of a child, or "Y", a couple's gross rate.

    Parameters
    ----------
    which : "X" or "Y"
    largest : the largest sibship shown, up to 10
    parent_survival : the chance that a parent unit is alive
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    formulas = {
        "X": (equations.x, "parent's share of a child"),
        "Y": (equations.y, "couple's gross rate"),
    }
    if str(which).upper() not in formulas:
        raise unknown("matrix", which, formulas)
    limits.refuse_above(10, checks.whole(largest, "largest", least=1), "largest")
    (formula, meaning), sizes = formulas[which.upper()], np.arange(1, largest + 1)
    values = formula(sizes[:, None], np.append(sizes, np.inf), parent_survival=parent_survival)
    chart = Chart(ax, style, language, (4.8, 4.0))
    chart.ax.imshow(values, cmap=chart.style.colormap, vmin=0, aspect="auto")
    for (row, column), value in np.ndenumerate(values):
        ink: dict[str, Any] = chart.words | {
            "color": "black" if value > values.max() * 0.52 else "white"
        }
        chart.ax.text(column, row, f"{value:.2f}", ha="center", va="center", **ink)
    chart.ax.set_xticks(range(largest + 1), [*map(str, sizes), "∞"])
    chart.ax.set_yticks(range(largest), list(map(str, sizes)))
    chart.ax.set_title(f"{which.upper()}(n, m): {chart.say(meaning)}", **chart.words)
    return chart.finish("m, the spouse's sibship (∞: unmarried)", "n, the child's own sibship")


def by_fertility(
    sizes: Any = BIRTHS,
    *,
    ax: Axes | None = None,
    style: str = "screen",
    language: str = "en",
    **options: Any,
) -> Axes:
    """Parents' net rate under the competing models, as mean family size moves from 1 to 3.

    The weight for n children in `sizes` is multiplied by t^n, which moves the mean and keeps the
    shape.

    Parameters
    ----------
    sizes : counts, shares or percentages of parents with 0, 1, 2, ... children
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    options : those of `mc.population_rates`
    """
    shares = sibships.parent_shares(sizes)
    counts, rows, ratios = np.arange(len(shares)), {}, []
    for tilt in np.linspace(-4, 4, 161):
        tilted = sibships.tilted(shares, tilt)
        if 1 <= tilted @ counts <= 3:
            rates = solvers.population_rates(tilted, **options)
            ratios.append(rates.summary["G"])
            models = rates.models["parents_net"]
            rows[tilted @ counts] = {
                "Earlier model": models["earlier"],
                "Zeng": models["zeng"],
                "full": rates.full["parents_net"],
                "partial": models["partial"],
            }
    if len(rows) < 2:
        raise ChainsError("sizes: the mean cannot be moved between 1 and 3; weigh more sizes")
    chart = Chart(ax, style, language)
    for name, column in pd.DataFrame.from_dict(rows, "index").items():
        chart.line(column.index, column, str(name))
    if min(ratios) <= 1 <= max(ratios):
        mean = float(np.interp(1, ratios, list(rows)))
        full_height = chart.ax.get_xaxis_transform()
        chart.ax.vlines(mean, 0, 1, chart.style.ink, linewidth=0.6, transform=full_height)
        chart.ax.text(mean, 0.02, " G = 1", transform=full_height, **chart.words)
    return chart.finish("Mean number of children", "Parents' net rate")


def chain_sizes(
    subject: Subject, *, ax: Axes | None = None, style: str = "screen", language: str = "en"
) -> Axes:
    """How many chains have each number of parents, on logarithmic scales.

    Parameters
    ----------
    subject : a population or a result
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    population = as_population(subject)
    parents, couples = population.arrays.chain_sizes()
    if not parents.any():
        raise ChainsError("chain_sizes: the population has no parent")
    chart = Chart(ax, style, language)
    kinds = {"Enough couples": couples >= parents, "Too few couples": couples < parents}
    for name, chosen in kinds.items():
        chart.line(*np.unique(parents[chosen & (parents > 0)], return_counts=True), name)
        chart.ax.lines[-1].set(linestyle="", markevery=1)
    chart.ax.set(xscale="log", yscale="log")
    return chart.finish("Parents in the chain", "Chains")


def over_time(
    table: pd.DataFrame,
    measure: str = "parents_net",
    *,
    ax: Axes | None = None,
    style: str = "screen",
    language: str = "en",
) -> Axes:
    """One line for each solver, from the table of `mc.over_time`.

    Parameters
    ----------
    table : from `mc.over_time`
    measure : the column to plot
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    checks.given_by("over_time", pd.DataFrame, table)
    if not {"year", "solver"} <= set(table.columns):
        raise ChainsError("over_time: expected the columns year and solver, as mc.over_time gives")
    if measure not in table.columns:
        raise unknown("measure", measure, table.columns.drop(["year", "solver"]))
    chart = Chart(ax, style, language)
    for solver, rows in table.groupby("solver", sort=False):
        chart.line(rows["year"], rows[measure].to_numpy(float, na_value=np.nan), str(solver))
    label = "Parents' net rate" if measure == "parents_net" else measure
    return chart.finish("Year", label, whole_x=True)


def by_age(
    rates: AgeRates, *, ax: Axes | None = None, style: str = "screen", language: str = "en"
) -> Axes:
    """Net rates by the parent's age, from `mc.rates_by_age`.

    Parameters
    ----------
    rates : from `mc.rates_by_age`
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    checks.given_by("rates_by_age", AgeRates, rates)
    names = {
        "parents_net": "Parents, partial propagation",
        "assignment": "Parents, best assignment",
        "ideal_marriage": "Parents, ideal marriage",
        "children_net": "Children, partial propagation",
    }
    chart = Chart(ax, style, language)
    for column, name in names.items():
        chart.line(rates.table.index, rates.table[column], name)
    return chart.finish("Mother's age", "Net rate", whole_x=True)


def households(
    run: Run, *, ax: Axes | None = None, style: str = "screen", language: str = "en"
) -> Axes:
    """Households over time, by children at home, from `demography.households.simulate`.

    Parameters
    ----------
    run : the simulation
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    checks.given_by("demography.households.simulate", Run, run)
    chart = Chart(ax, style, language)
    for children, counts in enumerate(run.counts.to_numpy().T):
        chart.line(run.counts.index, counts, chart.say("n children", n=children))
    return chart.finish("Marriages so far", "Households")
