"""Puzzles in one HTML file. Every answer is worked out here, before the page is written."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import networkx as nx

from chains import ChainsError, Population
from chains.graphs import PopulationLike, as_population
from chains.io.parsing import disk
from chains.support import limits
from chains.support.guesses import guiding
from viz.classroom_words import say
from viz.diagram import painting, symbols
from viz.diagram.canvas import Canvas
from viz.diagram.hops import with_hops
from viz.diagram.scene import Scene
from viz.diagrams import scene_of
from viz.styles import style_named
from viz.web.drawings import drawing, elements, key_of
from viz.web.templates import write_page
from viz.worked import Worked

_WIDTHS = {"wide": 580.0, "narrow": 310.0}  # points
_WORDS = ("puzzles", "rules", "check", "again", "solution", "pick parent", "not best", "best")


@guiding
def write_puzzles(
    populations: "PopulationLike | Iterable[PopulationLike] | Mapping[str, PopulationLike]",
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
    if isinstance(populations, nx.Graph | str) or not isinstance(populations, Iterable):
        populations = [populations]
    if not isinstance(populations, Mapping):
        populations = {say("problem", language, n=n): one for n, one in enumerate(populations, 1)}
    if not populations:
        raise ChainsError("populations: give at least one")
    puzzles = [
        _puzzle(str(title), as_population(one), language) for title, one in populations.items()
    ]
    words = {key: say(key, language) for key in _WORDS}
    return write_page("puzzles.html", path, language=language, words=words, puzzles=puzzles)


def _puzzle(title: str, population: Population, language: str) -> dict[str, Any]:
    limits.refuse_above(limits.READABLE_PARENTS, len(population.parents), f"{title}: parents")
    if not population.parents:
        raise ChainsError(f"{title}: has no parent to house")
    worked, couple = Worked(population, language), population.arrays.couple.tolist()
    scene = scene_of(population, key=False, language=language)
    scene.chain_of = {}  # G would be a hint
    best = worked.best.parents
    parents = {}
    for parent, at_risk, home in zip(
        population.parents, best["at_risk"], best["lives_with"], strict=True
    ):
        name = worked.name(parent)
        parents[key_of(parent)] = {
            "couples": [couple[population.child_number(c)] for c in population.families[parent]],
            "solution": None if home is None else couple[population.child_number(home)],
            "why": worked.why_alone(parent) if at_risk or home is None else "",
            **{key: say(key, language, name=name) for key in ("pick child", "stranger", "taken")},
        }
    total = len(parents)
    return {
        "title": title,
        "parents": parents,
        "couple": dict(zip(map(key_of, population.children), couple, strict=True)),
        "most": worked.counts["housed"],
        "counts": [say("count", language, housed=n, parents=total) for n in range(total + 1)],
        **{
            size: drawing(replace(scene, width=width), worked.label)
            | {"homes": _homes(replace(scene, width=width), population)}
            for size, width in _WIDTHS.items()
        },
    }


def _homes(scene: Scene, population: Population) -> dict[str, dict[int, Any]]:
    """By parent and couple, the marks that show them living together."""
    layout = painting.measure(scene).layout
    paths, homes = with_hops(layout), dict[str, dict[int, Any]]()
    for parent, child in scene.cast.descents:
        canvas = Canvas(style_named("screen"))
        couple = int(population.arrays.couple[population.child_number(child)])
        for member in population.members(couple):
            canvas.node(
                layout.nodes[member], symbols.RING + 1, width=0, fill=canvas.style.home_fill
            )
        symbols.draw_link(canvas, paths["descents", (parent, child)], "home", gid="home")
        homes.setdefault(key_of(parent), {})[couple] = elements(canvas.marks)
    return homes
