"""Which parents come first when not all can be housed."""

from collections.abc import Hashable, Iterator
from typing import Any

import numpy as np

from chains import ChainsError, Population
from chains.support.arithmetic import exact_integers
from chains.support.deferred import is_frame, is_series, pd
from solvers.wishes.constraints import by_id
from solvers.wishes.score_tables import parents_values


def need_ranks(population: Population, need: Any) -> np.ndarray | None:
    """Higher is needier. Only the order matters, as houseable sets of parents form a matroid."""
    if need is None:
        return None
    exact = parents_values(population, _by_parent(population, need), "need")
    return np.unique(exact_integers(exact)[0], return_inverse=True)[1]


def _by_parent(population: Population, need: Any) -> dict[Any, Any]:
    if is_series(need) or is_frame(need):
        return by_id(need, "need", "parent")
    if callable(need):
        return {parent: need(parent) for parent in population.parents}
    if hasattr(need, "items"):
        return dict(need.items())
    # An array of numbers could mean ids as well as needs, so it is not guessed at.
    is_text_array = isinstance(need, np.ndarray) and need.ndim == 1 and need.dtype.kind in "OU"
    if isinstance(need, list | tuple | Iterator) or is_text_array or isinstance(need, pd.Index):
        return _neediest_first(list(need))
    raise ChainsError("need: expected numbers by parent, a function, or a list, neediest first")


def _neediest_first(parents: list[Any]) -> dict[Any, int]:
    needs: dict[Any, int] = {}
    for place, parent in enumerate(parents):
        if not isinstance(parent, Hashable):
            raise ChainsError(f"need: expected a list of parents' ids, got {parent!r:.60} in it")
        if parent in needs:
            raise ChainsError(f"need: {parent!r} is listed twice")
        needs[parent] = len(parents) - place
    return needs
