"""The looks of nodes and links, and the key that explains them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from chains.support.language import run_on
from viz.captions import say
from viz.diagram.canvas import Canvas
from viz.diagram.geometry import RADIUS
from viz.diagram.scene import Scene
from viz.diagram.seating import Node
from viz.lettering import text_width, wrapped

NUMBER, NAME, SMALL, TITLE = 9.0, 7.5, 8.0, 11.0
RING = RADIUS + 3.5
# As in a pedigree. Where no sex is recorded, every child is a circle, as in the paper.
SHAPES = {"M": "square", "F": "circle", None: "diamond"}
_HOUSE = np.array(
    [(0, -0.9), (0.9, -0.9), (0.9, 0.42), (0, 1.02), (-0.9, 0.42), (-0.9, -0.9), (0, -0.9)]
)
_WIDTHS = {"circle": 1.0, "square": 0.94, "diamond": 0.8}


def draw_link(canvas: Canvas, path: Any, look: str, **tags: Any) -> None:
    blue, red, green = canvas.style.series[:3]
    looks: dict[str, dict[str, Any]] = {
        "plain": {},
        "home": {"width": 3.2, "color": blue, "layer": 3},
        "adopts": {"width": 2.6, "color": green, "dashes": (2, 1), "layer": 3},
        "made": {"width": 3.8, "color": red},
        "undone": {"width": 2.0, "color": red, "dashes": (1, 1)},
        "cut_off": {"dashes": (1, 2)},
    }
    canvas.line(path, **looks[look], **tags)
    if look == "made":  # a double line
        canvas.line(
            path, width=1.4, color=canvas.style.ground, layer=2.5, name=tags.get("name", "")
        )


def draw_node(
    canvas: Canvas,
    centre: Any,
    look: str,
    size: float = 1.0,
    shape: str = "circle",
    **tags: Any,
) -> None:
    style, radius = canvas.style, RADIUS * size
    if look == "at_risk":
        corners = np.array([(-3.5, -3), (3.5, -3), (0, 3.5)]) - (14 * (size == 1), 0)
        canvas.polygon(corners + centre, style.series[1], **tags)
    elif look == "alone":
        ring: dict[str, Any] = {"color": style.series[1], "dashes": (2, 1)}
        canvas.node(
            centre, radius + (RING - RADIUS) * size**0.5, width=1.8 * size**0.5, **ring, **tags
        )
    elif look == "placed":
        house = _HOUSE * (radius + (RING - RADIUS) * size**0.5) + centre
        canvas.line(house, width=1.6 * size**0.5, color=style.series[2], layer=3.5, **tags)
    elif look == "bottleneck":
        canvas.node(centre, radius * 1.65, width=0, fill=style.highlight, layer=1, **tags)
    elif look == "elsewhere":
        dotted: dict[str, Any] = {"fill": style.ground, "dashes": (1.5, 1.5)}
        canvas.node(centre, radius * _WIDTHS[shape], shape, **dotted, **tags)
    elif look == "centre":
        canvas.node(
            centre, radius * 1.45, width=2.4 * size, color=style.series[2], layer=1.5, **tags
        )
    else:
        fill = {"parent": style.ink, "child": style.ground, "host": style.home_fill}[look]
        canvas.node(centre, radius * _WIDTHS[shape], shape, fill=fill, **tags)


def draw_sample(canvas: Canvas, look: str, x: float, y: float) -> None:
    """A small node or link for a key, from x to x + 17."""
    if look in ("home", "adopts", "made", "undone", "cut_off"):
        draw_link(canvas, [(x, y), (x + 17, y)], look)
        return
    if look in ("alone", "placed"):
        draw_node(canvas, (x + 9, y), "parent", 0.45)
    shape = look if look in _WIDTHS else "circle"
    draw_node(canvas, (x + 9, y), "child" if look in _WIDTHS else look, 0.45, shape=shape)


def shape_of(scene: Scene, node: Node) -> str:
    is_sexed_child = node in scene.sex and any(scene.sex.values())
    return SHAPES[scene.sex[node]] if is_sexed_child else "circle"


def key(canvas: Canvas, scenes: Sequence[Scene], corner: tuple[float, float], width: float) -> None:
    """The marks that the scenes use, and their captions, from a top left corner down."""
    below = key_of_marks(canvas, scenes, corner, width)
    write_captions(canvas, scenes, (corner[0], below), width)


def key_of_marks(
    canvas: Canvas, scenes: Sequence[Scene], corner: tuple[float, float], width: float
) -> float:
    """Gives the y at which text may follow."""
    looks: list[str] = []
    for scene in scenes:
        sexes = set(scene.sex.values())
        nodes: dict[str, object] = {"parent": True, "child": not any(sexes)}
        nodes |= {shape: any(sexes) and sex in sexes for sex, shape in SHAPES.items()}
        nodes |= {"alone": scene.alone, "at_risk": scene.at_risk, "centre": scene.centre}
        nodes |= {
            "placed": scene.placed,
            "bottleneck": scene.highlighted,
            "host": scene.hosts,
            "elsewhere": scene.elsewhere,
        }
        links = {"home": scene.homes, "adopts": scene.cast.adoptions, "made": scene.made}
        links |= {"undone": scene.undone, "cut_off": scene.cast.cut_off}
        looks += [look for look, used in (nodes | links).items() if used]
    x, y = corner
    for look in dict.fromkeys(looks):
        words = say(look, scenes[0].language)
        room = 21 + text_width(words, SMALL) + 6
        if x > corner[0] and x + room > corner[0] + width:
            x, y = corner[0], y - 16
        draw_sample(canvas, look, x, y)
        canvas.text((x + 21, y), words, SMALL, ha="left")
        x += room
    return y - 11


def write_captions(
    canvas: Canvas,
    scenes: Sequence[Scene],
    point: tuple[float, float],
    width: float,
    ha: str = "left",
) -> None:
    if captions := captions_of(scenes):
        text = "\n".join(wrapped(caption, SMALL, width) for caption in captions)
        canvas.text(point, text, SMALL, ha=ha, va="top")


def captions_of(scenes: Sequence[Scene]) -> list[str]:
    language = scenes[0].language
    captions = list(dict.fromkeys(scene.caption for scene in scenes if scene.caption))
    if say("shares", language) in captions:
        captions = [text for text in captions if text != say("numbers", language)]
    terms = {"G": scenes[0].chain_of, "risk": any(scene.at_risk for scene in scenes)}
    meanings = (say(f"meaning of {term}", language) for term, used in terms.items() if used)
    if scenes[0].explains_terms and (sentence := run_on(meanings, language)):
        captions.append(sentence)
    return captions
