"""Who is seen to live with whom, where a population records households."""

import numpy as np
import pandas as pd

from chains.errors import ChainsError
from chains.population import Population
from chains.snapshot_origin import Linking

CAVEATS = {
    Linking.WITHIN_HOUSEHOLDS: (
        "this is a roster: its links stay within households, but for strays, and omit the children "
        "who live elsewhere. So it tells who does live with a child, but not who could"
    ),
    Linking.ONLY_MINORS: (
        "this roster links only minors or the young to their parents, and hardly any adults. So "
        "it cannot tell which elders live with a child, nor which could"
    ),
}
UNWEIGHTED = (
    "the weights apply only where a rate is called weighted, as in household_rates; the solvers' "
    "counts and rates take each unit once"
)
_STRAY_LINKS = 0.1  # in a true register, far more of the adult children have left home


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


def are_within_households(is_together: np.ndarray) -> bool:
    """Whether all but a few stray links are."""
    return bool(is_together.any() and np.mean(~is_together) <= _STRAY_LINKS)


def linking_of(population: Population) -> Linking:
    """As the whole file showed, or else by the population's own links."""
    if not has_households(population):
        return Linking.ANYWHERE
    if population.origin is not None and population.origin.linking is not None:
        return population.origin.linking
    is_placed = pd.notna(population.parent_details["household"])[population.arrays.link_parent]
    is_within = are_within_households(together(population)[is_placed] == 1)
    return Linking.WITHIN_HOUSEHOLDS if is_within else Linking.ANYWHERE


def is_roster(population: Population) -> bool:
    return linking_of(population) != Linking.ANYWHERE


def weights_of(population: Population) -> np.ndarray | None:
    """By parent unit, with NaN for one that has none. None if there are no weights."""
    if "weight" not in population.parent_details:
        return None
    try:
        given = pd.to_numeric(pd.Series(population.parent_details["weight"]))
    except (TypeError, ValueError):
        raise ChainsError("weight: is not a number for every parent") from None
    weights = given.to_numpy(dtype=float, na_value=np.nan)
    if (weights < 0).any():
        parent = population.parents[int(np.argmax(weights < 0))]
        raise ChainsError(f"{parent!r}: has a negative weight")
    return np.asarray(weights)


def omits_those_apart(population: Population) -> bool:
    """Without `elders`, a roster's parents are just those who live with a child."""
    by_age = population.origin is not None and population.origin.elders is not None
    return not by_age and bool(population.arrays.sibship.all()) and is_roster(population)
