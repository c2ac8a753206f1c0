"""Puzzles in one HTML file. Every answer is worked out here, before the page is written."""

import hashlib
from collections.abc import Hashable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import solvers
from chains import Population
from chains.io.parsing import disk
from chains.support.guesses import guiding
from viz import captions
from viz.class_populations import Populations, titled
from viz.classroom_words import say
from viz.diagram import painting, symbols
from viz.diagram.canvas import Canvas
from viz.diagram.hops import with_hops
from viz.diagram.scene import Scene, people_in
from viz.diagram.spacing import names_fit_inside
from viz.diagrams import scene_of
from viz.styles import THEMED
from viz.web.drawings import drawing, key_of, marks_of, sample
from viz.web.templates import write_page
from viz.worked import Worked

_WIDE, _NARROW = 580.0, 310.0  # points
_LOOKS = ("parent", "child", "home", "alone", "bottleneck")
_WORDS = ("puzzles", "rules", "check", "again", "solution", "pick parent", "not best", "best")


@guiding
def write_puzzles(
    populations: Populations,
    path: disk.PathLike,
    *,
    language: str = "en",
) -> Path:
    """Write a page, needing no network, on which a student tries to house every parent.

    Parameters
    ----------
    populations : one or several, of up to 30 parents each; or a mapping from titles to them
    path : the HTML file to write
    language : "en" or "ja"
    """
    puzzles = [
        _puzzle(title or say("problem", language, n=number), population, language)
        for number, (title, population) in enumerate(titled(populations), 1)
    ]
    words = {key: say(key, language) for key in _WORDS}
    total = len(puzzles)
    data = {
        "words": words,
        "puzzles": puzzles,
        "solved": [say("solved", language, n=n, total=total) for n in range(total + 1)],
        "store": _digest(puzzles),
    }
    legend = [(sample(look), captions.say(look, language)) for look in _LOOKS]
    return write_page(
        "puzzles.html", path, language=language, words=words, legend=legend, data=data
    )


def _digest(puzzles: list[dict[str, Any]]) -> str:
    """Names this set in the browser's storage, which all local files may share."""
    rules = [(p["couple"], {key: a["couples"] for key, a in p["parents"].items()}) for p in puzzles]
    return hashlib.sha256(ascii(rules).encode()).hexdigest()[:16]


def _puzzle(title: str, population: Population, language: str) -> dict[str, Any]:
    worked = Worked(population, language)
    couple = dict(zip(population.children, population.arrays.couple.tolist(), strict=True))
    scene = scene_of(population, key=False, language=language)
    scene.chain_of = {}  # G would be a hint
    total = len(population.parents)
    return {
        "title": title,
        "parents": {
            key_of(parent): _about(parent, worked, couple) for parent in population.parents
        },
        "couple": {key_of(child): number for child, number in couple.items()},
        "most": worked.counts["housed"],
        "counts": [say("count", language, housed=n, parents=total) for n in range(total + 1)],
        "wide": _board(replace(scene, width=_WIDE), worked),
        "narrow": _board(replace(scene, width=_NARROW, narrow=not names_fit_inside(scene)), worked),
    }


def _about(parent: Hashable, worked: Worked, couple: dict[Hashable, int]) -> dict[str, Any]:
    population, language = worked.population, worked.language
    place = population.parent_number(parent)
    home = worked.best.parents["lives_with"].iloc[place]
    about: dict[str, Any] = {
        "couples": [couple[child] for child in population.families[parent]],
        "solution": None if home is None else couple[home],
    }
    for key in ("pick child", "stranger", "taken"):
        about[key] = say(key, language, name=worked.name(parent))
    if home is None or worked.best.parents["at_risk"].iloc[place]:
        neck = solvers.bottleneck(population, parent, language=language)
        about["why"] = repr(neck)
        about["bottleneck"] = list(map(key_of, people_in(neck))) if neck.couples else []
    return about


def _board(scene: Scene, worked: Worked) -> dict[str, Any]:
    """The drawing, and every mark that an attempt can add to it."""
    population = worked.population
    layout, _, spacing = painting.measure(scene)
    paths = with_hops(layout)

    def marked(nodes: Iterable[Hashable], look: str) -> Canvas:
        canvas = Canvas(THEMED)
        for node in nodes:
            shape = symbols.shape_of(scene, node)
            symbols.draw_node(canvas, layout.nodes[node], look, shape=shape, gid=look)
        return canvas

    homes: dict[str, dict[int, Any]] = {}
    for parent, child in scene.cast.descents:
        couple = int(population.arrays.couple[population.child_number(child)])
        canvas = marked(population.members(couple), "host")
        symbols.draw_link(canvas, paths["descents", (parent, child)], "home", gid="home")
        homes.setdefault(key_of(parent), {})[couple] = marks_of(canvas)
    rings = {key_of(node): marks_of(marked([node], "alone")) for node in population.parents}
    lights = {key_of(node): marks_of(marked([node], "bottleneck")) for node in layout.nodes}
    plain = drawing(scene, worked.label, reach=min(15, spacing.pitch / 2))
    return plain | {"homes": homes, "rings": rings, "lights": lights}
