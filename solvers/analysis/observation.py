"""Who does live with a child, from a register's households, beside who could."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from chains import ChainsError, Population, households
from chains.arrays import NOBODY, SEX_LABELS
from chains.graphs import PopulationLike, as_population
from chains.snapshot_origin import Linking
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
    if households.linking_of(population) == Linking.ONLY_MINORS:
        raise ChainsError(households.CAVEATS[Linking.ONLY_MINORS])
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
    people : the same groups by person: the number of `people`, how many are `with_child`, and the
        weighted share `observed`; None once the population has been edited
    """

    table: pd.DataFrame
    is_roster: bool
    notes: tuple[str, ...]
    people: pd.DataFrame | None = None

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The `table`, as `households`, and `people`."""
        return {"households": self.table} | ({} if self.people is None else {"people": self.people})

    def _shown(self) -> pd.DataFrame:
        if self.people is None:
            return self.table
        by_person = self.people[["people", "observed"]].rename(columns={"observed": "by_person"})
        groups = list(dict.fromkeys([*self.table.index[:-1], *by_person.index]))
        both = self.table.reindex(groups).join(by_person)
        return both.fillna({"parents": 0, "people": 0}).astype({"parents": int, "people": int})

    def __repr__(self) -> str:
        return display.noted_table(self._shown(), "Notes:", self.notes)

    def _repr_html_(self) -> str:
        return display.noted_table_html(self._shown(), "Notes:", self.notes)


@guiding
def household_rates(
    population: PopulationLike, *, by: str | None = None, bins: Sequence[float] | None = None
) -> HouseholdRates:
    """The share of parent units, and of people, who live with a child, beside those who could.

    Parameters
    ----------
    population : one read from a table with a household column, and perhaps a weight
    by, bins : as in `Result.by`; by default, the ages under 65, 65, 75 and 85, if there are ages
    """
    population = as_population(population)
    seen = observed(population)
    is_roster = households.is_roster(population)
    if by is None and ("age" in population.parent_details or bins is not None):
        by = "age"
        bins = [65, 75, 85] if bins is None else bins
    values = None
    if by is not None:
        by, values = values_of(population, by)

    rates = {"observed": np.minimum(seen.parents_gross, 1)}
    if not is_roster:
        rates["parents_net"] = np.minimum(partial(population).parents_gross, 1)
        rates["at_best"] = lottery(population).parents_gross
    given = households.weights_of(population)
    weight = np.ones(len(population.parents)) if given is None else given
    units = pd.DataFrame(rates).assign(parents=1, weight=weight)
    units = units[~np.isnan(weight) & seen.working.columns()["household_known"]]
    if not units["weight"].any():
        raise ChainsError("no parent unit has both a household and a weight above 0")
    table = _by_group(units, ["parents"], values, by, bins)
    if not is_roster:
        table["realisation"] = table["observed"] / table["parents_net"].replace(0, np.nan)
    people = _by_person(population, values, by, bins)
    return HouseholdRates(table, is_roster, _notes(seen, given), people)


def _by_person(
    population: Population, of_units: pd.Series | None, by: str | None, bins: Sequence[float] | None
) -> pd.DataFrame | None:
    """People go by their own age and sex, and otherwise by their unit's value."""
    persons = population.origin and population.origin.persons
    if not persons:
        return None
    values = None
    if by == "age":
        values = pd.Series(persons.age).astype("Int64")
    elif by == "sex":
        values = pd.Series(np.array(SEX_LABELS, dtype=object)[persons.sex])
    elif of_units is not None:
        values = of_units[persons.unit].reset_index(drop=True)
    columns = {"with_child": persons.with_child, "observed": persons.with_child}
    rows = pd.DataFrame(columns).assign(people=1, weight=persons.weight).dropna()
    return _by_group(rows, ["people", "with_child"], values, by, bins)


def _by_group(
    rows: pd.DataFrame,
    counts: list[str],
    values: pd.Series | None,
    by: str | None,
    bins: Sequence[float] | None,
) -> pd.DataFrame:
    """The sums of the `counts`, and the weighted means of the other columns."""
    rates = rows.drop(columns=[*counts, "weight"]).mul(rows["weight"], axis=0)
    terms = rows[[*counts, "weight"]].astype(float).join(rates)
    sums = terms.sum().to_frame("all").T
    if values is not None:
        groups = terms.groupby(grouping(values, str(by), bins)[rows.index], observed=True).sum()
        sums = pd.concat([groups.set_axis(groups.index.tolist()), sums])
    means = sums[rates.columns].div(sums["weight"], axis=0)
    return pd.concat([sums[counts].astype(int), means], axis=1).rename_axis(by)


def _notes(seen: Result, weights: np.ndarray | None) -> tuple[str, ...]:
    notes = list(seen.notes)
    if households.is_roster(seen.population):
        notes.append(households.CAVEATS[Linking.WITHIN_HOUSEHOLDS])
    if households.omits_those_apart(seen.population):
        notes.append(
            "`observed` is 1 because only those with a linked child count; read with elders=65"
        )
    if weights is not None:
        notes.append("the shares are weighted, and the counts are not")
        if lacking := np.isnan(weights).sum():
            notes.append(f"units left out for lack of a weight: {lacking:,}")
    return tuple(notes)
