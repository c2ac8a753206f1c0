"""A snapshot's origin as JSON values. docs/saved-files.md lists the keys."""

import json
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from chains.arrays import NOBODY, Arrays
from chains.building import from_arrays
from chains.errors import ChainsError
from chains.population import Population
from chains.snapshot_origin import Descent, Lineage, Origin


def encode(origin: Origin) -> dict[str, Any]:
    lineage = origin.lineage.trimmed()
    return {
        "year": origin.year,
        "elders": origin.elders,
        "estimated": origin.estimated,
        "members": lineage.members.tolist(),
        "people": lineage.person.tolist(),
        "descent": np.column_stack([lineage.descent.parent, lineage.descent.child]).tolist(),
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
    lineage = Lineage(members, person, Descent(descent[:, 0], descent[:, 1]))
    if lineage.n_people > members.size + person.size + descent.size:
        raise ChainsError("origin: people must be numbered from 0, without gaps")
    other = _decoded_reading(stored.get("other_reading"))
    estimated = bool(stored.get("estimated"))
    return Origin(stored.get("year"), stored.get("elders"), estimated, lineage, other)


def for_graph(population: Population, origin: Origin) -> str:
    """As one text, which any format of graphs can hold, with the ids that its places refer to."""
    ids = {side: list(map(repr, getattr(population, side))) for side in ("parents", "children")}
    return json.dumps(ids | encode(origin))


def from_graph(population: Population, text: Any) -> Population:
    """The graph may have been edited since; whoever has kept their id keeps their ancestors."""
    try:
        stored = json.loads(text)
        parents = _places(population.parents, stored["parents"])
        children = _places(population.children, stored["children"])
    except (TypeError, ValueError, KeyError):
        raise ChainsError("origin: expected JSON with the ids of parents and children") from None
    sizes = len(stored["parents"]), len(stored["children"])
    origin = decode(stored, *sizes)
    same_nodes = [parents.tolist(), children.tolist()] == [list(range(size)) for size in sizes]
    return replace(population, origin=origin if same_nodes else origin.for_nodes(parents, children))


def _places(ids: Sequence[Hashable], spelt: list[str]) -> np.ndarray:
    place = {node: number for number, node in enumerate(spelt)}
    return np.array([place.get(repr(node), NOBODY) for node in ids], dtype=int)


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
