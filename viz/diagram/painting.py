"""From a scene to marks on a canvas."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from viz.diagram import geometry
from viz.diagram.canvas import LINE_HEIGHT, Canvas
from viz.diagram.geometry import RADIUS, SHARE_HEIGHT, Layout, Spacing
from viz.diagram.scene import Scene
from viz.diagram.seating import Node, union
from viz.diagram.symbols import NAME, NUMBER, RING, SHAPES, SMALL, TITLE, draw_link, draw_node, key
from viz.lettering import text_width, wrapped
from viz.styles import Style

_NAME_WIDTH = 66.0
# Given blocks stay put, so their spacing does not depend on the numbers of the moment.
STEADY_PITCH = 36.0
_STEADY_ABOVE = 28.0
Box = tuple[float, float, float, float]


def measure(scene: Scene, width: float | None = None) -> tuple[Layout, Box, dict[Node, str]]:
    """The layout, its box, and the names as wrapped if they do not fit inside the nodes."""
    (spacing, outside), frame = _spacing(scene), scene.cast
    if scene.blocks:
        layout = geometry.in_one_row(scene.cast, spacing, scene.blocks)
        return layout, layout.box(spacing), outside
    if scene.peers:
        frame, rooms = (
            union([peer.cast for peer in scene.peers]),
            [_spacing(peer)[0] for peer in scene.peers],
        )
        spacing = Spacing(
            max(room.pitch for room in rooms),
            max(room.above_parent for room in rooms),
            {child: depth for room in rooms for child, depth in room.below_child.items()},
            max(room.beside for room in rooms),
        )
    if frame.adoptions or len(frame.marriages) > min(
        len(s.cast.marriages) for s in (scene, *scene.peers)
    ):
        spacing = replace(spacing, beside=spacing.beside + _room_for_names(scene))
    layout = geometry.place(scene.cast, spacing, scene.order, frame, width)
    return layout.only(scene.cast), layout.box(spacing), outside


def _room_for_names(scene: Scene) -> float:
    """Chains that stand together have a G each, with a parent's name."""
    names = (scene.names.get(parent, str(parent)) for parent in scene.cast.parents)
    return 8 + max((text_width(_short(name), NUMBER) for name in names), default=0)


def _short(name: str) -> str:
    return wrapped(name, NUMBER, 44, most_lines=1)


def _spacing(scene: Scene) -> tuple[Spacing, dict[Node, str]]:
    inside = all(
        name.isprintable() and text_width(name, NAME) <= 2 * RADIUS - 2
        for name in scene.names.values()
    )
    outside = {}
    for node, name in () if inside else scene.names.items():
        is_parent = node in scene.cast.parents
        room = STEADY_PITCH - 4 if scene.blocks and not is_parent else _NAME_WIDTH
        outside[node] = wrapped(name, NAME, room, most_lines=5 if is_parent else 3)

    def height(nodes: Sequence[Node]) -> float:
        lines = [outside[node].count("\n") + 1 for node in nodes if node in outside]
        return max(lines, default=0) * NAME * LINE_HEIGHT + 4 * bool(lines)

    widths = {node: text_width(name, NAME) + 6 for node, name in outside.items()}
    above = height(scene.cast.parents)
    if scene.blocks:
        # Parents stand at least a column and a gap apart.
        apart = dict.fromkeys(scene.cast.parents, 1.4)
        pitch = max([STEADY_PITCH, *(wide / apart.get(node, 1) for node, wide in widths.items())])
        above = max(_STEADY_ABOVE, above + 14)
    else:
        numbers = *scene.parent_rates.values(), *scene.shares.values(), *scene.couple_rates.values()
        pitch = max([32.0, *widths.values(), *(text_width(text, NUMBER) + 9 for text in numbers)])
        above += 14 * bool(scene.parent_rates)
    longest = max((text_width(g, NUMBER) for _, g in scene.chain_of.values()), default=0)
    below = {child: height([child]) + 2 for child in scene.cast.children if child in outside}
    spacing = Spacing(pitch, above, below, beside=longest + 28 * bool(scene.chain_of))
    return spacing, outside


def paint(scene: Scene, style: Style, width: float | None = None) -> Canvas:
    """Long chains fold to stay within the width, if one is given."""
    canvas = Canvas(style)
    layout, (left, bottom, right, top), outside = measure(scene, width)
    canvas.reserve((left, bottom), (right, top))
    _links(canvas, scene, layout)
    _nodes(canvas, scene, layout, outside)
    _numbers(canvas, scene, layout, outside)
    width = max(right - left, 250 if scene.has_key else 150)
    if scene.blocks:  # or the key's wording would decide the width
        canvas.reserve((left + width, top))
    if scene.title:
        canvas.text(
            (left, top + 4), wrapped(scene.title, TITLE, width), TITLE, ha="left", va="bottom"
        )
    if scene.has_key:
        key(canvas, [scene], (left, bottom - 12), width)
    return canvas


def _links(canvas: Canvas, scene: Scene, layout: Layout) -> None:
    for (kind, pair), path in geometry.with_hops(layout).items():
        if kind == "descents":
            look = "home" if pair in scene.homes else "plain"
        elif kind == "marriages":
            look = "made" if pair in scene.made else "undone" if pair in scene.undone else "plain"
        else:
            look = "adopts" if kind == "adoptions" else "cut_off"
        draw_link(canvas, path, look, gid=f"{kind}-{look}")


def _nodes(canvas: Canvas, scene: Scene, layout: Layout, outside: dict[Node, str]) -> None:
    marks = {"alone": scene.alone, "at_risk": scene.at_risk, "bottleneck": scene.highlighted}
    marks, sexed = marks | {"centre": scene.centre}, any(scene.sex.values())
    for node, (x, y) in layout.nodes.items():
        is_parent = node in scene.cast.parents
        look = "parent" if is_parent else "host" if node in scene.hosts else "child"
        shape = SHAPES[scene.sex[node]] if sexed and not is_parent else "circle"
        for mark in (look, *(name for name, nodes in marks.items() if node in nodes)):
            draw_node(canvas, (x, y), mark, gid=mark, shape=shape)
        if node in outside:
            offset, va = (RING + 2, "bottom") if is_parent else (-RADIUS - 3, "top")
            canvas.text((x, y + offset), outside[node], NAME, va=va, gid="name")
        elif node in scene.names:
            color = "white" if is_parent else canvas.style.ink
            canvas.text((x, y - 0.5), scene.names[node], NAME, color=color, gid="inner-name")
        if node in scene.arrows:
            tip = np.array([x + 11, y + 7])
            canvas.line([tip + np.array([5, 3.5]), tip + np.array([22, 15.4])], width=1.4)
            canvas.polygon(
                tip + np.array([(0, 0), (8.7, 2), (4.9, 7.5)]), canvas.style.ink, gid="arrow"
            )


def _numbers(canvas: Canvas, scene: Scene, layout: Layout, outside: dict[Node, str]) -> None:
    def shown(number: str) -> str:
        return "?" if scene.exercise else number

    for parent, rate in scene.parent_rates.items():
        lines = outside[parent].count("\n") + 1 if parent in outside else 0
        lift = RING + 2 + lines * NAME * LINE_HEIGHT + 2 * bool(lines)
        canvas.text(
            np.add(layout.nodes[parent], (0, lift)),
            shown(rate),
            NUMBER,
            va="bottom",
            gid="parent-rate",
            about=(parent,),
        )
    for link, share in scene.shares.items():
        beside = layout.descents[link][-2, 0] + 3.5, layout.nodes[link[1]][1] + SHARE_HEIGHT
        canvas.text(beside, shown(share), SMALL, ha="left", gid="share", about=link[:1])
    for couple, rate in scene.couple_rates.items():
        canvas.text(
            layout.couple_labels[couple],
            shown(rate),
            NUMBER,
            va="top",
            gid="couple-rate",
            about=couple[:1],
        )
    for parents, point in layout.group_labels.items() if scene.chain_of else ():
        first = {scene.chain_of[parent]: parent for parent in reversed(parents)}
        lines_of_text = [f"G = {shown(g)}" for _, g in first]
        if len(first) > 1:  # several chains stand together, so say whose each is
            names = (_short(scene.names.get(p, str(p))) for p in first.values())
            lines_of_text = [
                f"G({name}) = {shown(g)}" for name, (_, g) in zip(names, first, strict=True)
            ]
        lines_of_text.reverse()
        text = "\n".join(lines_of_text if len(first) <= 5 else [*lines_of_text[:4], "…"])
        canvas.text(point, text, NUMBER, ha="left", gid="G", about=tuple(first.values()))
