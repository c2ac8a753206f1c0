"""Flows whose edges form no cycle, and the timetable that such a flow allows.

Edges are given by their two ends, a parent and a seat, which are numbered together.
"""

from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY, offsets_of
from chains.support import compiled
from chains.support.compiled import STOP, helper, kernel

_UNSEEN, _DONE = -1, -2


class _Edges(NamedTuple):
    starts: np.ndarray  # each node's places in the next
    incident: np.ndarray  # edges
    ends: np.ndarray  # by edge, as is the next: its two nodes' exclusive or
    flow: np.ndarray


class _Walk(NamedTuple):
    cursor: np.ndarray  # by node, the first place whose edge may yet lie on a cycle
    step: np.ndarray  # by node, its step in the walk; or unseen, or done
    nodes: np.ndarray  # by step
    edges: np.ndarray  # by step, the edge that leads to its node


def incidence(one: np.ndarray, other: np.ndarray, n_nodes: int) -> tuple[np.ndarray, np.ndarray]:
    """Where each node's places start, and the edge at each place."""
    ends = np.append(one, other)
    return offsets_of(ends, n_nodes), np.argsort(ends, kind="stable") % max(1, len(one))


def _edges(parent: np.ndarray, seat: np.ndarray, flow: np.ndarray, n_nodes: int) -> _Edges:
    return _Edges(*incidence(parent, seat, n_nodes), parent ^ seat, flow)


def without_cycles(
    parent: np.ndarray, seat: np.ndarray, flow: np.ndarray, n_nodes: int
) -> np.ndarray:
    """A flow with the same total at each node, whose edges in use form no cycle."""
    used = np.flatnonzero(flow)
    edges = _edges(parent[used], seat[used], flow[used], n_nodes)
    walk = _Walk(
        cursor=edges.starts[:-1].copy(),
        step=np.full(n_nodes, _UNSEEN, dtype=np.int32),
        nodes=np.empty(n_nodes, dtype=np.int32),
        edges=np.full(n_nodes + 1, NOBODY, dtype=np.int32),
    )
    _break_cycles(edges, walk, compiled.watch())
    pruned = np.zeros_like(flow)
    pruned[used] = edges.flow
    return pruned


@kernel
def _break_cycles(edges: _Edges, walk: _Walk, watch: np.ndarray) -> None:
    """Walk on until the path meets itself. A dead end lies on no cycle, and is done.

    Each turn lengthens the path, finishes a node or empties an edge, so it ends.
    """
    for root in range(len(walk.step)):
        if walk.step[root] == _DONE:
            continue
        depth = walk.step[root] = 0
        walk.nodes[0] = root
        while depth >= 0 and not watch[STOP]:
            node = walk.nodes[depth]
            edge = walk.edges[depth + 1] = _onward(edges, walk, node, walk.edges[depth])
            if edge == NOBODY:
                walk.step[node] = _DONE
                depth -= 1
                continue
            other = edges.ends[edge] ^ node
            if walk.step[other] == _UNSEEN:
                depth += 1
                walk.step[other] = depth
                walk.nodes[depth] = other
            else:
                depth = _empty_an_edge(edges.flow, walk, walk.step[other] + 1, depth + 1)


@helper
def _onward(edges: _Edges, walk: _Walk, node: int, came_by: int) -> int:
    """An edge in use to a node that is not done. The others move behind the cursor."""
    for place in range(walk.cursor[node], edges.starts[node + 1]):
        edge = edges.incident[place]
        if edges.flow[edge] == 0 or walk.step[edges.ends[edge] ^ node] == _DONE:
            edges.incident[place] = edges.incident[walk.cursor[node]]
            edges.incident[walk.cursor[node]] = edge
            walk.cursor[node] += 1
        elif edge != came_by:
            return int(edge)
    return NOBODY


@helper
def _empty_an_edge(flow: np.ndarray, walk: _Walk, first: int, last: int) -> int:
    """Shift flow round the cycle of these steps. The depth before the first edge that empties."""
    least = last
    for step in range(last, first - 1, -2):
        if flow[walk.edges[step]] <= flow[walk.edges[least]]:
            least = step
    shift = flow[walk.edges[least]]
    for step in range(first, last + 1):
        flow[walk.edges[step]] += shift if (last - step) % 2 else -shift
    for step in range(least, last):
        walk.step[walk.nodes[step]] = _UNSEEN
    return least - 1


def timetable(
    parent: np.ndarray, seat: np.ndarray, stay: np.ndarray, year: np.ndarray, n_nodes: int
) -> np.ndarray:
    """When each edge's stay begins, in a year that repeats. The edges must form no cycle.

    Each node's stays follow one another without a gap, so they overlap no more than they must.
    `year` is the year's length, by edge; it is the same throughout a tree.
    """
    edges = _edges(parent, seat, stay, n_nodes)
    begins = np.full(len(stay), NOBODY, dtype=np.int64)
    # Begun from a leaf, a line has the fewest stays that run over the end of the year.
    roots = np.argsort(np.diff(edges.starts) != 1, kind="stable")
    _lay_out(edges, year, roots, begins, np.empty((n_nodes, 2), dtype=np.int64))
    return begins


@kernel
def _lay_out(
    edges: _Edges, year: np.ndarray, roots: np.ndarray, begins: np.ndarray, stack: np.ndarray
) -> None:
    """Go down each tree. The stack holds nodes, each once, with the edge that led there."""
    for root in roots:
        stack[0, 0], stack[0, 1] = root, NOBODY
        depth = 1
        while depth:
            depth -= 1
            node, came_by = stack[depth, 0], stack[depth, 1]
            early = late = 0
            if came_by != NOBODY:
                early = begins[came_by]
                late = early + edges.flow[came_by]
            for place in range(edges.starts[node], edges.starts[node + 1]):
                edge = edges.incident[place]
                if begins[edge] != NOBODY:
                    continue
                stay, length = edges.flow[edge], year[edge]
                if _runs_over(late, stay, length) and not _runs_over(early - stay, stay, length):
                    early -= stay
                    begins[edge] = early % length
                else:
                    begins[edge] = late % length
                    late += stay
                stack[depth, 0], stack[depth, 1] = edges.ends[edge] ^ node, edge
                depth += 1


@helper
def _runs_over(start: int, stay: int, year: int) -> bool:
    return start % year + stay > year
