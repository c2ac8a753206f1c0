"""Adoption among too many pairs to list: solve on a few, and add those that the prices call for."""

import numpy as np

from chains.arrays import NOBODY, mask_of
from chains.support import progress
from solvers.flow.auction import Auction
from solvers.flow.matching import picked
from solvers.housing.best_total import tie_breaks
from solvers.housing.market import Market
from solvers.housing.offers import Offers, Pairings, SearchedOffers, TabledOffers
from solvers.housing.settled_need import with_need_settled
from solvers.wishes.constraints import among, pair_keys
from solvers.wishes.scorer import Scorer

_FIRST_BITS = 5  # of precision, before any pair is added
_LEAP_BITS = 12  # gained at once when the prices call for nothing
_NEAR_MISS = 4  # times the prices' slack
_LEVELS_OF_NEED = 2**18


def by_pricing(market: Market, scorer: Scorer) -> np.ndarray:
    """Each parent's child in the best homes.

    Each turn adds a pair that was not known, or lowers the error. Pairs are finite and the error
    stops at 1, so it ends. The prices are then exact and call for no pair: that proves it best.
    """
    market = with_need_settled(market)
    unit = 1
    if market.alone is not None:
        market = market._replace(rank=_within_64_bits(market.rank))
        _, unit = tie_breaks(market.rank, len(market.start))
    offers: Offers = (TabledOffers if scorer.is_function else SearchedOffers)(market, scorer, unit)
    bidding = _Bidding(market, offers)
    error = max(1, offers.top * bidding.auction.scale >> _FIRST_BITS)
    with progress.Bar("Choosing homes", error.bit_length()) as bar:
        while True:
            missing = bidding.add_what_is_called_for(error)
            if error == 1 and not missing:
                return bidding.homes()
            # Finer prices are wasted while many pairs are still missing.
            if missing <= len(market.parents) // 4:
                bits = 1 if missing else _LEAP_BITS
                bar.update(min(error.bit_length(), bits))
                error = max(1, error >> bits)


def _within_64_bits(rank: np.ndarray | None) -> np.ndarray | None:
    """Where need only breaks ties, neighbouring levels merge if there are too many to weigh."""
    return None if rank is None else rank // (int(rank.max()) // _LEVELS_OF_NEED + 1)


class _Bidding:
    """An auction over the own children and the adoptions that are known so far."""

    def __init__(self, market: Market, offers: Offers) -> None:
        self._market, self._offers = market, offers
        arrays = self._arrays = market.eligible.arrays
        self._room = market.eligible.rules.room(arrays)
        self._rng = market.rng or np.random.default_rng(0)
        # The auction settles ties by bidders' numbers, so a seed deals those out at random.
        self._bidder = np.arange(arrays.n_parents)
        if market.rng is not None:
            market.rng.shuffle(self._bidder)
        self._named: list[np.ndarray] = []  # the child of each edge
        self._known = np.zeros(0, dtype=np.int64)  # keys of the adoptions that a search has found
        if market.alone is None:
            self._base, for_own_child = _earlier_aims(market, offers.top)
        else:
            self._base = tie_breaks(market.rank, arrays.n_parents)[0] - offers.of_alone
            for_own_child = 1

        links, may_be_alone, may_be_spare = _possible(market)
        by_bidder = may_be_alone[np.argsort(self._bidder)]
        self.auction = Auction(by_bidder, may_be_spare, self._room, market.housed)
        self.auction.make_room(offers.top * self.auction.scale)
        scores = offers.of_links
        scores = (scores.astype(object) if for_own_child > 1 else scores) + for_own_child
        self._add(Pairings(arrays.link_parent, arrays.link_child, scores).where(links))
        self._add(offers.first)

    def add_what_is_called_for(self, error: int) -> int:
        """Solve to within `error`, add pairs that beat the prices, and count the new among them."""
        market = self._market
        self.auction.refine(error)
        gain, price = self.auction.duals()
        # A known pair may beat rough prices by their error, and by 1 more through rounding.
        slack = 0 if error == 1 else 2 * error // self.auction.scale + 1
        threshold = (self._base - gain[self._bidder])[market.parents] - slack
        price = price[self._arrays.couple[market.children]]
        turns = self._rng.permutation(len(threshold))
        missing = self._add_unknown(self._offers.search(price, threshold, turns))
        if missing:  # near misses come too, or the next prices would only call for them
            margin = self._offers.top >> 1
            if market.alone is not None:  # everyone bids, so a wide margin would add too many
                margin = min(margin, _NEAR_MISS * slack)
            lenient = threshold + margin
            self._add_unknown(self._offers.search(price, lenient, turns))
        return missing

    def homes(self) -> np.ndarray:
        chosen = self.auction.chosen()[self._bidder]
        home = picked(np.concatenate(self._named), chosen)
        return np.maximum(home, self._market.eligible.rules.fixed)

    def _add_unknown(self, found: Pairings) -> int:
        keys = pair_keys(found.parent, found.child, self._arrays.n_children)
        keys, first = np.unique(keys, return_index=True)
        is_new = ~among(keys, self._known)
        self._known = np.sort(np.append(self._known, keys[is_new]), kind="stable")
        self._add(found.where(first[is_new]))
        return int(np.count_nonzero(is_new))

    def _add(self, pairings: Pairings) -> None:
        couple = self._arrays.couple
        is_worth_it = self._base[pairings.parent] + pairings.score >= 0
        parent, child, score = pairings.where(
            is_worth_it & (self._room[couple[pairings.child]] > 0)
        )
        self.auction.add(self._bidder[parent], couple[child], self._base[parent] + score)
        self._named.append(child)


def _earlier_aims(market: Market, top: int) -> tuple[np.ndarray, int]:
    """What any home weighs for each parent, and what an own child adds.

    A unit of each aim outweighs any sum of the later ones. Those known to be met need no weight.
    """
    n_parents = market.eligible.arrays.n_parents
    rank = np.zeros(n_parents, dtype=int) if market.rank is None else market.rank
    per_rank = n_parents * top + 1
    per_own = n_parents * (int(rank.max()) + 1) * per_rank
    per_home = (n_parents + 1) * per_own if market.housed is None else 0
    base = np.zeros(n_parents, dtype=int)
    if rank.any() or per_home:
        base = rank.astype(object) * per_rank + per_home
    return base, per_own if market.exposed is None else 0


def _possible(market: Market) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The links that a best answer may use, who may be alone, and which couples may be spare."""
    arrays, rules, exposed = market.eligible.arrays, market.eligible.rules, market.exposed
    links = rules.allows(arrays.link_parent, arrays.link_couple)
    if exposed is None:
        return links, np.ones(arrays.n_parents, dtype=bool), np.ones(arrays.n_couples, dtype=bool)
    # Couples that a parent at risk can reach are always full, and only of such parents.
    is_exposed = exposed[arrays.link_parent]
    contested = mask_of(arrays.link_couple[links & is_exposed], arrays.n_couples)
    links &= is_exposed == contested[arrays.link_couple]
    spare = mask_of(arrays.couple[market.children], arrays.n_couples)
    spare |= ~market.eligible.is_offered & ~contested
    if market.open_links is not None and market.is_sure is not None:
        links, exposed = links & market.open_links, exposed & ~market.is_sure
    return links, exposed | (rules.fixed != NOBODY), spare
