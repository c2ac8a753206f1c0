"""Who competes with whom, directly or through others."""

import numpy as np
import scipy

from chains.arrays import NOBODY, Arrays
from solvers.housing.working import Housing
from solvers.result import Result
from solvers.wishes.constraints import Rules


def own_homes(result: Result) -> np.ndarray:
    """A result's homes without the adoptions that the solver chose."""
    assert result.home is not None
    working = Housing.of(result.working)
    if working.adopted is None:
        return result.home
    fixed = NOBODY if working.rules is None else working.rules.fixed
    return np.where(working.adopted == NOBODY, result.home, fixed)


def reach(
    arrays: Arrays, home: np.ndarray, rules: Rules, starts: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The parents and couples that `starts` compete with or for, directly or through others.

    The third array is each node's predecessor, with couples numbered after parents.
    """
    n_parents, source = arrays.n_parents, arrays.n_parents + arrays.n_couples
    allowed = rules.allows(arrays.link_parent, arrays.link_couple)
    movable = np.flatnonzero((home != NOBODY) & (rules.fixed == NOBODY))
    tails = np.full(len(starts), source), arrays.link_parent[allowed]
    tail = np.concatenate([*tails, n_parents + arrays.couple[home[movable]]])
    head = np.concatenate([starts, n_parents + arrays.link_couple[allowed], movable])
    graph = scipy.sparse.csr_array(
        (np.ones(len(tail)), (tail, head)), shape=(source + 1, source + 1)
    )
    order, came_from = scipy.sparse.csgraph.breadth_first_order(graph, source)
    nodes = order[1:]
    return nodes[nodes < n_parents], nodes[nodes >= n_parents] - n_parents, came_from
