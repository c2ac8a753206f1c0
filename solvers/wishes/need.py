"""Which parents come first when not all can be housed."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from chains import ChainsError, Population
from chains.node_ids import id_index
from chains.support.arithmetic import exact_integers
from chains.support.deferred import is_frame, is_series, pd
from solvers.wishes.constraints import by_id
from solvers.wishes.score_tables import exact_values


def need_ranks(population: Population, need: Any) -> np.ndarray | None:
    """Higher is needier. Only the order matters, as houseable sets of parents form a matroid."""
    if need is None:
        return None
    if isinstance(need, list | tuple | Iterator):  # neediest first
        listed = list(need)
        need = pd.Series(range(len(listed), 0, -1), index=id_index(listed))
    if is_series(need) or is_frame(need):
        need = by_id(need, "need", "parent")
    if callable(need):
        need = {parent: need(parent) for parent in population.parents}
    if not hasattr(need, "items"):
        raise ChainsError("need: expected numbers by parent, a function, or a list, neediest first")
    values: list[Any] = [0] * len(population.parents)
    for parent, value in need.items():
        values[population.parent_number(parent)] = value
    exact = exact_values(values, lambda number: f"need of {population.parents[number]!r}")
    return np.unique(exact_integers(exact)[0], return_inverse=True)[1]
