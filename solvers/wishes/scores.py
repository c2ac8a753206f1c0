"""How good each pairing of a parent and a child is, from whatever the user has."""

from __future__ import annotations

import math
import os
import pickle
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from chains import ChainsError, Population
from chains.arrays import NOBODY
from chains.node_ids import id_index, object_array
from chains.support import checks
from chains.support.deferred import pd
from solvers.flow.pricing import Places
from solvers.wishes.constraints import pair_keys
from solvers.wishes.coordinates import read_points
from solvers.wishes.preferences import link_weights, preference_name
from solvers.wishes.score_tables import exact_values, is_number, read_file, read_rows
from solvers.wishes.spouses import couple_scores, disagreement, twins

_EARTH_RADIUS_KM = 6371.0
DISTANCE_BITS = 38  # a large adoption counts distance in these binary parts of the longest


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

    def places(self, parents: np.ndarray, children: np.ndarray, *, scored: bool) -> Places:
        return Places(np.zeros((len(parents), 0)), np.zeros((len(children), 0)))

    def longest(self) -> float:
        """No distance between a parent and a child is greater."""
        return 0.0

    def notes(self, *, adopting: bool) -> tuple[str, ...]:
        """What to tell the user of scores that do not count."""
        return ()


def scorer(population: Population, scores: Any) -> Scorer:
    if scores is None:
        return Scorer(population)
    if isinstance(scores, Distance):
        return _ByDistance(population, scores)
    if isinstance(scores, os.PathLike) or (isinstance(scores, str) and "." in scores):
        return _ByTable(population, *read_file(population, scores))
    if isinstance(scores, str):
        return _ByLink(population, link_weights(population.arrays, scores), preference_name(scores))
    if isinstance(scores, np.ndarray) and scores.ndim == 1:
        if len(scores) != len(population.arrays.link_child):
            raise ChainsError("scores: a flat array needs one score for each descent link")
        return _ByLink(population, exact_values(scores, "scores[{}]".format))
    if callable(scores):
        return _ByFunction(population, scores)
    return _ByTable(population, *read_rows(population, scores))


class _ByLink(Scorer):
    """To an adopter, a child is worth the most that any of its own parents gives it."""

    def __init__(
        self, population: Population, values: np.ndarray, preference: str = "equal"
    ) -> None:
        super().__init__(population)
        self.values, self.preference = values, preference

    def of_links(self) -> np.ndarray:
        return self.values

    def choices(self) -> np.ndarray:
        return self._worth

    def choice(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        return child

    @cached_property
    def _worth(self) -> np.ndarray:
        worth = np.zeros(self.arrays.n_children, dtype=self.values.dtype)
        worth[self.arrays.link_child] = self.values
        np.maximum.at(worth, self.arrays.link_child, self.values)
        return worth


def _lost_function(*_: Any) -> None:
    raise ChainsError("scores: the function was lost in pickling; give it again")


class _ByFunction(Scorer):
    """It is asked about both spouses, and read as a table of its answers would be."""

    is_function = True

    def __init__(self, population: Population, function: Callable[[Any, Any], Any]) -> None:
        super().__init__(population)
        self.function = function
        self._ids = [object_array(ids) for ids in (population.parents, population.children)]

    def __getstate__(self) -> dict[str, Any]:
        """A lambda cannot be pickled, and must not keep a result from being so."""
        try:
            pickle.dumps(self.function)
        except (pickle.PicklingError, AttributeError, TypeError):
            return self.__dict__ | {"function": _lost_function}
        return self.__dict__

    def of_pairs(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        own, spouses, _ = self._answers(parent, child)
        return couple_scores(own, spouses)

    def of_links(self) -> np.ndarray:
        own, spouses, _ = self._link_answers
        return couple_scores(own, spouses)

    def notes(self, *, adopting: bool) -> tuple[str, ...]:
        own, spouses, failures = self._link_answers
        differ = (own != spouses) & (spouses != 0)
        links = self.arrays.link_parent, self.arrays.link_child
        notes = disagreement(self.population, *links, own, spouses, differ, self.of_links())
        if failures:
            notes += (
                f"children-in-law for whom the function gave no score: {len(failures):,}, such as "
                f"{failures[0]}; the own child's score counts there",
            )
        return notes

    @cached_property
    def _link_answers(self) -> tuple[np.ndarray, np.ndarray, list[str]]:
        return self._answers(self.arrays.link_parent, self.arrays.link_child)

    def _answers(
        self, parent: np.ndarray, child: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, list[str]]:
        """The scores of these children and of their spouses, and why any spouse has none."""
        parents, children = self._ids[0][parent].tolist(), self._ids[1][child].tolist()
        values = list(map(self.function, parents, children))
        twin, failures = twins(self.arrays, parent, child), []
        unasked = np.flatnonzero(twin == NOBODY)
        spouses = self._ids[1][self.arrays.spouse[child[unasked]]].tolist()
        twin[unasked] = unasked
        for row, spouse in zip(unasked.tolist(), spouses, strict=True):
            try:
                value = self.function(parents[row], spouse)
            except Exception as error:  # a function may be written for own children alone
                value = error
            if is_number(value):
                twin[row] = len(values)
                values.append(value)
            else:
                failures.append(f"{(parents[row], spouse)!r} ({value!r:.60})")
        exact = exact_values(values, lambda row: f"score of {(parents[row], children[row])!r}")
        return exact[: len(parents)], exact[twin], failures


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
        spouses = values
        if len(keys) < len(values):  # some couple has two rows
            twin = twins(self.arrays, parent, child)
            spouses = np.where(twin == NOBODY, values, values[twin])
        self.values[codes] = higher = np.maximum(values, spouses)
        self._disagreement = disagreement(
            population, parent, child, values, spouses, values != spouses, higher
        )

    def _keys(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        return pair_keys(parent, self.arrays.couple[child], self.arrays.n_couples)

    def choices(self) -> np.ndarray:
        return self.values

    def choice(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        return self.keys.get_indexer(self._keys(parent, child))

    def listed(self) -> tuple[np.ndarray, np.ndarray]:
        spouse = self.arrays.spouse[self.child]
        married = spouse != NOBODY
        return np.append(self.parent, self.parent[married]), np.append(self.child, spouse[married])

    def notes(self, *, adopting: bool) -> tuple[str, ...]:
        own = self._keys(self.arrays.link_parent, self.arrays.link_child)
        unused = 0 if adopting else int((~self.keys.isin(own)).sum())
        text = f"scores for couples outside the parent's family, used only in adoption: {unused:,}"
        return (*self._disagreement, text) if unused else self._disagreement


class _ByDistance(Scorer):
    is_distance = True

    def __init__(self, population: Population, distance: Distance) -> None:
        super().__init__(population)
        self.geographic = distance.geographic
        if distance.max_distance is not None:
            self.limit = checks.non_negative([distance.max_distance], "max_distance")[0]
        index, points = read_points(distance.coordinates, self.geographic)
        self.parents = points[index.get_indexer(id_index(population.parents))]
        own = points[index.get_indexer(id_index(population.children))]
        borrows = np.isnan(own).any(axis=1) & (self.arrays.spouse != NOBODY)
        self.children = np.where(borrows[:, None], own[self.arrays.spouse], own)

    def _located(self, parent: np.ndarray, child: np.ndarray) -> list[np.ndarray]:
        points = [self.parents[parent], self.children[child]]
        sides = (self.population.parents, parent), (self.population.children, child)
        for found, (ids, numbers) in zip(points, sides, strict=True):
            for number in numbers[~np.isfinite(found).all(axis=1)]:
                raise ChainsError(
                    f"coordinates: {ids[number]!r} has none; a table's ids go in its index"
                )
        return points

    def of_pairs(self, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
        straight = np.hypot.reduce(np.abs(np.subtract(*self._located(parent, child))), axis=1)
        if self.geographic:
            return -2 * _EARTH_RADIUS_KM * np.arcsin(np.minimum(straight / 2, 1))
        return -straight

    def places(self, parents: np.ndarray, children: np.ndarray, *, scored: bool) -> Places:
        if not scored and self.limit == math.inf:
            return super().places(parents, children, scored=scored)
        per_unit = 2**DISTANCE_BITS / (self.longest() or 1) if scored else 0.0
        here, there = self._located(parents, children)
        radius = _EARTH_RADIUS_KM * self.geographic
        return Places(here, there, radius, self.limit, per_unit)

    def longest(self) -> float:
        points = np.vstack([self.parents, self.children])
        points = points[np.isfinite(points).all(axis=1)]
        across = float(np.hypot.reduce(np.ptp(points, axis=0))) if len(points) else 0.0
        return across * (_EARTH_RADIUS_KM * math.pi / 2 if self.geographic else 1)
