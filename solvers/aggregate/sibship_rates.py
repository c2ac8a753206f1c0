"""Equations 4 and 6: the rates of a sibship, whatever families its in-laws come from.

in_laws[..., n, m] is the chance that a child from a sibship of n has a spouse from one of m, with
column 0 for no spouse. A single row serves every n. `survival` is the chance that a parent unit is
alive: one number, or one for each case. The rates come by case and n, from 0.
"""

import numpy as np
from numpy.typing import ArrayLike

from solvers import equations

RATES = ("parents_net", "parents_gross", "children_net", "children_gross")


def sibship_rates(in_laws: np.ndarray, survival: ArrayLike, *, drawn: bool = False) -> np.ndarray:
    """The four `RATES`, along a last axis."""
    n, m = _sizes(in_laws)
    alive = np.asarray(survival)[..., None, None]
    own, rival = np.ones_like(alive), alive
    if drawn:  # a spouse whose parents are dead is as good as none
        in_laws = alive * in_laws + (1 - alive) * np.isinf(m)
        own, rival = rival, own
    y = rival * equations.y(n, m)
    in_laws_only = (1 - own) / m
    by_spouse = (
        n * _shares(n, m, rival),
        own * np.minimum(y, 1) + in_laws_only,
        own * y + in_laws_only,
    )
    means = [(_with_children(in_laws) * rate).sum(axis=-1) for rate in by_spouse]
    return np.stack([parents_net(in_laws, rival[..., 0, 0]), *map(_from_none, means)], axis=-1)


def parents_net(in_laws: np.ndarray, survival: ArrayLike) -> np.ndarray:
    """1 less the mean of max(0, 1 - the sum of n shares), as in section 8.1.

    A share is at least m / (n + m). So the sum is below 1 only if all the spouses but one, at
    most, are only children.
    """
    n, m = _sizes(in_laws)
    chances = _with_children(in_laws)
    x = _shares(n, m, np.asarray(survival)[..., None, None])
    lack = np.maximum(0, 1 - (n - 1) * x[..., 1:2] - x)
    ways = np.where(m == 1, 1, n)
    others_only = chances[..., 1] ** (n[:, 0] - 1)
    return _from_none(1 - others_only * np.einsum("...nm,...nm->...n", chances, ways * lack))


def _sizes(in_laws: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Own sibships down, and spouses' across. No spouse is as a sibship without end."""
    sizes = np.arange(1, in_laws.shape[-1])
    return sizes[:, None], np.append(np.inf, sizes)


def _shares(n: np.ndarray, m: np.ndarray, rivals_alive: np.ndarray) -> np.ndarray:
    return np.asarray(1 - rivals_alive * (1 - equations.x(n, m)))


def _with_children(in_laws: np.ndarray) -> np.ndarray:
    return in_laws if in_laws.shape[-2] == 1 else in_laws[..., 1:, :]


def _from_none(rates: np.ndarray) -> np.ndarray:
    return np.insert(rates, 0, 0, axis=-1)
