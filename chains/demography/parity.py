"""Family sizes and kin from birth rates by parity (Suzuki, on kin frequencies).

Parity counts whatever the rates count: daughters in the paper, both sexes for the chain model.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from chains import sibships
from chains.demography.fertility import FEMALE_SHARE
from chains.demography.life import LifeTable
from chains.errors import ChainsError
from chains.support import checks

__all__ = [
    "ParityTable",
    "among_daughters",
    "expected_kin",
    "mean_siblings",
    "parity_table",
    "poisson_sizes",
    "yearly_probabilities",
]

# Generations up to the common ancestor, and down from there: Pullum's j and i.
_KIN = {
    ("daughters", "children"): (0, 1),
    ("sisters", "siblings"): (1, 1),
    ("aunts", "aunts_and_uncles"): (2, 1),
    ("granddaughters", "grandchildren"): (0, 2),
    ("nieces", "nieces_and_nephews"): (1, 2),
    ("female_cousins", "cousins"): (2, 2),
}


@dataclass(frozen=True, eq=False, repr=False)
class ParityTable:
    """The age-parity life table, from `parity_table`.

    Attributes
    ----------
    lx : [x, i] is the share of a cohort alive at exact age x with i births
    births : [x, i] is the cohort's births of order i + 1 at age x
    """

    lx: np.ndarray
    births: np.ndarray

    @property
    def completed_sizes(self) -> np.ndarray:
        """Table 5: parity among those who live to the end of childbearing."""
        return self.lx[-1] / self.lx[-1].sum()

    @property
    def sizes_at_death(self) -> np.ndarray:
        """Equation 4-5: parity at death, for the whole cohort."""
        reached = np.append(1, self.births.sum(axis=0))
        return reached - np.append(reached[1:], 0)

    @property
    def rates(self) -> np.ndarray:
        """Birth rates by age, over all parities."""
        alive = self.lx.sum(axis=1)
        return self.births.sum(axis=1) / ((alive[:-1] + alive[1:]) / 2)

    @property
    def notes(self) -> tuple[str, ...]:
        """Always empty; every kind of result has notes."""
        return ()

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """`lx` by age and number of births, and `births` by age and order."""
        lx = pd.DataFrame(self.lx).rename_axis(index="age", columns="births")
        orders = pd.RangeIndex(1, self.births.shape[1] + 1, name="order")
        return {"lx": lx, "births": pd.DataFrame(self.births, columns=orders).rename_axis("age")}

    def birth_order(self, *, r: float = 0.0) -> np.ndarray:
        """Equations 4-2 and 4-3: newborns by order, in a population growing at r.

        Parameters
        ----------
        r : the yearly rate of growth
        """
        births = np.exp(-checks.finite(r, "r") * self._ages) @ self.births
        return births / births.sum()

    @property
    def age_by_order(self) -> np.ndarray:
        """Equation 4-9: the mean age at the first, second, ... birth, whether or not the last."""
        totals = self.births.sum(axis=0)
        return self._ages @ self.births / np.where(totals > 0, totals, np.nan)

    @property
    def age_at_first_birth(self) -> float:
        """Equation 4-7."""
        return float(self.age_by_order[0])

    @property
    def age_at_final_order(self) -> float:
        """Equation 4-10, which the paper calls the age at last birth: `age_by_order`, weighted."""
        mothers = self.sizes_at_death[1:]
        return float(np.nansum(mothers * self.age_by_order) / mothers.sum())

    @property
    def age_at_last_birth(self) -> float:
        """The exact mean age at the birth after which a woman has no other."""
        onward = self.births[:, 1:] / np.where(self.lx[:-1, 1:-1] > 0, self.lx[:-1, 1:-1], 1)
        alive = self.lx.sum(axis=1)
        another, last = np.zeros(onward.shape[1]), self.births.copy()
        for age in reversed(range(len(self.births))):
            last[age, :-1] *= 1 - another
            another = onward[age] + (alive[age + 1] / alive[age] - onward[age]) * another
        return float(self._ages @ last.sum(axis=1) / last.sum())

    def beside_poisson(self) -> pd.DataFrame:
        """Tables 5 and 8 to 11: each measure here, and with births that ignore parity.

        The Poisson column is Krishnamoorthy's model on this table's own `rates`.
        """
        columns = {"parity": self._measures(self.completed_sizes)}
        mean = self.completed_sizes @ np.arange(self.lx.shape[1])
        columns["poisson"] = _PoissonTable.of(self)._measures(poisson_sizes(mean))
        return pd.DataFrame(columns).loc[list(columns["parity"])]

    @property
    def _ages(self) -> np.ndarray:
        return np.arange(len(self.births)) + 0.5

    def _measures(self, sizes: np.ndarray) -> dict[str, float]:
        counts = np.arange(len(sizes))
        measures = {f"completed_{n}": share for n, share in enumerate(sizes)}
        measures |= {"mean": sizes @ counts, "variance": sizes @ (counts - sizes @ counts) ** 2}
        measures |= {f"at_death_{n}": share for n, share in enumerate(self.sizes_at_death)}
        measures |= {f"order_{n + 1}": share for n, share in enumerate(self.birth_order())}
        measures["age_at_first_birth"] = self.age_at_first_birth
        measures["age_at_last_birth"] = self.age_at_last_birth
        return measures | expected_kin(sizes)

    def __repr__(self) -> str:
        sizes = ", ".join(f"{share:.1%}" for share in self.completed_sizes)
        return f"Parity table to age {len(self.births)}; completed sizes from 0: {sizes}"


class _PoissonTable(ParityTable):
    """Equations 4-4, 4-6 and 4-8, in which a woman may give birth twice in one year."""

    @classmethod
    def of(cls, table: ParityTable) -> "_PoissonTable":
        so_far, alive = np.append(0, np.cumsum(table.rates)), table.lx.sum(axis=1)
        largest = max(len(poisson_sizes(so_far[-1])), table.lx.shape[1])
        shares = poisson_chances(so_far[:, None], np.arange(largest))
        reached = np.diff(1 - shares.cumsum(axis=1), axis=0)[:, :-1].clip(min=0)
        return cls(alive[:, None] * shares, reached * ((alive[:-1] + alive[1:]) / 2)[:, None])

    @property
    def age_at_last_birth(self) -> float:
        alive, rates = self.lx.sum(axis=1), self.rates
        no_more, last = 1.0, np.zeros(len(rates))
        for age in reversed(range(len(rates))):
            half_year = np.sqrt(alive[age + 1] / alive[age])
            for _ in range(2):  # from the year's end to its middle, then to its start
                last[age] = self.births[age].sum() * no_more
                no_more = 1 - half_year + half_year * np.exp(-rates[age] / 2) * no_more
        return float(self._ages @ last / last.sum())


def parity_table(probabilities: ArrayLike, life: LifeTable | None = None) -> ParityTable:
    """Equation 3-8. `probabilities[x, i]` is the chance of a birth at age x, given i so far.

    With no life table, nobody dies.

    Parameters
    ----------
    probabilities : by age from 0, and by parity from 0
    life : women's life table

    Examples
    --------
    >>> parity_table([[0.5, 0], [0.5, 0.5]]).completed_sizes.tolist()
    [0.25, 0.5, 0.25]
    """
    chances = checks.non_negative(
        checks.by_age(probabilities, "probabilities", zeros_before=True), "probabilities", ndim=2
    )
    alive = np.ones(len(chances) + 1) if life is None else life.at_exact(range(len(chances) + 1))
    if not alive[-1]:
        raise ChainsError(f"life: nobody lives to {len(chances)}, where the birth rates end")
    survival = alive[1:] / alive[:-1]
    for age, parity in np.argwhere(chances > survival[:, None]):
        raise ChainsError(
            f"probabilities[{age}, {parity}]: {chances[age, parity]:g} is above the chance of "
            f"surviving the year, {survival[age]:g}"
        )
    lx = _project(np.eye(chances.shape[1] + 1)[0], chances, survival)
    births = lx[:-1, :-1] * chances
    if not births.any():
        raise ChainsError("probabilities: nobody has a first birth")
    return ParityTable(lx, births)


def yearly_probabilities(rates: ArrayLike, life: LifeTable, *, first_age: int = 15) -> np.ndarray:
    """From table 1 to table 2: yearly probabilities, by age from 0, that give five-year rates.

    `rates[g, i]` is births for each year lived at parity i in age group g. For first births the
    answer is equation 3-7; later ones are found by root finding.

    Parameters
    ----------
    rates : by five-year age group and parity
    life : women's life table
    first_age : where the first group starts
    """
    from scipy.optimize import brentq

    central = checks.non_negative(rates, "rates", ndim=2)
    chances = np.zeros((checks.whole(first_age, "first_age") + 5 * len(central), central.shape[1]))
    women = np.eye(central.shape[1] + 1)[0]

    def gap(chance: float, age: int, parity: int, survival: np.ndarray, wanted: float) -> float:
        chances[age : age + 5, parity] = chance
        lx = _project(women, chances[age : age + 5], survival)[:, parity]
        return chance * lx[:-1].sum() / ((lx[:-1] + lx[1:]).sum() / 2 or 1) - wanted

    for group, wanted in enumerate(central):
        age = first_age + 5 * group
        if not life.at_exact(age + 5):
            raise ChainsError(f"life: nobody lives to {age + 5}")
        survival = np.full(5, (life.at_exact(age + 5) / life.at_exact(age)) ** 0.2)
        for parity in np.flatnonzero(wanted).tolist():
            case = age, parity, survival, wanted[parity]
            if gap(survival[0], *case) < 0:
                raise ChainsError(
                    f"rates[{group}, {parity}]: no yearly probability gives this rate"
                )
            chances[age : age + 5, parity] = brentq(gap, 0, survival[0], args=case, xtol=1e-14)
        women = _project(women, chances[age : age + 5], survival)[-1]
    return chances


def among_daughters(births: ArrayLike, *, female_share: float = FEMALE_SHARE) -> np.ndarray:
    """Equation 3-2: girls by order among all children (last axis), to order among daughters.

    Parameters
    ----------
    births : girls born, by order among all children
    female_share : the share of births that are girls

    Examples
    --------
    >>> among_daughters([0, 0, 4], female_share=0.5).tolist()
    [1.0, 2.0, 1.0]
    """
    girls = checks.non_negative(births, "births", ndim=min(2, max(1, np.ndim(births))))
    share = checks.probability(female_share, "female_share")
    return girls @ sibships.survivors(np.full(girls.shape[-1], share))


def poisson_sizes(mean: float) -> np.ndarray:
    """The family sizes that birth rates by age alone imply, to where the tail is negligible.

    Parameters
    ----------
    mean : the mean number of children
    """
    if not 0 <= checks.finite(mean, "mean") <= 20:
        raise ChainsError(f"mean: {mean:g} children is not between 0 and 20")
    shares = poisson_chances(mean, np.arange(100))
    shares = shares[: max(2, np.flatnonzero(shares > 1e-13)[-1] + 1)]
    return shares / shares.sum()


def mean_siblings(sizes: Any) -> float:
    """Equation 2-6: N - 1 + variance / N. It equals the mean N only in cases like Poisson's.

    Parameters
    ----------
    sizes : counts, shares or percentages of parents with 0, 1, 2, ... children
    """
    shares = sibships.child_shares(sizes)
    return float(shares @ np.arange(len(shares)) - 1)


def expected_kin(daughters: Any) -> dict[str, float]:
    """Equations 4-11 and 4-12: kin ever born, from the distribution of numbers of daughters.

    Parameters
    ----------
    daughters : weights for 0, 1, 2, ... daughters
    """
    shares = sibships.parent_shares(daughters)
    mean, sisters = float(shares @ np.arange(len(shares))), mean_siblings(shares)
    female, both = {}, {}
    for (one_sex, two_sexes), (up, down) in _KIN.items():
        female[one_sex] = mean ** (down - 1) * (sisters if up else mean)
        both[two_sexes] = female[one_sex] * 2 ** (down + max(up - 1, 0))
    return female | both


def poisson_chances(mean: Any, counts: np.ndarray) -> np.ndarray:
    return np.exp(scipy.special.xlogy(counts, mean) - mean - scipy.special.gammaln(counts + 1))


def _project(women: np.ndarray, chances: np.ndarray, survival: np.ndarray) -> np.ndarray:
    lx = [women]
    for chance, survive in zip(chances, survival, strict=True):
        births = lx[-1][:-1] * chance
        lx.append(lx[-1] * survive - np.append(births, 0) + np.append(0, births))
    return np.array(lx)
