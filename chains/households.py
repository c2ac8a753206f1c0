"""Who is seen to live with whom, where a population records households."""

import numpy as np
import pandas as pd

from chains.errors import ChainsError
from chains.population import Population

ROSTER = (
    "every parent and child who are linked share a household, so this is a roster that omits the "
    "children who live elsewhere. Who could live with a child cannot be told from it, and would "
    "come to 1 for all with a child; only who does is meaningful"
)


def has_households(population: Population) -> bool:
    return "household" in population.parent_details and "household" in population.child_details


def together(population: Population) -> np.ndarray:
    """By descent link: 1 if the child is with a member of the unit, 0 if not, NaN if unknown."""
    if not has_households(population):
        raise ChainsError(
            "the population has no households; read a table with a household column, or name one "
            "with columns={'household': HEADING}"
        )
    arrays, details = population.arrays, population.parent_details
    ends = [details["household"], details.get("spouse_household", details["household"])]
    ends = [
        *(end[arrays.link_parent] for end in ends),
        population.child_details["household"][arrays.link_child],
    ]
    one, other, child = pd.factorize(np.concatenate(ends))[0].reshape(3, -1)
    return np.where((child < 0) | (one < 0), np.nan, (child == one) | (child == other))


def is_roster(population: Population) -> bool:
    if not has_households(population):
        return False
    links = together(population)
    return bool((links == 1).any() and not (links == 0).any())


def omits_those_apart(population: Population) -> bool:
    """Without `elders`, a roster's parents are just those who live with a child."""
    by_age = population.origin is not None and population.origin.elders is not None
    return not by_age and bool(population.arrays.sibship.all()) and is_roster(population)
