"""Weighted means by group, with their values when a survey's clusters are drawn again."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import scipy

from chains.errors import counted
from chains.support import progress
from chains.support.notes import Notes

_FEW_CLUSTERS = 30


class Design(NamedTuple):
    """How a sample was drawn."""

    weight: np.ndarray  # by row
    cluster: np.ndarray  # by row, and numbered stratum by stratum
    sizes: np.ndarray  # how many clusters each stratum has


def design_of(weight: np.ndarray, stratum: np.ndarray, cluster: np.ndarray, notes: Notes) -> Design:
    """Clusters are nested in strata, so their numbers may start again in each."""
    stratum, _ = pd.factorize(stratum)
    cluster, _ = pd.MultiIndex.from_arrays([stratum, cluster]).factorize()
    stratum_of = np.zeros(cluster.max() + 1, dtype=int)
    stratum_of[cluster] = stratum
    stratum_of = _without_lone_clusters(stratum_of, notes)
    sizes = np.bincount(stratum_of)
    if len(stratum_of) - len(sizes) + 1 < _FEW_CLUSTERS:
        within = f" in {len(sizes):,} strata" if len(sizes) > 1 else ""
        drawn = counted(len(stratum_of), "couple" if len(stratum_of) == len(weight) else "cluster")
        notes.say(f"with only {drawn}{within}, the intervals are too narrow")
    number = np.argsort(np.argsort(stratum_of, kind="stable"))
    return Design(weight, number[cluster], sizes)


def _without_lone_clusters(stratum_of: np.ndarray, notes: Notes) -> np.ndarray:
    """One cluster shows no variance, so such strata are pooled. That errs on the wide side."""
    sizes = np.bincount(stratum_of)
    lone = np.flatnonzero(sizes == 1)
    if len(sizes) == 1 or not len(lone):
        return stratum_of
    notes.count("strata of one cluster, pooled with another for the intervals", len(lone))
    pooled = lone if len(lone) > 1 else np.argsort(sizes, kind="stable")[:2]
    return np.asarray(pd.factorize(np.where(np.isin(stratum_of, pooled), -1, stratum_of))[0])


def resampled_means(
    values: np.ndarray, group: np.ndarray, design: Design, replicates: int, seed: int
) -> np.ndarray:
    """[replicate, group, column], where replicate 0 is the sample itself. NaNs count for nothing.

    Each replicate draws from each stratum one cluster fewer than it has, and scales them up to its
    size. That corrects the variance (Rao and Wu, 1988).
    """
    rng = np.random.default_rng(seed)
    known = ~np.isnan(values)
    groups = group.max() + 1
    cells, cell = np.unique(design.cluster * groups + group, return_inverse=True)
    terms = np.hstack([np.where(known, values, 0), known])
    sums = scipy.sparse.csr_array((design.weight, (cell, np.arange(len(cell))))) @ terms
    of_cell, of_group = np.divmod(cells, groups)
    members = [np.flatnonzero(of_group == one) for one in range(groups)]
    parts = [(of_cell[own], sums[own]) for own in members]

    sizes = design.sizes
    first_to_draw = np.repeat(np.cumsum(sizes) - sizes, sizes - 1)
    choices = sizes[0] if len(sizes) == 1 else np.repeat(sizes, sizes - 1)  # one bound is quicker
    scale = np.repeat(sizes / np.maximum(sizes - 1, 1), sizes)
    times = np.ones(len(scale))
    totals = []
    with progress.Bar("Resampling", replicates + 1) as bar:
        for _ in range(replicates + 1):
            totals.append([times[own] @ part for own, part in parts])
            drawn = first_to_draw + rng.integers(0, choices, len(first_to_draw))
            times = scale * np.bincount(drawn, minlength=len(scale))
            bar.update()
    top, bottom = np.split(np.array(totals), 2, axis=2)
    return np.asarray(top / np.where(bottom > 0, bottom, np.nan))
