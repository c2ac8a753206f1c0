"""Homes that both sides would keep: nobody co-operates, and each follows their own wishes."""

from dataclasses import replace
from typing import Any

import numpy as np

from chains.arrays import NOBODY
from chains.graphs import PopulationLike, as_population
from chains.support import checks
from chains.support.guesses import guiding
from solvers.flow.matching import picked
from solvers.housing.best_homes import house_the_most, total_score
from solvers.housing.problem import read_problem, within_reach
from solvers.housing.stable_homes import stable_links
from solvers.housing.stable_working import Stable
from solvers.result import Result, housing
from solvers.wishes.constraints import Capacity, Pairs
from solvers.wishes.couples_wishes import read_couple_scores
from solvers.wishes.scorer import Scorer


@guiding
def stable(
    population: PopulationLike,
    *,
    scores: Any = None,
    couple_scores: Any = None,
    forbid: Pairs = (),
    fix: Pairs = (),
    capacity: Capacity = 1,
    alone: Any = None,
    seed: Any = None,
    exact: bool = False,
) -> Result:
    """The homes that no parent and couple would both leave for each other.

    Of all such assignments, it is the one that parents like best. The summary's `fewer_housed`
    is how many more co-operation could house, in homes that the rules allow and parents accept.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    scores : how much each parent would like each couple, in any form that `assignment` takes
    couple_scores : how much each couple would like each parent, in the same forms: a row still
        names the parent first
    forbid, fix, capacity, exact : as in `assignment`
    alone : as in `assignment`; a parent asks no couple that it scores lower
    seed : break ties at random; otherwise they go to the elder child, and the parent listed first

    Examples
    --------
    >>> import marriage_chains as mc
    >>> homes = stable(mc.parse("1-2"), couple_scores=[("B", "b1", 1)])
    >>> homes.alone, homes.summary["fewer_housed"]
    (('A',), 1)
    """
    population = as_population(population)
    arrays = population.arrays
    problem = read_problem(
        population, scores=scores, need=None, forbid=forbid, fix=fix, capacity=capacity, alone=alone
    )
    scorer = problem.scorer or Scorer(population)
    theirs = read_couple_scores(population, couple_scores)
    rules = within_reach(arrays, problem.rules, theirs.scorer)
    problem = replace(problem, rules=rules)
    rng = None if seed is None else checks.generator(seed)
    values = scorer.of_links()
    link = stable_links(arrays, rules, values, theirs.of_links, rng)
    home = picked(arrays.link_child, link).astype(np.int32)
    if rules is not None:
        home = np.maximum(home, rules.fixed)

    at_best, _ = house_the_most(arrays, rules, None, None)
    extras = {"fewer_housed": int(np.sum(at_best != NOBODY) - np.sum(home != NOBODY))}
    made = home[arrays.link_parent] == arrays.link_child
    if problem.scorer is not None:
        extras["score"] = total_score(values[made], problem.scores_of_the_alone(home), exact=exact)
    if couple_scores is not None:
        extras["couple_score"] = total_score(theirs.of_links[made], exact=exact)
    return housing(
        population,
        home,
        exact,
        solver="stable",
        extras=extras,
        notes=(*problem.notes(), *theirs.notes),
        working=Stable(**vars(problem), couple_scorer=theirs.scorer, link=link),
    )
