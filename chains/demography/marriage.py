"""Two-sex marriage functions (the two-sex excerpt, equations 4.14 to 4.16).

Each takes men and women by class, and gives marriages with a row for each class of men.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from chains.errors import ChainsError
from chains.mixing import Mixing
from chains.support import checks

__all__ = ["generalised_mean", "pattern", "proportionate_mixing"]


def proportionate_mixing(
    men: ArrayLike,
    women: ArrayLike,
    *,
    attraction: ArrayLike = 1.0,
    men_activity: ArrayLike = 1.0,
    women_activity: ArrayLike = 1.0,
) -> np.ndarray:
    """Equation 4.15, with `attraction` for rho and the activities for xi and eta.

    Parameters
    ----------
    men : their numbers by class
    women : their numbers by class
    attraction : one number, or a table by men's and women's class
    men_activity, women_activity : one number, or one for each class

    Examples
    --------
    >>> proportionate_mixing([10, 30], [20, 20]).tolist()
    [[5.0, 5.0], [15.0, 15.0]]
    """
    u, v = _classes(men, women)
    u = u * _factors(men_activity, "men_activity", u.shape)
    v = v * _factors(women_activity, "women_activity", v.shape)
    meetings = 2 * np.outer(u, v) / (u.sum() + v.sum() or 1)
    return meetings * _factors(attraction, "attraction", meetings.shape)


def generalised_mean(
    men: ArrayLike,
    women: ArrayLike,
    *,
    alpha: float = -1.0,
    beta: float = 0.5,
    men_preference: ArrayLike = 1.0,
    women_preference: ArrayLike = 1.0,
) -> np.ndarray:
    """Equation 4.16, with the preferences for h and g, and `beta` the weight on men.

    `alpha` is -1 for the harmonic mean, 0 for the geometric, and minus infinity for the minimum.

    Parameters
    ----------
    men : their numbers by class
    women : their numbers by class
    alpha : the power of the mean, at most 0
    beta : the weight on men
    men_preference, women_preference : one number, or a table by men's and women's class

    Examples
    --------
    >>> [generalised_mean([1], [4], alpha=a).round(9).item() for a in (-1, 0, -math.inf)]
    [1.6, 2.0, 1.0]
    """
    if alpha != -math.inf and checks.finite(alpha, "alpha") > 0:
        raise ChainsError(f"alpha: must be at most 0, got {alpha:g}; the minimum is at -inf")
    weight = checks.probability(beta, "beta")
    u, v = _classes(men, women)
    his = u[:, None] * _factors(men_preference, "men_preference", (len(u), len(v)))
    hers = v * _factors(women_preference, "women_preference", (len(u), len(v)))
    if weight in (0, 1):
        return his if weight else hers
    if alpha == 0:
        return his**weight * hers ** (1 - weight)
    # Relative to the smaller side, no power can overflow.
    least, most = np.minimum(his, hers), np.maximum(his, hers)
    on_most = np.where(his > hers, weight, 1 - weight)
    relative = (least / np.where(most > 0, most, 1)) ** -alpha
    return least * (1 - on_most + on_most * relative) ** (1 / alpha)


def pattern(marriages: ArrayLike) -> Mixing:
    """Marriages by sibship size (1, 2, 3, ...) as a pattern that is consistent in any population.

    The sexes are pooled and the table is balanced: who prefers whom is kept, while the share who
    marry comes from `married`.

    Parameters
    ----------
    marriages : a square table of counts
    """
    return Mixing.table(marriages, balance=True)


def _classes(men: ArrayLike, women: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    his, hers = map(checks.in_label_order, (men, women))
    return checks.non_negative(his, "men"), checks.non_negative(hers, "women")


def _factors(values: ArrayLike, name: str, shape: tuple[int, ...]) -> np.ndarray:
    if np.shape(values) not in ((), shape):
        raise ChainsError(f"{name}: expected one number or the shape {shape}")
    return checks.non_negative(
        np.broadcast_to(checks.in_label_order(values), shape), name, ndim=len(shape)
    )
