"""The whole-population model where parents prefer children by sex or birth order."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.arrays import FEMALE, MALE, NOBODY, Arrays
from chains.support import limits
from chains.support.arithmetic import ratio
from solvers.aggregate.sibship_rates import RATES
from solvers.wishes.preferences import Preference, link_weights

_LARGEST_BY_ORDER = 10
_CELL = 1e-4  # sums of shares closer than this are merged at their mean
Family = tuple[tuple[int, float], ...]  # each child's sex and pull, in no order


class BySexes(NamedTuple):
    by_size: np.ndarray  # [n, rate], as `RATES`
    parents: pd.DataFrame
    sides: pd.DataFrame


def by_sexes(
    weight: np.ndarray, in_laws: np.ndarray, survival: float, preference: Preference, *, drawn: bool
) -> BySexes:
    """weight[was, n] is the share of families that married as `was` and are now n.

    in_laws[was] is a row as in `sibship_rates`. Each birth is as likely a boy as a girl, and men
    marry women.
    """
    families = [_families(n, preference) for n in range(len(weight))]
    spouses = {sex: _spouses(families, other) for sex, other in ((MALE, FEMALE), (FEMALE, MALE))}
    own, rival = (survival, 1.0) if drawn else (1.0, survival)

    @cache
    def child(was: int, n: int, sex: int, pull: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The shares and their chances; the couple's net and gross; the same if it is married."""
        m, theirs, chance = spouses[sex]
        chance, single = chance * in_laws[was, m], in_laws[was, 0]
        contested = np.where(
            pull + theirs > 0, ratio(pull + 0 * theirs, pull + theirs), m / (n + m)
        )
        shares = np.append(rival * contested + 1 - rival, 1)
        chances = np.append(own * chance, 1 - own * chance.sum())
        both = own**2 * np.minimum(rival * (pull + theirs), 1) + own * (1 - own) * (pull + theirs)
        wed = np.array([chance @ both, survival * chance @ (pull + theirs)])
        side = survival * pull * (1 - single)
        return (
            shares,
            chances,
            np.array([*(wed + survival * pull * single), *wed, side, 1 - single]),
        )

    by_size, sides = np.zeros((len(weight), len(RATES))), {MALE: np.zeros(4), FEMALE: np.zeros(4)}
    rows: dict[tuple[int, int], np.ndarray] = defaultdict(lambda: np.zeros(3))
    for was, n in np.argwhere(weight > 0).tolist():
        for family, chance in families[n].items():
            children, share = [child(was, n, *one) for one in family], weight[was, n] * chance
            gross = sum(shares @ chances for shares, chances, _ in children)
            net = 1 - _shortfall([one[:2] for one in children])
            couples = sum((one[2][:2] / n for one in children), np.zeros(2))
            by_size[n] += share * np.array([net, gross, *couples])
            sons = sum(sex == MALE for sex, _ in family)
            rows[sons, n - sons] += share * np.array([1, net, gross])
            for (sex, _), one in zip(family, children, strict=True):
                sides[sex] += share * one[2][2:]
    parents = pd.DataFrame(rows, ["parents_share", *RATES[:2]]).T.rename_axis(["sons", "daughters"])
    parents[list(RATES[:2])] = parents[list(RATES[:2])].div(parents["parents_share"], axis=0)
    husband, wife = (sides[sex][:3] / (sides[sex][3] or np.nan) for sex in (MALE, FEMALE))
    table = [[husband[2]] * 2, [wife[2]] * 2, (husband[:2] + wife[:2]) / 2]
    return BySexes(
        ratio(by_size, weight.sum(axis=0)[:, None]),
        parents[parents["parents_share"] > 1e-90].sort_index(),
        pd.DataFrame(
            table,
            pd.Index(["husband", "wife", "either"], name="side"),
            ["couples_net", "couples_gross"],
        ),
    )


def _families(n: int, preference: Preference) -> dict[Family, float]:
    """Each kind of family of n children, with its chance."""
    if not n:
        return {(): 1.0}
    traits = preference if isinstance(preference, Mapping) else ()
    if callable(preference) or not set(traits) <= {"M", "F", "eldest_son"}:
        limits.refuse_above(
            _LARGEST_BY_ORDER, n, "the largest family, for a preference by birth order"
        )
        chances = dict.fromkeys(product((MALE, FEMALE), repeat=n), 0.5**n)
    else:
        chances = {
            (MALE,) * k + (FEMALE,) * (n - k): math.comb(n, k) * 0.5**n for k in range(n + 1)
        }
    sex = np.ravel(list(chances)).astype(np.int8)
    arrays = Arrays(
        np.arange(0, len(sex) + 1, n), np.arange(len(sex)), np.full(len(sex), NOBODY), sex
    )
    weights = link_weights(arrays, preference).reshape(-1, n)
    weights = np.where(weights.any(axis=1, keepdims=True), weights, 1)
    found: dict[Family, float] = defaultdict(float)
    for (sexes, chance), row in zip(chances.items(), weights, strict=True):
        found[tuple(sorted(zip(sexes, (row / row.sum()).tolist(), strict=True)))] += chance
    return found


def _spouses(
    families: list[dict[Family, float]], sex: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For a spouse of this sex: sibships m, the pulls on them, and each pull's chance given m."""
    found: dict[tuple[int, float], float] = defaultdict(float)
    for m, kinds in enumerate(families):
        for family, chance in kinds.items():
            for (own_sex, pull), count in Counter(family).items():
                found[m, pull] += 2 * chance * count / m * (own_sex == sex)
    m_values, pulls, chances = np.array(
        [(*key, chance) for key, chance in found.items() if chance]
    ).T
    return m_values.astype(int), pulls, chances


def _shortfall(children: list[tuple[np.ndarray, np.ndarray]]) -> float:
    """The mean of max(0, 1 - the sum of independent shares). Sums that must reach 1 are dropped."""
    sums, chances, to_come = np.zeros(1), np.ones(1), sum(shares.min() for shares, _ in children)
    for shares, own in sorted(children, key=lambda child: -child[0].min()):
        to_come -= shares.min()
        sums, chances = np.add.outer(sums, shares).ravel(), np.outer(chances, own).ravel()
        short = (sums + to_come < 1) & (chances > 0)
        cell = np.unique((sums[short] / _CELL).astype(int), return_inverse=True)[1]
        totals, chances = (
            np.bincount(cell, values[short]).astype(float) for values in (sums * chances, chances)
        )
        sums = totals / chances
    return float(chances @ (1 - sums))
