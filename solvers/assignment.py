"""Who lives with whom: a maximum flow from parents to couples."""

from typing import Any

from chains.graphs import PopulationLike, as_population
from chains.support import checks
from chains.support.guesses import guiding
from solvers.housing.best_homes import place, total_score
from solvers.housing.problem import read_problem
from solvers.housing.working import Housing
from solvers.result import Result, housing
from solvers.wishes.constraints import Capacity, Pairs


@guiding
def assignment(
    population: PopulationLike,
    *,
    scores: Any = None,
    need: Any = None,
    forbid: Pairs = (),
    fix: Pairs = (),
    capacity: Capacity = 1,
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
    problem = read_problem(
        population, scores=scores, need=need, forbid=forbid, fix=fix, capacity=capacity
    )
    rng = None if seed is None else checks.generator(seed)
    values = None if problem.scorer is None else problem.scorer.of_links()
    home, at_risk = place(arrays, problem.rules, problem.rank, values, rng)
    extras = {}
    if values is not None:
        extras["score"] = total_score(values[home[arrays.link_parent] == arrays.link_child], exact)
    return housing(
        population,
        home,
        exact,
        solver="assignment",
        extras=extras,
        notes=() if problem.scorer is None else problem.scorer.notes(adopting=False),
        working=Housing(**vars(problem), at_risk=at_risk),
    )
