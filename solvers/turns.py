"""Parents who divide the year among their children, fairly to both sides."""

from typing import Any

import numpy as np

from chains.graphs import PopulationLike, as_population
from chains.support import checks, limits
from chains.support.arithmetic import quotients
from chains.support.guesses import guiding
from solvers.housing.chances import fairest_chances
from solvers.housing.problem import read_problem
from solvers.housing.stays import fairest_stays, loads_of
from solvers.housing.turns_working import Turns
from solvers.result import Result
from solvers.wishes.constraints import Capacity, Pairs


@guiding
def turns(
    population: PopulationLike,
    *,
    periods: int = 12,
    need: Any = None,
    forbid: Pairs = (),
    fix: Pairs = (),
    capacity: Capacity = 1,
    exact: bool = False,
) -> Result:
    """Share each parent's year among its children's couples.

    A parent's `net` rate is its share of the year with a home, and equals its chance in `lottery`.
    A couple's `gross` rate is its load: the greatest is as small as possible, then the next.
    `result.shares` has each parent's share of the year with each child, and `result.rota` deals
    those into whole periods.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    periods : how many the rota has; 12 are months
    need : as in `assignment`; the neediest have a home all year before others have any
    forbid, fix, capacity : as in `assignment`; a fixed pairing lasts all year
    exact : give rates and shares as fractions

    Examples
    --------
    >>> import marriage_chains as mc
    >>> best = turns(mc.parse("1-3"), periods=4)
    >>> best.couples["gross"].tolist()
    [1.0, 0.5, 0.5]
    >>> best.rota.loc["B"].tolist()
    ['b2', 'b2', 'b3', 'b3']
    """
    population = as_population(population)
    arrays = population.arrays
    periods = checks.whole(periods, "periods", least=1)
    limits.refuse_above(limits.PERIODS, periods, "periods")
    problem = read_problem(population, need=need, forbid=forbid, fix=fix, capacity=capacity)
    chances = fairest_chances(arrays, problem)
    stays = fairest_stays(arrays, problem.rules, chances)
    loads = quotients(*loads_of(arrays, stays), exact)
    working = Turns(**vars(problem), stays=stays, periods=periods, exact=exact)
    rounding = (
        f"some shares are not whole periods out of {periods:,}, so the rota rounds them, and is "
        "less even than they are; more `periods` bring it closer"
    )
    return Result(
        population,
        chances.as_rates(exact),
        loads,
        solver="turns",
        extras={
            "housed": int(np.count_nonzero(chances.home >= 0)),
            "greatest_load": max(loads, default=0) if exact else float(loads.max(initial=0)),
        },
        link_share=quotients(*stays, exact),
        notes=(rounding,) if working.is_rounded else (),
        working=working,
    )
