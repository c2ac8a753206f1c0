"""The homes with the highest total score, where to have none scores too."""

import numpy as np

from chains.arrays import Arrays
from chains.support.arithmetic import times
from solvers.flow.matching import Bipartite, picked
from solvers.flow.weighted_matching import best_matching
from solvers.housing.best_homes import luck
from solvers.housing.problem import Problem
from solvers.housing.seats import own_seats
from solvers.wishes.alone import gains


def best_total(arrays: Arrays, problem: Problem, rng: np.random.Generator | None) -> np.ndarray:
    """Each parent's own child, or -1."""
    assert problem.scorer is not None and problem.rules is not None and problem.alone is not None
    graph, link = own_seats(arrays, problem.rules)
    scores = problem.scorer.of_links()[link]
    chosen = heaviest(graph, scores, 1, problem.alone, problem.rank, rng)
    return np.maximum(picked(arrays.link_child[link], chosen), problem.rules.fixed)


def heaviest(
    graph: Bipartite,
    scores: np.ndarray,
    is_own: np.ndarray | int,
    alone: np.ndarray,
    rank: np.ndarray | None,
    rng: np.random.Generator | None,
) -> np.ndarray:
    """Each parent's edge, among edges with these scores."""
    gain = gains(scores, alone[graph.parent])
    for_a_home, unit = tie_breaks(rank, len(alone))
    weight = times(gain, unit) + (for_a_home[graph.parent] + is_own)
    edges = np.flatnonzero(gain >= 0)
    graph = graph.only(edges)
    aims = [weight[edges]] if rng is None else [weight[edges], luck(graph, rng)]
    return picked(edges, best_matching(graph, aims, largest=False))


def tie_breaks(rank: np.ndarray | None, n_parents: int) -> tuple[np.ndarray, int]:
    """What any home adds for each parent, and what a unit of score weighs. An own child adds 1.

    Equal totals then go to the most housed, the neediest, and the fewest in places. These weights
    can be small, as one chain of moves houses one parent and turns out one at the most.
    """
    rank = np.zeros(n_parents, dtype=np.int64) if rank is None else rank
    for_a_home = 2 * (rank + 1)
    return for_a_home, int(for_a_home.max(initial=0)) + 2
