"""What the solvers ask of scores, whatever form they came in."""

from __future__ import annotations

import math

import numpy as np

from chains import Population
from chains.arrays import NOBODY
from chains.support.arithmetic import nearest_integers
from chains.support.deferred import pd
from solvers.flow.pricing import Points
from solvers.wishes.constraints import pair_keys

DISTANCE_BITS = 38  # a large adoption counts the longest distance with so many bits


def joined(*parts: np.ndarray) -> np.ndarray:
    """Scores in one array that loses no digit of any."""
    kinds = {part.dtype for part in parts if len(part)} or {np.dtype(np.int64)}
    return np.concatenate(
        [part.astype(kinds.copy().pop() if len(kinds) == 1 else object) for part in parts]
    )


class Scorer:
    """Scores for arrays of parents' and children's numbers. In this base, every pairing has 0."""

    is_function = is_distance = False
    limit = math.inf
    preference = "equal"

    def __init__(self, population: Population) -> None:
        self.population, self.arrays = population, population.arrays

    def choices(self) -> np.ndarray:
        """All the scores that a pairing may have, where they can be listed."""
        return np.zeros(1, dtype=np.int64)

    def choice(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        """Each pairing's place among the `choices`. The parent -1 is any that is not listed."""
        return np.zeros(len(parent), dtype=int)

    def of_pairs(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        """As adoptions."""
        return self.choices()[self.choice(parent, child)]

    def of_links(self) -> np.ndarray:
        return self.of_pairs(self.arrays.link_parent, self.arrays.link_child)

    def of_any(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        """As links where they are, and otherwise as adoptions."""
        arrays = self.arrays
        links = pd.Index(pair_keys(arrays.link_parent, arrays.link_child, arrays.n_children))
        link = links.get_indexer(pair_keys(parent, child, arrays.n_children))
        outside = link == NOBODY
        link[outside] = len(links) + np.arange(outside.sum())
        return joined(self.of_links(), self.of_pairs(parent[outside], child[outside]))[link]

    def listed(self) -> tuple[np.ndarray, np.ndarray]:
        """The parents and children of the pairings that have a score of their own."""
        return np.zeros(0, dtype=int), np.zeros(0, dtype=int)

    def unlisted(self, children: np.ndarray) -> np.ndarray:
        """What each child is worth to any other adopter, before distance."""
        return self.choices()[self.choice(np.full(len(children), NOBODY), children)]

    def within_reach(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        if self.limit == math.inf:
            return np.ones(len(parent), dtype=bool)
        return -self.of_pairs(parent, child) <= self.limit

    def points(self, parents: np.ndarray, children: np.ndarray, *, scored: bool) -> Points:
        return Points(np.zeros((len(parents), 0)), np.zeros((len(children), 0)))

    def pairs_within(
        self, parents: np.ndarray, children: np.ndarray, distance: float, most: int
    ) -> tuple[np.ndarray, np.ndarray] | None:
        """Parents and children, with every pair no farther apart. None if there are too many."""
        return None

    def in_steps(self, scores: np.ndarray) -> np.ndarray:
        """Distances as whole numbers, as a large problem counts them."""
        with np.errstate(over="ignore"):
            return nearest_integers(scores.astype(float) * self._steps_per_unit)

    @property
    def _steps_per_unit(self) -> float:
        """A power of two, so that sums of whole distances still tie."""
        _, bits = math.frexp(self.longest() or 1)
        return math.ldexp(1, min(DISTANCE_BITS - bits, 1000))

    def longest(self) -> float:
        """No distance between a parent and a child is greater."""
        return 0.0

    def notes(self, *, adopting: bool, places: int = 0) -> tuple[str, ...]:
        """What to tell the user of scores that do not count. So many children are `places`."""
        return ()
