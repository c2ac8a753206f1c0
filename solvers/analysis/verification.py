"""Checking an assignment, by means that the solvers do not use."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from chains import Population
from chains.arrays import NOBODY, Arrays
from chains.errors import counted, listing
from chains.graphs import PopulationLike, as_population
from solvers.presentation.housing import Housing
from solvers.result import Result, homes_of
from solvers.wishes.constraints import Capacity, Pairs, Rules, no_rules, pair_keys, read_rules


@dataclass(frozen=True, repr=False)
class Verdict:
    """What `verify` found. It is true if the assignment is valid and maximal.

    Attributes
    ----------
    problems : why the assignment is not valid
    cut_parents, cut_couples : a minimum cut. Every open pairing has its parent or its couple
        here, and the parents and the couples' free capacity add up to `housed`.
    improvement : if it is not maximal, (parent, child) moves that house one more
    """

    housed: int
    problems: tuple[str, ...] = ()
    cut_parents: tuple[Hashable, ...] = ()
    cut_couples: tuple[tuple[Hashable, ...], ...] = ()
    improvement: tuple[tuple[Hashable, Hashable], ...] = ()

    @property
    def valid(self) -> bool:
        """Whether everyone lives where the rules allow."""
        return not self.problems

    @property
    def maximal(self) -> bool:
        """Whether it is valid and no assignment houses more."""
        return self.valid and not self.improvement

    def __bool__(self) -> bool:
        return self.maximal

    def __repr__(self) -> str:
        if self.problems:
            return f"Not valid: {listing(self.problems)}."
        if self.improvement:
            moves = listing(f"{parent} moves in with {child}" for parent, child in self.improvement)
            return f"Valid but not maximal: one more is housed if {moves}."
        cut = counted(len(self.cut_parents), "parent"), counted(len(self.cut_couples), "couple")
        return f"Valid and maximal: {self.housed:,} housed, proven by a cut of {listing(cut)}."


def verify(
    population: PopulationLike,
    assignment: Result | Mapping[Any, Hashable],
    *,
    forbid: Pairs = (),
    fix: Pairs = (),
    capacity: Capacity = 1,
) -> Verdict:
    """Check that parents live with their own children, and that no more could.

    `assignment` maps parents to children, or is a result, which brings its own constraints. Of
    an `adoption`, the part within families is checked; of an `ideal_marriage`, the re-paired
    population.

    Parameters
    ----------
    population : a population, or its networkx graph
    assignment : a result, or a child by parent
    forbid, fix, capacity : the constraints, as in `solvers.assignment`

    Examples
    --------
    >>> import chains
    >>> verify(chains.parse("1-2"), {"B": "b1"})
    Valid but not maximal: one more is housed if A moves in with a and B moves in with b2.
    """
    population = as_population(population)
    solved_rules = None
    if not isinstance(assignment, Result):
        home = homes_of(population, assignment)
    elif assignment.home is None:
        return Verdict(0, (f"{assignment.solver} gives rates, not an assignment",))
    elif _was_solved(population, assignment):
        population, solved_rules = assignment.population, Housing.of(assignment.working).rules
        home = own_homes(assignment)
    else:
        home = homes_of(population, assignment.parents["lives_with"])
    arrays = population.arrays
    rules = read_rules(population, capacity, forbid, fix) or solved_rules or no_rules(arrays)
    housed = int(np.count_nonzero(home != NOBODY))
    if problems := _problems(population, home, rules):
        return Verdict(housed, tuple(problems))

    parents, couples, came_from = reach(arrays, home, rules, np.flatnonzero(home == NOBODY))
    guests = np.bincount(arrays.couple[home[home != NOBODY]], minlength=arrays.n_couples)
    for couple in couples[guests[couples] < rules.capacity[couples]][:1]:
        return Verdict(housed, improvement=_moves(population, came_from, couple))
    outside = np.setdiff1d(np.flatnonzero(home != NOBODY), parents).tolist()
    return Verdict(
        housed,
        cut_parents=tuple(population.parents[parent] for parent in outside),
        cut_couples=tuple(map(population.members, np.sort(couples).tolist())),
    )


def _was_solved(population: Population, result: Result) -> bool:
    solved = result.population, result.before
    # Identity first, as comparing contents looks up every id.
    return any(population is one for one in solved) or population in solved


def own_homes(result: Result) -> np.ndarray:
    """A result's homes without the adoptions that the solver chose."""
    assert result.home is not None
    working = Housing.of(result.working)
    if working.adopted is None:
        return result.home
    fixed = NOBODY if working.rules is None else working.rules.fixed
    return np.where(working.adopted == NOBODY, result.home, fixed)


def reach(
    arrays: Arrays, home: np.ndarray, rules: Rules, starts: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The parents and couples that `starts` compete with or for, directly or through others.

    The third array is each node's predecessor, with couples numbered after parents.
    """
    n_parents, source = arrays.n_parents, arrays.n_parents + arrays.n_couples
    allowed = rules.allows(arrays.link_parent, arrays.link_couple)
    movable = np.flatnonzero((home != NOBODY) & (rules.fixed == NOBODY))
    tails = np.full(len(starts), source), arrays.link_parent[allowed]
    tail = np.concatenate([*tails, n_parents + arrays.couple[home[movable]]])
    head = np.concatenate([starts, n_parents + arrays.link_couple[allowed], movable])
    graph = csr_array((np.ones(len(tail)), (tail, head)), shape=(source + 1, source + 1))
    order, came_from = breadth_first_order(graph, source)
    nodes = order[1:]
    return nodes[nodes < n_parents], nodes[nodes >= n_parents] - n_parents, came_from


def _problems(population: Population, home: np.ndarray, rules: Rules) -> list[str]:
    arrays = population.arrays
    parent = np.flatnonzero(home != NOBODY)
    couple = arrays.couple[home[parent]]
    keys = pair_keys(parent, couple, arrays.n_couples)
    related = np.isin(keys, pair_keys(arrays.link_parent, arrays.link_couple, arrays.n_couples))
    faults = {
        "is not its child or child-in-law": parent[~related & (rules.fixed[parent] == NOBODY)],
        "is forbidden": parent[np.isin(keys, rules.forbidden)],
    }
    problems = [
        f"{population.parents[p]!r} lives with {population.children[home[p]]!r}, who {fault}"
        for fault, parents in faults.items()
        for p in parents.tolist()
    ]
    problems += [
        f"{population.parents[p]!r} must live with {population.children[rules.fixed[p]]!r}"
        for p in np.flatnonzero(rules.fixed != NOBODY).tolist()
        if home[p] == NOBODY or arrays.couple[home[p]] != arrays.couple[rules.fixed[p]]
    ]
    guests = np.bincount(couple, minlength=arrays.n_couples)
    problems += [
        f"{' = '.join(map(repr, population.members(c)))} has room for {rules.capacity[c]} "
        f"but takes in {guests[c]}"
        for c in np.flatnonzero(guests > rules.capacity).tolist()
    ]
    return problems


def _moves(
    population: Population, came_from: np.ndarray, couple: int
) -> tuple[tuple[Hashable, Hashable], ...]:
    arrays, moves = population.arrays, []
    while couple < arrays.n_couples:  # the source comes after the couples
        parent = came_from[arrays.n_parents + couple]
        child = arrays.own_children(parent, couple)[0]
        moves.append((population.parents[parent], population.children[child]))
        couple = came_from[parent] - arrays.n_parents
    return tuple(reversed(moves))
