"""How good each pairing of a parent and a child is, from whatever the user has."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np
import pandas as pd

from chains import ChainsError, Population
from chains.arrays import NOBODY
from chains.population import id_index
from solvers.wishes.constraints import pair_keys
from solvers.wishes.preferences import link_weights
from solvers.wishes.score_tables import exact_values, read_file, read_rows

_EARTH_RADIUS_KM = 6371.0
_NEAREST = 8


@dataclass(frozen=True, eq=False)
class Distance:
    """Scores that keep the total distance least.

    `coordinates` maps parents and children to points, or is a DataFrame indexed by their ids. A
    child with no point is where their spouse is. With `geographic`, points are (latitude,
    longitude) in degrees and distances are kilometres on a sphere.
    """

    coordinates: Mapping[Any, Sequence[float]] | pd.DataFrame
    _: KW_ONLY
    geographic: bool = False


class Scorer:
    """Scores for arrays of parents' and children's numbers."""

    def __init__(self, population: Population) -> None:
        self.population, self.arrays = population, population.arrays

    def of_pairs(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        return np.zeros(len(parent), dtype=np.int64)

    def of_links(self) -> np.ndarray:
        return self.of_pairs(self.arrays.link_parent, self.arrays.link_child)

    def shortlist(self, parents: np.ndarray, children: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Promising pairings, for when there are too many to score them all."""
        return parents[:0], children[:0]

    def notes(self) -> tuple[str, ...]:
        """What to tell the user if only own children are paired."""
        return ()


def scorer(population: Population, scores: Any) -> Scorer:
    if scores is None:
        return Scorer(population)
    if isinstance(scores, Distance):
        return _ByDistance(population, scores)
    if isinstance(scores, os.PathLike) or (isinstance(scores, str) and "." in scores):
        return _ByTable(population, *read_file(population, scores))
    if isinstance(scores, str):
        return _ByLink(population, link_weights(population.arrays, scores))
    if isinstance(scores, np.ndarray) and scores.ndim == 1:
        if len(scores) != len(population.arrays.link_child):
            raise ChainsError("scores: a flat array needs one score for each descent link")
        return _ByLink(population, exact_values(scores, "scores[{}]".format))
    if callable(scores):
        return _ByFunction(population, scores)
    return _ByTable(population, *read_rows(population, scores))


class _ByLink(Scorer):
    """To an adopter, a child is worth the most that any of its own parents gives it."""

    def __init__(self, population: Population, values: np.ndarray) -> None:
        super().__init__(population)
        self.values = values

    def of_links(self) -> np.ndarray:
        return self.values

    def of_pairs(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        worth = np.zeros(self.arrays.n_children, dtype=self.values.dtype)
        worth[self.arrays.link_child] = self.values
        np.maximum.at(worth, self.arrays.link_child, self.values)
        return worth[child]


class _ByFunction(Scorer):
    def __init__(self, population: Population, function: Callable[[Any, Any], Any]) -> None:
        super().__init__(population)
        self.function = function

    def __reduce__(self) -> tuple[Any, ...]:
        """A lambda cannot be pickled, and must not keep a result from being so."""
        return _ByLink, (self.population, self.of_links())

    def of_pairs(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        parents = [self.population.parents[number] for number in parent.tolist()]
        children = [self.population.children[number] for number in child.tolist()]
        values = list(map(self.function, parents, children))
        return exact_values(values, lambda row: f"score of {(parents[row], children[row])!r}")


class _ByTable(Scorer):
    """A row scores the couple, whichever spouse it names. Unlisted pairings score 0."""

    def __init__(
        self, population: Population, parent: np.ndarray, child: np.ndarray, values: np.ndarray
    ) -> None:
        super().__init__(population)
        self.parent, self.child = parent, child
        listed = pd.Index(pair_keys(parent, child, len(population.children)))
        for row in np.flatnonzero(listed.duplicated()):
            pair = population.parents[parent[row]], population.children[child[row]]
            raise ChainsError(f"scores: {pair!r} is listed twice")
        codes, keys = pd.factorize(self._keys(parent, child))
        self.keys, self.values = pd.Index(keys), np.zeros(len(keys) + 1, dtype=values.dtype)
        self.values[codes] = values
        np.maximum.at(self.values, codes, values)

    def _keys(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        return pair_keys(parent, self.arrays.couple[child], self.arrays.n_couples)

    def of_pairs(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        return self.values[self.keys.get_indexer(self._keys(parent, child))]

    def shortlist(self, parents: np.ndarray, children: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        listed = np.isin(self.parent, parents) & np.isin(self.child, children)
        return self.parent[listed], self.child[listed]

    def notes(self) -> tuple[str, ...]:
        own = self._keys(self.arrays.link_parent, self.arrays.link_child)
        unused = int((~self.keys.isin(own)).sum())
        text = f"scores for couples outside the parent's family, used only in adoption: {unused:,}"
        return (text,) if unused else ()


class _ByDistance(Scorer):
    def __init__(self, population: Population, distance: Distance) -> None:
        super().__init__(population)
        self.geographic, given = distance.geographic, distance.coordinates
        try:
            if isinstance(given, pd.DataFrame):
                index, points = given.index, given.to_numpy(dtype=float)
            else:
                index, points = id_index(list(given)), np.array(list(given.values()), dtype=float)
            points = np.vstack([points.reshape(len(index), -1), np.full(points[0].size, np.nan)])
        except (TypeError, ValueError, AttributeError, IndexError):
            raise ChainsError("coordinates: expected points of one length, by id") from None
        if not index.is_unique:
            raise ChainsError(f"coordinates: {index[index.duplicated()][0]!r} is listed twice")
        if self.geographic:
            if points.shape[1] != 2 or (np.abs(points[:, 0]) > 90).any():
                raise ChainsError("coordinates: expected (latitude, longitude) in degrees")
            north, east = np.radians(points).T
            flat = np.cos(north)
            points = np.column_stack([flat * np.cos(east), flat * np.sin(east), np.sin(north)])
        self.parents = points[index.get_indexer(id_index(population.parents))]
        own = points[index.get_indexer(id_index(population.children))]
        borrows = np.isnan(own).any(axis=1) & (self.arrays.spouse != NOBODY)
        self.children = np.where(borrows[:, None], own[self.arrays.spouse], own)

    def _located(self, parent: np.ndarray, child: np.ndarray) -> list[np.ndarray]:
        points = [self.parents[parent], self.children[child]]
        sides = (self.population.parents, parent), (self.population.children, child)
        for found, (ids, numbers) in zip(points, sides, strict=True):
            for number in numbers[~np.isfinite(found).all(axis=1)]:
                raise ChainsError(f"coordinates: {ids[number]!r} has none")
        return points

    def of_pairs(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        straight = np.hypot.reduce(np.abs(np.subtract(*self._located(parent, child))), axis=1)
        if self.geographic:
            return -2 * _EARTH_RADIUS_KM * np.arcsin(np.minimum(straight / 2, 1))
        return -straight

    def shortlist(self, parents: np.ndarray, children: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        from scipy.spatial import KDTree

        here, there = self._located(parents, children)
        count = min(_NEAREST, len(children))
        _, nearest = KDTree(there).query(here, k=list(range(1, count + 1)))
        return np.repeat(parents, count), children[nearest.ravel()]
