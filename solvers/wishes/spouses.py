"""One score for a couple, where a parent has scored each spouse."""

import numpy as np

from chains import Population
from chains.arrays import NOBODY, Arrays
from solvers.wishes.constraints import pair_keys


def couple_scores(own: np.ndarray, spouses: np.ndarray) -> np.ndarray:
    """Of a function's answers, the higher counts. A 0 stands for a row that a table would omit."""
    spouse_counts = (spouses != 0) & ((own == 0) | (spouses > own))
    return np.where(spouse_counts, spouses, own)


def twins(arrays: Arrays, parent: np.ndarray, child: np.ndarray) -> np.ndarray:
    """The row that pairs the same parent with the spouse, or -1. The unmarried are their own."""
    spouse = arrays.spouse[child]
    keys = pair_keys(parent, child, arrays.n_children)
    wanted = pair_keys(parent, np.where(spouse == NOBODY, child, spouse), arrays.n_children)
    order = np.argsort(keys, kind="stable")
    nearest = order[np.searchsorted(keys[order], wanted).clip(max=len(keys) - 1)]
    return np.where(keys[nearest] == wanted, nearest, NOBODY)


def disagreement(
    population: Population,
    parent: np.ndarray,
    child: np.ndarray,
    own: np.ndarray,
    spouses: np.ndarray,
    differ: np.ndarray,
    counted: np.ndarray,
) -> tuple[str, ...]:
    """A note on the rows that `differ`, if any do."""
    rows, arrays = np.flatnonzero(differ), population.arrays
    if not len(rows):
        return ()
    total = len(np.unique(pair_keys(parent[rows], arrays.couple[child[rows]], arrays.n_couples)))
    row = rows[0]
    one, other = population.children[child[row]], population.children[arrays.spouse[child[row]]]
    return (
        f"pairings whose spouses have different scores: {total:,}, such as "
        f"{population.parents[parent[row]]!r} with {one!r} ({own[row]}) and {other!r} "
        f"({spouses[row]}); {counted[row]} counts",
    )
