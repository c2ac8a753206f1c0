"""Full propagation (Hirosima, section 6.2)."""

from chains import Population
from chains.arithmetic import as_numbers, ratio
from chains.errors import counted
from chains.graphs import PopulationLike, as_population
from solvers.presentation.naming import couple_of
from solvers.presentation.working import Working
from solvers.result import Result


def full(population: PopulationLike, *, exact: bool = False) -> Result:
    """Share out each chain evenly: every parent has gross G, and every couple 1/G.

    Parameters
    ----------
    population : a population, or its networkx graph
    exact : give rates as fractions

    Examples
    --------
    >>> import chains
    >>> print(full(chains.figure("1"), exact=True).summary["parents_net"])
    4/5
    """
    population = as_population(population)
    of_parent, of_couple, _ = population.arrays.chains
    parents, couples = (as_numbers(sizes, exact) for sizes in population.arrays.chain_sizes())
    gross = ratio(couples, parents).take(of_parent), ratio(parents, couples).take(of_couple)
    return Result(population, *gross, solver="full", working=_ChainShares())


class _ChainShares(Working):
    def explain_parent(self, population: Population, parent: int) -> list[str]:
        parents, couples, sizes = _sizes(population, population.arrays.chains.of_parent[parent])
        return [f"{population.parents[parent]}'s chain has {sizes}: G = {couples} / {parents}"]

    def explain_couple(self, population: Population, couple: int) -> list[str]:
        parents, couples, sizes = _sizes(population, population.arrays.chains.of_couple[couple])
        name = couple_of(population, population.arrays.couple_child[couple])
        return [f"The chain of {name} has {sizes}: 1/G = {parents} / {couples}"]


def _sizes(population: Population, chain: int) -> tuple[int, int, str]:
    parents, couples = (int(sizes[chain]) for sizes in population.arrays.chain_sizes())
    return parents, couples, f"{counted(couples, 'couple')} and {counted(parents, 'parent')}"
