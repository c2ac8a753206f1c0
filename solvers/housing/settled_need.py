"""Need turned into rules, so that an auction for places has only the scores to weigh."""

import numpy as np

from chains.arrays import NOBODY
from solvers.flow.matching import Bipartite
from solvers.flow.need_levels import need_levels
from solvers.housing.market import Market
from solvers.wishes.eligibility import Admission


def with_need_settled(market: Market) -> Market:
    """The market as it is, unless every place is open to everyone, and so all count as one seat."""
    eligible, rank, arrays = market.eligible, market.rank, market.eligible.arrays
    if rank is None or market.exposed is None:
        return market
    if not isinstance(eligible, Admission) or not eligible.is_open_to_all:
        return market
    links = np.flatnonzero(eligible.rules.allows(arrays.link_parent, arrays.link_couple))
    free = np.flatnonzero(eligible.rules.fixed == NOBODY)
    any_place = arrays.n_couples
    parent = np.append(arrays.link_parent[links], free)
    seat = np.append(arrays.link_couple[links], np.full(len(free), any_place))
    by_parent = np.argsort(parent, kind="stable")
    graph = Bipartite.of(parent[by_parent], seat[by_parent], arrays.n_parents, any_place + 1)

    seat_of_child = np.where(eligible.is_offered[arrays.couple], any_place, arrays.couple)
    taken = np.flatnonzero(
        np.append(seat_of_child, NOBODY)[market.start][graph.parent] == graph.seat
    )
    chosen = np.full(arrays.n_parents, NOBODY)
    chosen[graph.parent[taken]] = taken
    level, seat_level = need_levels(graph, chosen, rank)

    # Parents keep to seats of their own level. Below it they are alone, and above it they are not.
    has_a_chance = rank >= level
    may_enter = has_a_chance & (level == seat_level[any_place])
    own_level = level[arrays.link_parent] == seat_level[arrays.link_couple]
    return market._replace(
        rank=None,
        parents=market.parents[may_enter[market.parents]],
        open_links=own_level & has_a_chance[arrays.link_parent],
        is_sure=rank > level,
    )
