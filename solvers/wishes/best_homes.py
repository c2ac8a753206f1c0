"""The homes that best meet the wishes, for `assignment` and `adoption`."""

from fractions import Fraction
from typing import Any

import numpy as np

from chains.arrays import NOBODY, Arrays
from solvers.flow.matching import Bipartite, augment, couples_matching, maximum_matching, picked
from solvers.flow.weighted_matching import best_matching, exact_integers
from solvers.wishes.constraints import Rules


def place(
    arrays: Arrays, rules: Rules | None, rank: np.ndarray | None, scores: np.ndarray | None
) -> tuple[np.ndarray, np.ndarray]:
    """House the most parents with their own children: each one's child, and who is at risk."""
    graph, link = own_seats(arrays, rules)
    if rank is None and scores is None:
        chosen, exposed = couples_matching(arrays) if rules is None else maximum_matching(graph)
    else:
        chosen = best_matching(graph, aims(graph, rank, None if scores is None else scores[link]))
        exposed = augment(graph, chosen)
    home = picked(arrays.link_child[link], chosen)
    at_risk = exposed & (arrays.sibship > 0)
    if rules is not None:
        home, at_risk = np.maximum(home, rules.fixed), at_risk & (rules.fixed == NOBODY)
    return home, at_risk


def own_seats(arrays: Arrays, rules: Rules | None) -> tuple[Bipartite, np.ndarray | slice]:
    """The seats open to each parent among its own children, and each edge's descent link."""
    if rules is None:
        return Bipartite.of_couples(arrays), slice(None)
    return rules.seats(arrays, arrays.link_parent, arrays.link_couple)


def aims(graph: Bipartite, rank: np.ndarray | None, scores: np.ndarray | None) -> list[np.ndarray]:
    """The most parents housed, then the neediest, then the best total score."""
    ordered = [np.ones(len(graph.seat), dtype=np.int64)]
    if rank is not None:
        ordered.append(rank[graph.parent])
    if scores is not None and len(scores):
        integers, _ = exact_integers(scores)
        ordered.append(integers - integers.min())
    return ordered


def total_score(scores: np.ndarray, exact: bool) -> Any:
    integers, denominator = exact_integers(scores)
    total = Fraction(int(integers.sum()), denominator)
    if total.denominator == 1 and not exact:
        return int(total)
    return total if exact or abs(total) > 1e308 else float(total)
