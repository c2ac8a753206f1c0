"""The whole-population model's inputs, checked and put in one form."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from chains import sibships
from chains.mixing import as_mixing, married_shares
from chains.support import checks


@dataclass(frozen=True, eq=False)
class Model:
    """Arrays are indexed by sibship size at marriage, from 0, and before that by any cases.

    Where all sizes fare alike, that axis may have one entry.
    """

    parents: np.ndarray  # f_n
    rivals: np.ndarray  # the same, of the families that their children marry into
    spouses: np.ndarray  # P[n, m]
    married: np.ndarray
    remains: np.ndarray  # the chance that a child, or the widowed spouse, is still there
    contested: np.ndarray  # the chance of that, with in-laws to compete against
    parent_survival: Any  # a number, or one for each case

    @property
    def sizes(self) -> np.ndarray:
        return np.arange(self.parents.shape[-1])

    @property
    def onward(self) -> np.ndarray:
        """[n, m]: the chance that a child from a sibship of n leads on to living parents of m."""
        in_laws_alive = np.asarray(self.parent_survival)[..., None, None]
        return in_laws_alive * self.contested[..., None] * self.spouses

    @property
    def parents_now(self) -> np.ndarray:
        return self.parents @ sibships.survivors(self.remains)

    @property
    def couples_per_family(self) -> float:
        """Married couples, which two families share, and unmarried children."""
        return float((self.parents * self.sizes) @ (self.remains - self.contested / 2))

    def in_laws(self) -> np.ndarray:
        """Section 9.2: [n, m] is the chance that a remaining child's spouse is now one of m.

        The couple is formed by sizes at marriage, and the spouse's siblings die afterwards.
        Column 0 is the chance of having no spouse.
        """
        now = np.zeros_like(self.spouses)
        now[1:, 1:] = sibships.survivors(self.remains[1:])
        wed = np.divide(self.contested, self.remains, out=self.remains * 0, where=self.remains > 0)
        chances = wed[:, None] * (self.spouses @ now)
        chances[:, 0] = 1 - wed
        return chances


def read_model(
    sizes: Any,
    married: Any,
    mixing: Any,
    child_survival: float,
    parent_survival: float,
    survival_after_marriage: float,
    widowed_in_law: bool,
) -> Model:
    parents = sibships.thin(sizes, checks.probability(child_survival, "child_survival"))
    children = sibships.child_shares(parents)
    wed = married_shares(married, parents)
    marrying = children * wed if (children * wed).any() else children
    spouses = np.pad(as_mixing(mixing).matrix(marrying[1:]), (1, 0))
    alive = checks.probability(survival_after_marriage, "survival_after_marriage")
    contested = wed * (sibships.either_alive(alive) if widowed_in_law else alive**2)
    remains = contested + (1 - wed) * alive if widowed_in_law else np.full(len(wed), alive)
    survival = checks.probability(parent_survival, "parent_survival")
    return Model(parents, parents, spouses, wed, np.minimum(remains, 1), contested, survival)
