"""Perfect adoption (Hirosima, section 5.3)."""

from typing import Any

import numpy as np

from chains.arrays import NOBODY, Arrays
from chains.graphs import PopulationLike, as_population
from solvers.flow.matching import Bipartite, maximum_matching, picked
from solvers.flow.weighted_matching import best_matching
from solvers.presentation.housing import Housing
from solvers.result import Result, housing
from solvers.wishes.best_homes import aims, own_seats, place, total_score
from solvers.wishes.constraints import Capacity, Pairs, Rules, no_rules, read_rules
from solvers.wishes.need import need_ranks
from solvers.wishes.scores import Scorer, scorer

EVERY_PAIRING_UP_TO = 2_000_000


def adoption(
    population: PopulationLike,
    *,
    childless: bool = False,
    scores: Any = None,
    need: Any = None,
    forbid: Pairs = (),
    fix: Pairs = (),
    capacity: Capacity = 1,
    exact: bool = False,
) -> Result:
    """Keep the marriages, and give spare couples to unhoused parents with the fewest adoptions.

    `result.adoptions` lists who adopts whom.

    Parameters
    ----------
    population : a population, or its networkx graph
    childless : let childless parents adopt too
    scores, need, forbid, fix, capacity, exact : as in `assignment`; they also cover pairings
        outside the family

    Examples
    --------
    >>> import chains
    >>> adoption(chains.figure("2")).summary["adoptions"]
    1
    """
    population = as_population(population)
    arrays = population.arrays
    rules = read_rules(population, capacity, forbid, fix, any_couple=True)
    rank, scoring = need_ranks(population, need), scorer(population, scores)
    may_adopt = np.ones(arrays.n_parents, dtype=bool) if childless else arrays.sibship > 0
    notes: tuple[str, ...] = ()
    if scores is None and (rules is None or not len(rules.forbidden)):
        home, _ = place(arrays, rules, rank, None)
        _give_spare_couples(arrays, home, may_adopt, rules, rank)
    else:
        home, complete = _choose_jointly(
            arrays, may_adopt, rules or no_rules(arrays), rank, scoring
        )
        if not complete:
            notes = ("adoptions were chosen from a shortlist, so the score is not proven best",)
    adopters = _adopters(arrays, home)
    extras = {"adoptions": int(adopters.sum())}
    if scores is not None:
        own = scoring.of_links()[home[arrays.link_parent] == arrays.link_child]
        others = scoring.of_pairs(np.flatnonzero(adopters), home[adopters])
        extras["score"] = total_score(_joined(own, others), exact)
    working = Housing(
        rules=rules,
        adopted=np.where(adopters, home, NOBODY),
        may_adopt=may_adopt,
        rank=rank,
        scorer=None if scores is None else scoring,
    )
    return housing(
        population, home, exact, solver="adoption", extras=extras, notes=notes, working=working
    )


def _adopters(arrays: Arrays, home: np.ndarray) -> np.ndarray:
    adopts = home != NOBODY
    adopts[arrays.link_parent[home[arrays.link_parent] == arrays.link_child]] = False
    return adopts


def _joined(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return np.concatenate([one, other], dtype=one.dtype if one.dtype == other.dtype else object)


def _give_spare_couples(
    arrays: Arrays,
    home: np.ndarray,
    may_adopt: np.ndarray,
    rules: Rules | None,
    rank: np.ndarray | None,
) -> None:
    """Fill `home` in place, the neediest first."""
    taken = np.bincount(arrays.couple[home[home != NOBODY]], minlength=arrays.n_couples)
    waiting = np.flatnonzero(may_adopt & (home == NOBODY))
    if rank is not None:
        waiting = waiting[np.argsort(-rank[waiting], kind="stable")]
    seats_so_far = np.cumsum((1 if rules is None else rules.capacity) - taken)
    waiting = waiting[: seats_so_far[-1] if arrays.n_couples else 0]
    couple = np.searchsorted(seats_so_far, np.arange(len(waiting)), side="right")
    home[waiting] = arrays.couple_child[couple]


def _choose_jointly(
    arrays: Arrays, may_adopt: np.ndarray, rules: Rules, rank: np.ndarray | None, scoring: Scorer
) -> tuple[np.ndarray, bool]:
    """Who is left to adopt, and which couples are spare, depend on the scores too."""
    home, at_risk = place(arrays, rules, rank, None)
    seekers = may_adopt & (at_risk | (home == NOBODY))
    parents, children = np.flatnonzero(seekers), np.flatnonzero(_may_be_spare(arrays, rules))
    complete = len(parents) * len(children) <= EVERY_PAIRING_UP_TO
    if complete:
        parent, child = np.repeat(parents, len(children)), np.tile(children, len(parents))
    else:
        parent, child = _shortlist(arrays, may_adopt, rules, rank, scoring)
    values = _joined(scoring.of_links(), scoring.of_pairs(parent, child))
    parent, child = np.append(arrays.link_parent, parent), np.append(arrays.link_child, child)
    by_parent = np.argsort(parent, kind="stable")
    graph, pairing = rules.seats(arrays, parent[by_parent], arrays.couple[child[by_parent]])
    pairing = by_parent[pairing]
    is_own = (pairing < len(arrays.link_child)).astype(np.int64)
    chosen = best_matching(graph, [is_own, *aims(graph, rank, values[pairing])])
    return np.maximum(picked(child[pairing], chosen), rules.fixed), complete


def _may_be_spare(arrays: Arrays, rules: Rules) -> np.ndarray:
    """The children whose couple has room left in some assignment that houses the most."""
    graph, link = own_seats(arrays, rules)
    by_seat = np.argsort(graph.seat, kind="stable")
    turned = Bipartite.of(
        graph.seat[by_seat], graph.parent[by_seat], graph.n_seats, arrays.n_parents
    )
    _, spare_seat = maximum_matching(turned)
    couple = arrays.link_couple[link]
    spare = rules.room(arrays) > np.bincount(couple, minlength=arrays.n_couples)
    spare[couple[spare_seat[graph.seat]]] = True
    return spare[arrays.couple]


def _shortlist(
    arrays: Arrays, may_adopt: np.ndarray, rules: Rules, rank: np.ndarray | None, scoring: Scorer
) -> tuple[np.ndarray, np.ndarray]:
    """Likely adoptions after the best assignment, and enough others that no room goes unused."""
    home, _ = place(arrays, rules, rank, scoring.of_links())
    room = rules.capacity - np.bincount(arrays.couple[home[home >= 0]], minlength=arrays.n_couples)
    parents = np.flatnonzero(may_adopt & (home == NOBODY))
    children = np.flatnonzero(room[arrays.couple] > 0)
    if not len(parents) or not len(children):
        return parents[:0], children[:0]
    appeal = scoring.of_pairs(np.full(len(children), parents[0]), children)
    children = children[np.argsort(appeal, kind="stable")[::-1]]
    _, first = np.unique(arrays.couple[children], return_index=True)
    best = children[np.sort(first)]
    seats_so_far = np.cumsum(room[arrays.couple[best]])
    # Each parent is offered a few more seats than any one parent is forbidden.
    offers = 2 + np.bincount(rules.forbidden // arrays.n_couples).max(initial=0)
    if rank is not None:
        parents = parents[np.argsort(-rank[parents], kind="stable")]
    seat = (np.arange(len(parents))[:, None] + np.arange(offers)).ravel() % seats_so_far[-1]
    offered = best[np.searchsorted(seats_so_far, seat, side="right")]
    likely_parent, likely_child = scoring.shortlist(parents, children)
    return np.append(likely_parent, np.repeat(parents, offers)), np.append(likely_child, offered)
