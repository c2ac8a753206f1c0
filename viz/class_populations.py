"""The populations that a lecturer gives for a lesson or for puzzles."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

import networkx as nx

from chains import ChainsError, Population
from chains.graphs import PopulationLike, as_population
from chains.support import limits

Populations: TypeAlias = "PopulationLike | Iterable[PopulationLike] | Mapping[str, PopulationLike]"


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
