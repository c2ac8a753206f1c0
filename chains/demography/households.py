"""Households over generations (Ueda and Maehara). Entry k is for k children still at home."""

import random
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

import numpy as np
import pandas as pd

from chains import sibships
from chains.arrays import FEMALE, MALE, Arrays, offsets_of, spouses_of
from chains.building import numbered
from chains.errors import ChainsError
from chains.population import Population
from chains.support import checks, limits

__all__ = ["Run", "growth", "simulate", "steady_state"]

_RECORDED_STEPS = 1000


@dataclass(frozen=True, eq=False, repr=False)
class Run:
    """From `simulate`. `counts` has households by children at home, at up to 1,001 steps."""

    counts: pd.DataFrame
    _arrays: Arrays = field(kw_only=True)

    def population(self) -> Population:
        """Every household as a parent unit, with all its children and their marriages."""
        return numbered(self._arrays)

    @property
    def notes(self) -> tuple[str, ...]:
        """Always empty; every kind of result has notes."""
        return ()

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The `counts`."""
        return {"counts": self.counts}

    def __repr__(self) -> str:
        return f"Households by children at home\n{self.counts.to_string(max_rows=10)}"


def steady_state(births: Any) -> np.ndarray:
    """Equations 6.1 to 6.5 for any largest family: households for each unmarried child.

    `births` weighs 0, 1, 2, ... children, with a mean of 2 + d. Entry 0 is infinite when d is 0,
    as the children then stay constant while emptied households pile up.

    Parameters
    ----------
    births : weights for 0, 1, 2, ... children

    Examples
    --------
    >>> steady_state([0, 0, 1]).tolist()
    [inf, 0.5, 0.25]
    """
    shares, surplus = _births(births)
    per_child = np.zeros(len(shares) + 1)
    for k in reversed(range(len(shares))):
        inflow = shares[k] + 2 * (k + 1) * per_child[k + 1]
        per_child[k] = inflow / (2 * k + surplus) if k or surplus else np.inf
    return per_child[:-1]


def growth(births: Any) -> np.ndarray:
    """Households gained at each step in the steady state. They add up to 1.

    Parameters
    ----------
    births : weights for 0, 1, 2, ... children
    """
    with_children = _births(births)[1] * steady_state(births)[1:]
    return np.append(1 - with_children.sum(), with_children)


def simulate(
    births: Any,
    *,
    steps: int,
    households: int = 12_000,
    sons: int = 1,
    daughters: int = 1,
    seed: int = 0,
) -> Run:
    """At each step a boy and a girl, not siblings, marry and found a household with children.

    The run starts from `households` alike, each with these `sons` and `daughters`.

    Parameters
    ----------
    births : weights for 0, 1, 2, ... children
    steps : how many marriages
    households : how many to start from
    sons, daughters : the children of each of those
    seed : the same seed gives the same draws

    Examples
    --------
    >>> simulate([0, 0, 1], steps=10, households=100).counts.sum(axis=1).tolist()[-1]
    110
    """
    shares, steps = sibships.parent_shares(births), checks.whole(steps, "steps")
    households = checks.whole(households, "households", least=1)
    sons, daughters = checks.whole(sons, "sons"), checks.whole(daughters, "daughters")
    limits.refuse_above(limits.FAMILY_SIZE, sons + daughters, "sons and daughters")
    first = [0] * sons + [1] * daughters
    expected = households * max(1, len(first)) + steps * max(1, shares @ np.arange(len(shares)))
    limits.refuse_above(limits.HOUSEHOLD_CHILDREN, expected, "children to simulate")
    rng = random.Random(checks.whole(seed, "seed"))
    sizes = rng.choices(range(len(shares)), cum_weights=list(accumulate(shares)), k=steps)

    family: list[int] = []
    sex: list[int] = []
    at_home: list[int] = []
    boys: list[int] = []
    girls: list[int] = []
    counts = [0] * max(len(shares), len(first) + 1)

    def found(sexes: list[int]) -> None:
        for is_girl in sexes:
            (girls if is_girl else boys).append(len(family))
            family.append(len(at_home))
            sex.append(FEMALE if is_girl else MALE)
        at_home.append(len(sexes))
        counts[len(sexes)] += 1

    def leave(side: list[int], place: int) -> int:
        child, side[place] = side[place], side[-1]
        side.pop()
        counts[at_home[family[child]]] -= 1
        at_home[family[child]] -= 1
        counts[at_home[family[child]]] += 1
        return child

    for _ in range(households):
        found(first)
    history, couples = {0: counts.copy()}, []
    every = max(1, -(-steps // _RECORDED_STEPS))
    for step, size in enumerate(sizes, start=1):
        if not boys or not girls or at_home[family[boys[0]]] == len(boys) + len(girls):
            raise ChainsError(
                f"the children ran out at step {step:,} of {steps:,}: {len(boys):,} boys and "
                f"{len(girls):,} girls are left, and no pair may marry; start with more "
                "households, take fewer steps or raise births"
            )
        while True:
            boy, girl = rng.randrange(len(boys)), rng.randrange(len(girls))
            if family[boys[boy]] != family[girls[girl]]:
                break
        couples.append((leave(boys, boy), leave(girls, girl)))
        found([rng.getrandbits(1) for _ in range(size)])
        if step % every == 0 or step == steps:
            history[step] = counts.copy()

    husbands, wives = np.array(couples, dtype=int).reshape(-1, 2).T
    offsets = offsets_of(np.array(family, dtype=int), len(at_home))
    spouse = spouses_of(husbands, wives, len(family))
    table = pd.DataFrame.from_dict(history, "index").rename_axis(index="step", columns="children")
    return Run(table, _arrays=Arrays(offsets, np.arange(len(family)), spouse, np.array(sex)))


def _births(births: Any) -> tuple[np.ndarray, float]:
    shares = sibships.parent_shares(births)
    mean = float(shares @ np.arange(len(shares)))
    if mean < 2 - 1e-12:
        raise ChainsError(f"births: with a mean of {mean:g}, below 2, the children run out")
    return shares, mean - 2 if mean > 2 + 1e-12 else 0.0
