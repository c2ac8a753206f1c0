"""Checking an assignment, by means that the solvers do not use."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from chains import Population
from chains.arrays import NOBODY, Arrays, mask_of
from chains.graphs import PopulationLike, as_population
from chains.support.guesses import guiding
from solvers.analysis.proof.optimality import aims_of, examine, meets_the_bounds
from solvers.analysis.verdict import Verdict
from solvers.housing.market import adopters
from solvers.housing.problem import within_reach
from solvers.housing.reach import reach
from solvers.housing.working import Housing
from solvers.registry import solve
from solvers.result import ListedTwice, Result, homes_of
from solvers.wishes.constraints import Capacity, Pairs, Rules, no_rules, pair_keys, read_rules
from solvers.wishes.eligibility import Eligibility
from solvers.wishes.need import need_ranks
from solvers.wishes.scores import Scorer, scorer


class _Unset(int):
    """The default capacity, told apart from a 1 that the caller gives."""


_ONE = _Unset(1)


@guiding
def verify(
    population: PopulationLike,
    assignment: Result | Mapping[Any, Hashable] | None = None,
    *,
    forbid: Pairs | None = None,
    fix: Pairs | None = None,
    capacity: Capacity = _ONE,
    need: Any = None,
    scores: Any = None,
    adoption: bool | None = None,
    childless: bool | None = None,
    age_gap: float | None = None,
) -> Verdict:
    """Check that an assignment keeps the rules, and that no other is better by any aim.

    A result brings its own options, and each one given here replaces only that one. Of an
    `ideal_marriage`, the re-paired population is checked.

    Parameters
    ----------
    population : a population, its notation or its networkx graph; or a result, to check or to
        lend its options to `assignment`
    assignment : a result, or a child by parent; with none, a population's best one is found
    forbid, fix, capacity, need, scores : as in `mc.assignment`
    adoption : whether parents may adopt
    childless, age_gap : as in `mc.adoption`

    Examples
    --------
    >>> import marriage_chains as mc
    >>> verify(mc.parse("1-2"), {"B": "b1"})
    Valid but not maximal: one more is housed if A moves in with a and B moves in with b2.
    """
    if assignment is None and isinstance(population, Result):
        assignment = population
    elif assignment is None:
        options = {
            "forbid": forbid,
            "fix": fix,
            "capacity": capacity,
            "need": need,
            "scores": scores,
        }
        # The result brings the options, which as iterators could not be read again.
        return verify(_best(population, options, adoption, childless, age_gap))
    wishes = Housing.of(population.working) if isinstance(population, Result) else Housing()
    population = as_population(population)
    try:
        if not isinstance(assignment, Result):
            home = homes_of(population, assignment)
        elif assignment.home is None:
            problem = f"{assignment.solver} gives rates, not an assignment; see mc.assignment"
            return Verdict(0, (problem,))
        elif _was_solved(population, assignment):
            population, home, wishes = (
                assignment.population,
                assignment.home,
                Housing.of(assignment.working),
            )
        else:
            home = homes_of(population, assignment.parents["lives_with"])
    except ListedTwice as error:
        return Verdict(0, (str(error),))
    arrays, old = population.arrays, wishes.eligible
    adopting = (
        old is not None or bool(childless) or age_gap is not None if adoption is None else adoption
    )
    scoring = wishes.scorer if scores is None else scorer(population, scores)
    rules = _merged(population, wishes.rules, capacity, forbid, fix, adopting)
    rules = within_reach(arrays, rules, scoring) or rules
    childless = bool(old and old.childless) if childless is None else childless
    age_gap = old.age_gap if old and age_gap is None else age_gap
    eligible = (
        Eligibility(population, rules, scoring or Scorer(population), childless, age_gap)
        if adopting
        else None
    )
    rank = wishes.rank if need is None else need_ranks(population, need)
    wishes = replace(wishes, rules=rules, rank=rank, scorer=scoring, eligible=eligible)
    if problems := _problems(population, home, rules, eligible):
        return Verdict(int(np.count_nonzero(home != NOBODY)), tuple(problems))
    return _of_valid(population, _with_own_children(arrays, home), wishes)


def _of_valid(population: Population, home: np.ndarray, problem: Housing) -> Verdict:
    aims = aims_of(problem)
    verdict = Verdict(int(np.count_nonzero(home != NOBODY)))
    if problem.eligible is None:
        verdict = _by_numbers(population, home, problem.rules or no_rules(population.arrays))
    if verdict.improvement or not aims:
        return verdict
    eligible = problem.eligible
    if eligible and aims == ("adoptions",) and meets_the_bounds(population.arrays, home, eligible):
        return replace(verdict, proven=aims)
    _, moves, falls_short, unchecked = examine(population.arrays, home, problem)
    if not moves:
        return replace(verdict, proven=aims[:-1] if unchecked else aims, unchecked=unchecked)
    named = tuple(
        (population.parents[p], None if c == NOBODY else population.children[c]) for p, c in moves
    )
    return replace(verdict, improvement=named, falls_short=falls_short)


def _best(
    population: PopulationLike,
    options: Mapping[str, Any],
    adoption: bool | None,
    childless: bool | None,
    age_gap: float | None,
) -> Result:
    given = {name: value for name, value in options.items() if value is not None}
    if adoption or (adoption is None and (childless or age_gap is not None)):
        return solve(population, "adoption", childless=bool(childless), age_gap=age_gap, **given)
    return solve(population, "assignment", **given)


def _merged(
    population: Population,
    own: Rules | None,
    capacity: Capacity,
    forbid: Pairs | None,
    fix: Pairs | None,
    adopting: bool,
) -> Rules:
    arrays = population.arrays
    own, room = own or no_rules(arrays), arrays.n_parents if capacity is _ONE else capacity
    given = read_rules(
        population,
        room,
        () if forbid is None else forbid,
        () if fix is None else fix,
        any_couple=adopting,
    )
    given = given or no_rules(arrays)
    return Rules(
        own.capacity if capacity is _ONE else given.capacity,
        own.fixed if fix is None else given.fixed,
        own.forbidden if forbid is None else given.forbidden,
    )


def _by_numbers(population: Population, home: np.ndarray, rules: Rules) -> Verdict:
    arrays, housed = population.arrays, np.flatnonzero(home != NOBODY)
    parents, couples, came_from = reach(arrays, home, rules, np.flatnonzero(home == NOBODY))
    guests = np.bincount(arrays.couple[home[housed]], minlength=arrays.n_couples)
    for couple in couples[guests[couples] < rules.capacity[couples]][:1]:
        return Verdict(
            len(housed), improvement=_moves(population, came_from, couple), falls_short="housed"
        )
    return Verdict(
        len(housed),
        cut_parents=tuple(population.parents[p] for p in np.setdiff1d(housed, parents).tolist()),
        cut_couples=tuple(map(population.members, np.sort(couples).tolist())),
    )


def _with_own_children(arrays: Arrays, home: np.ndarray) -> np.ndarray:
    """A user may name the child-in-law, where a link's score goes by the own child."""
    home, named = home.copy(), home[arrays.link_parent]
    links = (named != NOBODY) & (arrays.spouse[arrays.link_child] == named)
    links &= ~mask_of(arrays.link_parent[named == arrays.link_child], arrays.n_parents)[
        arrays.link_parent
    ]
    home[arrays.link_parent[links]] = arrays.link_child[links]
    return home


def _was_solved(population: Population, result: Result) -> bool:
    solved = result.population, result.before
    # Identity first, as comparing contents looks up every id.
    return any(population is one for one in solved) or population in solved


def _problems(
    population: Population, home: np.ndarray, rules: Rules, eligible: Eligibility | None
) -> list[str]:
    arrays = population.arrays
    parent = np.flatnonzero(home != NOBODY)
    couple = arrays.couple[home[parent]]
    keys = pair_keys(parent, couple, arrays.n_couples)
    strangers = np.flatnonzero(adopters(arrays, home) & (rules.fixed == NOBODY))
    if eligible is not None:
        strangers = strangers[~eligible.allows(strangers, home[strangers])]
    faults = {
        "is not its child or child-in-law"
        + ", and may not be adopted by it" * bool(eligible): strangers,
        "is forbidden": parent[np.isin(keys, rules.forbidden)],
    }
    if rules.too_far is not None:
        faults["is farther away than max_distance"] = parent[np.isin(keys, rules.too_far)]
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
    while couple < arrays.n_couples:  # back up the search's tree, to the source
        parent = came_from[arrays.n_parents + couple]
        child = arrays.own_children(parent, couple)[0]
        moves.append((population.parents[parent], population.children[child]))
        couple = came_from[parent] - arrays.n_parents
    return tuple(reversed(moves))
