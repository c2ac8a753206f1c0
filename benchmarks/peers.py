"""Other libraries on the same job. Each starts from the raw arrays and returns its answer.

Each imports its own library, so that a fresh process pays for no other.
"""

from __future__ import annotations

import sys
import threading
import zlib
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from benchmarks.shapes import Raw


def _couples(raw: Raw) -> tuple[np.ndarray, int]:
    """Each link's couple, and the number of couples."""
    child = np.arange(len(raw.spouse), dtype=np.int32)
    first = np.where(raw.spouse < 0, child, np.minimum(child, raw.spouse))
    number = np.cumsum(first == child, dtype=np.int32) - 1
    return number[first[raw.child]], int(number[-1]) + 1


def _network(raw: Raw) -> tuple[np.ndarray, np.ndarray, int, int]:
    """Arcs of capacity 1, with the links first; the source; the sink."""
    couple, couples = _couples(raw)
    source = raw.parents + couples
    tail = [raw.parent, np.full(raw.parents, source), raw.parents + np.arange(couples)]
    head = [raw.parents + couple, np.arange(raw.parents), np.full(couples, source + 1)]
    return np.concatenate(tail), np.concatenate(head), source, source + 1


def networkx_flow(raw: Raw) -> int:
    import networkx as nx

    tail, head, source, sink = _network(raw)
    graph = nx.DiGraph()
    graph.add_edges_from(zip(tail.tolist(), head.tolist(), strict=True), capacity=1)
    return nx.maximum_flow(graph, source, sink)[0]


def scipy_matching(raw: Raw) -> int:
    from scipy.sparse import csgraph, csr_array

    couple, couples = _couples(raw)
    entries = np.ones(len(couple), dtype=bool), (raw.parent, couple)
    matched = csgraph.maximum_bipartite_matching(csr_array(entries, shape=(raw.parents, couples)))
    return int((matched >= 0).sum())


def ortools_flow(raw: Raw) -> int:
    from ortools.graph.python import max_flow

    tail, head, source, sink = _network(raw)
    flow = max_flow.SimpleMaxFlow()
    flow.add_arcs_with_capacity(tail, head, np.ones(len(tail), dtype=np.int64))
    flow.solve(source, sink)
    return flow.optimal_flow()


def ortools_min_cost(raw: Raw, scores: np.ndarray, capacity: np.ndarray) -> tuple[int, int]:
    """The number housed and the score. `capacity` is that of the last couples; others have 1."""
    from ortools.graph.python import min_cost_flow

    tail, head, source, sink = _network(raw)
    flow = min_cost_flow.SimpleMinCostFlow()
    costs = np.pad(-scores, (0, len(tail) - len(scores)))
    room = np.ones(len(tail), dtype=np.int64)
    room[len(room) - len(capacity) :] = capacity
    flow.add_arcs_with_capacity_and_unit_cost(tail, head, room, costs)
    flow.set_node_supply(source, raw.parents)
    flow.set_node_supply(sink, -raw.parents)
    flow.solve_max_flow_with_min_cost()
    return flow.maximum_flow(), -flow.optimal_cost()


def bare_components(raw: Raw) -> Callable[[], int]:
    """The one call to time; its graph of parents and couples is built beforehand."""
    from scipy.sparse import csgraph, csr_array

    couple, couples = _couples(raw)
    size = raw.parents + couples
    graph = csr_array(
        (np.ones(len(couple)), (raw.parent, raw.parents + couple)), shape=(size, size)
    )
    return lambda: csgraph.connected_components(graph, directed=False)[0]


def scipy_dense(raw: Raw, at: np.ndarray) -> float:
    """The score of adoption by distance. `at` has the parents' points, then the children's."""
    from scipy.optimize import linear_sum_assignment
    from scipy.spatial.distance import cdist

    child = np.arange(len(raw.spouse))
    heads, couple = np.unique(np.maximum(child, raw.spouse), return_inverse=True)
    parents, row = np.unique(raw.parent, return_inverse=True)
    own, penalty = (row, couple[raw.child]), 2000.0 * raw.parents
    cost = cdist(at[parents], at[raw.parents + heads]) + penalty
    cost[own] -= penalty
    rows, columns = linear_sum_assignment(cost)
    return float(-np.hypot(*(at[parents[rows]] - at[raw.parents + heads[columns]]).T).sum())


def ortools_places(
    raw: Raw, beds: int, sites: np.ndarray, at: np.ndarray | None, alone: float | None
) -> float | tuple[float, ...]:
    """The total score with `alone`; or else those with a child, those in places, and any score.

    It is given every saving that a careful user could make: with no distances the places are one
    node, and with `alone` the pairs that score less are left out.
    """
    from ortools.graph.python import min_cost_flow
    from scipy.spatial.distance import cdist

    tail, head, source, sink = _network(raw)
    room, way = np.ones(len(tail), dtype=np.int64), np.zeros(len(tail))
    if at is None:
        to_places, beds = np.zeros((raw.parents, 1)), beds * len(sites)
    else:
        way[: len(raw.parent)] = np.hypot(*(at[raw.parent] - at[raw.parents + raw.child]).T)
        to_places = cdist(at[: raw.parents], sites[: len(sites) if beds else 0])
    limit = np.inf if alone is None else -alone
    near, (parent, place) = way <= limit, np.nonzero(to_places <= limit)
    homes = sink + 1 + np.arange(to_places.shape[1])
    # This outweighs any chain of moves that the square allows in these populations.
    penalty = 0 if alone is not None else 1 if at is None else 10**11

    flow = min_cost_flow.SimpleMinCostFlow()
    add = flow.add_arcs_with_capacity_and_unit_cost
    add(tail[near], head[near], room[near], np.rint(way[near] * 1e6).astype(np.int64))
    cost = np.rint(to_places[parent, place] * 1e6).astype(np.int64)
    add(parent, homes[place], np.ones(len(parent), dtype=np.int64), cost)
    exits = add(homes, np.full(len(homes), sink), np.full(len(homes), beds), homes * 0 + penalty)
    if alone is not None:
        flow.add_arc_with_capacity_and_unit_cost(source, sink, raw.parents, round(limit * 1e6))
    flow.set_node_supply(source, raw.parents)
    flow.set_node_supply(sink, -raw.parents)
    if flow.solve_max_flow_with_min_cost() != flow.OPTIMAL:
        raise SystemExit("OR-Tools found no optimum")
    if alone is not None:
        return -flow.optimal_cost() / 1e6
    in_places = int(flow.flows(exits).sum())
    counts = flow.maximum_flow() - in_places, in_places
    return counts if at is None else (*counts, (in_places * penalty - flow.optimal_cost()) / 1e6)


def hospital_resident(raw: Raw, wishes: np.ndarray) -> tuple[int, int]:
    """The number housed, and a checksum of each parent's child. Ties go by the links' order."""
    from matching.games import HospitalResident

    couple, _ = _couples(raw)
    pairs = list(zip(raw.parent.tolist(), couple.tolist(), strict=True))
    asks, is_asked = {}, {}
    for link in np.argsort(-wishes[0], kind="stable"):
        asks.setdefault(pairs[link][0], []).append(pairs[link][1])
    for link in np.argsort(-wishes[1], kind="stable"):
        is_asked.setdefault(pairs[link][1], []).append(pairs[link][0])

    # It copies its players by recursion along each chain, which needs a deep stack.
    sys.setrecursionlimit(10**7)
    threading.stack_size(2**30)
    with ThreadPoolExecutor(1) as thread:
        room = dict.fromkeys(is_asked, 1)
        game = thread.submit(HospitalResident.create_from_dictionaries, asks, is_asked, room)
    child = dict(zip(pairs, raw.child.tolist(), strict=True))
    home = np.full(raw.parents, -1, dtype=np.int64)
    for host, guests in game.result().solve("resident").items():
        for guest in guests:
            home[guest.name] = child[guest.name, host.name]
    return int((home >= 0).sum()), zlib.crc32(home)
