"""A survey's rates with their intervals, by group and side."""

import warnings
from typing import NamedTuple

import numpy as np
import pandas as pd
import scipy

from chains.support import limits
from solvers.aggregate.bootstrap import Design, resampled_means
from solvers.aggregate.couples import SIDE_NAMES

MEASURES = ["couples_gross", "couples_net", "observed", "realisation"]
_GROSS, _NET, _OBSERVED, _REALISATION = range(len(MEASURES))
_FEW_CASES = 5


class Resampling(NamedTuple):
    design: Design
    replicates: int
    seed: int
    confidence: float


def rates_table(values: np.ndarray, labels: pd.MultiIndex, resampling: Resampling) -> pd.DataFrame:
    """`values` are those of `by_side`, and `labels` give each couple's group."""
    design, replicates, seed, confidence = resampling
    codes = np.column_stack(labels.codes)  # in the groups' own order
    _, first, group = np.unique(codes, axis=0, return_index=True, return_inverse=True)
    group = group.ravel()
    limits.refuse_above(limits.GROUP_REPLICATES, replicates * len(first), "replicates times groups")
    is_counted = ~np.isnan(values[..., _GROSS])
    values = np.where(is_counted[..., None], values, np.nan)  # a side's measures share its couples

    means = resampled_means(values.reshape(len(values), -1), group, design, replicates, seed)
    means = means.reshape(replicates + 1, -1, values.shape[2])
    able = np.where(means[..., _NET] > 0, means[..., _NET], np.nan)
    means = np.dstack([means, means[..., _OBSERVED] / able])
    rates = means[0]
    ends = np.full((2, *rates.shape), np.nan)
    if replicates:
        tail = (1 - confidence) / 2
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # a rate of nobody
            ends = np.nanquantile(means[1:], [tail, 1 - tail], axis=0)
        sizes = _effective_sizes(is_counted, group, design)
        _widen(ends, rates, sizes, _have_few_cases(values[..., _OBSERVED], group, design), tail)

    keys = [(*one, side) for one in labels[first] for side in SIDE_NAMES]
    index = pd.MultiIndex.from_tuples(keys, names=[*labels.names, "side"])
    table = pd.DataFrame(rates, index, MEASURES)
    counts = [np.bincount(group, of_side) for of_side in is_counted.T]
    table.insert(0, "couples", np.ravel(counts, order="F").astype(int))
    for place, measure in enumerate(MEASURES):
        table[f"{measure}_low"], table[f"{measure}_high"] = ends[..., place]
    return table


def _effective_sizes(is_counted: np.ndarray, group: np.ndarray, design: Design) -> np.ndarray:
    """By group and side, Kish's effective number of clusters."""
    weights = pd.DataFrame(is_counted * design.weight[:, None])
    of_clusters = weights.groupby([group, design.cluster]).sum()
    total = of_clusters.groupby(level=0).sum()
    squares = (of_clusters**2).groupby(level=0).sum()
    return np.asarray((total**2 / squares).to_numpy().ravel())


def _have_few_cases(observed: np.ndarray, group: np.ndarray, design: Design) -> np.ndarray:
    """By group and side, whether few clusters hold a yes, or few a no."""

    def clusters_with(answer: int) -> np.ndarray:
        is_case = pd.DataFrame((observed == answer) & (design.weight[:, None] > 0))
        by_cluster = is_case.groupby([group, design.cluster]).any()
        return np.asarray(by_cluster.groupby(level=0).sum().to_numpy().ravel())

    return np.asarray(np.minimum(clusters_with(0), clusters_with(1)) < _FEW_CASES)


def _widen(
    ends: np.ndarray, rates: np.ndarray, sizes: np.ndarray, are_few: np.ndarray, tail: float
) -> None:
    """Resampling cannot find what a sample missed: none of 40 would get an interval of 0 to 0.

    So where few couples differ, the interval takes in Clopper and Pearson's.
    """
    low, high = ends

    are_alike = high - low < 1e-12
    are_few = are_few | are_alike[:, _OBSERVED]

    def take_in(measure: int, where: np.ndarray, lower: np.ndarray, upper: np.ndarray) -> None:
        where = where & ~np.isnan(rates[:, measure])
        low[where, measure] = np.fmin(low[:, measure], lower)[where]
        high[where, measure] = np.fmax(high[:, measure], upper)[where]

    cases = (rates[:, _OBSERVED] * sizes).clip(0, sizes)
    others = sizes - cases
    lower = np.where(cases > 0, scipy.special.betaincinv(cases, others + 1, tail), 0)
    upper = np.where(others > 0, scipy.special.betaincinv(cases + 1, others, 1 - tail), 1)
    take_in(_OBSERVED, are_few, lower, upper)
    able = np.where(rates[:, _NET] > 0, rates[:, _NET], np.nan)
    take_in(_REALISATION, are_few, lower / able, upper / able)

    # Where every couple has one rate, this share of the population may yet have any other.
    unseen = 1 - tail ** (1 / sizes)
    greatest_pull = np.resize([2 if side == "either" else 1 for side in SIDE_NAMES], len(rates))
    for measure, greatest in ((_GROSS, greatest_pull), (_NET, 1)):
        rest = rates[:, measure] * (1 - unseen)
        take_in(measure, are_alike[:, measure], rest, rest + unseen * greatest)
