"""Scores that are distances."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any

import numpy as np
import scipy

from chains import ChainsError, Population
from chains.arrays import NOBODY
from chains.node_ids import id_index
from chains.support import checks
from chains.support.deferred import pd
from solvers.flow.pricing import Points
from solvers.wishes.coordinates import coordinates_in, read_points
from solvers.wishes.scorer import Scorer

_EARTH_RADIUS_KM = 6371.0


@dataclass(frozen=True, eq=False)
class Distance:
    """Scores that keep the total distance least.

    `coordinates` maps parents and children to points, or is a DataFrame indexed by their ids. A
    child with no point is where their spouse is. With `geographic`, points are (latitude,
    longitude) in degrees, or columns with those headings in any order, and distances are
    kilometres on a sphere. With `max_distance`, no pairing farther apart is made, unless it is
    fixed.
    """

    coordinates: Mapping[Any, Sequence[float]] | pd.DataFrame
    _: KW_ONLY
    geographic: bool = False
    max_distance: float | None = None


class ByDistance(Scorer):
    is_distance = True

    def __init__(
        self, population: Population, distance: Distance, sites: pd.DataFrame | None
    ) -> None:
        super().__init__(population)
        self.geographic = distance.geographic
        if distance.max_distance is not None:
            self.limit = checks.non_negative([distance.max_distance], "max_distance")[0]
        index, points = read_points(distance.coordinates, self.geographic)
        self.parents = points[index.get_indexer(id_index(population.parents))]
        own = points[index.get_indexer(id_index(population.children))]
        borrows = np.isnan(own).any(axis=1) & (self.arrays.spouse != NOBODY)
        self.children = np.where(borrows[:, None], own[self.arrays.spouse], own)
        table = (
            None if sites is None else coordinates_in(sites, distance.coordinates, self.geographic)
        )
        if table is not None and len(table):
            self._add_sites(table)

    def _add_sites(self, table: pd.DataFrame) -> None:
        """They are the last children."""
        ids, points = read_points(table, self.geographic)
        listed, known = points[:-1], self.children[-len(ids) :]
        if listed.shape != known.shape:
            raise ChainsError("places: their points and the other coordinates differ in length")
        is_listed = ~np.isnan(listed).any(axis=1)
        differ = is_listed & ~(np.isclose(listed, known, rtol=1e-9) | np.isnan(known)).all(axis=1)
        if differ.any():
            raise ChainsError(f"places: {ids[differ][0]!r} has other coordinates in `Distance`")
        known[is_listed] = listed[is_listed]

    def _located(self, parent: np.ndarray, child: np.ndarray) -> list[np.ndarray]:
        points = [self.parents[parent], self.children[child]]
        sides = (self.population.parents, parent), (self.population.children, child)
        for found, (ids, numbers) in zip(points, sides, strict=True):
            lacking = numbers[~np.isfinite(found).all(axis=1)]
            if len(lacking):
                raise ChainsError(
                    f"coordinates: {ids[lacking[0]]!r} has none; a table's ids go in its index"
                )
        return points

    def of_links(self) -> np.ndarray:
        return self._of_links

    @cached_property
    def _of_links(self) -> np.ndarray:
        return super().of_links()

    def pairs_within(
        self, parents: np.ndarray, children: np.ndarray, distance: float, most: int
    ) -> tuple[np.ndarray, np.ndarray] | None:
        points = self._located(parents, children)
        here, there = (scipy.spatial.KDTree(side, balanced_tree=False) for side in points)
        straight = min(max(distance, 0), self.limit, self.longest())
        if self.geographic:
            straight = 2 * math.sin(min(straight / _EARTH_RADIUS_KM, math.pi) / 2)
        straight *= 1 + 1e-9
        if here.count_neighbors(there, straight) > most:
            return None
        found = here.sparse_distance_matrix(there, straight, output_type="ndarray")
        return parents[found["i"]], children[found["j"]]

    def of_pairs(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        straight = np.hypot.reduce(np.abs(np.subtract(*self._located(parent, child))), axis=1)
        if self.geographic:
            return -2 * _EARTH_RADIUS_KM * np.arcsin(np.minimum(straight / 2, 1))
        return -straight

    def points(self, parents: np.ndarray, children: np.ndarray, *, scored: bool) -> Points:
        if not scored and self.limit == math.inf:
            return super().points(parents, children, scored=scored)
        per_unit = self._steps_per_unit if scored else 0.0
        here, there = self._located(parents, children)
        radius = _EARTH_RADIUS_KM * self.geographic
        return Points(here, there, radius, self.limit, per_unit)

    def longest(self) -> float:
        return self._longest

    @cached_property
    def _longest(self) -> float:
        axes = np.vstack([self.parents, self.children]).T.copy()
        axes = axes.compress(np.isfinite(axes).all(axis=0), axis=1)
        across = float(np.hypot.reduce(np.ptp(axes, axis=1))) if axes.shape[1] else 0.0
        return across * (_EARTH_RADIUS_KM * math.pi / 2 if self.geographic else 1)
