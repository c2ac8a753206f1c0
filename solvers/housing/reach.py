"""Who competes with whom, directly or through others."""

import numpy as np
import scipy

from chains.arrays import NOBODY, Arrays
from solvers.wishes.constraints import Rules


def reach(
    arrays: Arrays, home: np.ndarray, rules: Rules, starts: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The parents and couples that `starts` compete with or for.

    The third array is each node's predecessor, with couples numbered after parents.
    """
    housed = np.flatnonzero(home != NOBODY)
    return reach_by_stays(arrays, housed, arrays.couple[home[housed]], rules, starts)


def reach_by_stays(
    arrays: Arrays, guest: np.ndarray, host: np.ndarray, rules: Rules, starts: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The same where a parent may be the `guest` of several couples."""
    n_parents, source = arrays.n_parents, arrays.n_parents + arrays.n_couples
    tail, head = claims(arrays, guest, host, rules)
    tail = np.append(np.full(len(starts), source), tail)
    head = np.append(starts, head)
    graph = scipy.sparse.csr_array(
        (np.ones(len(tail)), (tail, head)), shape=(source + 1, source + 1)
    )
    order, came_from = scipy.sparse.csgraph.breadth_first_order(graph, source)
    nodes = order[1:]
    return nodes[nodes < n_parents], nodes[nodes >= n_parents] - n_parents, came_from


def claims(
    arrays: Arrays, guest: np.ndarray, host: np.ndarray, rules: Rules
) -> tuple[np.ndarray, np.ndarray]:
    """Arcs from each parent to the couples open to it, and from those to guests who may move."""
    allowed = rules.allows(arrays.link_parent, arrays.link_couple)
    movable = rules.fixed[guest] == NOBODY
    tail = np.append(arrays.link_parent[allowed], arrays.n_parents + host[movable])
    head = np.append(arrays.n_parents + arrays.link_couple[allowed], guest[movable])
    return tail, head
