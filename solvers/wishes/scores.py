"""How good each pairing of a parent and a child is, from whatever the user has."""

from __future__ import annotations

import os
import pickle
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from chains import ChainsError, Population
from chains.arrays import NOBODY
from chains.node_ids import object_array
from chains.support.deferred import pd
from solvers.wishes.constraints import pair_keys
from solvers.wishes.distance import ByDistance, Distance
from solvers.wishes.preferences import link_weights, preference_name
from solvers.wishes.score_tables import exact_values, is_number, read_file, read_rows
from solvers.wishes.scorer import Scorer
from solvers.wishes.spouses import couple_scores, disagreement, twins

_ByDistance = ByDistance  # where the pickles of earlier releases look for it


def scorer(population: Population, scores: Any, sites: pd.DataFrame | None = None) -> Scorer:
    """`sites` is a table of places, which may hold their coordinates."""
    if (columns := listed_scores(population, scores)) is not None:
        return _ByTable(population, *columns)
    if scores is None:
        return Scorer(population)
    if isinstance(scores, Distance):
        return ByDistance(population, scores, sites)
    if isinstance(scores, str):
        return _ByLink(population, link_weights(population.arrays, scores), preference_name(scores))
    if callable(scores):
        return _ByFunction(population, scores)
    if len(scores) != len(population.arrays.link_child):
        raise ChainsError("scores: a flat array needs one score for each descent link")
    return _ByLink(population, exact_values(scores, "scores[{}]".format))


def listed_scores(
    population: Population, scores: Any
) -> tuple[np.ndarray, np.ndarray, np.ndarray] | None:
    """Parents, children and values, if the scores are a table or a file of them."""
    if isinstance(scores, os.PathLike) or (isinstance(scores, str) and "." in scores):
        return read_file(population, scores)
    is_by_link = isinstance(scores, np.ndarray) and scores.ndim == 1
    if scores is None or is_by_link or isinstance(scores, Distance | str) or callable(scores):
        return None
    return read_rows(population, scores)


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

    def notes(self, *, adopting: bool, places: int = 0) -> tuple[str, ...]:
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

    def notes(self, *, adopting: bool, places: int = 0) -> tuple[str, ...]:
        own = self._keys(self.arrays.link_parent, self.arrays.link_child)
        is_couple = self.keys % max(1, self.arrays.n_couples) < self.arrays.n_couples - places
        unused = 0 if adopting else int((is_couple & ~self.keys.isin(own)).sum())
        text = f"scores for couples outside the parent's family, used only in adoption: {unused:,}"
        return (*self._disagreement, text) if unused else self._disagreement
