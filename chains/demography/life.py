"""The life table that the other modules share."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from chains.errors import ChainsError, unknown
from chains.support import checks

_OPEN_YEARS = 1000
# Andreev and Kingkade's a0, as the Human Mortality Database applies it: two lines in m0, each with
# its upper end, and then a constant.
_INFANTS = {
    "female": ((0.01724, 0.14903, -2.05527), (0.06891, 0.04667, 3.88089), (np.inf, 0.31411, 0.0)),
    "male": ((0.02300, 0.14929, -1.99545), (0.08307, 0.02832, 3.26021), (np.inf, 0.29915, 0.0)),
}


@dataclass(frozen=True, eq=False, repr=False)
class LifeTable:
    """From `life_table` or `read_life_table`.

    Attributes
    ----------
    lx : the share alive at each exact age, from 1 at birth to a final 0
    Lx : the years lived at each age, for each birth
    """

    lx: np.ndarray
    Lx: np.ndarray

    @property
    def expectancy(self) -> float:
        """Life expectancy at birth."""
        return float(self.Lx.sum())

    @property
    def oldest(self) -> int:
        """The age from which nobody is alive. An open last age is spread over its later years."""
        return len(self._curves[0]) - 1

    @property
    def notes(self) -> tuple[str, ...]:
        """Always empty; every kind of result has notes."""
        return ()

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """`lx` and `Lx`, as `by_age`."""
        columns = {"lx": pd.Series(self.lx), "Lx": pd.Series(self.Lx)}
        return {"by_age": pd.DataFrame(columns).rename_axis("age")}

    def at_exact(self, ages: ArrayLike) -> np.ndarray:
        """lx, by straight lines between whole ages.

        Parameters
        ----------
        ages : one age or several
        """
        return np.interp(np.asarray(ages, float), np.arange(self.oldest + 1), self._curves[0])

    def at_completed(self, ages: ArrayLike) -> np.ndarray:
        """Lx: survival to the middle of each year of age.

        Parameters
        ----------
        ages : one age or several
        """
        return np.interp(np.asarray(ages, float), np.arange(self.oldest + 1), self._curves[1])

    @cached_property
    def _curves(self) -> tuple[np.ndarray, np.ndarray]:
        """lx and Lx for single years, with the open age spread out."""
        closed = np.minimum(self.Lx, self.lx[:-1])
        if self.Lx[-1] <= self.lx[-2]:
            return self.lx, np.append(closed, 0)
        tail = self.lx[-2] * _open_group(self.Lx[-1] / self.lx[-2], self._ageing)
        years = (tail[:-1] + tail[1:]) / 2
        return np.append(self.lx[:-2], tail), np.concatenate([closed[:-1], years, [0]])

    @property
    def _ageing(self) -> float:
        """The yearly rise in the logarithm of the death rate, over the last ten closed ages."""
        earlier, later = (
            np.log(self.lx[-12:-2:5] / self.lx[-7:-1:5]) if len(self.lx) > 12 else (0, 0)
        )
        return float(np.clip(np.log(later / earlier) / 5, 0, 0.15)) if earlier and later else 0.0

    def __repr__(self) -> str:
        return f"Life table: ages 0 to {len(self.Lx) - 1}, expectancy {self.expectancy:.2f}"


def life_table(
    *,
    mx: ArrayLike | None = None,
    qx: ArrayLike | None = None,
    px: ArrayLike | None = None,
    lx: ArrayLike | None = None,
    Lx: ArrayLike | None = None,
    sex: str = "total",
) -> LifeTable:
    """Make a life table from one of mx, qx, px or lx. Published `Lx` may come with `lx`.

    Deaths fall mid-year, but early in the first year (by HMD's rule). The last mx or Lx is
    open-ended; otherwise everyone dies within a year of the last age given.

    Parameters
    ----------
    mx : death rates by single age, from 0
    qx, px : the chances of dying within, or surviving, each year of age
    lx : survivors to each exact age, on any radix
    Lx : years lived at each age, on the radix of `lx`
    sex : "female", "male" or "total", for the rule at age 0

    Examples
    --------
    >>> life_table(px=[1, 0.5]).lx.tolist()
    [1.0, 1.0, 0.5, 0.0]
    """
    if sum(column is not None for column in (mx, qx, px, lx)) != 1 or (
        Lx is not None and lx is None
    ):
        raise ChainsError("life_table: give exactly one of mx, qx, px and lx (Lx goes with lx)")
    if sex not in (*_INFANTS, "total"):
        raise unknown("sex", sex, (*_INFANTS, "total"))
    open_years = None
    if mx is not None:
        rates = checks.non_negative(checks.by_age(mx, "mx"), "mx")
        for age in np.flatnonzero(rates[:80] > 1)[: len(rates) > 10]:
            raise ChainsError(f"mx is {rates[age]:g} at age {age}; is it per thousand?")
        px = 1 - np.minimum(rates / (1 + (1 - _share_lived(rates, sex)) * rates), 1)[:-1]
        open_years = 1 / rates[-1] if rates[-1] else None
    elif qx is not None:
        px = 1 - checks.probabilities(checks.by_age(qx, "qx"), "qx")
    if px is not None:
        lx = np.cumprod(np.append(1, checks.probabilities(checks.by_age(px, "px"), "px")))
    alive = checks.non_negative(checks.by_age(lx, "lx"), "lx")
    ages_given = len(alive)
    if not alive[0]:
        raise ChainsError("lx[0]: nobody is born")
    for age in np.flatnonzero(np.diff(alive) > 0):
        raise ChainsError(f"lx[{age + 1}]: rises from {alive[age]:g} to {alive[age + 1]:g}")
    radix, alive = alive[0], np.append(alive[alive > 0] / alive[0], 0)
    deaths = -np.diff(alive)
    lived = _share_lived(deaths / alive[:-1] if mx is None else rates[: len(deaths)], sex)
    years = alive[1:] + lived * deaths
    if open_years is not None and len(years) == ages_given:
        years[-1] = alive[-2] * open_years
    if Lx is not None:
        published = checks.non_negative(checks.by_age(Lx, "Lx"), "Lx") / radix
        if len(published) != ages_given:
            raise ChainsError("Lx: must be as long as lx")
        years = published[: len(years)]
    return LifeTable(alive, years)


def _open_group(expectancy: float, ageing: float) -> np.ndarray:
    """Survivors by year within an open group, whose death rates keep rising but have its mean."""
    from scipy.optimize import brentq

    hazard = np.append(0, np.cumsum(np.exp(ageing * np.arange(_OPEN_YEARS))))
    wanted = 0.5 + min(expectancy, _OPEN_YEARS / 2)
    # At the lowest level, two thirds are alive after half as long again, which is too many.
    lowest = np.log(np.log(1.5) / hazard[int(1.5 * wanted) + 1])
    hazard = hazard[hazard < 50 * np.exp(-lowest)]

    def gap(level: float) -> float:
        return float(np.exp(-math.exp(level) * hazard).sum() - wanted)

    alive = np.exp(-np.exp(brentq(gap, lowest, 5)) * hazard)
    return np.append(alive[alive > 1e-6], 0)


def _share_lived(rates: np.ndarray, sex: str) -> np.ndarray:
    """ax: how much of a year those who die in it have lived."""
    rules = [_INFANTS[sex]] if sex in _INFANTS else _INFANTS.values()
    infants = [next(a + b * rates[0] for end, a, b in rule if rates[0] < end) for rule in rules]
    return np.append(np.mean(infants), np.full(len(rates) - 1, 0.5))
