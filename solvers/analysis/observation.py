"""Who does live with a child, from a register's households, beside who could."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from chains import ChainsError, Population, households
from chains.arrays import NOBODY
from chains.graphs import PopulationLike, as_population
from chains.support import display
from chains.support.guesses import guiding
from solvers.lottery import lottery
from solvers.partial import partial
from solvers.presentation.groups import grouping, values_of
from solvers.presentation.working import Working
from solvers.result import Result


@dataclass(frozen=True, eq=False)
class Seen(Working):
    shared: np.ndarray  # by descent link
    known: np.ndarray  # by parent

    def columns(self) -> dict[str, np.ndarray]:
        return {"household_known": self.known}


@guiding
def observed(population: PopulationLike) -> Result:
    """The recorded households as an assignment, to draw or tabulate like any other.

    A parent's gross rate is the number of its children's couples that it is seen with, and
    `lives_with` is the eldest of those children.

    Parameters
    ----------
    population : one read from a table with a household column
    """
    population = as_population(population)
    arrays, links = population.arrays, households.together(population)
    seen, home = np.flatnonzero(links == 1)[::-1], np.full(arrays.n_parents, NOBODY)
    home[arrays.link_parent[seen]] = arrays.link_child[seen]
    parent, couple = np.unique([arrays.link_parent[seen], arrays.link_couple[seen]], axis=1)
    known = pd.notna(population.parent_details["household"])
    counts = {
        "parent units with no recorded household": np.count_nonzero(~known),
        "children with no recorded household, taken to live elsewhere": len(
            np.unique(arrays.link_child[np.isnan(links) & known[arrays.link_parent]])
        ),
    }
    return Result(
        population,
        np.bincount(parent, minlength=arrays.n_parents),
        np.bincount(couple, minlength=arrays.n_couples),
        solver="observed",
        notes=tuple(f"{text}: {count:,}" for text, count in counts.items() if count),
        home=home,
        working=Seen(links == 1, known),
    )


@dataclass(frozen=True, eq=False, repr=False)
class HouseholdRates:
    """What `household_rates` gives.

    Attributes
    ----------
    table : by group and for "all": the number of `parents`, and the weighted shares `observed`,
        `parents_net` (partial propagation) and `at_best` (the fairest lottery), with `realisation`,
        the first over the second; from a roster, only the first two columns
    is_roster : whether the file links only people of one household
    notes : what was left out, and why
    """

    table: pd.DataFrame
    is_roster: bool
    notes: tuple[str, ...]

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The `table`, as `households`."""
        return {"households": self.table}

    def __repr__(self) -> str:
        return display.noted_table(self.table, "Notes:", self.notes)

    def _repr_html_(self) -> str:
        return display.noted_table_html(self.table, "Notes:", self.notes)


@guiding
def household_rates(
    population: PopulationLike, *, by: str | None = None, bins: Sequence[float] | None = None
) -> HouseholdRates:
    """The share of parent units who live with a child, beside the share who could.

    Parameters
    ----------
    population : one read from a table with a household column, and perhaps a weight
    by, bins : as in `Result.by`; by default, the ages under 65, 65, 75 and 85, if there are ages
    """
    population = as_population(population)
    seen, roster = observed(population), households.is_roster(population)
    rates = {"observed": np.minimum(seen.parents_gross, 1)}
    if not roster:
        rates["parents_net"] = np.minimum(partial(population).parents_gross, 1)
        rates["at_best"] = lottery(population).parents_gross
    weight, notes = _weights(population), [*seen.notes, *[households.ROSTER] * roster]
    if households.omits_those_apart(population):
        notes.append(
            "`observed` is 1 because only those with a linked child count; read with elders=65"
        )
    if "weight" in population.parent_details:
        notes.append(
            f"shares are weighted; units left out for lack of a weight: {np.isnan(weight).sum():,}"
        )
    usable = ~np.isnan(weight) & seen.working.columns()["household_known"]
    if not weight[usable].any():
        raise ChainsError("no parent unit has both a household and a weight above 0")
    rows = pd.DataFrame(rates).mul(weight, axis=0).assign(parents=1, weight=weight)[usable]
    sums = rows.sum().to_frame("all").T
    if by is None and ("age" in population.parent_details or bins is not None):
        by, bins = "age", [65, 75, 85] if bins is None else bins
    if by is not None:
        by, values = values_of(population, by)
        groups = rows.groupby(grouping(values, by, bins)[usable], observed=True).sum()
        sums = pd.concat([groups.set_axis(groups.index.tolist()), sums])
    table = sums[["parents"]].astype(int).join(sums[list(rates)].div(sums["weight"], axis=0))
    if not roster:
        table["realisation"] = table["observed"] / table["parents_net"].replace(0, np.nan)
    return HouseholdRates(table.rename_axis(by), roster, tuple(notes))


def _weights(population: Population) -> np.ndarray:
    given = population.parent_details.get("weight", np.ones(len(population.parents)))
    try:
        weights = pd.to_numeric(pd.Series(given)).to_numpy(dtype=float, na_value=np.nan)
    except (TypeError, ValueError):
        raise ChainsError("weight: is not a number for every parent") from None
    for parent in np.flatnonzero(weights < 0).tolist():
        raise ChainsError(f"{population.parents[parent]!r}: has a negative weight")
    return weights
