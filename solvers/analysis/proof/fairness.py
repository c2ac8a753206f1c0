"""Whether turns keep the rules, and whether any time could be passed on more fairly.

Time passes along *claims*: a parent takes some at a couple, whose guest makes it up at another.
"""

import numpy as np
import scipy

from chains.arrays import NOBODY
from solvers.housing.reach import claims
from solvers.presentation.voice import Voice
from solvers.result import Result
from solvers.wishes.constraints import Rules, among, pair_keys

_ROUNDING = 1e-9  # in a sum of shares


def broken_shares(result: Result, rules: Rules) -> list[str]:
    population, arrays = result.population, result.population.arrays
    share = np.asarray(result.link_share, dtype=float)
    parent, couple = arrays.link_parent, arrays.link_couple
    total = np.bincount(parent, share, arrays.n_parents)
    load = np.bincount(couple, share, arrays.n_couples)
    is_barred = among(pair_keys(parent, couple, arrays.n_couples), rules.barred)
    is_fixed = (rules.fixed != NOBODY)[parent] & (arrays.couple[rules.fixed[parent]] == couple)
    of_parents = {
        "has shares that do not add up to its rate": _differ(total, result.parents_gross),
        "has more than a whole year": total > 1 + _ROUNDING,
        "stays where it is forbidden": np.bincount(parent, share * is_barred, len(total)) > 0,
        "is not all year where it is fixed": _differ(
            np.bincount(parent, share * is_fixed, len(total)), rules.fixed != NOBODY
        ),
    }
    of_couples = {
        "has shares that do not add up to its load": _differ(load, result.couples_gross),
        "has a load above its capacity": load > rules.capacity + _ROUNDING,
    }
    problems = [
        f"{population.parents[p]!r} {fault}"
        for fault, mask in of_parents.items()
        for p in np.flatnonzero(mask).tolist()
    ]
    return problems + [
        f"{' = '.join(map(repr, population.members(c)))} {fault}"
        for fault, mask in of_couples.items()
        for c in np.flatnonzero(mask).tolist()
    ]


def broken_rota(result: Result, rota: np.ndarray, rules: Rules) -> list[str]:
    arrays, periods = result.population.arrays, rota.shape[1]
    parent, period = np.nonzero(rota != NOBODY)
    couple = arrays.couple[rota[parent, period]]
    when_and_where, guests = np.unique(pair_keys(couple, period, periods), return_counts=True)
    by_link = sum(
        (column[arrays.link_parent] == arrays.link_child for column in rota.T),
        np.zeros(len(arrays.link_child)),
    )
    dealt = (
        (by_link, result.link_share),
        (np.bincount(parent, minlength=arrays.n_parents), result.parents_gross),
        (np.bincount(couple, minlength=arrays.n_couples), result.couples_gross),
    )
    faults = {
        "puts a couple over its capacity": (
            guests > rules.capacity[when_and_where // periods]
        ).any(),
        "sends a parent to a stranger": by_link.sum() != len(parent),
        "is a whole period away from a share": any(
            (np.abs(count - periods * np.asarray(due, dtype=float)) > 1 - _ROUNDING).any()
            for count, due in dealt
        ),
    }
    return [f"the rota {fault}" for fault, holds in faults.items() if holds]


def unfairness(result: Result, rules: Rules, rank: np.ndarray | None) -> tuple[str, str]:
    """The first aim that is missed, and a sentence on how; or two empty strings."""
    arrays = result.population.arrays
    voice = Voice(result.population)
    total = result.parents_gross.astype(float)
    load = result.couples_gross.astype(float)
    used = np.flatnonzero(np.asarray(result.link_share, dtype=float))
    arcs = claims(arrays, arrays.link_parent[used], arrays.link_couple[used], rules)
    n_parents, has_room = arrays.n_parents, load < rules.capacity

    # The lower a parent's standing, the better its claim: the needier, and then the worse off.
    standing = np.unique(total, return_inverse=True)[1]
    if rank is not None:
        standing = np.unique(standing - rank * n_parents, return_inverse=True)[1]
    short = np.flatnonzero(total < 1)
    claimant = _first_to_reach(arcs, short, standing[short], n_parents + len(load))
    of_parent, of_couple = np.split(claimant, [n_parents])
    spare = np.flatnonzero(has_room & (of_couple != NOBODY))
    if len(spare):
        return "housed", f"{voice.parent(of_couple[spare[0]])} could have a home for longer"
    better_off = np.flatnonzero((of_parent != NOBODY) & (standing[of_parent] < standing))
    if len(better_off):
        giver = voice.parent(better_off[0])
        taker = voice.parent(of_parent[better_off[0]])
        return "shares", f"{giver} could pass some time on to {taker}"

    lightness = np.unique(-load, return_inverse=True)[1]
    couples = n_parents + np.arange(len(load))
    heaviest = _first_to_reach(arcs, couples, lightness, n_parents + len(load))[couples] - n_parents
    lighter = np.flatnonzero(has_room & (load < load[heaviest]))
    if len(lighter):
        giver, taker = map(voice.couple, arrays.couple_child[[heaviest[lighter[0]], lighter[0]]])
        return "loads", f"{giver} could pass some of its load on to {taker}"
    return "", ""


def _first_to_reach(
    arcs: tuple[np.ndarray, np.ndarray], starts: np.ndarray, order: np.ndarray, n_nodes: int
) -> np.ndarray:
    """For each node, a start of the lowest `order` from which it can be reached, or -1."""
    by_order = starts[np.argsort(order, kind="stable")]
    tail = np.append(arcs[0], np.full(len(starts), n_nodes))
    head = np.append(arcs[1], by_order)
    # No path of arcs is as long as one step down the order.
    length = np.append(np.ones(len(arcs[0])), 1 + 4.0 * n_nodes * np.arange(len(starts)))
    graph = scipy.sparse.csr_array((length, (tail, head)), shape=(n_nodes + 1, n_nodes + 1))
    distance = scipy.sparse.csgraph.dijkstra(graph, indices=n_nodes)[:-1]
    place = np.nan_to_num(distance / (4 * n_nodes), posinf=len(starts)).astype(np.int64)
    return np.append(by_order, NOBODY)[place]


def _differ(sums: np.ndarray, rates: np.ndarray) -> np.ndarray:
    return np.abs(sums - rates.astype(float)) > _ROUNDING
