"""From a scene to marks on a canvas."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from viz.captions import say
from viz.diagram import geometry
from viz.diagram.canvas import LINE_HEIGHT, Canvas
from viz.diagram.geometry import RADIUS, SHARE_HEIGHT, Layout, Spacing
from viz.diagram.scene import Scene
from viz.diagram.seating import Node
from viz.styles import Style, text_width, wrapped

NUMBER, NAME, SMALL, TITLE = 9.0, 7.5, 8.0, 11.0
_NAME_WIDTH, _RING = 66.0, RADIUS + 3.5


def measure(scene: Scene) -> tuple[Layout, Spacing, dict[Node, str]]:
    """The layout, its spacing, and the names as wrapped if they do not fit inside the nodes."""
    inside = all(
        name.isprintable() and text_width(name, NAME) <= 2 * RADIUS - 2
        for name in scene.names.values()
    )
    outside = {}
    for node, name in () if inside else scene.names.items():
        lines = 5 if node in scene.cast.parents else 3
        outside[node] = wrapped(name, NAME, _NAME_WIDTH, most_lines=lines)

    def height(nodes: Sequence[Node]) -> float:
        lines = [outside[node].count("\n") + 1 for node in nodes if node in outside]
        return max(lines, default=0) * NAME * LINE_HEIGHT + 4 * bool(lines)

    numbers = (*scene.parent_rates.values(), *scene.shares.values(), *scene.couple_rates.values())
    widths = [text_width(text, NUMBER) + 9 for text in numbers]
    widths += [text_width(name, NAME) + 6 for name in outside.values()]
    longest = max((text_width(g, NUMBER) for _, g in scene.chain_of.values()), default=0)
    spacing = Spacing(
        pitch=max([36.0 if any(scene.sex.values()) else 32.0, *widths]),
        above_parent=height(scene.cast.parents) + 14 * bool(scene.parent_rates),
        below_child={
            child: height([child]) + 2 for child in scene.cast.children if child in outside
        },
        beside=longest + (84 if scene.cast.adoptions else 28),
    )
    return geometry.place(scene.cast, spacing, scene.order), spacing, outside


def paint(scene: Scene, style: Style) -> Canvas:
    canvas = Canvas(style)
    layout, spacing, outside = measure(scene)
    left, bottom, right, top = layout.box(spacing)
    canvas.reserve((left, bottom), (right, top))
    _links(canvas, scene, layout)
    _nodes(canvas, scene, layout, outside)
    _numbers(canvas, scene, layout, outside)
    width = max(right - left, 250)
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
            look = "home" if scene.homes.get(pair[0]) == pair[1] else "plain"
        elif kind == "marriages":
            look = "made" if pair in scene.made else "undone" if pair in scene.undone else "plain"
        else:
            look = "adopts" if kind == "adoptions" else "cut_off"
        _link(canvas, path, look, gid=f"{kind}-{look}")


def _link(canvas: Canvas, path: Any, look: str, gid: str | None = None) -> None:
    blue, red, green = canvas.style.series[:3]
    looks: dict[str, dict[str, Any]] = {
        "plain": {},
        "home": {"width": 3.2, "color": blue, "layer": 3},
        "adopts": {"width": 2.6, "color": green, "dashes": (2, 1), "layer": 3},
        "made": {"width": 3.8, "color": red},
        "undone": {"width": 2.0, "color": red, "dashes": (1, 1)},
        "cut_off": {"dashes": (1, 2)},
    }
    canvas.line(path, gid=gid, **looks[look])
    if look == "made":  # a double line
        canvas.line(path, width=1.4, color="white", layer=2.5)


def _mark(
    canvas: Canvas, centre: Any, look: str, size: float = 1.0, gid: str | None = None
) -> None:
    style, radius = canvas.style, RADIUS * size
    if look == "at_risk":
        corners = np.array([(-3.5, -3), (3.5, -3), (0, 3.5)]) - (14 * (size == 1), 0)
        canvas.polygon(corners + centre, style.series[1], gid=gid)
    elif look == "alone":
        ring: dict[str, Any] = {"color": style.series[1], "dashes": (2, 1)}
        canvas.node(
            centre, radius + (_RING - RADIUS) * size**0.5, width=1.8 * size**0.5, gid=gid, **ring
        )
    elif look == "bottleneck":
        canvas.node(centre, radius * 1.65, width=0, fill=style.highlight, layer=1, gid=gid)
    else:
        fill = {"parent": style.ink, "child": "white", "host": style.home_fill}[look]
        canvas.node(centre, radius, fill=fill, gid=gid)


def _nodes(canvas: Canvas, scene: Scene, layout: Layout, outside: dict[Node, str]) -> None:
    marks = {"alone": scene.alone, "at_risk": scene.at_risk, "bottleneck": scene.highlighted}
    for node, (x, y) in layout.nodes.items():
        is_parent = node in scene.cast.parents
        look = "parent" if is_parent else "host" if node in scene.hosts else "child"
        for mark in (look, *(name for name, nodes in marks.items() if node in nodes)):
            _mark(canvas, (x, y), mark, gid=mark)
        if node in outside:
            offset, va = (_RING + 2, "bottom") if is_parent else (-RADIUS - 3, "top")
            canvas.text((x, y + offset), outside[node], NAME, va=va, gid="name")
        elif node in scene.names:
            color = "white" if is_parent else canvas.style.ink
            canvas.text((x, y - 0.5), scene.names[node], NAME, color=color, gid="inner-name")
        if sex := scene.sex.get(node):
            canvas.text(
                (x - RADIUS - 1.5, y - 4), "♂" if sex == "M" else "♀", NAME, ha="right", gid="sex"
            )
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
        lift = _RING + 2 + lines * NAME * LINE_HEIGHT + 2 * bool(lines)
        canvas.text(
            np.add(layout.nodes[parent], (0, lift)),
            shown(rate),
            NUMBER,
            va="bottom",
            gid="parent-rate",
        )
    for link, share in scene.shares.items():
        beside = layout.descents[link][-2, 0] + 3.5, layout.nodes[link[1]][1] + SHARE_HEIGHT
        canvas.text(beside, shown(share), SMALL, ha="left", gid="share")
    for couple, rate in scene.couple_rates.items():
        canvas.text(layout.couple_labels[couple], shown(rate), NUMBER, va="top", gid="couple-rate")
    for parents, point in layout.group_labels.items():
        first = {scene.chain_of[parent]: parent for parent in reversed(parents)}
        lines_of_text = [f"G = {shown(g)}" for _, g in first]
        if len(first) > 1:  # adoption has joined several chains, so say whose each is
            names = (
                wrapped(scene.names.get(p, str(p)), NUMBER, 44, most_lines=1)
                for p in first.values()
            )
            lines_of_text = [
                f"G({name}) = {shown(g)}" for name, (_, g) in zip(names, first, strict=True)
            ]
        lines_of_text.reverse()
        text = "\n".join(lines_of_text if len(first) <= 5 else [*lines_of_text[:4], "…"])
        canvas.text(point, text, NUMBER, ha="left", gid="G")


def key(canvas: Canvas, scenes: Sequence[Scene], corner: tuple[float, float], width: float) -> None:
    """The marks that the scenes use, and their captions, from a top left corner down."""
    entries: dict[str, Callable[[float, float], None]] = {}

    def node(look: str, x: float, y: float) -> None:
        if look == "alone":
            _mark(canvas, (x + 9, y), "parent", 0.45)
        _mark(canvas, (x + 9, y), look, 0.45)

    def link(look: str, x: float, y: float) -> None:
        _link(canvas, [(x, y), (x + 17, y)], look)

    for scene in scenes:
        nodes = {"parent": True, "child": True, "alone": scene.alone, "at_risk": scene.at_risk}
        nodes |= {"bottleneck": scene.highlighted, "host": scene.hosts}
        links = {"home": scene.homes, "adopts": scene.cast.adoptions, "made": scene.made}
        links |= {"undone": scene.undone, "cut_off": scene.cast.cut_off}
        entries |= {look: partial(node, look) for look, used in nodes.items() if used}
        entries |= {look: partial(link, look) for look, used in links.items() if used}
    x, y = corner
    for look, sample in entries.items():
        words = say(look, scenes[0].language)
        room = 21 + text_width(words, SMALL) + 6
        if x + room > corner[0] + width:
            x, y = corner[0], y - 16
        sample(x, y)
        canvas.text((x + 21, y), words, SMALL, ha="left")
        x += room
    captions = list(dict.fromkeys(scene.caption for scene in scenes if scene.caption))
    if say("shares", scenes[0].language) in captions:
        captions = [text for text in captions if text != say("numbers", scenes[0].language)]
    if captions:
        text = "\n".join(wrapped(caption, SMALL, width) for caption in captions)
        canvas.text((corner[0], y - 11), text, SMALL, ha="left", va="top")
