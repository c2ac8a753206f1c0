"""Survival of parents, grandparents and beyond (Suzuki, on lineal ancestors)."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from chains.demography.life import LifeTable
from chains.demography.stable import StablePopulation, lotka_r
from chains.errors import ChainsError, unknown
from chains.support import checks
from chains.support.findings import one_row

__all__ = ["Change", "at_least_one", "decompose", "survival", "unbroken_line"]

_COUNTING = ("completed", "exact", "birthday")
_WIDEST_GAP = 60


class Change(NamedTuple):
    """A change in an ancestor's survival, and its two parts."""

    total: float
    fertility: float
    mortality: float

    @property
    def notes(self) -> tuple[str, ...]:
        """Always empty; every kind of result has notes."""
        return ()

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The three numbers, as one row."""
        return {"change": one_row(self._asdict())}


def survival(
    stable: StablePopulation,
    line: str | Sequence[str],
    age: ArrayLike = 0,
    *,
    male: LifeTable | None = None,
    gaps: Any = None,
    counting: str = "completed",
) -> Any:
    """Equations 2 to 4: the chance that an ancestor is alive when one is `age`.

    Parameters
    ----------
    stable : the population, from `stable_population`
    line : such as "mother" or "father's mother's father"
    age : the descendant's; one or several
    male : men's life table, needed where the line ends in a father
    gaps : husband's age less wife's, needed where the line has a father: one whole number, weights
        by gap, or such weights by wife's age (the nearest listed age serves the others)
    counting : "completed" adds up completed ages and uses Lx, as the paper does. "exact" also adds
        the half years that completed ages drop. "birthday" puts births on the parent's birthday and
        uses lx, as matrix models such as DemoKin do.

    Examples
    --------
    >>> from chains.demography import life_table, stable_population
    >>> stable = stable_population(life_table(px=[0.99] * 120), [0] * 30 + [1])
    >>> round(float(survival(stable, "mother's mother")), 4) == round(0.99**30, 4)
    True
    """
    if counting not in _COUNTING:
        raise unknown("way of counting age", counting, _COUNTING)
    steps = _steps(line)
    if steps[-1] == "father" and male is None:
        raise ChainsError("male: a line that ends in a father needs men's life table")
    life = male if steps[-1] == "father" and male is not None else stable.life
    at_birth = {"mother": stable.mothers_ages}
    if counting == "birthday":
        at_birth["mother"] = _mothers_on_birthdays(stable)
    if "father" in steps:
        at_birth["father"] = _fathers_ages(at_birth["mother"], gaps)
    return _survival([at_birth[step] for step in steps], life, age, counting)


def at_least_one(chances: Iterable[float]) -> float:
    """The chance that any of several ancestors is alive, taken as independent.

    Parameters
    ----------
    chances : each ancestor's chance of being alive
    """
    return float(1 - np.prod(1 - checks.probabilities(list(chances), "chances")))


def unbroken_line(grandparents: Sequence[float], great_grandparents: Sequence[float]) -> float:
    """The chance that some grandparent is alive with a parent of their own.

    `great_grandparents` holds the two parents of each grandparent in turn.

    Parameters
    ----------
    grandparents, great_grandparents : each one's chance of being alive
    """
    if len(great_grandparents) != 2 * len(grandparents):
        raise ChainsError("great_grandparents: expected two for each grandparent")
    own = checks.probabilities(grandparents, "grandparents")
    return at_least_one(
        chance * at_least_one(great_grandparents[2 * place : 2 * place + 2])
        for place, chance in enumerate(own)
    )


def decompose(
    earlier: StablePopulation, later: StablePopulation, line: str | Sequence[str], age: int = 0
) -> Change:
    """Split a change along a line of mothers into ages at birth and survival.

    Each factor's effect is averaged over the other's earlier and later values, so they add up.

    Parameters
    ----------
    earlier, later : the two stable populations
    line : such as "mother's mother"
    age : the descendant's
    """
    steps = _steps(line)
    if "father" in steps:
        raise ChainsError("line: only a line of mothers can be decomposed")
    (old, mortality_moved), (fertility_moved, new) = (
        [
            float(_survival([births.mothers_ages] * len(steps), deaths.life, age, "completed"))
            for deaths in (earlier, later)
        ]
        for births in (earlier, later)
    )
    fertility = (fertility_moved - old + new - mortality_moved) / 2
    return Change(new - old, fertility, new - old - fertility)


def _steps(line: str | Sequence[str]) -> list[str]:
    steps = line.replace("'s", " ").split() if isinstance(line, str) else list(line)
    for step in steps or [""]:
        if step not in ("mother", "father"):
            raise unknown("step in a line", step, ("mother", "father"))
    return steps


def _survival(at_birth: list[np.ndarray], life: LifeTable, age: ArrayLike, counting: str) -> Any:
    """The ancestor is known to be alive at their own child's birth, so survival starts there."""
    ages = checks.non_negative(np.ravel(age), "age")
    between = np.ones(1)
    for generation in at_birth[:-1]:
        between = np.convolve(between, generation)
    elapsed = np.arange(len(between)) + (counting == "exact") * (len(at_birth) - 1) / 2
    alive = life.at_exact if counting == "birthday" else life.at_completed
    own = np.arange(len(at_birth[-1]))
    start = at_birth[-1] / np.where(alive(own) > 0, alive(own), math.inf)
    chances = [between @ alive(one + elapsed[:, None] + own) @ start for one in ages]
    return np.minimum(chances, 1).reshape(np.shape(age))[()]


def _mothers_on_birthdays(stable: StablePopulation) -> np.ndarray:
    ages = np.arange(len(stable.daughters))
    births = stable.life.at_exact(ages) * stable.daughters
    return births * np.exp(-lotka_r(births, ages + 1.0) * (ages + 1))


def _fathers_ages(mothers: np.ndarray, gaps: Any) -> np.ndarray:
    if gaps is None:
        raise ChainsError("gaps: a line with a father needs the spouses' age gaps, such as gaps=2")
    gaps = gaps if isinstance(gaps, Mapping) else {gaps: 1}
    by_wife = gaps if any(isinstance(row, Mapping) for row in gaps.values()) else {0: gaps}
    fathers = np.zeros(len(mothers) + _WIDEST_GAP)
    for age in np.flatnonzero(mothers):
        row = by_wife[min((abs(listed - age), listed) for listed in by_wife)[1]]
        years = np.array([checks.whole(gap, "gaps", least=-_WIDEST_GAP) for gap in row])
        shares = checks.shares(list(row.values()), "gaps")
        np.add.at(fathers, np.clip(age + years, 0, len(fathers) - 1), mothers[age] * shares)
    return fathers
