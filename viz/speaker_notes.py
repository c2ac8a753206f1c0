"""What a lecturer may say about a slide: its captions, and the working of what it shows."""

from collections.abc import Sequence

import solvers
from viz.diagram.scene import Scene
from viz.diagram.symbols import captions_of
from viz.worked import working_of_g


def notes_of(scenes: Sequence[Scene]) -> list[str]:
    """Paragraphs."""
    return [*captions_of(scenes), *(note for scene in scenes for note in _working(scene))]


def _working(scene: Scene) -> list[str]:
    """The working goes by names, so a scene that hides those has none."""
    if scene.population is None:
        return []
    parents = [parent for parent in scene.cast.parents if parent not in scene.elsewhere]
    firsts = {scene.chain_of[parent]: parent for parent in reversed(parents)}
    notes = [scene.title]
    for parent in reversed(firsts.values()):
        working = working_of_g(scene.population, parent, scene.language)
        notes.append(f"{scene.names[parent]}: {working}" if len(firsts) > 1 else working)
    if scene.result is not None:
        nodes = [*parents, *scene.couple_rates]
        notes += [solvers.explain(scene.result, node, language=scene.language) for node in nodes]
    return list(filter(None, notes))
