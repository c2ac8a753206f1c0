"""Full propagation (Hirosima, section 6.2)."""

from chains import Population
from chains.graphs import PopulationLike, as_population
from chains.support.arithmetic import as_numbers, ratio
from chains.support.guesses import guiding
from solvers.presentation.voice import Voice
from solvers.presentation.working import Working
from solvers.result import Result


@guiding
def full(population: PopulationLike, *, exact: bool = False) -> Result:
    """Share out each chain evenly: every parent has gross G, and every couple 1/G.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    exact : give rates as fractions

    Examples
    --------
    >>> import marriage_chains as mc
    >>> print(full(mc.figure("1"), exact=True).summary["parents_net"])
    4/5
    """
    population = as_population(population)
    of_parent, of_couple, _ = population.arrays.chains
    parents, couples = (as_numbers(sizes, exact) for sizes in population.arrays.chain_sizes())
    gross = ratio(couples, parents).take(of_parent), ratio(parents, couples).take(of_couple)
    return Result(population, *gross, solver="full", working=_ChainShares())


class _ChainShares(Working):
    def explain_parent(self, population: Population, parent: int, language: str) -> list[str]:
        voice = Voice(population, language)
        parents, couples, sizes = _sizes(voice, population.arrays.chains.of_parent[parent])
        working = f"G = {couples} / {parents}"
        return [
            voice.say("parent's chain", parent=voice.parent(parent), sizes=sizes, working=working)
        ]

    def explain_couple(self, population: Population, couple: int, language: str) -> list[str]:
        voice = Voice(population, language)
        parents, couples, sizes = _sizes(voice, population.arrays.chains.of_couple[couple])
        name = voice.spouses(population.arrays.couple_child[couple])
        working = f"1/G = {parents} / {couples}"
        return [voice.say("couple's chain", couple=name, sizes=sizes, working=working)]


def _sizes(voice: Voice, chain: int) -> tuple[int, int, str]:
    parents, couples = (int(sizes[chain]) for sizes in voice.population.arrays.chain_sizes())
    return parents, couples, voice.say("sizes", parents=parents, couples=couples)
