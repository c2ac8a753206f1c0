"""Whole scores for adoptions that are too many to list, and the search for those worth adding."""

from typing import NamedTuple, Protocol

import numpy as np

from chains.arrays import mask_of, offsets_of
from chains.support import progress
from chains.support.arithmetic import exact_integers, times
from solvers.flow import pricing
from solvers.housing.market import Market, adopters
from solvers.wishes.constraints import pair_keys
from solvers.wishes.scorer import Scorer, joined

_COARSE_BITS = 36


class Pairings(NamedTuple):
    parent: np.ndarray
    child: np.ndarray
    score: np.ndarray

    def where(self, chosen: np.ndarray) -> "Pairings":
        return Pairings(*(column[chosen] for column in self))


class Offers(Protocol):
    """Pairings' scores are whole numbers from 0 to `top`, and multiples of a given unit."""

    of_links: np.ndarray
    of_alone: np.ndarray  # on the same scale, if the market has them
    first: Pairings  # the adoptions to start from, among them the market's `start`
    top: int

    def search(self, price: np.ndarray, threshold: np.ndarray, turns: np.ndarray) -> Pairings:
        """Some adoptions whose child's price, less the score, is below the parent's threshold.

        It finds none only if there is none. The arguments go by places in the market.
        """


class SearchedOffers:
    """For scores that are listed, or a child's own, or distances."""

    def __init__(self, market: Market, scorer: Scorer, unit: int) -> None:
        eligible, arrays = market.eligible, market.eligible.arrays
        self._parents, self._children = market.parents, market.children
        self._spread = _longest(scorer) * unit if scorer.is_distance else 0
        # A limit on distance holds even while scores do not count.
        measure = scorer if scorer.is_distance else eligible.scorer
        points = measure.points(market.parents, market.children, scored=scorer.is_distance)

        parent, child = _listed(market, scorer)
        barred = _barred_seats(market, pair_keys(parent, arrays.couple[child], arrays.n_couples))
        allowed = eligible.allows(parent, child)
        adopts, adopted = _starting(market)
        parent = np.append(parent[allowed], market.parents[adopts])
        child = np.append(child[allowed], market.children[adopted])

        parts = scorer.of_links(), scorer.of_pairs(parent, child), scorer.unlisted(market.children)
        if scorer.is_distance:
            whole, self.of_alone = _from_longest(joined(*parts), market.alone, scorer)
        else:
            whole, self.of_alone = _from_zero(joined(*parts), market.alone)
        whole, self.of_alone = times(whole, unit), times(self.of_alone, unit)
        cuts = np.cumsum([len(arrays.link_child), len(parent)])
        self.of_links, first, self._worth = np.split(whole, cuts)
        self.first = Pairings(parent, child, first)
        self.top = int(whole.max(initial=0))

        oldest, age = eligible.age_limits
        seat = arrays.couple[market.children]
        self._tree = pricing.Tree(
            points._replace(stretch=unit if scorer.is_distance else 1),
            seat,
            _room(market),
            age[seat],
            oldest[market.parents],
            barred,
        )

    def search(self, price: np.ndarray, threshold: np.ndarray, turns: np.ndarray) -> Pairings:
        cost, threshold = pricing.narrowed(price - self._worth, threshold, self._spread)
        one, other, distance = self._tree.offers(cost, threshold, turns)
        return Pairings(self._parents[one], self._children[other], self._worth[other] - distance)


class TabledOffers:
    """For a function, which has no structure to search and is called once for each pair."""

    def __init__(self, market: Market, scorer: Scorer, unit: int) -> None:
        parents, children = self._parents, self._children = market.parents, market.children
        allowed = np.empty((len(parents), len(children)), dtype=bool)
        barred = market.eligible.barred(parents)
        rows = [scorer.of_links()]
        with progress.Bar("Scoring homes", len(parents)) as bar:
            for row, parent in enumerate(parents):
                whose = np.full(len(children), parent)
                allowed[row] = market.eligible.allows(whose, children, barred)
                rows.append(scorer.of_pairs(whose[allowed[row]], children[allowed[row]]))
                bar.update()
        whole, alone = _from_zero(joined(*rows), market.alone)
        whole, self.of_alone = times(whole, unit), times(alone, unit)
        self._room = _room(market)
        self.top = int(whole.max(initial=0))
        self.of_links, of_pairs = np.split(whole, [len(rows[0])])

        self._shift = max(0, self.top.bit_length() - _COARSE_BITS)
        self._scores = np.zeros(allowed.shape, dtype=whole.dtype)
        self._scores[allowed] = of_pairs
        self._coarse = np.full(allowed.shape, -1)
        self._coarse[allowed] = of_pairs >> self._shift
        self.first = self._pairings(*_starting(market))

    def search(self, price: np.ndarray, threshold: np.ndarray, turns: np.ndarray) -> Pairings:
        table = self._scores, self._coarse, self._shift, self._room
        return self._pairings(*pricing.dense_offers(*table, price, threshold, turns))

    def _pairings(self, one: np.ndarray, other: np.ndarray) -> Pairings:
        return Pairings(self._parents[one], self._children[other], self._scores[one, other])


def _from_zero(scores: np.ndarray, alone: np.ndarray | None) -> list[np.ndarray]:
    """Both as whole numbers, counted from the least of the first."""
    whole, _ = exact_integers(scores if alone is None else joined(scores, alone))
    least = whole[: len(scores)].min() if len(scores) else 0
    return np.split(whole - least, [len(scores)])


def _from_longest(scores: np.ndarray, alone: np.ndarray | None, scorer: Scorer) -> list[np.ndarray]:
    """The same for distances, which are rounded."""
    both = scores, np.zeros(0) if alone is None else alone
    return [scorer.in_steps(part) + _longest(scorer) for part in both]


def _longest(scorer: Scorer) -> int:
    """No rounded distance is greater."""
    return int(scorer.in_steps(np.array([scorer.longest()]))[0]) + 2


def _room(market: Market) -> np.ndarray:
    arrays = market.eligible.arrays
    return market.eligible.rules.room(arrays)[arrays.couple[market.children]]


def _starting(market: Market) -> tuple[np.ndarray, np.ndarray]:
    """The places of the adopters in `start` among the market's parents, and their children's."""
    adopts = np.flatnonzero(adopters(market.eligible.arrays, market.start)[market.parents])
    return adopts, np.searchsorted(market.children, market.start[market.parents[adopts]])


def _listed(market: Market, scorer: Scorer) -> tuple[np.ndarray, np.ndarray]:
    """The market's pairings that have a score of their own."""
    arrays = market.eligible.arrays
    parent, child = scorer.listed()
    wanted = mask_of(market.parents, arrays.n_parents)[parent]
    wanted &= mask_of(market.children, arrays.n_children)[child]
    return parent[wanted], child[wanted]


def _barred_seats(market: Market, listed: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """What the search must pass over, being barred or listed: offsets by parent, and couples."""
    arrays = market.eligible.arrays
    keys = np.union1d(market.eligible.barred(market.parents), listed)
    parent, couple = np.divmod(keys, arrays.n_couples)
    in_market = mask_of(market.parents, arrays.n_parents)[parent]
    place = np.asarray(np.searchsorted(market.parents, parent[in_market]))
    return offsets_of(place, len(market.parents)), couple[in_market]
