"""Ids, which may be anything hashable, in arrays, indexes and lookups."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from chains.errors import ChainsError, listing
from chains.support.deferred import pd


def details_by_id(
    ids: Sequence[Hashable], details: Mapping[str, np.ndarray]
) -> dict[Hashable, dict[str, Any]]:
    """The details that are not missing, node by node."""
    found: dict[Hashable, dict[str, Any]] = {}
    for name, column in details.items():
        for node, value in zip(ids, column.tolist(), strict=True):
            if value is not None and not (isinstance(value, float) and value != value):
                found.setdefault(node, {})[name] = value
    return found


def spouses_of(marriages: Sequence[Sequence[Hashable]]) -> dict[Hashable, Hashable]:
    return {pair[side]: pair[1 - side] for pair in marriages for side in (0, 1)}


def object_array(values: Collection[Any]) -> np.ndarray:
    """One entry for each value, even where the values are tuples."""
    return np.fromiter(values, dtype=object, count=len(values))


def id_index(ids: Sequence[Hashable], name: str | None = None) -> pd.Index:
    if isinstance(ids, range):
        return pd.RangeIndex(ids, name=name)
    return pd.Index(object_array(ids), dtype=object, name=name, tupleize_cols=False)


def numbers_of(ids: Sequence[Hashable]) -> range | dict[Hashable, int]:
    return ids if isinstance(ids, range) else {node: number for number, node in enumerate(ids)}


def find(numbers: range | dict[Hashable, int], node: Any, kind: str) -> int:
    try:
        if isinstance(numbers, dict):
            return numbers[node]
        if int(node) == node:
            return numbers.index(int(node))
    except (KeyError, ValueError, TypeError, OverflowError):
        pass
    examples = listing((repr(known) for known, _ in zip(numbers, range(3), strict=False)))
    hint = f" (ids look like {examples})" if examples else ""
    raise ChainsError(f"{node!r}: no {kind} has this id{hint}")
