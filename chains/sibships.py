"""Distributions of family size (Hirosima, section 9). Entry n is for n children."""

from typing import Any

import numpy as np
import scipy

from chains.errors import ChainsError
from chains.support import checks, limits
from chains.support.arithmetic import ratio

__all__ = ["child_shares", "couple_survival", "from_children", "parent_shares", "thin"]


def parent_shares(sizes: Any) -> np.ndarray:
    """Equation 9: the share of parents with n children, from counts, shares or percentages.

    Parameters
    ----------
    sizes : counts, shares or percentages of parents with 0, 1, 2, ... children
    """
    shares = checks.shares(sizes, "sizes")
    limits.refuse_above(limits.FAMILY_SIZE, len(shares) - 1, "sizes: the largest family")
    return shares


def child_shares(sizes: Any) -> np.ndarray:
    """Equation 10: the share of children in sibships of n.

    Parameters
    ----------
    sizes : counts, shares or percentages of parents with 0, 1, 2, ... children

    Examples
    --------
    >>> child_shares([0, 2, 1]).tolist()
    [0.0, 0.5, 0.5]
    """
    shares = parent_shares(sizes)
    if not shares[1:].any():
        raise ChainsError("sizes: nobody has a living child (the first weight is for 0 children)")
    return among_children(shares)


def among_children(shares: np.ndarray) -> np.ndarray:
    """Equation 10 along the last axis."""
    children = shares * np.arange(shares.shape[-1])
    return ratio(children, children.sum(axis=-1, keepdims=True))


def thin(sizes: Any, survival: float) -> np.ndarray:
    """Equations 11 and 12: family sizes once each child has survived with this probability.

    Parameters
    ----------
    sizes : counts, shares or percentages of parents with 0, 1, 2, ... children
    survival : each child's chance
    """
    shares = parent_shares(sizes)
    return shares @ survivors(np.full(len(shares), checks.probability(survival, "survival")))


def tilted(sizes: Any, tilt: float) -> np.ndarray:
    """The share for n children times exp(tilt * n), which moves the mean and keeps the shape."""
    shares = parent_shares(sizes)
    logs = np.log(shares, out=np.full(len(shares), -np.inf), where=shares > 0)
    return np.asarray(scipy.special.softmax(logs + tilt * np.arange(len(shares))))


def couple_survival(*, to_marriage: float, to_now: float) -> float:
    """Equation 13: a child lives to marry, and child or spouse is still alive.

    Both probabilities are counted from the child's birth.

    Parameters
    ----------
    to_marriage, to_now : survival from birth to marriage, and to the present
    """
    married = checks.probability(to_marriage, "to_marriage")
    now = checks.probability(to_now, "to_now")
    if now > married:
        raise ChainsError(f"to_now: {now:g} is above survival to marriage, {married:g}")
    return married * either_alive(now / married) if married else 0.0


def either_alive(survival: float) -> float:
    return 2 * survival - survival**2


def from_children(sibships: Any, *, childless: float = 0.0) -> np.ndarray:
    """Parents' `sizes` from the sibships that children report: equation 10 in reverse.

    A family of n is reported by n children, and the childless by none.

    Parameters
    ----------
    sibships : weights by sibship size, counting oneself; a list starts with a 0 for size 0
    childless : the share of parents with no child, from another source

    Examples
    --------
    >>> from_children({1: 50, 4: 50}).tolist()
    [0.0, 0.8, 0.0, 0.0, 0.2]
    """
    shares = checks.shares(sibships, "sibships")
    if shares[0]:
        raise ChainsError(
            "sibships: nobody is from a sibship of 0; count oneself, and start a list with 0"
        )
    parents, none = (
        shares[1:] / np.arange(1, len(shares)),
        checks.probability(childless, "childless"),
    )
    return np.append(none, (1 - none) * parents / parents.sum())


def survivors(survival: np.ndarray, width: int | None = None) -> np.ndarray:
    """Entry [..., k, n]: the chance that n of k children survive, each with `survival[..., k]`.

    With a `width`, one chance serves every k below it.
    """
    width = width or survival.shape[-1]
    born, alive = np.ogrid[:width, :width]
    chance = survival[..., None]
    dead = np.maximum(born - alive, 0).reshape(*[1] * (chance.ndim - 2), width, width)
    all_dying = np.take_along_axis((1 - chance) ** alive, dead, axis=-1)
    return np.asarray(scipy.special.comb(born, alive) * chance**alive * all_dying)
