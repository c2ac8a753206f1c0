"""Who lives with whom: a maximum flow from parents to couples."""

from typing import Any

import numpy as np

from chains import Population
from chains.arrays import NOBODY
from chains.graphs import PopulationLike, as_population
from chains.support import checks
from chains.support.guesses import guiding
from solvers.housing.best_homes import house_the_most, total_score
from solvers.housing.best_total import best_total
from solvers.housing.placing import best_places, parted
from solvers.housing.problem import Problem, read_problem
from solvers.housing.working import Housing
from solvers.result import Result, housing
from solvers.wishes.constraints import Capacity, Pairs
from solvers.wishes.places import PlaceList, read_places


@guiding
def assignment(
    population: PopulationLike,
    *,
    scores: Any = None,
    need: Any = None,
    forbid: Pairs = (),
    fix: Pairs = (),
    capacity: Capacity = 1,
    places: Any = None,
    alone: Any = None,
    seed: Any = None,
    exact: bool = False,
) -> Result:
    """House the most parents; among such assignments, the neediest; then score the highest.

    A parent with a child is `at_risk` if some assignment that houses the most leaves it out.
    With no seed, ties go the same way on every run, mostly against the parent listed first.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    scores : rows, a DataFrame or a file of parent, child and score; a mapping from (parent, child);
        a function of the two ids; "eldest_son", "sons" or "daughters"; a `Distance`; or an array
        with a score for each descent link. Unlisted pairings score 0. A function is asked about
        both spouses. Of two scores for one couple the higher counts, and a function's 0 is none.
    need : numbers by parent (higher is needier, unlisted is 0), a table of parent and need, a
        function of the parent's id, or a list with the neediest first
    forbid, fix : (parent, child) pairings that must not, or must, be made
    capacity : how many parent units a couple can take in; one number, or numbers by child
    places : homes outside the family, as capacities by id, or a table or a file of place and
        capacity. The aims are then the most in a home of either kind, the neediest, the fewest in
        places, and the score. `scores`, `forbid` and `fix` may name a place.
    alone : the score of a parent with no home; one number, or numbers by parent (unlisted is 0).
        The aim is then the total score, and the other aims only break its ties.
    seed : draw from the fairest `lottery`; with scores, break ties at random
    exact : give rates and the total score as fractions

    Examples
    --------
    >>> import marriage_chains as mc
    >>> result = assignment(mc.parse("1-1"), need=["B"])
    >>> result.parents["lives_with"].to_dict()
    {'A': None, 'B': 'b'}
    """
    population = as_population(population)
    arrays = population.arrays
    listed = None if places is None else read_places(population, places)
    problem = read_problem(
        population,
        scores=scores,
        need=need,
        forbid=forbid,
        fix=fix,
        capacity=capacity,
        places=listed,
        alone=alone,
    )
    rng = None if seed is None else checks.generator(seed)
    if listed is not None:
        return _with_places(population, listed, problem, rng, exact)
    values = None if problem.scorer is None else problem.scorer.of_links()
    if problem.alone is None:
        home, at_risk = house_the_most(arrays, problem.rules, problem.rank, values, rng)
    else:
        home, at_risk = best_total(arrays, problem, rng), None
    extras = {}
    if values is not None:
        own = values[home[arrays.link_parent] == arrays.link_child]
        extras["score"] = total_score(own, problem.scores_of_the_alone(home), exact=exact)
    return housing(
        population,
        home,
        exact,
        solver="assignment",
        extras=extras,
        notes=problem.notes(),
        working=Housing(**vars(problem), at_risk=at_risk),
    )


def _with_places(
    population: Population,
    places: PlaceList,
    problem: Problem,
    rng: np.random.Generator | None,
    exact: bool,
) -> Result:
    anywhere = best_places(problem, rng)
    home, working = parted(population.arrays, places, problem, anywhere)
    extras = {
        "in_places": int(working.residents.sum()),
        "places_needed": int(np.count_nonzero(home == NOBODY)),
    }
    if problem.scorer is not None:
        housed = np.flatnonzero(anywhere != NOBODY)
        scores = problem.scorer.of_any(housed, anywhere[housed])
        extras["score"] = total_score(scores, problem.scores_of_the_alone(anywhere), exact=exact)
    notes = *places.notes, *problem.notes(len(places.ids))
    return housing(
        population, home, exact, solver="assignment", extras=extras, notes=notes, working=working
    )
