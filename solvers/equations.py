"""The paper's formulas for one couple, and its closed forms (Hirosima, sections 7 and 8.3).

n is a child's sibship size, and m the spouse's: infinity for an unmarried child.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from chains import ChainsError, sibships
from chains.support import checks

__all__ = ["children_gross", "parents_gross", "reproduction_rate", "x", "y"]


def x(n: ArrayLike, m: ArrayLike, *, parent_survival: float = 1.0) -> Any:
    """Equation 1: a parent's share of one child. X(0, m) is 0.

    Parameters
    ----------
    n : the child's sibship size
    m : the spouse's sibship size, or infinity for an unmarried child
    parent_survival : the chance that a parent unit is alive

    Examples
    --------
    >>> x(2, [1, 2, float("inf")]).round(3).tolist()
    [0.333, 0.5, 1.0]
    """
    survival = checks.probability(parent_survival, "parent_survival")
    own, other = _sizes(n, "n", 0), _sizes(m, "m", 1)
    return (own > 0) * (survival / (1 + own / other) + 1 - survival)


def y(n: ArrayLike, m: ArrayLike, *, parent_survival: float = 1.0) -> Any:
    """Equation 2: the parent units that a couple can expect.

    Parameters
    ----------
    n : the child's sibship size
    m : the spouse's sibship size, or infinity for an unmarried child
    parent_survival : the chance that a parent unit is alive
    """
    survival = checks.probability(parent_survival, "parent_survival")
    return survival / _sizes(n, "n", 1) + survival / _sizes(m, "m", 1)


def parents_gross(sizes: Any, *, married: float = 1.0, parent_survival: float = 1.0) -> float:
    """Equation 7: the parents' gross rate, whatever the marriage pattern.

    Parameters
    ----------
    sizes : counts, shares or percentages of parents with 0, 1, 2, ... children
    married : the share of children who marry
    parent_survival : the chance that a parent unit is alive
    """
    rivalry = checks.probability(parent_survival, "parent_survival")
    rivalry *= checks.probability(married, "married")
    shares = sibships.parent_shares(sizes)
    return float(shares @ np.arange(len(shares))) * (1 - rivalry / 2)


def children_gross(sizes: Any, *, married: float = 1.0, parent_survival: float = 1.0) -> float:
    """Equation 8: the children's gross rate, whatever the marriage pattern.

    Parameters
    ----------
    sizes : counts, shares or percentages of parents with 0, 1, 2, ... children
    married : the share of children who marry
    parent_survival : the chance that a parent unit is alive
    """
    survival = checks.probability(parent_survival, "parent_survival")
    return survival * (1 + checks.probability(married, "married")) / (2 * reproduction_rate(sizes))


def reproduction_rate(sizes: Any) -> float:
    """G, the family reproduction rate: half the mean size of families with a child.

    Parameters
    ----------
    sizes : counts, shares or percentages of parents with 0, 1, 2, ... children
    """
    shares = sibships.child_shares(sizes)[1:]
    return float(1 / (2 * shares @ (1 / np.arange(1, len(shares) + 1))))


def _sizes(values: ArrayLike, name: str, least: int) -> np.ndarray:
    sizes = np.asarray(values, dtype=float)
    if not (sizes >= least).all():
        raise ChainsError(f"{name}: a sibship size must be at least {least}")
    return sizes
