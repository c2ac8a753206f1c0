"""One population's projection, as its tables by age and for all women of 65 and over."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from chains import ChainsError
from chains.demography.cohorts import AGES, Cohorts, RatesOverTime
from solvers.aggregate import family_sizes, mothers
from solvers.aggregate.along_cohorts import AlongCohorts, Marriage

_ELDERS = np.arange(65, 106, 5)  # computed; the ages between are interpolated
# How much each of those counts for each completed age, whose women are half a year past it.
_BETWEEN = np.array([np.interp(AGES + 0.5, _ELDERS, row) for row in np.eye(len(_ELDERS))])
_OF_CHILDREN = ("married", "in_laws_alive", "children_net", "children_gross")
_FLAGGED_FROM = {"before_data": 0.01, "after_data": 0.01}
_CASES_AT_ONCE = 400  # more would take much memory and save no time

Columns = dict[str, np.ndarray]  # each by year and age


@dataclass(frozen=True)
class Settings:
    marriage: Marriage
    childless: Any
    sizes: Any


class Run:
    """The model on one set of rates."""

    def __init__(self, rates: RatesOverTime, years: list[int], settings: Settings) -> None:
        self.years, self.mixing = years, settings.marriage.mixing
        self.cohorts = Cohorts(rates, min(years), max(years))
        self.along = AlongCohorts(self.cohorts, settings.marriage)
        self.sizes, self.words = family_sizes.completed(
            self.cohorts, settings.childless, settings.sizes
        )

    def tables(self, ages: list[int]) -> tuple[pd.DataFrame, pd.DataFrame]:
        computed = np.union1d(_ELDERS, ages).astype(int)
        step = max(1, _CASES_AT_ONCE // len(computed))
        parts = [
            self._columns(self.years[start : start + step], computed)
            for start in range(0, len(self.years), step)
        ]
        columns = {name: np.vstack([part[name] for part in parts]) for name in parts[0]}
        asked = np.searchsorted(computed, ages)
        by_age = {name: values[:, asked].ravel() for name, values in columns.items()}
        elders = self._for_elders(columns, np.searchsorted(computed, _ELDERS))
        return (
            _frame(by_age, pd.MultiIndex.from_product([self.years, ages], names=["year", "age"])),
            _frame(elders, pd.Index(self.years, name="year")),
        )

    def _columns(self, years: list[int], ages: np.ndarray) -> Columns:
        cases = self.along.cases(years, ages)
        columns = mothers.columns(cases.model(self.sizes[0], self.mixing))
        others = mothers.parents_net(cases.model(self.sizes[1:], self.mixing))
        columns["if_poisson"], columns["if_narrowest"] = others
        columns["before_data"] = cases.before_data
        covered = self.cohorts.rates.covered
        columns["after_data"] = np.repeat(years, len(ages)) > (
            covered[1] + 1 if covered else np.inf
        )
        return {name: values.reshape(len(years), -1) for name, values in columns.items()}

    def _for_elders(self, columns: Columns, places: np.ndarray) -> Columns:
        by_single_age = self.cohorts.women[np.subtract(self.years, self.cohorts.first)]
        women = (by_single_age * (_ELDERS[0] <= AGES)) @ _BETWEEN.T
        for year, counts in zip(self.years, women, strict=True):
            if not counts.any():
                raise ChainsError(f"rates: no woman lives to 65 in {year}")
        children = women * columns["living_children"][:, places]
        elders = {
            name: np.average(values[:, places], 1, children if name in _OF_CHILDREN else women)
            for name, values in columns.items()
        }
        # Before the first count, the projected numbers are on no real scale.
        is_counted = np.array(self.years) >= min(self.cohorts.rates.women, default=np.inf)
        total = np.where(is_counted, women.sum(axis=1), np.nan)
        losing_out = np.maximum(1 - elders["childless"] - elders["parents_net"], 0)
        return elders | {
            "women": total,
            "women_childless": total * elders["childless"],
            "women_losing_out": total * losing_out,
        }


def _frame(columns: Columns, index: pd.Index) -> pd.DataFrame:
    flags = {name: columns[name] > least for name, least in _FLAGGED_FROM.items()}
    return pd.DataFrame(columns | flags, index)
