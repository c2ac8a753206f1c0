"""The fairest lottery over the assignments that house the most."""

from dataclasses import dataclass

import numpy as np

from chains import Population
from chains.arrays import NOBODY
from chains.graphs import PopulationLike, as_population
from chains.support.arithmetic import as_fraction, as_numbers
from chains.support.guesses import guiding
from solvers.flow.fair_shares import Shares, fair_shares
from solvers.housing.best_homes import any_matching, homes
from solvers.housing.seats import own_seats
from solvers.housing.working import Housing
from solvers.presentation.voice import Voice
from solvers.result import Result
from solvers.wishes.constraints import Capacity, Pairs, read_rules


@guiding
def lottery(
    population: PopulationLike,
    *,
    forbid: Pairs = (),
    fix: Pairs = (),
    capacity: Capacity = 1,
    exact: bool = False,
) -> Result:
    """Each parent's chance of a home, as its `net` rate, under the fairest lottery.

    The least chance is as great as possible, then the next, and so on. `assignment` with a seed
    makes one draw. Couples who are not all needed keep the same guests in every draw, so their
    rates are one case among several.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    forbid, fix, capacity : as in `assignment`
    exact : give rates as fractions

    Examples
    --------
    >>> import marriage_chains as mc
    >>> shared = mc.build({"P": ["a"], "Q": ["a"], "R": ["a", "b", "c"]})
    >>> lottery(shared).parents["net"].to_dict()
    {'P': 0.5, 'Q': 0.5, 'R': 1.0}
    """
    population = as_population(population)
    arrays, rules = population.arrays, read_rules(population, capacity, forbid, fix)
    graph, link = own_seats(arrays, rules)
    chosen, exposed = any_matching(arrays, rules, graph)
    home, at_risk = homes(arrays, rules, link, chosen, exposed)
    shares = fair_shares(graph, exposed if rules is None else exposed & (rules.fixed == NOBODY))
    chance = as_numbers(np.append(shares.places, 1), exact) / as_numbers(
        np.append(shares.size, 1), exact
    )
    guests = np.bincount(arrays.couple[home[home != NOBODY]], minlength=arrays.n_couples)
    working = _Blocks(rules=rules, at_risk=at_risk, shares=shares)
    extras = {"housed": int(guests.sum())}
    return Result(
        population,
        chance[shares.block],
        as_numbers(guests, exact),
        solver="lottery",
        extras=extras,
        working=working,
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class _Blocks(Housing):
    shares: Shares

    def explain_parent(self, population: Population, parent: int, language: str) -> list[str]:
        voice, (block, places, size, _) = Voice(population, language), self.shares
        own, name = block[parent], voice.parent(parent)
        if own == NOBODY or not places[own]:
            return [voice.say("always housed" if own == NOBODY else "never housed", parent=name)]
        values = {
            "n": int(size[own]),
            "places": int(places[own]),
            "chance": as_fraction(places[own] / size[own]),
        }
        return [
            voice.say(
                "block",
                parents=voice.join(map(voice.parent, np.flatnonzero(block == own))),
                **values,
            )
        ]

    def explain_couple(self, population: Population, couple: int, language: str) -> list[str]:
        voice = Voice(population, language)
        return [
            voice.say(
                "same in every draw", couple=voice.couple(population.arrays.couple_child[couple])
            )
        ]
