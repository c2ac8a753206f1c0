"""Ideal marriage (Hirosima, section 5.2).

Each housed parent is *represented* by the child it lives with. A couple can house one parent, so
a couple of two representatives trades a spouse with a couple of none. docs/algorithms.md has the
proof that this is best.
"""

from dataclasses import replace

import numpy as np

from chains.arrays import FEMALE, MALE, NOBODY, UNRECORDED, Arrays, mask_of
from chains.edits import with_spouses
from chains.graphs import PopulationLike, as_population
from chains.support.compiled import kernel
from chains.support.guesses import guiding
from solvers.flow import spouse_exchange
from solvers.flow.matching import Bipartite, augment, couples_matching, maximum_matching, picked
from solvers.housing.working import Housing
from solvers.result import Result, housing

_ATTEMPTS = 8


@guiding
def ideal_marriage(population: PopulationLike, *, exact: bool = False) -> Result:
    """Re-pair spouses to house the most parents.

    Who is married, and the couples' make-up by recorded sex, stay as they are. No new marriage
    joins children of one unit. Where no child has two parent units, the fewest marriages change.

    `result.marriages` lists the changes, and `result.population` is the re-paired population.
    The summary's `housed_upper_bound` equals `housed` when the optimum is proven.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    exact : give rates as fractions

    Examples
    --------
    >>> import marriage_chains as mc
    >>> summary = ideal_marriage(mc.figure("2")).summary
    >>> summary["housed"], summary["marriages_changed"]
    (4, 2)
    """
    before = as_population(population)
    arrays = before.arrays
    siblings = spouse_exchange.Siblings(arrays)
    chosen = _singles_first(arrays)
    housed_before = int(np.count_nonzero(chosen != NOBODY))
    spouse, bound = _trade_spouses(arrays, chosen, siblings)
    notes = []
    if np.count_nonzero(chosen != NOBODY) < bound:
        traded = replace(arrays, spouse=spouse)
        most, bound = spouse_exchange.most_housed(traded, chosen, siblings)
        spouse, reached = (spouse, False) if most is None else (most, True)
        # No rescue takes fewer than two changes, so that many are proven least.
        fewest = reached and _changes(arrays, spouse) == 2 * (bound - housed_before)
        if not fewest and not siblings.several_units:
            fewer = spouse_exchange.fewest_changes(arrays, bound, siblings)
            spouse = spouse if fewer is None else fewer
            notes += ["the number of changed marriages is not proven least"] * (fewer is None)
        chosen, _ = couples_matching(replace(arrays, spouse=spouse))

    changed = _changes(arrays, spouse)
    after = with_spouses(before, spouse) if changed else before
    exposed = augment(Bipartite.of_couples(after.arrays), chosen)
    if (housed := int(np.count_nonzero(chosen != NOBODY))) < bound:
        notes.append(
            f"not proven optimal: {housed:,} parents are housed and the upper bound is {bound:,}, "
            "which ignores that children of one unit may not marry"
        )
    return housing(
        after,
        picked(arrays.link_child, chosen),
        exact,
        solver="ideal_marriage",
        extras={"marriages_changed": changed, "housed_upper_bound": bound},
        notes=tuple(notes),
        before=before,
        working=Housing(at_risk=exposed & (arrays.sibship > 0)),
    )


def _changes(arrays: Arrays, spouse: np.ndarray) -> int:
    return int(np.count_nonzero(spouse != arrays.spouse)) // 2


def _singles_first(arrays: Arrays) -> np.ndarray:
    """A best assignment that uses the most unmarried children, so that spare couples can trade."""
    graph = Bipartite.of_couples(arrays)
    chosen, _ = couples_matching(arrays)
    single_links = np.flatnonzero(arrays.spouse.take(arrays.link_child) == NOBODY)
    among_singles, _ = maximum_matching(graph.only(single_links))
    wanted = single_links[among_singles[among_singles != NOBODY]]
    wanted_at = np.full(graph.n_seats, NOBODY, dtype=np.int32)
    wanted_at[graph.seat[wanted]] = wanted
    in_use = mask_of(picked(graph.seat, chosen), graph.n_seats)
    _fill_seats(graph.parent, graph.seat, chosen, wanted, wanted_at, in_use)
    return chosen


@kernel
def _fill_seats(
    parent: np.ndarray,
    seat: np.ndarray,
    chosen: np.ndarray,
    wanted: np.ndarray,
    wanted_at: np.ndarray,
    in_use: np.ndarray,
) -> None:
    """Move parents until every seat of the matching `wanted` is in use (Mendelsohn and Dulmage)."""
    for edge in wanted:
        while edge != NOBODY and not in_use[seat[edge]]:  # a parent moves once, to its wanted seat
            left = seat[chosen[parent[edge]]]  # housed, or the matching was no maximum
            chosen[parent[edge]] = edge
            in_use[seat[edge]] = True
            in_use[left] = False
            edge = wanted_at[left]


def _trade_spouses(
    arrays: Arrays, chosen: np.ndarray, siblings: spouse_exchange.Siblings
) -> tuple[np.ndarray, int]:
    """Rescue parents by two changed marriages each, updating `chosen`.

    Returns the new spouses, and an upper bound on the parents housed.
    """
    housed = int(np.count_nonzero(chosen != NOBODY))
    augment(
        Bipartite(arrays.offsets, arrays.link_parent, arrays.link_child, arrays.n_children), chosen
    )
    links = chosen[chosen != NOBODY]
    represented = np.bincount(arrays.link_couple.take(links), minlength=arrays.n_couples)
    crowded = np.flatnonzero(represented == 2)
    spare = np.flatnonzero((represented == 0) & (arrays.couple_spouse != NOBODY))
    bound = housed + min(len(crowded), len(spare))
    spouse, rng = arrays.spouse.copy(), np.random.default_rng(0)

    def having(couples: np.ndarray, sex: int) -> tuple[np.ndarray, np.ndarray]:
        """Where the couples with a spouse of this sex stand, and that spouse."""
        first, second = arrays.couple_child[couples], arrays.couple_spouse[couples]
        member = np.where(arrays.sex[first] == sex, first, second)
        places = np.flatnonzero(arrays.sex[member] == sex)
        return places, member[places]

    for sex in (UNRECORDED, FEMALE, MALE) * _ATTEMPTS:
        if not len(crowded) or not len(spare):
            break
        (here, ours), (there, theirs) = having(crowded, sex), having(spare, sex)
        count = min(len(here), len(there))
        here, ours, there, theirs = here[:count], ours[:count], there[:count], theirs[:count]
        allowed = np.ones(count, dtype=bool)
        if siblings.several_units:  # otherwise a crowded and a spare couple share no chain
            allowed = ~siblings.barred(ours, spouse[theirs]) & ~siblings.barred(
                theirs, spouse[ours]
            )
        ours, theirs = ours[allowed], theirs[allowed]
        our_spouses, their_spouses = spouse[ours], spouse[theirs]
        spouse[ours], spouse[their_spouses] = their_spouses, ours
        spouse[theirs], spouse[our_spouses] = our_spouses, theirs
        crowded, spare = np.delete(crowded, here[allowed]), np.delete(spare, there[allowed])
        if not allowed.all():
            crowded, spare = rng.permutation(crowded), rng.permutation(spare)

    if len(crowded):  # these found no trade, so one of their two parents stays alone
        stays_alone = np.zeros(arrays.n_children, dtype=bool)
        stays_alone[arrays.couple_spouse[crowded]] = True
        chosen[arrays.link_parent[links[stays_alone[arrays.link_child[links]]]]] = NOBODY
    return spouse, bound
