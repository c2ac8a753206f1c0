"""Adoption among too many pairs to list: solve on a few, and add those that the prices call for."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from chains.arrays import NOBODY, mask_of, offsets_of
from chains.support import progress
from chains.support.arithmetic import exact_integers
from solvers.flow import pricing
from solvers.flow.auction import Auction
from solvers.flow.matching import picked
from solvers.wishes.constraints import pair_keys
from solvers.wishes.eligibility import Eligibility
from solvers.wishes.scores import DISTANCE_BITS, Scorer, joined

Edges: TypeAlias = tuple[np.ndarray, np.ndarray, np.ndarray]  # parent, child and whole score
# From the children's costs, the parents' thresholds and the parents' turns, to edges worth adding.
Search: TypeAlias = Callable[[np.ndarray, np.ndarray, np.ndarray], Edges]


class Market(NamedTuple):
    """Who may adopt, and who may be adopted."""

    eligible: Eligibility
    rank: np.ndarray | None
    parents: np.ndarray  # who may come to adopt
    children: np.ndarray  # and be adopted
    start: np.ndarray = np.zeros(0, dtype=int)  # homes that keep the rules
    housed: int | None = None  # how many of the unfixed the answer houses, as `start` then does
    exposed: np.ndarray | None = None  # who is at risk, if families are known to house all they can


def by_pricing(market: Market, scorer: Scorer) -> np.ndarray:
    arrays, rules, exposed = market.eligible.arrays, market.eligible.rules, market.exposed
    links = rules.allows(arrays.link_parent, arrays.link_couple)
    spare = np.ones(arrays.n_couples, dtype=bool)
    if exposed is not None:
        contested = mask_of(
            arrays.link_couple[links & exposed[arrays.link_parent]], arrays.n_couples
        )
        links &= exposed[arrays.link_parent] == contested[arrays.link_couple]
        spare = mask_of(arrays.couple[market.children], arrays.n_couples)
    own_scores, (parent, child, scores), search, top = (
        _tabled if scorer.is_function else _searched
    )(market, scorer)

    # A unit of each aim outweighs any sum of the later ones. Those known to be met need no weight.
    rank = np.zeros(arrays.n_parents, dtype=int) if market.rank is None else market.rank
    per_rank = arrays.n_parents * top + 1
    per_own = arrays.n_parents * (int(rank.max()) + 1) * per_rank
    per_home = (market.housed is None) * (arrays.n_parents + 1) * per_own
    base = rank.astype(object) * per_rank + per_home if rank.any() or per_home else 0 * rank
    room = rules.room(arrays)
    alone = (
        np.ones(arrays.n_parents, dtype=bool)
        if exposed is None
        else exposed | (rules.fixed != NOBODY)
    )
    auction, named = Auction(alone, spare, room, market.housed), []

    def add(parent: np.ndarray, child: np.ndarray, weight: np.ndarray) -> None:
        open_ = room[arrays.couple[child]] > 0
        auction.add(parent[open_], arrays.couple[child[open_]], (base[parent] + weight)[open_])
        named.append(child[open_])

    own_scores = (
        own_scores[links] if exposed is not None else own_scores[links].astype(object) + per_own
    )
    add(arrays.link_parent[links], arrays.link_child[links], own_scores)
    add(parent, child, scores)
    known = np.zeros(0, dtype=np.int64)
    rng, error = np.random.default_rng(0), max(1, top * auction.scale >> 5)
    with progress.bar("Choosing adoptions", error.bit_length()) as bar:
        while True:
            auction.refine(error)
            gain, price = auction.duals()
            slack = 0 if error == 1 else 2 * error // auction.scale
            threshold = (base - gain)[market.parents] - slack
            cost, turns = price[arrays.couple[market.children]], rng.permutation(len(threshold))
            found = search(cost, threshold, turns)
            if error == 1 and not len(found[0]):
                return np.maximum(picked(np.concatenate(named), auction.chosen()), rules.fixed)
            # Near misses come too, or the next prices would only call for them.
            near = search(cost, threshold + (top >> 1), turns) if len(found[0]) else found
            parent, child, scores = map(np.concatenate, zip(found, near, strict=True))
            keys = np.append(known, pair_keys(parent, child, arrays.n_children))
            merged, first = np.unique(keys, return_index=True)
            new, known = first[first >= len(known)] - len(known), merged
            add(parent[new], child[new], scores[new])
            # Finer prices are wasted while many edges are still missing.
            if len(found[0]) <= len(threshold) // 4:
                bar.update(min(error.bit_length(), bits := 1 if len(found[0]) else 12))
                error = max(1, error >> bits)


def _starting(market: Market) -> tuple[np.ndarray, np.ndarray]:
    """The places of the adopters in `start` among the market's parents, and their children's."""
    arrays, home = market.eligible.arrays, market.start[market.parents]
    own = pair_keys(arrays.link_parent, arrays.link_couple, arrays.n_couples)
    adopts = np.flatnonzero(
        (home != NOBODY)
        & ~np.isin(pair_keys(market.parents, arrays.couple[home], arrays.n_couples), own)
    )
    return adopts, np.searchsorted(market.children, home[adopts])


def _searched(market: Market, scorer: Scorer) -> tuple[np.ndarray, Edges, Search, int]:
    """For scores that are listed, or a child's own, or distances: those of the links and of the
    first adoptions, the search for more, and the greatest score. None is below 0.
    """
    eligible, arrays, parents, children = (
        market.eligible,
        market.eligible.arrays,
        market.parents,
        market.children,
    )
    adopts, adopted = _starting(market)
    parent, child = scorer.listed()
    wanted = (
        mask_of(parents, arrays.n_parents)[parent] & mask_of(children, arrays.n_children)[child]
    )
    parent, child = parent[wanted], child[wanted]
    skipped = np.union1d(
        eligible.barred(parents), pair_keys(parent, arrays.couple[child], arrays.n_couples)
    )
    allowed = eligible.allows(parent, child)
    parent, child = (
        np.append(parent[allowed], parents[adopts]),
        np.append(child[allowed], children[adopted]),
    )
    # A limit on distance holds even while scores do not count.
    places = (scorer if scorer.is_distance else eligible.scorer).places(
        parents, children, scored=scorer.is_distance
    )
    values = joined(scorer.of_links(), scorer.of_pairs(parent, child), scorer.unlisted(children))
    if scorer.is_distance:
        whole = (
            np.rint(values.astype(float) * places.per_unit).astype(np.int64) + 2**DISTANCE_BITS + 2
        )
    else:
        whole = exact_integers(values)[0]
        whole = whole - whole.min(initial=whole.max(initial=0))
    own, first, worth = np.split(whole, np.cumsum([len(arrays.link_child), len(parent)]))
    oldest, age = eligible.age_limits
    tree = pricing.Tree(places, arrays.couple[children], age[arrays.couple[children]])
    whose, seats = np.divmod(
        skipped[mask_of(parents, arrays.n_parents)[skipped // arrays.n_couples]], arrays.n_couples
    )
    barred = offsets_of(np.asarray(np.searchsorted(parents, whose)), len(parents)), seats

    def search(price: np.ndarray, threshold: np.ndarray, turns: np.ndarray) -> Edges:
        cost, threshold = pricing.narrowed(
            price - worth, threshold, 2**DISTANCE_BITS + 2 if scorer.is_distance else 0
        )
        one, other, distance = tree.offers(cost, threshold, oldest[parents], barred, turns)
        return parents[one], children[other], worth[other] - distance

    return own, (parent, child, first), search, int(whole.max(initial=0))


def _tabled(market: Market, scorer: Scorer) -> tuple[np.ndarray, Edges, Search, int]:
    """The same for a function, which is called once for each pair."""
    eligible, parents, children = market.eligible, market.parents, market.children
    allowed, barred = np.empty((len(parents), len(children)), dtype=bool), eligible.barred(parents)
    rows = [scorer.of_links()]
    with progress.bar("Scoring adoptions", len(parents)) as bar:
        for row, parent in enumerate(parents):
            allowed[row] = eligible.allows(np.full(len(children), parent), children, barred)
            rows.append(
                scorer.of_pairs(np.full(allowed[row].sum(), parent), children[allowed[row]])
            )
            bar.update()
    whole = exact_integers(joined(*rows))[0]
    whole -= whole.min(initial=whole.max(initial=0))
    top, links = int(whole.max(initial=0)), len(rows[0])
    shift = max(0, top.bit_length() - 36)
    weights, coarse = np.zeros(allowed.shape, dtype=whole.dtype), np.full(allowed.shape, -1)
    weights[allowed], coarse[allowed] = whole[links:], whole[links:] >> shift

    def edges(one: np.ndarray, other: np.ndarray) -> Edges:
        return parents[one], children[other], weights[one, other]

    def search(price: np.ndarray, threshold: np.ndarray, turns: np.ndarray) -> Edges:
        return edges(*pricing.dense_offers(weights, coarse, shift, price, threshold, turns))

    return whole[:links], edges(*_starting(market)), search, top
