"""Puzzles in one HTML file. Every answer is worked out here, before the page is written."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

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

Populations: TypeAlias = "PopulationLike | Iterable[PopulationLike] | Mapping[str, PopulationLike]"
_WIDTHS = {"wide": 580.0, "narrow": 310.0}  # points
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
    return write_page("puzzles.html", path, language=language, words=words, puzzles=puzzles)


def titled(populations: Populations) -> list[tuple[str, Population]]:
    """Each with its title, if it was given one. All are small enough for a class."""
    if isinstance(populations, nx.Graph | str) or not isinstance(populations, Iterable):
        populations = [populations]
    if isinstance(populations, Mapping):
        given = [(str(title), subject) for title, subject in populations.items()]
    else:
        given = [("", subject) for subject in populations]
    if not given:
        raise ChainsError("populations: give at least one")
    found = []
    for number, (title, subject) in enumerate(given, 1):
        place = title or f"population {number}"
        try:
            population = as_population(subject)
        except ChainsError as error:
            raise ChainsError(f"{place}: {error}") from None
        limits.refuse_above(limits.READABLE_PARENTS, len(population.parents), f"{place}: parents")
        if not population.parents:
            raise ChainsError(f"{place}: has no parent to house")
        found.append((title, population))
    return found


def _puzzle(title: str, population: Population, language: str) -> dict[str, Any]:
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
