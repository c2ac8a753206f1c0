"""Equations 4 and 6: the rates of a sibship, whatever families its in-laws come from."""

import numpy as np
from numpy.typing import ArrayLike

from solvers import equations

RATES = ("parents_net", "parents_gross", "children_net", "children_gross")


def sibship_rates(
    sizes: int, in_laws: np.ndarray, survival: ArrayLike, *, drawn: bool
) -> np.ndarray:
    """[case, n, rate] for n from 0 to below `sizes`.

    in_laws[case, m] is the chance that a child's spouse is one of m, with column 0 for no spouse.
    `survival` is the chance that a parent unit is alive: one number, or one for each case.
    """
    n, m = np.arange(1, sizes)[:, None], np.append(np.inf, np.arange(1, in_laws.shape[1]))
    alive, chances = np.reshape(survival, (-1, 1, 1)), in_laws[:, None, :]
    own, rival = np.ones_like(alive), alive
    if drawn:  # a spouse whose parents are dead is as good as none
        chances, own, rival = alive * chances + (1 - alive) * np.isinf(m), alive, own
    x, y = rival * equations.x(n, m) + 1 - rival, rival * equations.y(n, m)
    in_laws_only = (1 - own) / m
    by_spouse = (n * x, own * np.minimum(y, 1) + in_laws_only, own * y + in_laws_only)
    rates = [1 - _shortfall(n, x, chances), *((chances * one).sum(axis=2) for one in by_spouse)]
    return np.pad(np.stack(rates, axis=2), ((0, 0), (1, 0), (0, 0)))


def _shortfall(n: np.ndarray, x: np.ndarray, chances: np.ndarray) -> np.ndarray:
    """The mean of max(0, 1 - the sum of n shares), as in section 8.1.

    A share is at least m / (n + m). So the sum is below 1 only if all the spouses but one, at
    most, are only children.
    """
    only, least = chances[:, :, 1:2], x[:, :, 1:2]
    ways = np.where(np.arange(x.shape[2]) == 1, 1, n)
    lack = np.maximum(0, 1 - (n - 1) * least - x)
    return np.sum(ways * only ** (n - 1) * chances * lack, axis=2)
