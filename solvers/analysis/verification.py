"""Checking an assignment, by means that the solvers do not use."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any, cast

import numpy as np

from chains import ChainsError, Population
from chains.arrays import NOBODY, Arrays, mask_of
from chains.graphs import PopulationLike, as_population
from chains.support.guesses import guiding
from solvers.analysis.asked import Asked, Options, asked
from solvers.analysis.proof import fairness
from solvers.analysis.proof.blocking import blocking_pairs
from solvers.analysis.proof.optimality import aims_of, examine, meets_the_bounds
from solvers.analysis.validity import broken_rules
from solvers.analysis.verdict import TotalVerdict, TurnsVerdict, Verdict
from solvers.housing.problem import Problem
from solvers.housing.reach import reach
from solvers.housing.turns_working import Turns
from solvers.housing.working import Housing
from solvers.registry import solve
from solvers.result import ListedTwice, Result, homes_of
from solvers.stable import stable
from solvers.wishes.constraints import Capacity, Pairs, Rules, no_rules
from solvers.wishes.scorer import Scorer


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
    places: Any = None,
    alone: Any = None,
    couple_scores: Any = None,
    adoption: bool | None = None,
    childless: bool | None = None,
    age_gap: float | None = None,
) -> Verdict:
    """Check that an assignment keeps the rules, and that no other is better by any aim.

    A result brings its own options, and each one given here replaces only that one. Of an
    `ideal_marriage`, the re-paired population is checked; of `turns`, the shares and the rota;
    and of `stable`, that no pair blocks it. With `alone`, the total score is the one aim.

    Parameters
    ----------
    population : a population, its notation or its networkx graph; or a result, to check or to
        lend its options to `assignment`
    assignment : a result, or a child by parent; with none, a population's best one is found
    forbid, fix, capacity, need, scores, places, alone : as in `mc.assignment`
    couple_scores : as in `mc.stable`; with them, the verdict lists the `blocking` pairs
    adoption : whether parents may adopt
    childless, age_gap : as in `mc.adoption`

    Examples
    --------
    >>> import marriage_chains as mc
    >>> verify(mc.parse("1-2"), {"B": "b1"})
    Valid but not maximal: one more is housed if A moves in with a and B moves in with b2.
    """
    given = Options(
        forbid=forbid,
        fix=fix,
        capacity=None if capacity is _ONE else capacity,
        need=need,
        scores=scores,
        places=places,
        alone=alone,
        couple_scores=couple_scores,
        adoption=adoption,
        childless=childless,
        age_gap=age_gap,
    )
    if assignment is None:
        if not isinstance(population, Result):
            # The result brings the options, which as iterators could not be read again.
            return verify(_best(population, given))
        assignment = population
    own = Housing.of(population.working) if isinstance(population, Result) else Housing()
    population = as_population(population)
    home = None
    if isinstance(assignment, Result):
        is_own = _was_solved(population, assignment)
        if is_own and isinstance(assignment.working, Turns):
            return _of_turns(assignment, assignment.working, given)
        if assignment.home is None:
            problem = f"{assignment.solver} gives rates, not an assignment; see mc.assignment"
            return Verdict(0, (problem,))
        if is_own:
            population, own = assignment.population, Housing.of(assignment.working)
        if is_own and given.places is None:
            home = Housing.of(assignment.working).homes_or_places(
                population.arrays, assignment.home
            )
        else:
            assignment = assignment.parents["lives_with"]
    question = asked(population, own, given)
    try:
        home = homes_of(question.population, cast(Any, assignment)) if home is None else home
    except ListedTwice as error:
        return Verdict(0, (str(error),))
    verdict = _of_homes(question, home)
    in_places = int(np.count_nonzero(home >= len(population.children)))
    ids = () if question.places is None else question.places.ids
    return replace(verdict, housed=verdict.housed - in_places, in_places=in_places, _places=ids)


def _of_homes(question: Asked, home: np.ndarray) -> Verdict:
    population, problem, rules, _, couple_scorer = question
    if problems := broken_rules(population, home, rules, problem.eligible):
        return Verdict(int(np.count_nonzero(home != NOBODY)), tuple(problems))
    home = _with_own_children(population.arrays, home)
    verdict = (_of_valid if problem.alone is None else _of_total)(population, home, problem)
    if couple_scorer is None:
        return verdict
    sides = problem.scorer or Scorer(population), couple_scorer
    pairs = blocking_pairs(population.arrays, home, rules, sides, problem.alone)
    return replace(verdict, blocking=_named(population, pairs))


def _of_valid(population: Population, home: np.ndarray, problem: Problem) -> Verdict:
    aims = aims_of(problem)
    verdict = Verdict(int(np.count_nonzero(home != NOBODY)))
    if problem.eligible is None:
        verdict = _by_numbers(population, home, problem.rules or no_rules(population.arrays))
    if verdict.improvement or not aims:
        return verdict
    eligible = problem.eligible
    if eligible and aims == ("adoptions",) and meets_the_bounds(population.arrays, home, eligible):
        return replace(verdict, proven=aims)
    return _examined(verdict, population, home, problem)


def _of_total(population: Population, home: np.ndarray, problem: Problem) -> Verdict:
    by_numbers = _of_valid(population, home, replace(problem, alone=None, rank=None, scorer=None))
    verdict = TotalVerdict(by_numbers.housed, houses_the_most=by_numbers.maximal)
    return _examined(verdict, population, home, problem)


def _examined(
    verdict: Verdict, population: Population, home: np.ndarray, problem: Problem
) -> Verdict:
    _, moves, falls_short, unchecked = examine(population.arrays, home, problem)
    if moves:
        return replace(verdict, improvement=_named(population, moves), falls_short=falls_short)
    aims = aims_of(problem)
    return replace(verdict, proven=aims[:-1] if unchecked else aims, unchecked=unchecked)


def _of_turns(result: Result, working: Turns, given: Options) -> Verdict:
    for option in ("scores", "places", "alone", "couple_scores"):
        if getattr(given, option) is not None:
            raise ChainsError(f"{option}: does not apply to turns")
    if given.adopts():
        raise ChainsError("adoption: does not apply to turns")
    _, problem, rules, *_ = asked(result.population, working, given)
    housed = round(float(result.parents_gross.sum()))
    problems = fairness.broken_shares(result, rules)
    problems = problems or fairness.broken_rota(
        result, working.rota(result.population.arrays), rules
    )
    if problems:
        return Verdict(housed, tuple(problems))
    falls_short, how = fairness.unfairness(result, rules, problem.rank)
    proven = () if falls_short else ("shares", "loads")
    return TurnsVerdict(housed, falls_short=falls_short, proven=proven, _how=how)


def _named(
    population: Population, pairs: list[tuple[int, int]]
) -> tuple[tuple[Hashable, Hashable], ...]:
    parents, children = population.parents, population.children
    return tuple((parents[p], None if c == NOBODY else children[c]) for p, c in pairs)


def _best(population: PopulationLike, given: Options) -> Result:
    options = {name: value for name, value in vars(given).items() if value is not None}
    options.pop("adoption", None)
    if given.adopts():
        return solve(population, "adoption", **options)
    if given.couple_scores is not None and options.keys() & {"places", "need"}:
        raise ChainsError("verify: with `places` or `need`, give the assignment to check as well")
    options.pop("childless", None)
    options.pop("age_gap", None)
    return solve(population, "assignment" if given.couple_scores is None else stable, **options)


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
