"""A snapshot's origin as JSON values. docs/formats.md lists the keys."""

from typing import Any

import numpy as np

from chains.arrays import NOBODY, Arrays
from chains.building import from_arrays
from chains.errors import ChainsError
from chains.snapshot_origin import Lineage, Origin


def encode(origin: Origin) -> dict[str, Any]:
    lineage = origin.lineage.trimmed()
    return {
        "year": origin.year,
        "elders": origin.elders,
        "estimated": origin.estimated,
        "members": lineage.members.tolist(),
        "people": lineage.person.tolist(),
        "descent": np.column_stack([lineage.parent, lineage.child]).tolist(),
        "other_reading": origin.other_reading and _encoded_reading(origin.other_reading),
    }


def decode(stored: Any, n_parents: int, n_children: int) -> Origin:
    if not isinstance(stored, dict):
        raise ChainsError("origin: expected an object")
    for key in ("year", "elders"):
        if stored.get(key) is not None and type(stored[key]) is not int:
            raise ChainsError(f"origin, {key}: expected a whole number or null")
    members = _people(stored, "members", (n_parents, 2), least=NOBODY)
    person = _people(stored, "people", (n_children,), least=NOBODY)
    descent = _people(stored, "descent", (-1, 2), least=0)
    lineage = Lineage(members, person, descent[:, 0], descent[:, 1])
    if lineage.n_people > sum(people.size for people in lineage):
        raise ChainsError("origin: people must be numbered from 0, without gaps")
    other = _decoded_reading(stored.get("other_reading"))
    estimated = bool(stored.get("estimated"))
    return Origin(stored.get("year"), stored.get("elders"), estimated, lineage, other)


def _people(stored: dict[str, Any], key: str, shape: tuple[int, ...], least: int) -> np.ndarray:
    try:
        people = np.array(stored[key]).reshape(shape)
        if people.size == 0 or (people.dtype.kind == "i" and people.min() >= least):
            return people.astype(np.int64)
    except (KeyError, ValueError):
        pass
    count = "a list of" if shape[0] < 0 else shape[0]
    entries = "pairs of numbers" if len(shape) == 2 else "numbers"
    raise ChainsError(f"origin, {key}: expected {count} {entries}")


def _encoded_reading(arrays: Arrays) -> dict[str, Any]:
    return {
        "parents": arrays.n_parents,
        "parent": arrays.link_parent.tolist(),
        "child": arrays.link_child.tolist(),
        "spouse": arrays.spouse.tolist(),
    }


def _decoded_reading(stored: Any) -> Arrays | None:
    try:
        return None if stored is None else from_arrays(**stored).arrays
    except (TypeError, ValueError) as error:
        raise ChainsError(f"origin, other_reading: {error}") from None
