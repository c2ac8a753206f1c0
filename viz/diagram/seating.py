"""Which children stand in which row, and in what order. No coordinates yet."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import networkx as nx

from chains.node_ids import spouses_of
from viz.diagram.ordering import arrange

Node = Hashable


@dataclass(frozen=True)
class Cast:
    """The nodes and links to draw."""

    parents: Sequence[Node]
    children: Sequence[Node]
    descents: Sequence[tuple[Node, Node]]
    marriages: Sequence[tuple[Node, Node]]
    adoptions: Sequence[tuple[Node, Node]] = ()
    cut_off: Sequence[Node] = ()  # children with a parent who is not drawn
    stand_ins: Sequence[Node] = ()  # never seated among a spouse's siblings


def union(casts: Sequence[Cast]) -> Cast:
    """Every node and link of any. Where marriages differ, those of the first decide the seats."""

    def every(part: str) -> list[Any]:
        return list(dict.fromkeys(item for cast in casts for item in getattr(cast, part)))

    descents = every("descents")
    adoptions = [link for link in every("adoptions") if link not in descents]
    marriages = every("marriages")[::-1]
    return Cast(
        every("parents"), every("children"), descents, marriages, adoptions, every("cut_off")
    )


class Seat(NamedTuple):
    """A child under one column for each parent, where None is a parent not drawn."""

    child: Node
    parents: tuple[Node, ...]


class Family(NamedTuple):
    """The children who stand together. A couple with no parent has None for one."""

    parent: Node
    seats: list[Seat]

    def columns(self, wide: Mapping[Node, float]) -> float:
        """`wide` gives the nodes that take more than one column."""
        if not self.seats:
            return wide.get(self.parent, 0)
        return sum(max(1, len(seat.parents)) * wide.get(seat.child, 1) for seat in self.seats)


class Block(NamedTuple):
    """A parent, or None, and the children who are to stand beneath it, from left to right."""

    parent: Node
    children: tuple[Node, ...]


def as_given(cast: Cast, blocks: Sequence[Block]) -> list[Family]:
    """Seats that no marriage can change."""
    place = {block.parent: at for at, block in enumerate(blocks)}
    units: dict[Node, list[Node]] = {child: [] for child in cast.children}
    for parent, child in sorted(cast.descents, key=lambda link: place[link[0]]):
        units[child].append(parent)
    return [
        Family(block.parent, [Seat(child, tuple(units[child])) for child in block.children])
        for block in blocks
    ]


def as_drawn(cast: Cast) -> list[Block]:
    """From left to right, in the order with the fewest crossings."""
    families = (family for group in groups(cast, None) for family in group)
    return [Block(parent, tuple(seat.child for seat in seats)) for parent, seats in families]


def groups(cast: Cast, order: Sequence[Node] | None) -> list[list[Family]]:
    """The families of each connected part, from left to right."""
    spouse = spouses_of(cast.marriages)
    heads: list[Node] = list(cast.parents)
    number = {parent: place for place, parent in enumerate(heads)}
    units: dict[Node, list[int]] = {child: [] for child in cast.children}
    for parent, child in (*cast.descents, *cast.adoptions):
        units[child].append(number[parent])
    home = {child: own[0] for child, own in units.items() if own}
    for child in cast.children:
        if child not in home:
            mate = None if child in cast.stand_ins else spouse.get(child)
            home[child] = home.get(mate, len(heads))
            heads += [None] * (home[child] == len(heads))

    marriages = [(home[one], home[other]) for one, other in cast.marriages]
    shared = sorted({(own[0], other) for own in units.values() for other in own[1:]})
    graph = nx.empty_graph(len(heads))
    graph.add_edges_from(marriages + shared)
    wanted = {number[parent]: place for place, parent in enumerate(order or ())}

    def rank(family: int) -> tuple[float, int]:
        return wanted.get(family, math.inf), family

    parts = sorted(
        (sorted(part, key=rank) for part in nx.connected_components(graph)),
        key=lambda p: rank(p[0]),
    )
    if order is None:
        parts = [_arranged(part, marriages, shared) for part in parts]
    place = {family: at for part in parts for at, family in enumerate(part)}

    def side(child: Node) -> int:
        """Towards a child's other parents."""
        return sum(1 if place[unit] > place[home[child]] else -1 for unit in units[child][1:])

    def lean(child: Node) -> tuple[float, ...]:
        """Links leave a family on the side of their other end, and nest instead of crossing."""
        if child not in spouse:
            return side(child), 0, 0, 0, 0
        mate = spouse[child]
        couple = min(map(cast.children.index, (child, mate)))
        here, there = place[home[child]], place[home[mate]]
        if there == here:  # the pair stands together
            return side(child) + side(mate), 0, 0, 1, couple, not units[child]
        toward = 1 if there > here else -1
        return side(child), toward, -there, -side(mate), -toward * couple

    def seat(child: Node) -> Seat:
        parents = [heads[unit] for unit in sorted(units[child], key=place.__getitem__)]
        return Seat(child, (*parents, *[None] * (child in cast.cut_off)))

    def family(index: int) -> Family:
        own = sorted((child for child in cast.children if home[child] == index), key=lean)
        return Family(heads[index], [seat(child) for child in own])

    return [[family(index) for index in part] for part in parts]


def rows(
    families: list[Family],
    cast: Cast,
    most_columns: float,
    wide: Mapping[Node, float],
    *,
    strict: bool,
) -> list[list[Family]]:
    """Break a long group where no bracket and the fewest marriages are cut.

    Rows come out about equal. If `strict`, none is too long unless it cannot be broken.
    """
    of_child = {seat.child: at for at, family in enumerate(families) for seat in family.seats}
    of_parent = {family.parent: at for at, family in enumerate(families)}
    links = (*cast.descents, *cast.adoptions)
    brackets = [sorted((of_parent[p], of_child[c])) for p, c in links if c in of_child]
    marriages = [sorted((of_child[a], of_child[b])) for a, b in cast.marriages if a in of_child]
    cuts = [cut for cut in range(1, len(families)) if not any(a < cut <= b for a, b in brackets)]

    def width(start: int, stop: int) -> float:
        return sum(family.columns(wide) + 0.4 for family in families[start:stop])

    found, start = [], 0
    while (left := width(start, len(families))) > most_columns and cuts and cuts[-1] > start:
        target = left / math.ceil(left / most_columns)
        costs = {
            cut: sum(a < cut <= b for a, b in marriages) + 6 * abs(width(start, cut) / target - 1)
            for cut in cuts
            if cut > start
        }
        if strict:
            costs = {
                cut: cost + 1e3 * max(0, width(start, cut) - most_columns)
                for cut, cost in costs.items()
            }
        stop = min(costs, key=costs.__getitem__)
        found.append(families[start:stop])
        start = stop
    return [*found, families[start:]]


def _arranged(
    part: list[int], marriages: list[tuple[int, int]], shared: list[tuple[int, int]]
) -> list[int]:
    local = {family: at for at, family in enumerate(part)}
    links = (
        tuple((local[a], local[b]) for a, b in pairs if a in local) for pairs in (marriages, shared)
    )
    return [part[at] for at in arrange(len(part), *links)]
