"""Homes within and outside the family: the most housed, the fewest adoptions, need, then score."""

from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY, Arrays, mask_of
from solvers.flow.matching import picked
from solvers.flow.transport import transport
from solvers.flow.weighted_matching import best_matching
from solvers.housing.best_homes import aims, house_the_most
from solvers.housing.best_total import heaviest
from solvers.housing.market import Market, adopters
from solvers.housing.priced_adoptions import by_pricing
from solvers.housing.problem import Problem
from solvers.housing.seats import open_seats
from solvers.wishes.constraints import Rules
from solvers.wishes.scorer import Scorer, joined

EVERY_PAIRING_UP_TO = 200_000
NEAR_PAIRS = 3  # for each parent, up to which all that beat staying alone are listed
_SAMPLED_CALLS = 2_000_000
_RESHUFFLES = 20


class Adopted(NamedTuple):
    home: np.ndarray  # each parent's child
    adopts: np.ndarray
    calls_lacking: int = 0  # what an exact answer would take, if that is above `max_calls`


def best_adoptions(problem: Problem, rng: np.random.Generator | None = None) -> Adopted:
    eligible, scorer = problem.eligible, problem.scorer
    assert eligible is not None
    arrays, rules = eligible.arrays, eligible.rules
    seekers = np.flatnonzero(eligible.may_adopt & (rules.fixed == NOBODY))
    children = np.flatnonzero(eligible.has_room[arrays.couple])
    if problem.alone is not None and scorer is not None:
        market = Market(
            eligible, problem.rank, rng, seekers, children, rules.fixed, alone=problem.alone
        )
        return _scored(market, scorer, problem.max_calls)
    within, at_risk = house_the_most(arrays, problem.rules, problem.rank, None, rng)
    market = Market(eligible, problem.rank, rng, seekers, children, within)

    home = _with_spare_couples(market)
    if home is not None and problem.rules is None and scorer is None:
        return Adopted(home, home != within)
    if home is None:
        home = _solved(market, Scorer(eligible.population))
    if scorer is None:
        return Adopted(home, adopters(arrays, home))
    return _scored(_narrowed(market, home, at_risk), scorer, problem.max_calls)


def _scored(market: Market, scorer: Scorer, max_calls: int) -> Adopted:
    arrays = market.eligible.arrays
    calls = len(market.parents) * len(market.children)
    if scorer.is_function and calls > max_calls:
        home = _among(market, scorer, *_sample(market, min(max_calls, _SAMPLED_CALLS)))
        return Adopted(home, adopters(arrays, home), calls)
    home = _solved(market, scorer)
    return Adopted(home, adopters(arrays, home))


def _with_spare_couples(market: Market) -> np.ndarray | None:
    """Give the room that families leave to the neediest. None if no pairing is soon found."""
    eligible, home = market.eligible, market.start.copy()
    waiting, child = _waiting_and_spare(market)
    barred = eligible.barred(waiting)
    rng = market.rng or np.random.default_rng(0)
    for _ in range(_RESHUFFLES):
        wrong = np.flatnonzero(~eligible.allows(waiting, child[: len(waiting)], barred))
        if not len(wrong):
            home[waiting] = child[: len(waiting)]
            return home
        if len(wrong) > 1000:
            break
        for one, other in zip(wrong, rng.integers(len(child), size=len(wrong)), strict=True):
            child[[one, other]] = child[[other, one]]
    return None


def _waiting_and_spare(market: Market) -> tuple[np.ndarray, np.ndarray]:
    """The neediest for whom there is room, and a child for each of at least as many places."""
    eligible, home = market.eligible, market.start
    arrays = eligible.arrays
    guests = np.bincount(arrays.couple[home[home != NOBODY]], minlength=arrays.n_couples)
    room = (eligible.rules.capacity - guests) * eligible.is_offered
    waiting, spare = np.flatnonzero(eligible.may_adopt & (home == NOBODY)), np.flatnonzero(room)
    if market.rng is not None:
        waiting, spare = market.rng.permutation(waiting), market.rng.permutation(spare)
    if market.rank is not None:
        waiting = waiting[np.argsort(-market.rank[waiting], kind="stable")]
    waiting = waiting[: room.sum()]
    if eligible.age_gap is not None:
        oldest, age = eligible.age_limits
        waiting = waiting[np.argsort(oldest[waiting], kind="stable")]
        spare = spare[np.argsort(age[spare], kind="stable")]
    places = np.arange(min(room.sum(), 2 * len(waiting) + 9))
    couple = spare[np.searchsorted(np.cumsum(room[spare]), places, side="right")]
    return waiting, arrays.couple_child[couple]


def _narrowed(market: Market, home: np.ndarray, at_risk: np.ndarray) -> Market:
    """The market that is left to the scores, given homes that are best by the earlier aims."""
    eligible, within = market.eligible, market.start
    arrays, free = eligible.arrays, eligible.rules.fixed == NOBODY
    market = market._replace(start=home, housed=int(np.count_nonzero(free & (home != NOBODY))))
    gained = np.count_nonzero(home != NOBODY) - np.count_nonzero(within != NOBODY)
    if np.count_nonzero(adopters(arrays, home) & free) != gained:
        return market
    # Families house all that they can, so only those at risk adopt, and only spare couples.
    exposed = free & (at_risk | (within == NOBODY))
    may_be_spare = _may_be_spare(arrays, eligible.rules) & eligible.is_offered
    return market._replace(
        parents=np.flatnonzero(eligible.may_adopt & exposed),
        children=np.flatnonzero(may_be_spare[arrays.couple]),
        exposed=exposed,
    )


def _may_be_spare(arrays: Arrays, rules: Rules) -> np.ndarray:
    """The couples with room left in some assignment that houses the most."""
    links = rules.allows(arrays.link_parent, arrays.link_couple)
    _, reached = transport(
        arrays.link_couple[links],
        arrays.link_parent[links],
        rules.room(arrays),
        np.ones(arrays.n_parents),
    )
    return reached[: arrays.n_couples]


def _solved(market: Market, scorer: Scorer) -> np.ndarray:
    parents, children = market.parents, market.children
    if len(parents) * len(children) <= EVERY_PAIRING_UP_TO:
        every_pair = np.repeat(parents, len(children)), np.tile(children, len(parents))
        return _among(market, scorer, *every_pair)
    if market.alone is not None and scorer.is_distance:
        farthest = -float(market.alone.min())
        near = scorer.pairs_within(parents, children, farthest, NEAR_PAIRS * len(parents))
        if near is not None:
            return _among(market, scorer, *near, rounded=True)
    return by_pricing(market, scorer)


def _among(
    market: Market, scorer: Scorer, parent: np.ndarray, child: np.ndarray, *, rounded: bool = False
) -> np.ndarray:
    """The best homes with one's own children, or by these adoptions.

    Distances may be `rounded` as they are in pricing, which is quicker.
    """
    eligible, arrays = market.eligible, market.eligible.arrays
    allowed = eligible.allows(parent, child)
    parent, child = parent[allowed], child[allowed]
    values = joined(scorer.of_links(), scorer.of_pairs(parent, child))
    parent, child = np.append(arrays.link_parent, parent), np.append(arrays.link_child, child)
    by_parent = np.argsort(parent, kind="stable")
    couple = arrays.couple[child[by_parent]]
    graph, pairing = open_seats(arrays, eligible.rules, parent[by_parent], couple)
    pairing = by_parent[pairing]
    is_own = (pairing < len(arrays.link_child)).astype(np.int64)
    if market.alone is None:
        later = aims(graph, market.rank, values[pairing], market.rng)
        chosen = best_matching(graph, [is_own, *later])
    else:
        scores, alone = values[pairing], market.alone
        if rounded:
            scores, alone = scorer.in_steps(scores), scorer.in_steps(alone)
        chosen = heaviest(graph, scores, is_own, alone, market.rank, market.rng)
    return np.maximum(picked(child[pairing], chosen), eligible.rules.fixed)


def _sample(market: Market, calls: int) -> tuple[np.ndarray, np.ndarray]:
    """The adoptions that house the most, and others at random for those who make them."""
    arrays, home = market.eligible.arrays, market.start
    adopts = adopters(arrays, home) & mask_of(market.parents, arrays.n_parents)
    parents = np.flatnonzero(adopts)
    staying = home[(home != NOBODY) & ~adopts]
    guests = np.bincount(arrays.couple[staying], minlength=arrays.n_couples)
    has_room = guests < market.eligible.rules.capacity
    rng = market.rng or np.random.default_rng(0)
    children = rng.permutation(np.flatnonzero(has_room[arrays.couple]))
    pairings = calls // 2  # each may take a call for the spouse too
    each = min(len(children), max(0, pairings // max(1, len(parents)) - 1))
    offered = children[np.arange(each * len(parents)) % max(1, len(children))]
    return np.append(parents, np.repeat(parents, each)), np.append(home[parents], offered)
