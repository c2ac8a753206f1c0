"""How parents and couples are called in a sentence."""

from chains import Population
from chains.arrays import NOBODY


def couple_of(population: Population, child: int) -> str:
    both = child, population.arrays.spouse[child]
    return " = ".join(str(population.children[one]) for one in both if one != NOBODY)
