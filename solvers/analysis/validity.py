"""Whether an assignment keeps the rules."""

import numpy as np

from chains import Population
from chains.arrays import NOBODY
from solvers.housing.market import adopters
from solvers.wishes.constraints import Rules, pair_keys
from solvers.wishes.eligibility import Admission, Eligibility


def broken_rules(
    population: Population, home: np.ndarray, rules: Rules, eligible: Eligibility | None
) -> list[str]:
    """A sentence for each."""
    arrays = population.arrays
    problems = [
        f"{population.parents[p]!r} lives with {population.children[home[p]]!r}, who {fault}"
        for fault, parents in _faults(population, home, rules, eligible).items()
        for p in parents.tolist()
    ]
    problems += [
        f"{population.parents[p]!r} must live with {population.children[rules.fixed[p]]!r}"
        for p in np.flatnonzero(rules.fixed != NOBODY).tolist()
        if home[p] == NOBODY or arrays.couple[home[p]] != arrays.couple[rules.fixed[p]]
    ]
    guests = np.bincount(arrays.couple[home[home != NOBODY]], minlength=arrays.n_couples)
    problems += [
        f"{' = '.join(map(repr, population.members(c)))} has room for {rules.capacity[c]} "
        f"but takes in {guests[c]}"
        for c in np.flatnonzero(guests > rules.capacity).tolist()
    ]
    return problems


def _faults(
    population: Population, home: np.ndarray, rules: Rules, eligible: Eligibility | None
) -> dict[str, np.ndarray]:
    """The parents whose homes have each fault."""
    arrays = population.arrays
    parent = np.flatnonzero(home != NOBODY)
    keys = pair_keys(parent, arrays.couple[home[parent]], arrays.n_couples)
    too_far = parent[:0] if rules.too_far is None else parent[np.isin(keys, rules.too_far)]
    strangers = np.flatnonzero(adopters(arrays, home) & (rules.fixed == NOBODY))
    no_kin = "is not its child or child-in-law"
    if isinstance(eligible, Admission):
        in_place = eligible.is_offered[arrays.couple[home[strangers]]]
        residents, strangers = strangers[in_place], strangers[~in_place]
        is_near = eligible.scorer.within_reach(residents, home[residents])
        too_far = np.append(too_far, residents[~is_near])
    elif eligible is not None:
        strangers = strangers[~eligible.allows(strangers, home[strangers])]
        no_kin += ", and may not be adopted by it"
    return {
        no_kin: strangers,
        "is forbidden": parent[np.isin(keys, rules.forbidden)],
        "is farther away than max_distance": too_far,
    }
