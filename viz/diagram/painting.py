"""From a scene to marks on a canvas."""

from typing import NamedTuple

import numpy as np

from viz.diagram import geometry
from viz.diagram.canvas import LINE_HEIGHT, Canvas
from viz.diagram.geometry import RADIUS, Layout, Spacing
from viz.diagram.hops import with_hops
from viz.diagram.scene import Scene
from viz.diagram.seating import Node, union
from viz.diagram.spacing import (
    MOST_GS_IN_A_LINE,
    name_size,
    names_fit_inside,
    outer_labels,
    short,
    spacing_of,
)
from viz.diagram.symbols import NUMBER, RING, SMALL, TITLE, draw_link, draw_node, key, shape_of
from viz.lettering import wrapped
from viz.styles import Style


class Measured(NamedTuple):
    layout: Layout
    box: tuple[float, float, float, float]
    spacing: Spacing


def measure(scene: Scene) -> Measured:
    frame = union([peer.cast for peer in scene.peers]) if scene.peers else scene.cast
    spacing = spacing_of(scene, frame)
    if scene.blocks:
        layout = geometry.in_one_row(scene.cast, spacing, scene.blocks)
        return Measured(layout, layout.box(spacing), spacing)
    layout = geometry.place(scene.cast, spacing, scene.order, frame, scene.width)
    return Measured(layout.only(scene.cast), layout.box(spacing), spacing)


def paint(scene: Scene, style: Style) -> Canvas:
    canvas = Canvas(style)
    layout, (left, bottom, right, top), spacing = measure(scene)
    outside = outer_labels(scene)
    canvas.reserve((left, bottom), (right, top))
    _links(canvas, scene, layout)
    _nodes(canvas, scene, layout, outside)
    _numbers(canvas, scene, layout, outside, spacing)
    width = max(right - left, 250 if scene.has_key else 150)
    if scene.blocks and scene.has_key:  # or the key's wording would decide the width
        canvas.reserve((left + width, top))
    if scene.title:
        canvas.text(
            (left, top + 4), wrapped(scene.title, TITLE, width), TITLE, ha="left", va="bottom"
        )
    if scene.has_key:
        key(canvas, [scene], (left, bottom - 12), width)
    return canvas


def _links(canvas: Canvas, scene: Scene, layout: Layout) -> None:
    for (kind, pair), path in with_hops(layout).items():
        if kind == "descents":
            look = "home" if pair in scene.homes else "plain"
        elif kind == "marriages":
            look = "made" if pair in scene.made else "undone" if pair in scene.undone else "plain"
        else:
            look = "adopts" if kind == "adoptions" else "cut_off"
        ends = (pair,) if kind == "stubs" else pair
        name = " ".join(scene.names.get(node, "") for node in ends)
        draw_link(canvas, path, look, gid=f"{kind}-{look}", name=name)


def _nodes(canvas: Canvas, scene: Scene, layout: Layout, outside: dict[Node, str]) -> None:
    marks = {
        "alone": scene.alone,
        "placed": scene.placed,
        "at_risk": scene.at_risk,
        "bottleneck": scene.highlighted,
        "centre": scene.centre,
    }
    inside = scene.names if names_fit_inside(scene) else {}
    for node, (x, y) in layout.nodes.items():
        is_parent = node in scene.cast.parents
        looks = ["parent" if is_parent else "host" if node in scene.hosts else "child"]
        looks += [name for name, nodes in marks.items() if node in nodes]
        if node in scene.elsewhere:
            looks = ["elsewhere"]
        shape = shape_of(scene, node)
        for look in looks:
            draw_node(canvas, (x, y), look, shape=shape, gid=look, name=scene.names.get(node, ""))
        if node in outside:
            offset, va = (RING + 2, "bottom") if is_parent else (-RADIUS - 3, "top")
            canvas.text((x, y + offset), outside[node], name_size(scene), va=va, gid="name")
        if node in inside:
            color = canvas.style.ground if looks[0] == "parent" else canvas.style.ink
            canvas.text((x, y - 0.5), inside[node], name_size(scene), color=color, gid="inner-name")
        if node in scene.arrows:
            tip = np.array([x + 11, y + 7])
            canvas.line([tip + np.array([5, 3.5]), tip + np.array([22, 15.4])], width=1.4)
            canvas.polygon(
                tip + np.array([(0, 0), (8.7, 2), (4.9, 7.5)]), canvas.style.ink, gid="arrow"
            )


def _numbers(
    canvas: Canvas, scene: Scene, layout: Layout, outside: dict[Node, str], spacing: Spacing
) -> None:
    def shown(number: str) -> str:
        return "?" if scene.exercise else number

    for parent, rate in scene.parent_rates.items():
        lines = outside[parent].count("\n") + 1 if parent in outside else 0
        lift = RING + 2 + lines * name_size(scene) * LINE_HEIGHT + 2 * bool(lines)
        canvas.text(
            np.add(layout.nodes[parent], (0, lift)),
            shown(rate),
            NUMBER,
            va="bottom",
            gid="parent-rate",
            about=(parent,),
        )
    for link, share in scene.shares.items():
        beside = layout.descents[link][-2, 0] + 3.5, layout.nodes[link[1]][1] + spacing.gaps.share
        canvas.text(
            beside,
            shown(share),
            max(SMALL, name_size(scene)),
            ha="left",
            gid="share",
            about=link[:1],
        )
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
        labels = []
        for (_, g), parent in reversed(first.items()):
            # Where several chains stand together, each says whose it is.
            whose = f"({short(scene.names.get(parent, str(parent)))})" if len(first) > 1 else ""
            labels.append(f"G{whose} = {shown(g)}")
        most, joint = (MOST_GS_IN_A_LINE, ",  ") if scene.g_below else (5, "\n")
        text = joint.join(labels if len(labels) <= most else [*labels[: most - 1], "…"])
        ha, shift = ("center", spacing.label_width(parents) / 2) if scene.g_below else ("left", 0)
        canvas.text(
            np.add(point, (shift, 0)), text, NUMBER, ha=ha, gid="G", about=tuple(first.values())
        )
