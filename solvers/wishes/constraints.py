"""A user's constraints on who may live with whom."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from chains import ChainsError, Population
from chains.arrays import NOBODY, Arrays
from chains.errors import listing
from chains.io.parsing.headings import Headings
from chains.node_ids import id_index
from chains.support import checks
from chains.support.deferred import is_frame, is_missing, is_series, pd

Pairs: TypeAlias = "Iterable[tuple[Hashable, Hashable]] | Mapping[Any, Hashable] | pd.DataFrame"
Capacity: TypeAlias = "int | Mapping[Any, int] | pd.Series | pd.DataFrame"


@dataclass(frozen=True, eq=False)
class Rules:
    """Constraints as arrays. A pairing that names either spouse is about the couple."""

    capacity: np.ndarray  # by couple
    fixed: np.ndarray  # each parent's child, or -1
    forbidden: np.ndarray  # as `pair_keys`
    too_far: np.ndarray | None = None  # the same for own children, if distance has a limit
    declined: np.ndarray | None = None  # and for those who score less than being alone

    @cached_property
    def barred(self) -> np.ndarray:
        """The pairings that are ruled out, for any reason, in order."""
        kinds = self.forbidden, self.too_far, self.declined
        return np.sort(np.concatenate([keys for keys in kinds if keys is not None]))

    def room(self, arrays: Arrays) -> np.ndarray:
        """Each couple's capacity after the fixed pairings."""
        taken = arrays.couple[self.fixed[self.fixed != NOBODY]]
        return self.capacity - np.bincount(taken, minlength=arrays.n_couples)

    def allows(self, parent: np.ndarray, couple: np.ndarray) -> np.ndarray:
        """Which pairings are open to choice."""
        keys = pair_keys(parent, couple, len(self.capacity))
        return (self.fixed[parent] == NOBODY) & ~among(keys, self.barred)


def pair_keys(parent: np.ndarray, couple: np.ndarray, n_couples: int) -> np.ndarray:
    return parent.astype(np.int64) * n_couples + couple


def among(keys: np.ndarray, in_order: np.ndarray) -> np.ndarray:
    """Whether each key is one of some sorted keys."""
    return np.append(in_order, NOBODY)[np.searchsorted(in_order, keys)] == keys


def no_rules(arrays: Arrays) -> Rules:
    fixed = np.full(arrays.n_parents, NOBODY, dtype=np.int32)
    return Rules(np.ones(arrays.n_couples, dtype=np.int64), fixed, np.zeros(0, dtype=np.int64))


def read_rules(
    population: Population,
    capacity: Capacity,
    forbid: Pairs,
    fix: Pairs,
    *,
    any_couple: bool = False,
    places: Sequence[float] = (),
) -> Rules | None:
    """None if nothing is constrained. With `any_couple`, a fixed pairing may be an adoption.

    `places` has the capacities of the last children, who stand for places.
    """
    arrays = population.arrays
    first_place = arrays.n_couples - len(places)
    banned, pinned = read_pairs(population, forbid, "forbid"), read_pairs(population, fix, "fix")
    if not (banned or pinned or places) and isinstance(capacity, int) and capacity == 1:
        return None

    def named(parent: int, child: int) -> str:
        return f"({population.parents[parent]!r}, {population.children[child]!r})"

    forbidden = {(parent, int(arrays.couple[child])): child for parent, child in banned}
    fixed = np.full(arrays.n_parents, NOBODY, dtype=np.int32)
    guests: dict[int, dict[int, int]] = {}
    for parent, child in pinned:
        couple, place = int(arrays.couple[child]), f"fix {named(parent, child)}"
        own = arrays.own_children(parent, couple).tolist()
        if not own and not any_couple and couple < first_place:
            raise ChainsError(f"{place}: is neither this parent's child nor its child's spouse")
        if (parent, couple) in forbidden:
            raise ChainsError(
                f"{place} contradicts forbid {named(parent, forbidden[parent, couple])}"
            )
        if fixed[parent] != NOBODY and arrays.couple[fixed[parent]] != couple:
            raise ChainsError(
                f"{place} contradicts fix {named(parent, fixed[parent])}: one home each"
            )
        fixed[parent] = own[0] if own and child not in own else child
        guests.setdefault(couple, {})[parent] = child
    room = _capacities(population, capacity, first_place)
    room[first_place:] = [min(beds, arrays.n_parents) for beds in places]
    for couple, pairings in guests.items():
        if len(pairings) > room[couple]:
            who = listing(named(*pairing) for pairing in pairings.items())
            host = "couple" if couple < first_place else "place"
            raise ChainsError(f"fix {who}: the {host} has room for only {room[couple]}")
    parents, couples = np.array(list(forbidden), dtype=np.int64).reshape(-1, 2).T
    return Rules(room, fixed, pair_keys(parents, couples, arrays.n_couples))


def read_pairs(population: Population, pairs: Pairs, name: str) -> list[tuple[int, int]]:
    """A Series or a mapping goes from parent to child. A missing child is passed over."""
    if is_frame(pairs):
        pairs = _series(pairs, name, ("parent",), ("child", "liveswith"))
    if not isinstance(pairs, Iterable):
        raise ChainsError(f"{name}: expected (parent, child) pairs, got {pairs!r:.60}")
    if (
        is_series(pairs)
        and len(pairs)
        and isinstance(pairs.iloc[0], tuple)
        and pairs.iloc[0] not in population.children
    ):
        pairs = pairs.tolist()
    if isinstance(pairs, Mapping) or is_series(pairs):
        pairs = [(parent, child) for parent, child in pairs.items() if not is_missing(child)]
    numbers = []
    for pair in pairs:
        if not isinstance(pair, tuple | list | np.ndarray) or len(pair) != 2:
            raise ChainsError(f"{name}: expected (parent, child) pairs, got {pair!r}")
        try:
            numbers.append((population.parent_number(pair[0]), population.child_number(pair[1])))
        except ChainsError as error:
            raise ChainsError(f"{name} {pair!r}: {error}") from None
    return numbers


def by_id(table: pd.Series | pd.DataFrame, name: str, key: str, *aliases: str) -> dict[Any, Any]:
    """The column `name` by the ids under `key`. An empty cell is as if its row were not there."""
    series = _series(table, name, (key,), (name, *aliases)) if is_frame(table) else table
    repeated = series.index[series.index.duplicated()].tolist()
    if repeated:
        raise ChainsError(f"{name}: {repeated[0]!r} is listed twice")
    return series.dropna().to_dict()


def _series(
    table: pd.DataFrame, name: str, keys: tuple[str, ...], values: tuple[str, ...]
) -> pd.Series:
    """One column by another, or by the index. They go by their headings, or else by their order."""
    found = Headings({"key": " ".join(keys), "value": " ".join(values)}).best(table.columns)
    key = table.iloc[:, found["key"]] if "key" in found else None
    value = table.iloc[:, found["value"]] if "value" in found else None
    if key is None and value is None and table.shape[1] in (1, 2):
        key, value = table.iloc[:, 0] if table.shape[1] == 2 else None, table.iloc[:, -1]
    if value is None:
        raise ChainsError(f"{name}: expected the columns {keys[0]} and {values[0]}")
    return value if key is None else value.set_axis(id_index(key.tolist()))


def _capacities(population: Population, capacity: Capacity, first_place: int) -> np.ndarray:
    arrays = population.arrays

    def checked(value: Any, name: str) -> int:
        return min(checks.whole(value, name), arrays.n_parents)

    if is_series(capacity) or is_frame(capacity):
        capacity = by_id(capacity, "capacity", "child")
    if isinstance(capacity, list | tuple | os.PathLike):
        raise ChainsError(
            "capacity: expected one number, or a mapping or table of numbers by child"
        )
    if not isinstance(capacity, Mapping):
        return np.full(arrays.n_couples, checked(capacity, "capacity"), dtype=np.int64)
    room = np.ones(arrays.n_couples, dtype=np.int64)
    for child, value in capacity.items():
        number = population.child_number(child)
        if arrays.couple[number] >= first_place:
            raise ChainsError(f"capacity: {child!r} is a place, so its capacity goes in `places`")
        room[arrays.couple[number]] = checked(value, f"capacity of {child!r}")
        for other in population.members(arrays.couple[number]):
            if capacity.get(other, value) != value:
                raise ChainsError(f"capacity: the spouses {child!r} and {other!r} differ")
    return room
