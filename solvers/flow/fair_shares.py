"""The fairest chances of a seat (Bogomolnaia and Moulin), and draws that have those chances."""

from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY, label_chains, mask_of
from chains.support import compiled
from chains.support.compiled import STOP, helper, kernel
from solvers.flow.forests import incidence
from solvers.flow.matching import Bipartite, maximum_matching, picked
from solvers.flow.need_levels import need_levels
from solvers.flow.transport import transport


class Contest(NamedTuple):
    """The parents who compete for too few seats, and the edges that a best matching may use."""

    graph: Bipartite
    exposed: np.ndarray  # by parent, as is the next
    sure: np.ndarray  # those exposed whose need houses them in every best matching
    edges: np.ndarray


class Shares(NamedTuple):
    """The exposed fall into blocks. Those not sure of a home share their block's places equally."""

    block: np.ndarray  # by parent, or -1 for one who is not exposed
    places: np.ndarray  # by block, without those of the sure, as is the next
    size: np.ndarray
    flow: np.ndarray  # by edge, in parts of its block's size; 0 where any choice of parents will do
    used: np.ndarray | None = None  # by edge, whether a parent with any chance is drawn there


def contest(
    graph: Bipartite, chosen: np.ndarray, exposed: np.ndarray, rank: np.ndarray | None
) -> Contest:
    """`chosen` is a largest matching, which houses the neediest if they have a `rank`."""
    usable, sure = exposed[graph.parent], np.zeros(len(exposed), dtype=bool)
    if rank is not None:
        level, seat_level = need_levels(graph, chosen, rank)
        usable &= level[graph.parent] == seat_level[graph.seat]
        sure = exposed & (rank > level)
    return Contest(graph, exposed, sure, np.flatnonzero(usable))


def fair_shares(contest: Contest) -> Shares:
    """Offer each connected group its mean. Those for whom that cannot be met form a group.

    A group is settled, or split into smaller ones, so it ends.
    """
    graph, exposed, sure, edges = contest
    block, flow = np.full(len(exposed), NOBODY), np.zeros(len(graph.seat), dtype=np.int64)
    places, size = np.zeros((2, 0), dtype=np.int64)
    is_free = np.zeros(len(flow), dtype=bool)  # in a group where any choice will do
    parents = np.flatnonzero(exposed)
    while len(parents):
        groups = _Groups(graph, parents, edges, sure[parents])
        flow[edges], parent_is_short, seat_is_short = groups.offer_means()
        uneven = mask_of(groups.of_parent[parent_is_short], len(groups.size))
        number = len(size) + np.cumsum(~uneven) - 1
        block[parents] = number[groups.of_parent]  # for the uneven, only until the next turn
        places = np.append(places, groups.places[~uneven])
        size = np.append(size, groups.size[~uneven])

        again = uneven[groups.of_parent[groups.parent]]
        flow[edges[again]] = 0
        is_free[edges] = ~groups.is_hard[groups.of_parent[groups.parent]]
        on_one_side = parent_is_short[groups.parent] == seat_is_short[groups.seat]
        parents, edges = parents[uneven[groups.of_parent]], edges[again & on_one_side]
    return Shares(block, places, size, flow, is_free | (flow > 0))


class _Groups:
    """The connected parts of some edges. Their parents and seats are numbered afresh."""

    def __init__(
        self, graph: Bipartite, parents: np.ndarray, edges: np.ndarray, sure: np.ndarray
    ) -> None:
        number = np.cumsum(mask_of(parents, len(graph.offsets) - 1), dtype=np.int32) - 1
        in_use = mask_of(graph.seat[edges], graph.n_seats)
        self.parent = number[graph.parent[edges]]
        self.seat = (np.cumsum(in_use, dtype=np.int32) - 1)[graph.seat[edges]]
        self._room, self._sure = graph.rooms[in_use], sure
        joined = Bipartite.of(self.parent, self.seat, len(parents), len(self._room))
        self.of_parent, self._of_seat, total = label_chains(
            joined.parent, joined.seat, len(parents), joined.n_seats
        )
        self.size = np.bincount(self.of_parent[~sure], minlength=total)
        self.places = np.bincount(self._of_seat, self._room, total).astype(np.int64)
        self.places -= np.bincount(self.of_parent[sure], minlength=total)
        # With one seat, or one parent too many, any of them may be left out.
        n_seats = np.bincount(self._of_seat, minlength=total)
        self.is_hard = (self.size - self.places > 1) & (n_seats > 1)

    def offer_means(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Each edge's flow, and the parents and seats among whom their group's mean is too much."""
        n_parents = len(self.of_parent)
        flow = np.zeros(len(self.parent), dtype=np.int64)
        short = np.zeros(n_parents + len(self._room), dtype=bool)
        hard = self.is_hard
        if hard.any():
            tried = hard[self.of_parent[self.parent]]
            due = np.where(self._sure, self.size[self.of_parent], self.places[self.of_parent])
            flow[tried], short = transport(
                self.parent[tried],
                self.seat[tried],
                due * hard[self.of_parent],
                self._room * self.size[self._of_seat],
            )
        return flow, short[:n_parents], short[n_parents:]


def draw(contest: Contest, chosen: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """A best matching like `chosen`, in which each parent at risk has its fair chance."""
    graph, exposed, sure, _ = contest
    shares = fair_shares(contest)
    block, places, size, *_ = shares
    entrants = rng.permutation(np.flatnonzero(exposed & ~sure))
    entrants = entrants[np.argsort(block[entrants], kind="stable")]
    place_in_block = np.arange(len(entrants)) - (np.cumsum(size) - size)[block[entrants]]
    wins = sure.copy()
    wins[entrants] = place_in_block < places[block[entrants]]
    if shares.flow.any():
        parents, is_housed = _rounded(contest, shares, rng)
        wins[parents] = is_housed
    edges = np.flatnonzero(wins[graph.parent])
    among_winners, _ = maximum_matching(graph.only(edges))
    return np.where(exposed, picked(edges, among_winners), chosen)


class _Flows(NamedTuple):
    starts: np.ndarray  # each node's places in the next
    incident: np.ndarray  # edges
    ends: np.ndarray  # by edge, as are the next two: its two nodes' exclusive or
    part: np.ndarray  # its flow
    whole: np.ndarray  # the flow that fills it


class _Walk(NamedTuple):
    cursor: np.ndarray  # by node, the first place whose edge may be neither empty nor full
    place: np.ndarray  # by node, its step in the walk, or -1
    nodes: np.ndarray  # by step
    edges: np.ndarray  # by step, the edge that leads to its node


def _rounded(
    contest: Contest, shares: Shares, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """The parents who have a flow, and whether each is housed once it is rounded at random."""
    graph = contest.graph
    block, places, size, flow, _ = shares
    edges = np.flatnonzero(flow)
    parents = np.unique(graph.parent[edges])
    first_seat = len(block)
    # An edge from each parent to its block's own node holds its chance of being alone.
    one = np.append(graph.parent[edges], parents)
    other = first_seat + np.append(graph.seat[edges], graph.n_seats + block[parents])
    alone = np.where(contest.sure[parents], 0, (size - places)[block[parents]])
    part = np.append(flow[edges], alone)
    starts, incident = incidence(one, other, first_seat + graph.n_seats + len(size))
    flows = _Flows(starts, incident, ends=one ^ other, part=part, whole=size[block[one]])
    walk = _Walk(
        cursor=starts[:-1].copy(),
        place=np.full(len(starts), NOBODY, dtype=np.int32),
        nodes=np.empty(len(starts), dtype=np.int64),
        edges=np.full(len(starts) + 1, NOBODY),
    )
    _round_cycles(flows, walk, rng.random(len(one)), compiled.watch())
    return parents, part[len(edges) :] == 0


@helper
def _onward(flows: _Flows, cursor: np.ndarray, node: int, came_by: int) -> int:
    """An edge that is neither empty nor full. Those that are move behind the cursor."""
    starts, incident, _, part, whole = flows
    for place in range(cursor[node], starts[node + 1]):
        edge = incident[place]
        if part[edge] % whole[edge] == 0:
            incident[place], incident[cursor[node]] = incident[cursor[node]], edge
            cursor[node] += 1
        elif edge != came_by:
            return int(edge)
    return NOBODY


@kernel
def _round_cycles(flows: _Flows, walk: _Walk, coins: np.ndarray, watch: np.ndarray) -> None:
    """Shift flow round a cycle, either way by a fair bet, until every edge is empty or full.

    Each node's total is whole, so a walk along the other edges goes on until it meets itself.
    Each cycle leaves one more edge empty or full, so it ends.
    """
    starts, _, ends, part, whole = flows
    cursor, place, nodes, edges = walk
    tossed = 0
    for start in range(len(starts) - 1):
        depth = 0
        nodes[depth] = start
        place[start] = depth
        while not watch[STOP]:
            edge = _onward(flows, cursor, nodes[depth], edges[depth])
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
            change = up if coins[tossed] * (up + down) < down else -down
            tossed += 1
            back = depth
            for step in range(len(cycle)):
                part[cycle[step]] += -change if step % 2 else change
                if part[cycle[step]] % whole[edge] == 0:
                    back = min(back, place[node] + step)
            while depth > back:  # back to the first edge that is done
                place[nodes[depth]], depth = NOBODY, depth - 1
        place[start] = NOBODY
