"""The same wishes for a solver that takes no places, so that it can stand beside one that does."""

from collections.abc import Mapping
from typing import Any

from chains import Population
from solvers.wishes.constraints import read_pairs
from solvers.wishes.places import read_places, with_places
from solvers.wishes.scores import listed_scores


def without_places(
    population: Population, options: Mapping[str, Any], places: Any
) -> dict[str, Any]:
    """The options, less each score, ban and fixed pairing that names a place."""
    if not options.keys() & {"scores", "forbid", "fix"}:
        return dict(options)
    wider = with_places(population, read_places(population, places))
    parents, children = population.parents, population.children
    kept = dict(options)
    for name in options.keys() & {"forbid", "fix"}:
        pairs = read_pairs(wider, options[name], name)
        kept[name] = [(parents[p], children[c]) for p, c in pairs if c < len(children)]
    columns = listed_scores(wider, options.get("scores"))
    if columns is not None:
        rows = zip(*(column.tolist() for column in columns), strict=True)
        kept["scores"] = [(parents[p], children[c], n) for p, c, n in rows if c < len(children)]
    return kept
