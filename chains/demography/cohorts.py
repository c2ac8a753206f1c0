"""Death and birth rates by year, and what they mean for each cohort."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.demography.life import LifeTable
from chains.demography.stable import lotka_r
from chains.errors import ChainsError
from chains.support import checks
from chains.support.arithmetic import ratio

AGES = np.arange(126)


class Mortality(NamedTuple):
    """By year and age, or by cohort and age."""

    lx: np.ndarray
    Lx: np.ndarray

    @staticmethod
    def row(life: LifeTable) -> np.ndarray:
        return np.array([life.at_exact(AGES), life.at_completed(AGES)])


@dataclass(frozen=True, eq=False, repr=False)
class RatesOverTime:
    """One population's rates, from `read_wpp` or `rates_over_time`.

    The first year's rates stand for all earlier years, and the last year's for all later ones.

    Attributes
    ----------
    name : what the population is called
    years : those of the arrays' rows
    covered : the first and last year for which every series has data; None if rates never change
    female, male : period life tables, as `lx` and `Lx` by year and age
    births : of both sexes, by year and age; or their yearly chances by year, age and parity
    sex_ratio : boys born for each girl, by year
    women : counts by age, for any years that have them
    notes : what the reader assumed
    country : the UN's code, if the rates are known to be one country's
    variant : the UN's variant of fertility, if they are one
    births_range : the births of the UN's low and high variants, beside the medium one
    projected_from : the first year whose rates are a forecast, if that is known
    reported_from : the first year to project by default, if the earlier rates only lead up to it
    sources : whom figures must credit
    """

    name: str
    years: range
    covered: tuple[int, int] | None
    female: Mortality
    male: Mortality
    births: np.ndarray
    sex_ratio: np.ndarray
    women: dict[int, np.ndarray]
    notes: tuple[str, ...] = ()
    _: KW_ONLY
    country: int | None = None
    variant: str | None = None
    births_range: tuple[np.ndarray, np.ndarray] | None = None
    projected_from: int | None = None
    reported_from: int | None = None
    sources: tuple[str, ...] = ()

    @property
    def table(self) -> pd.DataFrame:
        """Life expectancies, total fertility and the sex ratio at birth, by year."""
        by_age = self.births if self.births.ndim == 2 else _by_parity(self.births)[0]
        columns = {"e0_female": self.female.Lx.sum(axis=1), "e0_male": self.male.Lx.sum(axis=1)}
        columns |= {"tfr": by_age.sum(axis=1), "sex_ratio": self.sex_ratio}
        return pd.DataFrame(columns, index=pd.Index(self.years, name="year"))

    def orphanhood(self, cohort: int) -> pd.DataFrame:
        """By age, the share of a cohort whose mother has died, and their mean age at the loss.

        Years are counted as in matrix models such as DemoKin: the cohort is that aged 0 at the
        start of the year, so its mothers' ages are those of the year before. Ages are completed
        years, and each row includes the deaths during that age.

        Parameters
        ----------
        cohort : the year
        """
        cohort = checks.whole(cohort, "cohort")
        cohorts = Cohorts(self, cohort, cohort)
        ages = np.flatnonzero(weights := cohorts.mothers_ages[cohort - 1 - cohorts.first])
        lx = np.pad(cohorts.female.lx[cohort - ages - cohorts.first], ((0, 0), (0, len(AGES))))
        later = np.take_along_axis(lx, ages[:, None] + AGES[:102], axis=1)
        dead = 1 - weights[ages] @ ratio(later[:, 1:], later[:, :1])
        lost_at = np.cumsum(np.diff(dead, prepend=0) * AGES[:101])
        columns = {
            "mother_dead": dead,
            "mean_age_at_loss": lost_at / np.where(dead > 1e-12, dead, np.nan),
        }
        return pd.DataFrame(columns).rename_axis("age")

    def __repr__(self) -> str:
        span = "{} to {}".format(*self.covered) if self.covered else "constant"
        rows = self.table.iloc[sorted({*range(0, len(self.years), 25), len(self.years) - 1})]
        table = rows.to_string(float_format="{:.2f}".format, index=bool(self.covered))
        return "\n".join([f"Rates of {self.name or 'a population'}: {span}", table, *self.notes])


class Cohorts:
    """Arrays with a row for each year of birth from `first`, enough for the years asked about.

    A cohort lives through age x at the rates of its year of birth plus x.
    """

    def __init__(self, rates: RatesOverTime, earliest: int, latest: int) -> None:
        start = min(earliest, rates.years[0]) if rates.covered else earliest
        self.rates, self.first = rates, start - 2 * len(AGES)
        self.born = np.arange(self.first, latest + 1)
        self._year = self._row(self.born[:, None] + AGES)
        self.female, self.male = self._along(rates.female), self._along(rates.male)
        self.girls = 1 / (1 + rates.sex_ratio[self._row(self.born)])
        births = rates.births[self._year, AGES]
        self.births: np.ndarray = births
        self.sizes: np.ndarray | None = None
        if births.ndim == 3:
            self.births, self.sizes = _by_parity(births)

    @property
    def means_of_variants(self) -> list[np.ndarray]:
        """Each cohort's births for each woman under the low and high variants, if there are any."""
        return [births[self._year, AGES].sum(axis=1) for births in self.rates.births_range or ()]

    @cached_property
    def childbearing(self) -> np.ndarray:
        """The ages at which any cohort gives birth."""
        return np.flatnonzero(self.births.any(axis=0))

    @cached_property
    def before_data(self) -> np.ndarray:
        """The share of each cohort's births that came before the rates begin."""
        begin = self.rates.covered[0] if self.rates.covered else -np.inf
        early = self.births * (self.born[:, None] + AGES < begin)
        return ratio(early.sum(axis=1), self.births.sum(axis=1))

    def _row(self, year: np.ndarray) -> np.ndarray:
        return np.clip(year - self.rates.years[0], 0, len(self.rates.years) - 1)

    def _along(self, period: Mortality) -> Mortality:
        survival = ratio(period.lx[:, 1:], period.lx[:, :-1])[self._year[:, :-1], AGES[:-1]]
        lx = np.cumprod(np.pad(survival, ((0, 0), (1, 0)), constant_values=1), axis=1)
        return Mortality(lx, lx * ratio(period.Lx, period.lx)[self._year, AGES])

    @cached_property
    def women(self) -> np.ndarray:
        """By year and completed age: counted, or else projected from the stable population."""
        Lx, women = self.female.Lx, np.empty(self.female.Lx.shape)
        daughters = self.girls[0] * self.births[0] * Lx[0]
        if not daughters.any():
            raise ChainsError(f"{self.rates.name or 'rates'}: nobody is born in the first year")
        growth = lotka_r(daughters, AGES + 0.5)
        women[: len(AGES)] = Lx[0] * np.exp(-growth * AGES)
        onward = ratio(Lx[:, 1:], Lx[:, :-1])
        for row in range(len(AGES), len(women)):
            if self.first + row in self.rates.women:
                women[row] = self.rates.women[self.first + row]
                continue
            cohort = row - AGES
            women[row, 1:] = women[row - 1, :-1] * onward[cohort[1:], AGES[:-1]]
            born = women[row, 1:] @ self.births[cohort[1:], AGES[1:]]
            women[row, 0] = born * self.girls[row] * Lx[row, 0]
        return women

    @cached_property
    def mothers_ages(self) -> np.ndarray:
        """By year, the share of births to mothers of each age."""
        cohort = np.maximum(np.arange(len(self.born))[:, None] - AGES, 0)
        births = self.women * self.births[cohort, AGES]
        return ratio(births, births.sum(axis=1, keepdims=True))


def spread_open_age(counts: np.ndarray, years_lived: np.ndarray) -> np.ndarray:
    """Counts for all `AGES`, where the last one given is of that age and over."""
    counts = counts[: len(AGES)]
    tail = years_lived[len(counts) - 1 :]
    return np.append(counts[:-1], counts[-1] * tail / (tail.sum() or 1))


def _by_parity(chances: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each row of chances by age and parity: births by age, and completed family sizes."""
    women, births = np.eye(chances.shape[2] + 1)[[0] * len(chances)], np.zeros(chances.shape[:2])
    for age in np.flatnonzero(chances.any(axis=(0, 2))):
        born = women[:, :-1] * chances[:, age]
        births[:, age] = born.sum(axis=1)
        women[:, :-1] -= born
        women[:, 1:] += born
    return births, women
