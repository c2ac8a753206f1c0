"""The life table that the other modules share."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from chains import checks
from chains.errors import ChainsError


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

    def at_exact(self, ages: ArrayLike) -> np.ndarray:
        """lx, by straight lines between whole ages.

        Parameters
        ----------
        ages : one age or several
        """
        return np.interp(np.asarray(ages, float), np.arange(len(self.lx)), self.lx)

    def at_completed(self, ages: ArrayLike) -> np.ndarray:
        """Lx: survival to the middle of each year of age, and 0 beyond the table.

        Parameters
        ----------
        ages : one age or several
        """
        within = np.minimum(self.Lx, self.lx[:-1])  # an open last age holds several years
        return np.interp(np.asarray(ages, float), np.arange(len(self.lx)), np.append(within, 0))

    def __repr__(self) -> str:
        return f"Life table: ages 0 to {len(self.Lx) - 1}, expectancy {self.expectancy:.2f}"


def life_table(
    *,
    mx: ArrayLike | None = None,
    qx: ArrayLike | None = None,
    px: ArrayLike | None = None,
    lx: ArrayLike | None = None,
    Lx: ArrayLike | None = None,
) -> LifeTable:
    """Make a life table from one of mx, qx, px or lx. Published `Lx` may come with `lx`.

    Deaths fall mid-year, but early in the first year (a0 = 0.07 + 1.7 m0). The last mx is
    open-ended; with the other measures, everyone dies within a year of the last age given.

    Parameters
    ----------
    mx : death rates by single age, from 0
    qx, px : the chances of dying within, or surviving, each year of age
    lx : survivors to each exact age, on any radix
    Lx : years lived at each age, on the radix of `lx`

    Examples
    --------
    >>> life_table(px=[1, 0.5]).lx.tolist()
    [1.0, 1.0, 0.5, 0.0]
    """
    if sum(column is not None for column in (mx, qx, px, lx)) != 1 or (
        Lx is not None and lx is None
    ):
        raise ChainsError("life_table: give exactly one of mx, qx, px and lx (Lx goes with lx)")
    open_years = None
    if mx is not None:
        rates = checks.non_negative(mx, "mx")
        px = 1 - np.minimum(rates / (1 + (1 - _share_lived(rates)) * rates), 1)[:-1]
        open_years = 1 / rates[-1] if rates[-1] else None
    elif qx is not None:
        px = 1 - checks.probabilities(qx, "qx")
    if px is not None:
        lx = np.cumprod(np.append(1, checks.probabilities(px, "px")))
    alive = checks.non_negative(lx, "lx")
    ages_given = len(alive)
    if not alive[0]:
        raise ChainsError("lx[0]: nobody is born")
    for age in np.flatnonzero(np.diff(alive) > 0):
        raise ChainsError(f"lx[{age + 1}]: rises from {alive[age]:g} to {alive[age + 1]:g}")
    radix, alive = alive[0], np.append(alive[alive > 0] / alive[0], 0)
    deaths = -np.diff(alive)
    lived = _share_lived(deaths / alive[:-1] if mx is None else rates[: len(deaths)])
    years = alive[1:] + lived * deaths
    if open_years is not None and len(years) == ages_given:
        years[-1] = alive[-2] * open_years
    if Lx is not None:
        published = checks.non_negative(Lx, "Lx") / radix
        if len(published) != ages_given:
            raise ChainsError("Lx: must be as long as lx")
        years = published[: len(years)]
    return LifeTable(alive, years)


def _share_lived(rates: np.ndarray) -> np.ndarray:
    """ax: how much of a year those who die in it have lived."""
    return np.append(min(0.07 + 1.7 * rates[0], 0.5), np.full(len(rates) - 1, 0.5))
