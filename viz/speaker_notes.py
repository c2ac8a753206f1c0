"""What a lecturer may say about a slide: its captions, and the working of what it shows."""

from collections.abc import Hashable, Sequence

import solvers
from chains import Population
from solvers import Result
from solvers.presentation.voice import Voice
from viz.captions import say
from viz.diagram.scene import Scene, changed
from viz.diagram.symbols import captions_of
from viz.worked import name_of, working_of_g


def notes_of(scenes: Sequence[Scene]) -> list[str]:
    """Paragraphs."""
    return [*captions_of(scenes), *(note for scene in scenes for note in _working(scene))]


def _working(scene: Scene) -> list[str]:
    """The working goes by names, so a scene that hides those has none."""
    if scene.population is None:
        return []
    population, language = scene.population, scene.language
    parents = [parent for parent in scene.cast.parents if parent not in scene.elsewhere]
    firsts = {scene.chain_of[parent]: parent for parent in reversed(parents)}
    notes = [scene.title]
    for parent in reversed(firsts.values()):
        working = working_of_g(population, parent, language)
        notes.append(f"{name_of(population, parent)}: {working}" if len(firsts) > 1 else working)
    if scene.result is not None:
        notes.append(_remarried(population, scene.result.population, language))
        for node in *parents, *scene.couple_rates:
            # Solvers would tell of their options for the childless, which a hall has not seen.
            subject = population if _has_nobody(node, scene.result) else scene.result
            notes.append(solvers.explain(subject, node, language=language))
    return list(filter(None, notes))


def _has_nobody(node: Hashable, result: Result) -> bool:
    population = result.population
    is_childless = population.families.get(node) == ()
    return is_childless and not result.parents_gross[population.parent_number(node)]


def _remarried(shown: Population, solved: Population, language: str) -> str:
    """An exercise shows the marriages before its answer changes them."""
    new = changed(solved, shown)
    voice = Voice(solved, language)
    couples = [voice.couple(solved.child_number(a)) for a, b in solved.marriages if (a, b) in new]
    return say("remarried", language, couples=", ".join(couples)) if new else ""
