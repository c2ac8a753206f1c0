"""Full propagation in a large population, as a branching process over sibship sizes.

A chain houses all its parents unless it is a tree, which houses all but one. So the net rate is
1 less the trees for each parent, and trees are counted as their parents less their couples.
"""

import math

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.polynomial.polynomial import polyval

from chains.support.arithmetic import ratio
from solvers.aggregate.inputs import Model

_NODES, _WEIGHTS = leggauss(12)


def full_propagation(model: Model) -> dict[str, float]:
    sizes, parents = model.sizes, model.parents
    # [n, m]: a child from a sibship of n leads on to living parents of m.
    onward = model.parent_survival * model.contested[:, None] * model.spouses
    onward[parents == 0] = 0

    in_tree = _smallest_root(1 - model.remains, onward)
    branch = in_tree ** np.maximum(sizes - 1, 0)
    trees = parents @ (in_tree**sizes - sizes * branch * (onward @ branch) / 2)
    finite = _smallest_root(1 - onward.sum(axis=1), onward)
    branching = float(np.abs(np.linalg.eigvals(onward * np.maximum(sizes - 1, 0))).max())
    married = (parents * sizes) @ model.married / (parents @ sizes)
    net = float(np.clip(1 - trees, 0, 1))
    return {
        "parents_net": net,
        "couples_net": float(net * model.parent_survival / sum(model.couples_per_family)),
        "giant_share": float(max(0, 1 - parents @ finite**sizes)) if branching > 1 else 0.0,
        "branching": branching,
        "critical_married": float(married / branching) if branching else math.inf,
    }


def ideal_parents_net(model: Model) -> float:
    """Parents take an unmarried child if they have one, and share out all the married couples."""
    with_child = 1 - model.parents_now[0]
    if not model.parent_survival:
        return float(with_child)
    with_single = 1 - model.parents @ (1 - model.remains + model.contested) ** model.sizes
    return float(min(with_child, with_single + model.couples_per_family[0] / model.parent_survival))


def ladder_among(
    own: np.ndarray, in_laws: np.ndarray, survival: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Net rates under the best assignment and ideal marriage, where in-laws are another kind.

    By case, own[n] is the share of families with n children; the rest is as in `sibship_rates`.
    The in-laws' other children marry as one's own do. Each parent in a tree of T is alone once in T
    draws. With F the generating function of one's own sizes and Q that of a child's onward
    branches, the mean of that is F(h) less the integral of F'(u) u / Q(u) up to the root h = Q(h).
    """
    sizes, married = np.arange(own.shape[1]), 1 - in_laws[:, 0]
    onward = survival[:, None] * in_laws[:, 1:]  # by the spouse's number of siblings
    siblings, root = np.arange(onward.shape[1]), np.zeros((len(own), 1))
    for _ in range(50):
        gap = (onward * root**siblings).sum(axis=1) - root[:, 0]
        if np.abs(gap).max() < 1e-13:
            break
        slope = (onward[:, 1:] * siblings[1:] * root ** siblings[:-1]).sum(axis=1)
        root = np.minimum(root + ratio(gap, 1 - slope)[:, None], 1)
    points = root * (_NODES + 1) / 2
    rise = polyval(points.T, (own * sizes).T, tensor=False).T  # F'(u) u
    integral = ratio(rise, polyval(points.T, onward.T, tensor=False).T) @ _WEIGHTS * root[:, 0] / 2
    best = 1 - (own * root**sizes).sum(axis=1) + integral

    # Those with no unmarried child share the couples, with those of the in-laws who have none.
    needy = (own * married[:, None] ** sizes)[:, 1:].sum(axis=1)
    theirs = (in_laws[:, 1:] * married[:, None] ** siblings / (siblings + 1)).sum(axis=1)
    claims = survival * ratio(needy / (own @ sizes) + theirs, married)  # on each couple
    ideal = 1 - own[:, 0] - needy * (1 - 1 / np.maximum(claims, 1))
    return best, np.maximum(best, ideal)


def _smallest_root(ends: np.ndarray, onward: np.ndarray) -> np.ndarray:
    """The least h with h_n = ends_n + sum of onward[n, m] h_m^(m - 1).

    The map is increasing and convex, so Newton's method climbs to that root from 0, and does so
    quickly even at the critical point, where plain iteration crawls.
    """
    siblings = np.maximum(np.arange(len(ends)) - 1, 0)
    root = np.zeros(len(ends))
    for _ in range(200):
        gap = ends + onward @ root**siblings - root
        if np.abs(gap).max() < 1e-15:
            break
        slope = onward * siblings * root ** np.maximum(siblings - 1, 0)
        step = np.linalg.lstsq(np.eye(len(ends)) - slope, gap, rcond=None)[0]
        root = np.clip(root + step, 0, 1)
    return root
