"""The fairest chances of a seat (Bogomolnaia and Moulin), and draws that have those chances."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from chains.arrays import NOBODY, offsets_of
from chains.support import compiled
from chains.support.compiled import STOP, helper, kernel
from solvers.flow.matching import Bipartite, maximum_matching, picked
from solvers.flow.transport import transport


class Shares(NamedTuple):
    """Parents at risk fall into blocks, each of which shares its places equally."""

    block: np.ndarray  # by parent, or -1 for one who is always housed
    places: np.ndarray  # by block
    size: np.ndarray
    flow: np.ndarray  # by edge, in parts of its block's size; 0 where any choice of parents will do


def fair_shares(graph: Bipartite, exposed: np.ndarray) -> Shares:
    """Offer each connected group its mean. Those for whom that cannot be met form a group."""
    block, flows = np.full(len(exposed), NOBODY), np.zeros(len(graph.seat), dtype=np.int64)
    parents, edges = np.flatnonzero(exposed), np.flatnonzero(exposed[graph.parent])
    all_places: list[np.ndarray] = []
    all_sizes: list[np.ndarray] = []
    while len(parents):
        parent = (np.cumsum(np.bincount(parents, minlength=len(exposed))) - 1)[graph.parent[edges]]
        in_use = np.bincount(graph.seat[edges], minlength=graph.n_seats) > 0
        seat, room = (np.cumsum(in_use) - 1)[graph.seat[edges]], graph.rooms[in_use]
        nodes = len(parents) + len(room)
        joined = csr_array(
            (np.ones(len(edges)), len(parents) + seat, offsets_of(parent, nodes)),
            shape=(nodes, nodes),
        )
        groups, group = connected_components(joined, directed=False)
        of_parent, of_seat = group[: len(parents)], group[len(parents) :]
        size, places = (
            np.bincount(of_parent, minlength=groups),
            np.bincount(of_seat, room, groups).astype(np.int64),
        )
        # With one seat, or one parent too many, any of them may be left out.
        hard = (size - places > 1) & (np.bincount(of_seat, minlength=groups) > 1)
        tried = hard[of_parent[parent]]
        edges, parent, seat, reached = (
            edges[tried],
            parent[tried],
            seat[tried],
            np.zeros(nodes, dtype=bool),
        )
        if hard.any():
            flows[edges], reached = transport(
                parent, seat, (places * hard)[of_parent], room * size[of_seat]
            )
        uneven = np.bincount(group[reached], minlength=groups) > 0
        number = sum(map(len, all_sizes)) + np.cumsum(~uneven) - 1
        block[parents] = number[of_parent]
        all_places.append(places[~uneven])
        all_sizes.append(size[~uneven])
        again = uneven[of_parent[parent]]
        flows[edges[again]] = 0
        parents, edges = (
            parents[uneven[of_parent]],
            edges[again & (reached[parent] == reached[len(parents) + seat])],
        )
    none = [np.zeros(0, dtype=np.int64)]
    return Shares(
        block, np.concatenate(all_places or none), np.concatenate(all_sizes or none), flows
    )


def draw(
    graph: Bipartite, chosen: np.ndarray, exposed: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """A maximum matching like `chosen`, in which each parent at risk has its fair chance."""
    block, places, size, flow = fair_shares(graph, exposed)
    at_risk = rng.permutation(np.flatnonzero(exposed))
    at_risk = at_risk[np.argsort(block[at_risk], kind="stable")]
    wins = np.zeros(len(exposed), dtype=bool)
    wins[at_risk] = (
        np.arange(len(at_risk)) - (np.cumsum(size) - size)[block[at_risk]] < places[block[at_risk]]
    )
    if len(edges := np.flatnonzero(flow)):
        parents, first_seat = np.unique(graph.parent[edges]), len(exposed)
        # An edge from each parent to its block's own node holds its chance of being alone.
        one = np.append(graph.parent[edges], parents)
        other = first_seat + np.append(graph.seat[edges], graph.n_seats + block[parents])
        part, ends = np.append(flow[edges], (size - places)[block[parents]]), np.append(one, other)
        incident = np.argsort(ends, kind="stable") % len(one)
        starts = offsets_of(ends, first_seat + graph.n_seats + len(size))
        _round_cycles(
            starts,
            incident,
            one ^ other,
            part,
            size[block[one]],
            rng.random(len(one)),
            compiled.watch(),
        )
        wins[parents] = part[len(edges) :] == 0
    edges = np.flatnonzero(wins[graph.parent])
    return np.where(exposed, picked(edges, maximum_matching(graph.only(edges))[0]), chosen)


@helper
def _onward(
    starts: np.ndarray,
    cursor: np.ndarray,
    incident: np.ndarray,
    part: np.ndarray,
    whole: np.ndarray,
    node: int,
    came_by: int,
) -> int:
    """An edge that is neither empty nor full. Those that are move behind the cursor."""
    for place in range(cursor[node], starts[node + 1]):
        edge = incident[place]
        if part[edge] % whole[edge] == 0:
            incident[place], incident[cursor[node]] = incident[cursor[node]], edge
            cursor[node] += 1
        elif edge != came_by:
            return int(edge)
    return NOBODY


@kernel
def _round_cycles(
    starts: np.ndarray,
    incident: np.ndarray,
    ends: np.ndarray,
    part: np.ndarray,
    whole: np.ndarray,
    coins: np.ndarray,
    watch: np.ndarray,
) -> None:
    """Shift flow round a cycle, either way by a fair bet, until every edge is empty or full.

    Each node's total is whole, so a walk along the other edges goes on until it meets itself.
    """
    cursor, place = starts[:-1].copy(), np.full(len(starts), NOBODY, np.int32)
    nodes, edges, tossed = (
        np.empty(len(starts), np.int64),
        np.full(len(starts) + 1, NOBODY, np.int64),
        0,
    )
    for start in range(len(starts) - 1):
        depth, nodes[0], place[start] = 0, start, 0  # edges[n] leads to nodes[n]
        while not watch[STOP]:
            edge = _onward(starts, cursor, incident, part, whole, nodes[depth], edges[depth])
            if edge == NOBODY:
                break
            node, edges[depth + 1] = ends[edge] ^ nodes[depth], edge
            if place[node] == NOBODY:
                depth += 1
                nodes[depth], place[node] = node, depth
                continue
            cycle, up, down = edges[place[node] + 1 : depth + 2], whole[edge], whole[edge]
            for step in range(len(cycle)):
                held = part[cycle[step]] if step % 2 else whole[edge] - part[cycle[step]]
                up, down = min(up, held), min(down, whole[edge] - held)
            change, tossed = up if coins[tossed] * (up + down) < down else -down, tossed + 1
            back = depth
            for step in range(len(cycle)):
                part[cycle[step]] += -change if step % 2 else change
                if part[cycle[step]] % whole[edge] == 0:
                    back = min(back, place[node] + step)
            while depth > back:
                place[nodes[depth]], depth = NOBODY, depth - 1
        place[start] = NOBODY
