"""The paper's figures, and figures that compare or tell a story."""

import io
from collections.abc import Hashable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

import chains
import solvers
from chains import ChainsError
from chains.arrays import NOBODY
from chains.errors import unknown
from chains.graphs import PopulationLike, as_population
from chains.io.parsing import disk
from chains.notation.figures import short_name
from chains.support import checks
from chains.support.guesses import guiding
from solvers import Result
from solvers.analysis.rivalry import own_homes
from solvers.housing.reach import reach
from solvers.housing.working import Housing
from solvers.registry import Solver, solve_each
from solvers.result import housing
from solvers.wishes.constraints import no_rules
from viz.captions import say
from viz.diagram.scene import Scene, Subject, changed
from viz.diagrams import compared, panels, scene_of
from viz.rendering import render
from viz.styles import style_named

_PANELS = {"1": ["1"], "2": ["2"], "3": ["3"], "4": ["4A", "4B"], "5": ["5A", "5B"]}
_PANELS |= {name: [name] for name in ("4A", "4B", "5A", "5B")}


@guiding
def paper_figure(
    number: int | str, *, solver: str | Solver = "partial", style: str = "print", **options: Any
) -> Figure:
    """One of the paper's figures 1 to 5, with computed numbers.

    Parameters
    ----------
    number : 1 to 5, or one panel, such as "4A"
    solver : whose numbers to show
    style : "screen", "print" (greyscale) or "slide"
    options : those of `draw`
    """
    chosen = short_name(number)
    if chosen not in _PANELS:
        raise unknown("figure", number, _PANELS)
    language, scenes = options.get("language", "en"), []
    exercise = options.get("exercise")  # the titles give answers away
    heading = say("figure" if exercise else f"figure {chosen[0]}", language, n=chosen[0])
    title = options.pop("title", heading)
    for name in _PANELS[chosen]:
        population = chains.figure(name)
        result = solvers.solve(population, solver)
        scene = scene_of(result, title=f"({name[1]})" if name[1:] else "", **options)
        scene.explains_terms = False
        if name == "1" and not exercise:
            secure = solvers.partial(population, exact=True).parents["net"] == 1
            scene.arrows = set(
                secure.index[secure & solvers.assignment(population).parents["at_risk"]]
            )
            scene.caption += " " + say("arrow", language)
        scenes.append(scene)
    return panels(scenes, style, title=title, stacked=True, one_by_one=True)


@guiding
def side_by_side(
    population: PopulationLike,
    solvers: Iterable[str | Solver] | None = None,
    *,
    solver_options: dict[str, Any] | None = None,
    style: str = "screen",
    **options: Any,
) -> Figure:
    """One panel for each solver.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    solvers : names or functions; by default, those of `compare`
    solver_options : keywords for the solvers that take them
    style : "screen", "print" (greyscale) or "slide"
    options : those of `draw`
    """
    title = options.pop("title", "")
    results = solve_each(population, solvers, solver_options or {})
    return panels(compared([scene_of(result, **options) for result in results]), style, title=title)


@guiding
def before_after(
    result: Subject, after: "Subject | None" = None, *, style: str = "screen", **options: Any
) -> Figure:
    """Two populations or results side by side, with the marriages that change marked.

    Given only a result of `ideal_marriage` or `adoption`, the best assignment comes before it. A
    population by itself is solved by `ideal_marriage`.

    Parameters
    ----------
    result, after : the two populations or results
    style : "screen", "print" (greyscale) or "slide"
    options : those of `draw`
    """
    title, language = options.pop("title", ""), options.get("language", "en")
    if after is None and not isinstance(result, Result):
        result = solvers.ideal_marriage(result)
    both = (_best_before(result), result) if after is None else (result, after)
    old, new = map(as_population, both)
    first = scene_of(both[0], title=say("before", language), **options | {"exercise": False})
    second = scene_of(both[1], title=None if after is None else say("after", language), **options)
    if not options.get("exercise"):
        first.undone, second.made = changed(first.cast, new), changed(second.cast, old)
    return panels(compared([first, second]), style, title=title)


def _best_before(result: Subject) -> Result:
    if isinstance(result, Result) and result.before is not None:
        return solvers.assignment(result.before)
    if isinstance(result, Result) and Housing.of(result.working).adopted is not None:
        return housing(result.population, own_homes(result))
    raise ChainsError(
        "before_after: expected a result of ideal_marriage or adoption, or two populations "
        "or results"
    )


@guiding
def shortage(
    population: PopulationLike, start: Hashable = None, *, style: str = "screen", **options: Any
) -> Figure:
    """Panels in which a shortage travels from `start` (by default, the first parent at risk).

    At each step the parent who is alone takes a couple, and leaves its rival alone instead. Each
    step has a slide of its own.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    start : the parent who is alone at first; by default, the first at risk
    style : "screen", "print" (greyscale) or "slide"
    options : those of `draw`
    """
    title = options.pop("title", "")
    return panels(_shortage_scenes(population, start, options), style, title=title, one_by_one=True)


@guiding
def shortage_gif(
    population: PopulationLike,
    path: disk.PathLike,
    start: Hashable = None,
    *,
    seconds: float = 1.5,
    style: str = "slide",
    **options: Any,
) -> Path:
    """Write the steps of `shortage` as an animated GIF, showing each for so many seconds.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    path : the file to write
    start : the parent who is alone at first; by default, the first at risk
    seconds : how long each step shows
    style : "screen", "print" (greyscale) or "slide"
    options : those of `draw`
    """
    from PIL import Image

    if not 0.02 <= checks.finite(seconds, "seconds") <= 600:
        raise ChainsError(f"seconds: {seconds:g} is not between 0.02 and 600")
    title = options.pop("title", "")
    scenes = _shortage_scenes(population, start, options)
    if style_named(style).page:
        sheets = panels(scenes, style, title=title, one_by_one=True).slides
    else:
        sheets = [panels([scene], style, title=title) for scene in scenes]
    dpi = 72 if style == "slide" else 96
    images = [Image.open(io.BytesIO(render(sheet, "png", dpi=dpi))) for sheet in sheets]
    size = max(image.width for image in images), max(image.height for image in images)
    frames = [Image.new("RGB", size, "white") for _ in images]
    for frame, image in zip(frames, images, strict=True):
        frame.paste(image, (0, size[1] - image.height))
    stream = io.BytesIO()
    frames[0].save(
        stream, "GIF", save_all=True, append_images=frames[1:], duration=1000 * seconds, loop=0
    )
    return disk.write_bytes(path, stream.getvalue())


def _shortage_scenes(
    subject: PopulationLike, start: Hashable, options: dict[str, Any]
) -> list[Scene]:
    population = as_population(subject)
    arrays, language = population.arrays, options.get("language", "en")
    at_risk = np.flatnonzero(solvers.assignment(population).parents["at_risk"])
    if not len(at_risk):
        raise ChainsError("shortage: no parent is at risk, so there is no shortage to follow")
    first = at_risk[0] if start is None else population.parent_number(start)
    if first not in at_risk:
        raise ChainsError(f"{start!r}: is not at risk, so no shortage starts there")
    home = np.array(solvers.assignment(population, need={population.parents[first]: -1}).home)
    reached, _, came_from = reach(arrays, home, no_rules(arrays), np.array([first]))
    route = [reached[-1]]  # breadth first, the last is the farthest
    while route[-1] != first:
        route.append(came_from[came_from[route[-1]]])
    route.reverse()
    if not {"chain", "around"} & set(options):
        options = {"chain": int(arrays.chains.of_parent[first]), **options}

    scenes = []
    for step, alone in enumerate(route):
        mover = route[step - 1]
        if step:
            home[mover] = arrays.own_children(mover, arrays.couple[home[alone]])[0]
            home[alone] = NOBODY
        scene = scene_of(housing(population, home.copy()), **options)
        ids = {"alone": population.parents[alone], "mover": population.parents[mover]}
        names = {role: scene.names.get(node, node) for role, node in ids.items()}
        words = ("step" if step else "first_step") + "?" * scene.exercise
        scene.title = say(words, language, number=step + 1, **names)
        scenes.append(scene)
    return scenes
