"""The upper rungs of the ladder in a large population, as a branching process over sibship sizes.

docs/algorithms.md derives them. Each takes a model of one case, or of many.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.polynomial.polynomial import polyvander

from chains.support.arithmetic import ratio
from solvers.aggregate.inputs import Model

# An integral from 0 to 1. Its points crowd towards 1, where very long chains bend it, and stop
# just short, where endless ones leave Newton's method no slope.
_NODES, _NODE_WEIGHTS = leggauss(32)
_POINTS = 1 - np.maximum(((_NODES + 1) / 2) ** 6, 1e-12)
_WEIGHTS = _NODE_WEIGHTS * 3 * ((_NODES + 1) / 2) ** 5


def best_assignment(model: Model) -> np.ndarray:
    """Parents' net rate. A chain houses all unless it is a tree, whose T parents draw lots.

    The mean of 1 / T is the integral of that of z ** (T - 1), which the branches' root gives.
    """
    by_point = _POINTS.reshape(-1, *[1] * model.spouses.ndim)
    branch = _smallest_root(1 - model.remains, by_point * model.onward, np.linalg.solve)
    in_tree = (model.parents * _powers(branch, model.sizes)).sum(axis=-1)
    return np.clip(1 - np.tensordot(_WEIGHTS, in_tree, axes=1), 0, 1)


def ideal_marriage(model: Model) -> np.ndarray:
    """Parents' net rate. They take an unmarried child if they have one, and share the couples."""
    gone = 1 - model.remains
    childless = gone**model.sizes
    all_married = (gone + model.contested) ** model.sizes - childless
    married_children = model.contested * model.sizes
    claims = sum(  # on each couple, from either side
        ratio((side * all_married).sum(axis=-1), (side * married_children).sum(axis=-1))
        for side in (model.parents, model.rivals)
    )
    unlucky = 1 - 1 / np.maximum(model.parent_survival * claims, 1)
    alone = childless + all_married * unlucky[..., None]
    return np.asarray(1 - (model.parents * alone).sum(axis=-1))


def full_propagation(model: Model) -> dict[str, float]:
    """The best assignment and the giant chain of one population."""
    sizes, parents = model.sizes, model.parents
    onward = model.onward * (parents > 0)[:, None]
    finite = _smallest_root(1 - onward.sum(axis=1), onward, _least_squares)
    branching = float(np.abs(np.linalg.eigvals(onward * np.maximum(sizes - 1, 0))).max())
    married = (parents * sizes) @ model.married / (parents @ sizes)
    net = float(best_assignment(model))
    return {
        "parents_net": net,
        "couples_net": float(net * model.parent_survival / model.couples_per_family),
        "giant_share": float(max(0, 1 - parents @ finite**sizes)) if branching > 1 else 0.0,
        "branching": branching,
        "critical_married": float(married / branching) if branching else math.inf,
    }


def _smallest_root(
    ends: np.ndarray, onward: np.ndarray, solve: Callable[[np.ndarray, np.ndarray], np.ndarray]
) -> np.ndarray:
    """The least h with h_n = ends_n + sum of onward[n, m] h_m^(m - 1). One row serves every n.

    The map is increasing and convex, so Newton's method climbs to that root from 0, and does so
    quickly even at the critical point, where plain iteration crawls.
    """
    rows, width = onward.shape[-2:]
    siblings = np.maximum(np.arange(width) - 1, 0)
    root = np.zeros(onward.shape[:-1])
    for _ in range(200):
        but_one = _powers(root, np.maximum(siblings - 1, 0))
        all_end = but_one * root
        all_end[..., :2] = 1  # there are no siblings
        gap = ends + np.einsum("...nm,...m->...n", onward, all_end) - root
        if np.abs(gap).max() < 1e-15:
            break
        rise = siblings * but_one
        if rows == 1:
            step = ratio(gap, 1 - np.einsum("...nm,...m->...n", onward, rise))
        else:
            step = solve(np.eye(width) - onward * rise[..., None, :], gap[..., None])[..., 0]
        root = np.clip(root + step, 0, 1)
    return root


def _powers(root: np.ndarray, exponents: np.ndarray) -> np.ndarray:
    """root ** exponents. A single root is multiplied up, which is many times quicker."""
    if root.shape[-1] > 1:
        return np.asarray(root**exponents)
    return np.asarray(polyvander(root[..., 0], exponents[-1])[..., exponents])


def _least_squares(matrix: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Chains that neither end nor branch make the matrix singular."""
    return np.linalg.lstsq(matrix, values, rcond=None)[0]
