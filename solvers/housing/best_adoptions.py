"""Homes within and outside the family: the most housed, the fewest adoptions, need, then score."""

import numpy as np

from chains.arrays import NOBODY, Arrays, mask_of
from chains.errors import warn
from solvers.flow.matching import picked
from solvers.flow.transport import transport
from solvers.flow.weighted_matching import best_matching
from solvers.housing.best_homes import aims, place
from solvers.housing.priced_adoptions import Market, by_pricing
from solvers.housing.problem import Problem
from solvers.housing.seats import open_seats
from solvers.wishes.constraints import Rules
from solvers.wishes.eligibility import Eligibility
from solvers.wishes.scores import Scorer, joined

EVERY_PAIRING_UP_TO = 200_000
_RESHUFFLES = 20


def best_adoptions(problem: Problem) -> tuple[np.ndarray, np.ndarray, tuple[str, ...]]:
    """Each parent's child, who adopts, and any note on the answer."""
    eligible, rules, rank, scorer = problem.eligible, problem.rules, problem.rank, problem.scorer
    max_calls = problem.max_calls
    assert eligible is not None
    arrays, free = eligible.arrays, eligible.rules.fixed == NOBODY
    within, at_risk = place(arrays, rules, rank, None)

    def everyone(start: np.ndarray, housed: int | None = None) -> Market:
        children = np.flatnonzero(eligible.rules.room(arrays)[arrays.couple] > 0)
        return Market(
            eligible, rank, np.flatnonzero(eligible.may_adopt & free), children, start, housed
        )

    home = _with_spare_couples(eligible, within, rank)
    if home is not None and rules is None and scorer is None:
        return home, home != within, ()
    if home is None:
        home = _solved(everyone(within), Scorer(eligible.population))
    if scorer is None:
        return home, adopters(arrays, home), ()
    market = everyone(home, int(np.count_nonzero(free & (home != NOBODY))))
    if np.count_nonzero(adopters(arrays, home) & free) == np.count_nonzero(
        home != NOBODY
    ) - np.count_nonzero(within != NOBODY):
        # Families house all that they can, so only those at risk adopt, and only spare couples.
        exposed, spare = (
            free & (at_risk | (within == NOBODY)),
            _may_be_spare(arrays, eligible.rules),
        )
        seekers = np.flatnonzero(eligible.may_adopt & exposed)
        market = market._replace(
            parents=seekers, children=np.flatnonzero(spare[arrays.couple]), exposed=exposed
        )
    calls = len(market.parents) * len(market.children)
    if not scorer.is_function or calls <= max_calls:
        home = _solved(market, scorer)
        return home, adopters(arrays, home), ()
    note = (
        f"the score is not proven best: that needs {calls:,} calls of the function, and "
        f"max_calls is "
        f"{max_calls:,}. For an exact answer, raise it, or list the scores that are not 0, "
        f"or use Distance"
    )
    warn(note)
    home = _among(market, scorer, *_sample(market, min(max_calls, 10 * EVERY_PAIRING_UP_TO)))
    return home, adopters(arrays, home), (note,)


def adopters(arrays: Arrays, home: np.ndarray) -> np.ndarray:
    adopts, couple = home != NOBODY, np.append(arrays.couple, NOBODY)[home]
    adopts[arrays.link_parent[couple[arrays.link_parent] == arrays.link_couple]] = False
    return adopts


def _with_spare_couples(
    eligible: Eligibility, within: np.ndarray, rank: np.ndarray | None
) -> np.ndarray | None:
    """Give the room that families leave to the neediest. None if no pairing is soon found."""
    arrays, home = eligible.arrays, within.copy()
    room = eligible.rules.capacity - np.bincount(
        arrays.couple[home[home != NOBODY]], minlength=arrays.n_couples
    )
    waiting = np.flatnonzero(eligible.may_adopt & (home == NOBODY))
    if rank is not None:
        waiting = waiting[np.argsort(-rank[waiting], kind="stable")]
    waiting, spare = waiting[: room.sum()], np.flatnonzero(room)
    if eligible.age_gap is not None:
        oldest, age = eligible.age_limits
        waiting, spare = (
            waiting[np.argsort(oldest[waiting], kind="stable")],
            spare[np.argsort(age[spare], kind="stable")],
        )
    places = np.searchsorted(
        np.cumsum(room[spare]), np.arange(min(room.sum(), 2 * len(waiting) + 9)), side="right"
    )
    child, barred, rng = (
        arrays.couple_child[spare[places]],
        eligible.barred(waiting),
        np.random.default_rng(0),
    )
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
    if len(parents) * len(children) > EVERY_PAIRING_UP_TO:
        return by_pricing(market, scorer)
    return _among(
        market, scorer, np.repeat(parents, len(children)), np.tile(children, len(parents))
    )


def _among(market: Market, scorer: Scorer, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
    """The best homes with one's own children, or by these adoptions."""
    eligible, arrays = market.eligible, market.eligible.arrays
    allowed = eligible.allows(parent, child)
    parent, child = parent[allowed], child[allowed]
    values = joined(scorer.of_links(), scorer.of_pairs(parent, child))
    parent, child = np.append(arrays.link_parent, parent), np.append(arrays.link_child, child)
    by_parent = np.argsort(parent, kind="stable")
    graph, pairing = open_seats(
        arrays, eligible.rules, parent[by_parent], arrays.couple[child[by_parent]]
    )
    pairing = by_parent[pairing]
    is_own = (pairing < len(arrays.link_child)).astype(np.int64)
    chosen = best_matching(graph, [is_own, *aims(graph, market.rank, values[pairing])])
    return np.maximum(picked(child[pairing], chosen), eligible.rules.fixed)


def _sample(market: Market, calls: int) -> tuple[np.ndarray, np.ndarray]:
    """The adoptions that house the most, and others at random for those who make them."""
    arrays, home = market.eligible.arrays, market.start
    parents = np.flatnonzero(adopters(arrays, home) & mask_of(market.parents, arrays.n_parents))
    guests = np.bincount(
        arrays.couple[home[(home != NOBODY) & ~mask_of(parents, len(home))]],
        minlength=arrays.n_couples,
    )
    children = np.random.default_rng(0).permutation(
        np.flatnonzero((guests < market.eligible.rules.capacity)[arrays.couple])
    )
    pairings = calls // 2  # each may take a call for the spouse too
    each = min(len(children), max(0, pairings // max(1, len(parents)) - 1))
    offered = children[np.arange(each * len(parents)) % max(1, len(children))]
    return np.append(parents, np.repeat(parents, each)), np.append(home[parents], offered)
