"""The homes that best meet the wishes, for `assignment` and `adoption`."""

from fractions import Fraction
from typing import Any

import numpy as np

from chains.arrays import NOBODY, Arrays
from chains.support.arithmetic import exact_integers, exact_sum
from solvers.flow.fair_shares import contest, draw
from solvers.flow.matching import Bipartite, augment, couples_matching, maximum_matching, picked
from solvers.flow.weighted_matching import best_matching
from solvers.housing.seats import own_seats
from solvers.wishes.constraints import Rules

_LUCK = 1024


def house_the_most(
    arrays: Arrays,
    rules: Rules | None,
    rank: np.ndarray | None,
    scores: np.ndarray | None,
    rng: np.random.Generator | None = None,
) -> tuple[np.ndarray, np.ndarray]:
    """House the most parents with their own children: each one's child, and who is at risk."""
    graph, link = own_seats(arrays, rules)
    if rng is not None and (scores is None or (scores == scores[:1]).all()):
        chosen, exposed = neediest_matching(arrays, rules, graph, rank)
        chosen = draw(contest(graph, chosen, exposed, rank), chosen, rng)
    elif scores is None:
        chosen, exposed = neediest_matching(arrays, rules, graph, rank)
    else:
        chosen = best_matching(graph, aims(graph, rank, scores[link], rng))
        exposed = augment(graph, chosen)
    return homes(arrays, rules, link, chosen, exposed)


def neediest_matching(
    arrays: Arrays, rules: Rules | None, graph: Bipartite, rank: np.ndarray | None
) -> tuple[np.ndarray, np.ndarray]:
    """Each parent's edge, and whether it could be left out if need did not count."""
    if rank is None:
        return couples_matching(arrays) if rules is None else maximum_matching(graph)
    chosen = best_matching(graph, [rank[graph.parent]])
    return chosen, augment(graph, chosen)


def homes(
    arrays: Arrays,
    rules: Rules | None,
    link: np.ndarray | slice,
    chosen: np.ndarray,
    exposed: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    home, at_risk = picked(arrays.link_child[link], chosen), exposed & (arrays.sibship > 0)
    if rules is not None:
        home, at_risk = np.maximum(home, rules.fixed), at_risk & (rules.fixed == NOBODY)
    return home, at_risk


def aims(
    graph: Bipartite, rank: np.ndarray | None, scores: np.ndarray, rng: np.random.Generator | None
) -> list[np.ndarray]:
    """The neediest, then the best total score, then luck."""
    ordered = [] if rank is None else [rank[graph.parent]]
    if len(scores):
        integers, _ = exact_integers(scores)
        ordered.append(integers - integers.min())
    if rng is not None:
        ordered.append(luck(graph, rng))
    return ordered


def luck(graph: Bipartite, rng: np.random.Generator) -> np.ndarray:
    """A last aim, by edge: first the parent's luck, and then the child's."""
    of_parent = rng.permutation(len(graph.offsets) - 1)[graph.parent] * _LUCK
    return of_parent + rng.integers(_LUCK // 4, size=len(of_parent))


def total_score(*scores: np.ndarray, exact: bool) -> Any:
    total = sum(map(exact_sum, scores), Fraction(0))
    if total.denominator == 1 and not exact:
        return int(total)
    return total if exact or abs(total) > 1e308 else float(total)
