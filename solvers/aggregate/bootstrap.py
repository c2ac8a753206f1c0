"""Weighted means by group, with their values when clusters are drawn again."""

import numpy as np
import scipy

from chains.support import progress


def resampled_means(
    values: np.ndarray,
    weight: np.ndarray,
    group: np.ndarray,
    cluster: np.ndarray,
    replicates: int,
    seed: int,
) -> np.ndarray:
    """[replicate, group, column], where replicate 0 is the sample itself. NaNs count for nothing.

    Each replicate draws one cluster fewer than there are, which corrects the variance (Rao and Wu).
    """
    rng, known = np.random.default_rng(seed), ~np.isnan(values)
    clusters, groups = cluster.max() + 1, group.max() + 1
    cells, cell = np.unique(cluster * groups + group, return_inverse=True)
    terms = np.hstack([np.where(known, values, 0), known])
    sums = scipy.sparse.csr_array((weight, (cell, np.arange(len(cell))))) @ terms
    of_cell, of_group = np.divmod(cells, groups)
    members = [np.flatnonzero(of_group == one) for one in range(groups)]
    parts, totals = [(of_cell[own], sums[own]) for own in members], []
    with progress.Bar("Resampling", replicates + 1) as bar:
        for replicate in range(replicates + 1):
            times = np.ones(clusters)
            if replicate:
                times = np.bincount(
                    rng.integers(0, clusters, clusters - 1), minlength=clusters
                ).astype(float)
            totals.append([times[own] @ part for own, part in parts])
            bar.update()
    top, bottom = np.split(np.array(totals), 2, axis=2)
    return np.asarray(top / np.where(bottom > 0, bottom, np.nan))
