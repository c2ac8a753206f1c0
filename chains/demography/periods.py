"""One country's rates in the UN's form: by five-year period and age group."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from chains.demography.cohorts import AGES, Mortality
from chains.demography.life import LifeTable, life_table

FIRST_YEAR = 1950
FIRST_PROJECTED = 2024
DEATH_AGES = [0, 1, *range(5, 101, 5)]
BIRTH_AGES = list(range(15, 50, 5))
VARIANTS = ("low", "medium", "high")
SEXES = ("female", "male")


@dataclass(frozen=True, eq=False)
class Periods:
    """Each array has a row for each period."""

    starts: range
    deaths: np.ndarray  # mx by period, sex and age group
    tfr: Mapping[str, np.ndarray]  # by variant
    timing: np.ndarray  # weights for the age groups of `BIRTH_AGES`
    sex_ratio: np.ndarray

    @property
    def years(self) -> range:
        return range(self.starts[0], self.starts[-1] + 5)

    def mortality(self, sex: str) -> Mortality:
        """By year and single age."""
        rows = [Mortality.row(abridged(mx, sex)) for mx in self.deaths[:, SEXES.index(sex)]]
        return Mortality(*np.repeat(rows, 5, axis=0).swapaxes(0, 1))

    def births(self, variant: str) -> np.ndarray:
        """By year and single age."""
        shares = self.timing / self.timing.sum(axis=1, keepdims=True)
        rates = np.zeros((len(self.starts), len(AGES)))
        rates[:, 15:50] = np.repeat(self.tfr[variant][:, None] * shares / 5, 5, axis=1)
        return np.repeat(rates, 5, axis=0)


def abridged(mx: np.ndarray, sex: str) -> LifeTable:
    """The life table of death rates at `DEATH_AGES`."""
    return life_table(mx=np.repeat(mx, np.append(np.diff(DEATH_AGES), 1)), sex=sex)
