"""The worksheet's first page: a diagram that names its parts, and one worked example."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from chains import parse
from viz.diagram import painting
from viz.diagram.canvas import Canvas
from viz.diagram.geometry import RADIUS, Layout
from viz.lesson import typesetting as setting
from viz.lesson.housing_questions import NameTheBottleneck
from viz.lesson.question import Row
from viz.lesson.rate_questions import FindG, FindShares
from viz.lesson.typesetting import GREY, STYLE, Strip
from viz.lesson.words import say
from viz.worked import Worked

EXAMPLE = "1-1, 1-2"  # the smallest with two chains, a bottleneck and unequal shares
_ZOOM = 1.15
_LEADER = 24.0  # points


def opening(width: float, language: str) -> list[Strip]:
    worked = Worked(parse(EXAMPLE), language)
    solved = replace(worked.scene(title="", key=False), at_risk=set())
    head = [say(column, language) for column in ("term", "rule", "here")]
    widths = [share * width for share in (0.22, 0.4, 0.38)]
    strips = [
        setting.paragraph(say("introduction", language), width),
        replace(setting.figure(_labelled(worked), width, _ZOOM), space_before=8),
        setting.heading(say("example", language), width),
        setting.figure(painting.paint(solved, STYLE), width, _ZOOM),
        *setting.table(head, _rules(worked), widths, ["bold", "book", "book"]),
    ]
    return setting.ending([replace(strip, break_cost=setting.LAST_RESORT) for strip in strips])


def _rules(worked: Worked) -> list[list[str]]:
    shares = FindShares(worked)
    homes = NameTheBottleneck(worked)

    def sums(*rows: Row) -> str:
        return "\n".join(f"{row.subject}: {row.working} = {row.answer}" for row in rows)

    pulls = (shares.say("pulls with", name=name, pull=shares.pull(name)) for name in "CD")
    examples = {
        "G": sums(*FindG(worked).rows()[:2]),
        "pull": shares.say(";").join(pulls),
        "share": sums(shares.share_row("C", "c"), shares.share_row("D", "d1")),
        "parent rate": sums(shares.parent_row("D")),
        "couple rate": sums(shares.couple_row(("c", "d1"))),
        "homes": homes.say("at most", count=homes.count(worked.best)),
        "bottleneck": homes.shortfall(homes.bottlenecks[0]),
    }
    return [
        [shares.say(f"term {term}"), shares.say(f"rule {term}"), example]
        for term, example in examples.items()
    ]


def _labelled(worked: Worked) -> Canvas:
    scene = FindG(worked).given()
    canvas = painting.paint(scene, STYLE)
    layout = painting.measure(scene).layout
    left = layout.nodes["a"][0] - RADIUS - _LEADER
    right = layout.nodes["d2"][0] + RADIUS + _LEADER
    beside = np.array([RADIUS + 2, 0])
    marriage = layout.marriages["a", "b"][1]
    bracket = layout.descents["D", "d2"][2]
    callouts = {
        "parent unit": (layout.nodes["A"] - beside, left, 0),
        "child": (layout.nodes["a"] - beside, left, 6),
        "couple": (marriage - (2, 0), left, -6),
        "siblings": (bracket + np.array([2, 0]), right, 12),
        "unmarried": (layout.nodes["d2"] + beside, right, -4),
    }
    for term, (point, x, lift) in callouts.items():
        _callout(canvas, term, point, (x, point[1] + lift), worked.language)
    for chain in worked.population.split():
        _brace(canvas, layout, [*chain.parents, *chain.children], worked.language)
    _, bottom, _, _ = canvas.box
    sentence = say("chain is", worked.language)
    canvas.text(((left + right) / 2, bottom), sentence, 9, va="top", face="book")
    return canvas


def _callout(
    canvas: Canvas, term: str, point: np.ndarray, end: tuple[float, float], language: str
) -> None:
    canvas.line(np.array([point, end]), width=0.5, color=GREY)
    on_left = end[0] < point[0]
    x = end[0] + (-3 if on_left else 3)
    look = {"ha": "right" if on_left else "left", "va": "baseline"}
    canvas.text((x, end[1] - 1), say(term, language), 10, face="bold", **look)
    canvas.text((x, end[1] - 11), say(f"{term} is", language), 8.5, face="book", **look)


def _brace(canvas: Canvas, layout: Layout, nodes: list[Hashable], language: str) -> None:
    xs, ys = np.array([layout.nodes[node] for node in nodes]).T
    left, right = xs.min() - RADIUS, xs.max() + RADIUS
    y = ys.max() + RADIUS + 8
    canvas.line([(left, y - 4), (left, y), (right, y), (right, y - 4)], width=0.5, color=GREY)
    canvas.text(((left + right) / 2, y + 4), say("chain", language), 10, va="baseline", face="bold")
