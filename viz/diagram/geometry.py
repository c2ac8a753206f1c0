"""Positions only: where each node, link and label of a diagram goes, in points."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from itertools import pairwise
from typing import Any

import numpy as np

from viz.diagram import seating
from viz.diagram.seating import Block, Cast, Family, Node

RADIUS = 9.0
_BRACKET_STEP, _LANE_STEP = 12.0, 12.0
_NEAR_MISS = 6.0  # a stem this close to a child's line joins it
_LABEL = 12.0  # the height of a part's label
_PAGE = 760.0
Span = tuple[float, float]


@dataclass(frozen=True)
class Gaps:
    """The distances between the parts of a diagram, in points."""

    fan: float = RADIUS + 9  # heights above a child's centre
    share: float = RADIUS + 19
    bracket: float = RADIUS + 33
    label: float = RADIUS + 33  # beside a connected part
    stem: float = 24.0  # from the highest bracket to a parent's centre
    hang: float = 9.0  # from the children to the first level of marriages
    level: float = 24.0
    number: float = 14.0  # under a couple
    row: float = 18.0
    group: float = 22.0


@dataclass(frozen=True)
class Spacing:
    """The room that labels need."""

    pitch: float
    above_parent: float
    below_child: Mapping[Node, float]
    beside: float
    gaps: Gaps = Gaps()
    columns: Mapping[Node, float] = field(default_factory=dict)  # for nodes wider than one pitch
    label_below: bool = False  # each connected part's label, which is then `beside` wide
    lone_label: float | None = None  # a narrower width, for a part with one parent

    def width(self, node: Node) -> float:
        return self.pitch * self.columns.get(node, 1)

    def label_width(self, parents: Sequence[Node]) -> float:
        return self.lone_label if self.lone_label and len(parents) == 1 else self.beside


@dataclass
class Layout:
    """Points (x, y) and paths, by id. Paths start at the parent, or at the first spouse.

    Attributes
    ----------
    nodes : the centre of each parent and child
    descents, adoptions, marriages : paths by pair of ids
    stubs : paths from children towards parents who are not drawn
    couple_labels : the top centre of the number under each couple
    group_labels : the left of the label beside each connected part, by that part's parents
    """

    nodes: dict[Any, np.ndarray] = field(default_factory=dict)
    descents: dict[Any, np.ndarray] = field(default_factory=dict)
    adoptions: dict[Any, np.ndarray] = field(default_factory=dict)
    marriages: dict[Any, np.ndarray] = field(default_factory=dict)
    stubs: dict[Any, np.ndarray] = field(default_factory=dict)
    couple_labels: dict[Any, np.ndarray] = field(default_factory=dict)
    group_labels: dict[Any, np.ndarray] = field(default_factory=dict)

    def absorb(self, other: "Layout", shift: tuple[float, float]) -> None:
        for part in fields(self):
            moved = {key: points + shift for key, points in getattr(other, part.name).items()}
            getattr(self, part.name).update(moved)

    def only(self, cast: Cast) -> "Layout":
        """Without what only the frame has."""
        nodes, links = {*cast.parents, *cast.children}, self.descents | self.adoptions
        labels = {
            tuple(p for p in parents if p in nodes): at for parents, at in self.group_labels.items()
        }
        return replace(
            self,
            nodes={node: at for node, at in self.nodes.items() if node in nodes},
            descents={link: links[link] for link in cast.descents},
            adoptions={link: links[link] for link in cast.adoptions},
            stubs={child: self.stubs[child] for child in cast.cut_off},
            group_labels={parents: at for parents, at in labels.items() if parents},
        )

    def box(self, spacing: Spacing) -> tuple[float, float, float, float]:
        """Left, bottom, right and top, with room for the labels."""
        nodes = np.array(list(self.nodes.values()))
        below = [point - (0, spacing.gaps.number) for point in self.couple_labels.values()]
        drop = _LABEL / 2 if spacing.label_below else 0
        beside = [
            np.add(point, (spacing.label_width(parents), -drop))
            for parents, point in self.group_labels.items()
        ]
        around = np.array([(spacing.width(node) / 2, RADIUS + 5) for node in self.nodes])
        above = around + np.array([0, spacing.above_parent])
        points = np.vstack(
            [
                nodes - around,
                nodes + above,
                *self.marriages.values(),
                *below,
                *beside,
                *self.group_labels.values(),
            ]
        )
        return (*points.min(axis=0), *points.max(axis=0))


def place(
    cast: Cast, spacing: Spacing, order: Sequence[Node] | None, frame: Cast, width: float | None
) -> Layout:
    """Set connected parts side by side in shelves, and fold a long one into several rows.

    Nodes are seated as in the `frame`, which holds the cast and any that it is compared with.
    """
    page = width or max(_PAGE, 15 * spacing.pitch)
    beside = 0 if spacing.label_below else spacing.beside
    columns = (page - beside + 10 if width else page) / spacing.pitch
    shelves: list[list[Layout]] = []
    room: list[float] = []
    for families in seating.groups(frame, order):
        rows = seating.rows(families, frame, columns, spacing.columns, strict=width is not None)
        part = _group(rows, replace(frame, marriages=cast.marriages), spacing)
        left, _, right, _ = part.box(spacing)
        first_open = 0 if order is None else len(room) - 1  # a given order allows no going back
        fitting = (at for at, free in enumerate(room) if at >= first_open and free >= right - left)
        if (at := next(fitting, len(room))) == len(room):
            shelves.append([])
            room.append(page)
        shelves[at].append(part)
        room[at] -= right - left + spacing.gaps.group
    layout, y = Layout(), 0.0
    for shelf in shelves:
        boxes, x = np.array([part.box(spacing) for part in shelf]), 0.0
        y -= boxes[:, 3].max()
        for part, (left, _, right, _) in zip(shelf, boxes, strict=True):
            layout.absorb(part, (x - left, y))
            x += right - left + spacing.gaps.group
        y += boxes[:, 1].min() - spacing.gaps.row
    return layout


def in_one_row(cast: Cast, spacing: Spacing, blocks: Sequence[Block]) -> Layout:
    return _group([seating.as_given(cast, blocks)], cast, spacing)


def _group(rows: list[list[Family]], cast: Cast, spacing: Spacing) -> Layout:
    """Rows run to and fro, so that a link to the next row turns at the nearer margin."""
    gaps = spacing.gaps
    strips = [_row(row, cast, spacing, backwards=at % 2 == 1) for at, row in enumerate(rows)]
    width = max(own for _, own in strips)
    row_of = {node: at for at, (strip, _) in enumerate(strips) for node in strip.nodes}
    marriages = [pair for pair in cast.marriages if pair[0] in row_of]
    married = {child for pair in marriages for child in pair}
    layout, y = Layout(), 0.0
    depth: dict[Node, float] = {}  # where each married child's link turns

    def margin(pair: tuple[Node, Node]) -> float:
        upper = min(row_of[child] for child in pair)
        return -spacing.pitch / 2 if upper % 2 else width + spacing.pitch / 2

    for at, (strip, own_width) in enumerate(strips):
        y -= strip.box(spacing)[3] if at else 0
        layout.absorb(strip, (width - own_width if at % 2 else 0, y))
        x = {node: layout.nodes[node][0] for node in strip.nodes}
        drop = RADIUS + max(spacing.below_child.get(node, 0) for node in x)
        spans: dict[tuple[Node, ...], Span] = {}
        for pair in marriages:
            if here := tuple(child for child in pair if child in x):
                ends = [x[child] for child in here] + [margin(pair)] * (len(here) == 1)
                spans[here] = min(ends), max(ends)
        singles = [child for child in cast.children if child in x and child not in married]
        levels = _levels([*spans.values(), *((x[child], x[child]) for child in singles)])
        for members, level in zip(spans, levels, strict=False):
            depth |= dict.fromkeys(members, y - drop - gaps.hang - gaps.level * level)
        for child in singles:
            layout.couple_labels[child,] = np.array([x[child], y - drop - 5])
        for pair in marriages:
            first = min(pair, key=row_of.__getitem__)
            if first in x:
                deeper = [x[child] for child in x if depth.get(child, y) < depth[first]]
                span = spans[pair if pair in spans else (first,)]
                layout.couple_labels[pair] = np.array(
                    [_clear(span, deeper, spacing.pitch), depth[first] - 3]
                )
        y -= drop + gaps.hang + gaps.level * max(levels, default=0) + gaps.number + gaps.row

    crossing = [pair for pair in marriages if row_of[pair[0]] != row_of[pair[1]]]
    lane = {}
    for side in {margin(pair) for pair in crossing}:
        pairs = [pair for pair in crossing if margin(pair) == side]
        heights = [(min(depth[a], depth[b]), max(depth[a], depth[b])) for a, b in pairs]
        for pair, level in zip(pairs, _levels(heights), strict=True):
            lane[pair] = side + np.sign(side) * _LANE_STEP * level
    for pair in marriages:
        under = [(0, RADIUS + spacing.below_child.get(child, 0)) for child in pair]
        (x0, y0), (x1, y1) = np.array([layout.nodes[child] for child in pair]) - under
        turns = [(lane[pair], depth[child]) for child in pair] if pair in lane else []
        path = [
            (x0, y0),
            (x0, depth[pair[0]]),
            *turns,
            (x1, depth[pair[1]]),
            (x1, y1),
        ]
        layout.marriages[pair] = np.array(path)
    if parents := tuple(
        family.parent for row in rows for family in row if family.parent is not None
    ):
        point = strips[0][1] + 6, gaps.label
        if spacing.label_below:
            is_childless = len(layout.nodes) == 1
            bottom = layout.nodes[parents[0]][1] - RADIUS - 5 if is_childless else y + gaps.row
            point = (width - spacing.label_width(parents)) / 2, bottom - _LABEL / 2 - 4
        layout.group_labels[parents] = np.array(point)
    return layout


def _row(
    families: list[Family], cast: Cast, spacing: Spacing, *, backwards: bool
) -> tuple[Layout, float]:
    """Nodes and descent links of one row, with the children at y = 0; and its width."""
    pitch, gaps = spacing.pitch, spacing.gaps
    row, x = Layout(), 0.0
    column: dict[tuple[Node, Node], float] = {}
    linked = {parent for parent, _ in (*cast.descents, *cast.adoptions)}
    stem: dict[Node, float] = {}
    for family in families:
        if family.parent is not None and family.parent not in linked:
            stem[family.parent] = x + spacing.width(family.parent) / 2
            x += spacing.width(family.parent)
        for child, parents in family.seats:
            wide = spacing.width(child)
            born = [k for k, parent in enumerate(parents) if (parent, child) not in cast.adoptions]
            row.nodes[child] = np.array([x + (np.mean(born or [0]) + 0.5) * wide, 0.0])
            column |= {(parent, child): x + (k + 0.5) * wide for k, parent in enumerate(parents)}
            x += max(1, len(parents)) * wide
        x += 0.4 * pitch * bool(family.seats or family.parent in stem)
    width = x - 0.4 * pitch
    if backwards:
        column = {link: width - at for link, at in column.items()}
        stem = {parent: width - at for parent, at in stem.items()}
        row.nodes = {child: np.array([width - at, 0.0]) for child, (at, _) in row.nodes.items()}

    brackets: list[list[tuple[Node, Node]]] = []
    for parent in (family.parent for family in families if family.parent in linked):
        own = [link for link in cast.descents if link[0] == parent]
        adopted = [link for link in cast.adoptions if link[0] == parent]
        xs = [column[link] for link in own or adopted]
        middle = (min(xs) + max(xs)) / 2
        # Over someone else's column, the stem would seem to run on into their line.
        crowded = sum(min(xs) <= at <= max(xs) for at in column.values()) > len(xs)
        offset, nearest = min((abs(at - middle), at) for at in xs)
        stem[parent] = nearest if crowded or offset < _NEAR_MISS else middle
        brackets += [links for links in (own, adopted) if links]
    reach = [[stem[links[0][0]], *(column[link] for link in links)] for links in brackets]
    levels = _levels([(min(xs), max(xs)) for xs in reach])
    top = gaps.bracket + _BRACKET_STEP * max(levels, default=0) + gaps.stem
    row.nodes |= {parent: np.array([at, top]) for parent, at in stem.items()}

    def down(link: tuple[Node, Node], height: float) -> list[tuple[float, float]]:
        return [(column[link], height), (column[link], gaps.fan), tuple(row.nodes[link[1]])]

    for links, level in zip(brackets, levels, strict=True):
        height = gaps.bracket + _BRACKET_STEP * level
        for link in links:
            paths = row.adoptions if link in cast.adoptions else row.descents
            paths[link] = np.array(
                [(stem[link[0]], top), (stem[link[0]], height), *down(link, height)]
            )
    row.stubs = {c: np.array(down((p, c), gaps.bracket - 7)) for p, c in column if p is None}
    return row, width


def _levels(spans: Sequence[Span]) -> list[int]:
    """Stack spans so that none touches another, and each lies beyond those it contains."""
    level: dict[int, int] = {}
    for at in sorted(range(len(spans)), key=lambda at: spans[at][1] - spans[at][0]):
        start, stop = spans[at]
        touching = [
            other for other in level if spans[other][0] <= stop and start <= spans[other][1]
        ]
        inside = [
            level[other]
            for other in touching
            if start <= spans[other][0] and spans[other][1] <= stop
        ]
        level[at] = max(inside, default=-1) + 1
        while any(level[other] == level[at] for other in touching):
            level[at] += 1
    return [level[at] for at in range(len(spans))]


def _clear(span: Span, lines: list[float], room: float) -> float:
    """The point nearest the middle of a span with no line within half of `room`."""
    middle = sum(span) / 2
    walls = sorted([*span, *(line for line in lines if span[0] < line < span[1])])
    options = [
        min(max(middle, left + room / 2), right - room / 2) for left, right in pairwise(walls)
    ]
    return min(options, key=lambda option: abs(option - middle))
