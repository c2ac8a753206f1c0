"""One population's projection, as its tables by age and for all women of 65 and over."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from chains import ChainsError
from chains.demography.cohorts import AGES, Cohorts, RatesOverTime
from solvers.aggregate import mothers
from solvers.aggregate.along_cohorts import AlongCohorts, Cases, Marriage
from solvers.aggregate.family_sizes import FamilySizes, cohorts_needed

_ELDERS = np.arange(65, 106, 5)  # computed; the ages between are interpolated
# How much each of those counts for each completed age, whose women are half a year past it.
_BETWEEN = np.array([np.interp(AGES + 0.5, _ELDERS, row) for row in np.eye(len(_ELDERS))])
_OF_CHILDREN = ("married", "in_laws_alive", "children_net", "children_gross")
# A flag is set where it holds for more than this share of the women, or of their births.
_FLAGGED_FROM = {"before_data": 0.01, "after_data": 0.01, "sizes_observed": 0.5}
_CASES_AT_ONCE = 400  # more would take much memory and save no time

# Each ends in the axes of year and age. "doubts" is parents' net rate under each other assumption.
Columns = dict[str, np.ndarray]


@dataclass(frozen=True)
class Settings:
    marriage: Marriage
    childless: Any
    sizes: Any


class Run:
    """The model on one set of rates."""

    def __init__(self, rates: RatesOverTime, years: list[int], settings: Settings) -> None:
        self.rates, self.years = rates, years
        self.mixing = settings.marriage.mixing
        self.cohorts = Cohorts(rates, *cohorts_needed(years, settings.sizes))
        self.along = AlongCohorts(self.cohorts, settings.marriage)
        self.sizes = FamilySizes(self.cohorts, settings.childless, settings.sizes)

    def tables(self, ages: list[int]) -> tuple[pd.DataFrame, pd.DataFrame]:
        computed = np.union1d(_ELDERS, ages).astype(int)
        columns = self._columns(computed)
        asked = np.searchsorted(computed, ages)
        by_age = {
            name: values[..., asked].reshape(*values.shape[:-2], len(self.years) * len(ages))
            for name, values in columns.items()
        }
        old = np.searchsorted(computed, _ELDERS)
        elders = self._for_elders({name: values[..., old] for name, values in columns.items()})
        return (
            _frame(by_age, pd.MultiIndex.from_product([self.years, ages], names=["year", "age"])),
            _frame(elders, pd.Index(self.years, name="year")),
        )

    def _columns(self, ages: np.ndarray) -> Columns:
        other_sizes = np.concatenate([self.sizes.of_the_same_mean, self.sizes.doubts])
        step = max(1, _CASES_AT_ONCE // len(ages))
        spans = (self.years[start : start + step] for start in range(0, len(self.years), step))
        parts = [self._of(self.along.cases(years, ages), other_sizes) for years in spans]
        joined = {name: np.concatenate([part[name] for part in parts], -1) for name in parts[0]}
        return {
            name: values.reshape(*values.shape[:-1], len(self.years), len(ages))
            for name, values in joined.items()
        }

    def _of(self, cases: Cases, other_sizes: np.ndarray) -> Columns:
        others = mothers.parents_net(cases.model(other_sizes, self.mixing))
        return mothers.columns(cases.model(self.sizes.used, self.mixing)) | {
            "if_poisson": others[0],
            "if_narrowest": others[1],
            "before_data": cases.before_data,
            "after_data": cases.after_data,
            "sizes_observed": self.sizes.is_observed()[cases.cohort],
            "doubts": others[2:],
        }

    def _for_elders(self, columns: Columns) -> Columns:
        by_single_age = self.cohorts.women[np.subtract(self.years, self.cohorts.first)]
        women = (by_single_age * (_ELDERS[0] <= AGES)) @ _BETWEEN.T
        for year, counts in zip(self.years, women, strict=True):
            if not counts.any():
                raise ChainsError(f"rates: no woman lives to 65 in {year}")
        elders = {}
        for name, values in columns.items():
            weights = women * columns["living_children"] if name in _OF_CHILDREN else women
            elders[name] = (values * weights).sum(axis=-1) / weights.sum(axis=-1)
        # Before the first count, the projected numbers are on no real scale.
        is_counted = np.array(self.years) >= min(self.rates.women, default=np.inf)
        total = np.where(is_counted, women.sum(axis=1), np.nan)
        return elders | {
            "women": total,
            "women_childless": total * elders["childless"],
            "women_losing_out": total * losing_out(elders),
        }


def losing_out(rows: Any) -> Any:
    """The share who have a living child, and yet cannot live with one."""
    return np.maximum(1 - rows["childless"] - rows["parents_net"], 0)


def _frame(columns: Columns, index: pd.Index) -> pd.DataFrame:
    flags = {name: columns[name] > least for name, least in _FLAGGED_FROM.items()}
    shown = {name: values for name, values in columns.items() if name != "doubts"}
    return pd.DataFrame(shown | flags | _band(columns["parents_net"], columns["doubts"]), index)


def _band(net: np.ndarray, doubts: np.ndarray) -> Columns:
    """The doubts are independent, so their distances from the line add up as squares."""
    below = np.linalg.norm(np.minimum(doubts - net, 0), axis=0)
    above = np.linalg.norm(np.maximum(doubts - net, 0), axis=0)
    return {
        "parents_net_low": np.maximum(net - below, 0),
        "parents_net_high": np.minimum(net + above, 1),
    }
