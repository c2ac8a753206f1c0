"""The fairest lottery over the assignments that house the most."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from chains import Population
from chains.arrays import NOBODY, Arrays, mask_of
from chains.graphs import PopulationLike, as_population
from chains.support.arithmetic import as_fraction, as_numbers
from chains.support.guesses import guiding
from solvers.flow.fair_shares import Shares
from solvers.housing.chances import fairest_chances
from solvers.housing.problem import read_problem
from solvers.housing.working import Housing
from solvers.presentation.voice import Voice
from solvers.result import Result
from solvers.wishes.constraints import Capacity, Pairs


@guiding
def lottery(
    population: PopulationLike,
    *,
    need: Any = None,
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
    need : as in `assignment`; the neediest come first, and luck decides only among equals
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
    problem = read_problem(population, need=need, forbid=forbid, fix=fix, capacity=capacity)
    arrays = population.arrays
    chances = fairest_chances(arrays, problem)
    home = chances.home
    guests = np.bincount(arrays.couple[home[home != NOBODY]], minlength=arrays.n_couples)
    working = _Blocks(
        **vars(problem), at_risk=chances.at_risk, link=chances.link, shares=chances.blocks
    )
    extras = {"housed": int(guests.sum())}
    return Result(
        population,
        chances.as_rates(exact),
        as_numbers(guests, exact),
        solver="lottery",
        extras=extras,
        working=working,
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class _Blocks(Housing):
    shares: Shares
    link: np.ndarray | slice | None = None  # of each edge; a released pickle has none

    def _claims(self, arrays: Arrays) -> np.ndarray:
        """The contested links that some draw uses."""
        if self.link is None:
            return super()._claims(arrays)
        block, places, *_, used = self.shares
        links = np.arange(len(arrays.link_child))
        has_chance = np.append(places, 1)[block] > 0
        return mask_of(links[self.link][used], len(links)) & has_chance[arrays.link_parent]

    def explain_parent(self, population: Population, parent: int, language: str) -> list[str]:
        voice = Voice(population, language)
        block, places, size, *_ = self.shares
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
