"""How much room a scene's names and numbers need."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from viz.diagram.canvas import LINE_HEIGHT
from viz.diagram.geometry import RADIUS, Gaps, Spacing
from viz.diagram.scene import Scene
from viz.diagram.seating import Cast, Node
from viz.diagram.symbols import NAME, NUMBER
from viz.lettering import text_width, wrapped

_NAME_WIDTH, _NARROW_NAME_WIDTH = 66.0, 48.0
_PITCH, _NARROW_PITCH = 32.0, 25.0
# Given blocks stay put, so their spacing does not depend on the numbers of the moment.
STEADY_PITCH = 36.0
_STEADY_ABOVE = 28.0
MOST_GS_IN_A_LINE = 3


def spacing_of(scene: Scene, frame: Cast) -> Spacing:
    """Panels that are compared are spaced alike. The `frame` holds all their casts."""
    scenes = [
        replace(peer, narrow=scene.narrow, large_names=scene.large_names) for peer in scene.peers
    ] or [scene]
    rooms = [_own_spacing(one) for one in scenes]
    spacing = Spacing(
        max(room.pitch for room in rooms),
        max(room.above_parent for room in rooms),
        {child: depth for room in rooms for child, depth in room.below_child.items()},
        max(room.beside for room in rooms),
    )
    if scene.low:
        spacing = replace(spacing, gaps=_low_gaps(scenes, frame))
    # Where lines fan out, a stem may stand over any of its columns, so all stay as wide.
    if scene.narrow and not _fans_out(frame):
        spacing = _narrowed(spacing, scenes, frame)
    elif any(one.at_risk for one in scenes):  # a triangle must clear the next parent's ring
        spacing = replace(spacing, pitch=max(spacing.pitch, _PITCH))
    fewest_marriages = min(len(one.cast.marriages) for one in scenes)
    if not scene.blocks and (frame.adoptions or len(frame.marriages) > fewest_marriages):
        unnamed = spacing.beside
        spacing = replace(spacing, beside=unnamed + _room_for_names(scene))
        if scene.g_below:  # they stand in one line
            chains = min(len(set(scene.chain_of.values())), MOST_GS_IN_A_LINE)
            spacing = replace(spacing, beside=chains * spacing.beside, lone_label=unnamed)
    return replace(spacing, label_below=scene.g_below)


def name_size(scene: Scene) -> float:
    """No text of a diagram is smaller."""
    return NUMBER if scene.large_names else NAME


def names_fit_inside(scene: Scene) -> bool:
    return all(
        name.isprintable() and text_width(name, name_size(scene)) <= 2 * RADIUS - 2
        for name in scene.names.values()
    )


def outer_labels(scene: Scene) -> dict[Node, str]:
    """What is written above a parent or under a child, as wrapped."""
    labels = {}
    for node, name in () if names_fit_inside(scene) else scene.names.items():
        is_parent = node in scene.cast.parents
        if scene.blocks and not is_parent:
            room = STEADY_PITCH - 4
        else:
            room = _NARROW_NAME_WIDTH if scene.narrow else _NAME_WIDTH
        labels[node] = wrapped(
            name, name_size(scene), room, most_lines=5 if is_parent or scene.narrow else 3
        )
    for node, where in scene.elsewhere.items():
        labels[node] = f"{labels[node]}\n{where}" if node in labels else where
    return labels


def short(name: str) -> str:
    return wrapped(name, NUMBER, 44, most_lines=1)


def _room_for_names(scene: Scene) -> float:
    """Chains that stand together have a G each, with a parent's name."""
    names = (scene.names.get(parent, str(parent)) for parent in scene.cast.parents)
    return 8 + max((text_width(short(name), NUMBER) for name in names), default=0)


def _own_spacing(scene: Scene) -> Spacing:
    labels = outer_labels(scene)

    def height(nodes: Sequence[Node]) -> float:
        lines = [labels[node].count("\n") + 1 for node in nodes if node in labels]
        return max(lines, default=0) * name_size(scene) * LINE_HEIGHT + 4 * bool(lines)

    widths = _label_widths(labels, name_size(scene))
    above = height(scene.cast.parents)
    if scene.blocks and not scene.narrow:
        # Parents stand at least a column and a gap apart.
        apart = dict.fromkeys(scene.cast.parents, 1.4)
        pitch = max([STEADY_PITCH, *(wide / apart.get(node, 1) for node, wide in widths.items())])
        above = max(_STEADY_ABOVE, above + 14)
    else:
        pitch = max([_NARROW_PITCH if scene.narrow else _PITCH, *widths.values()])
        pitch = max(pitch, _widest_number(scene.parent_rates, scene.shares, scene.couple_rates))
        above += 14 * bool(scene.parent_rates)
    longest = max((text_width(g, NUMBER) for _, g in scene.chain_of.values()), default=0)
    below = {child: height([child]) + 2 for child in scene.cast.children if child in labels}
    return Spacing(pitch, above, below, beside=longest + 28 * bool(scene.chain_of))


def _label_widths(labels: dict[Node, str], size: float) -> dict[Node, float]:
    return {node: text_width(label, size) + 6 for node, label in labels.items()}


def _widest_number(*kinds: Mapping[Any, str]) -> float:
    texts = (text for numbers in kinds for text in numbers.values())
    return max((text_width(text, NUMBER) + 9 for text in texts), default=0)


def _fans_out(cast: Cast) -> bool:
    linked = [child for _, child in cast.descents]
    return bool(cast.cut_off or cast.adoptions) or len(set(linked)) < len(linked)


def _low_gaps(scenes: Sequence[Scene], frame: Cast) -> Gaps:
    """No room is kept for numbers that are not drawn."""
    has_shares = any(scene.shares for scene in scenes)
    has_rates = any(scene.couple_rates for scene in scenes)
    fan = RADIUS + (7 if _fans_out(frame) else 0)
    bracket = fan + (17 if has_shares or frame.cut_off else 8)
    return Gaps(
        fan=fan,
        share=fan + 8,
        bracket=bracket,
        label=bracket + 10,
        stem=RADIUS + (13 if _fans_out(frame) else 9),
        hang=7,
        level=18 if has_rates else 9,
        number=11 if has_rates else 2,
        row=5,
        group=16,
    )


def _narrowed(spacing: Spacing, scenes: Sequence[Scene], frame: Cast) -> Spacing:
    labels = {node: label for scene in scenes for node, label in outer_labels(scene).items()}
    widths = _label_widths(labels, name_size(scenes[0]))
    for scene in scenes:
        for parent, rate in scene.parent_rates.items():
            widths[parent] = max(widths.get(parent, 0), _widest_number({parent: rate}))
    sibship = Counter(parent for parent, _ in frame.descents)
    for parent, child in frame.descents:  # between them, the children span their parent's name
        widths[child] = max(widths.get(child, 0), widths.get(parent, 0) / sibship[parent])
    pitch = max(_NARROW_PITCH, *(_widest_number(s.shares, s.couple_rates) for s in scenes))
    columns = {node: max(1, width / pitch) for node, width in widths.items()}
    return replace(spacing, pitch=pitch, columns=columns)
