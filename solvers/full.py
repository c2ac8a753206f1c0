"""Full propagation (Hirosima, section 6.2)."""

from chains.arithmetic import as_numbers, ratio
from chains.graphs import PopulationLike, as_population
from solvers.result import Result


def full(population: PopulationLike, *, exact: bool = False) -> Result:
    """Share out each chain evenly: every parent has gross G, and every couple 1/G.

    With `exact`, rates are fractions.

    >>> import chains
    >>> print(full(chains.figure("1"), exact=True).summary["parents_net"])
    4/5
    """
    population = as_population(population)
    of_parent, of_couple, _ = population.arrays.chains
    parents, couples = (as_numbers(sizes, exact) for sizes in population.arrays.chain_sizes())
    gross = ratio(couples, parents).take(of_parent), ratio(parents, couples).take(of_couple)
    return Result(population, *gross, solver="full")
