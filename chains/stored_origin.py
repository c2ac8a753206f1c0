"""A snapshot's origin as JSON values. docs/saved-files.md lists the keys."""

import json
import zlib
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from chains.arrays import NOBODY, SEX_LABELS, Arrays
from chains.building import from_arrays
from chains.errors import ChainsError
from chains.population import Population
from chains.snapshot_origin import Descent, Doubt, Fate, Lineage, Linking, Origin, Persons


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
        "fates": None if origin.fates is None else origin.fates.tolist(),
        "doubt": origin.doubt and _encoded_doubt(origin.doubt),
        "persons": origin.persons and _encoded_persons(origin.persons),
        "unedited": origin.is_unedited,
        "linking": origin.linking,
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
    return Origin(
        year=stored.get("year"),
        elders=stored.get("elders"),
        estimated=bool(stored.get("estimated")),
        lineage=lineage,
        _other_reading=_optional(stored, "other_reading", _decoded_reading),
        fates=_optional(stored, "fates", lambda fates: _decoded_fates(fates, n_parents)),
        _doubt=_optional(stored, "doubt", _decoded_doubt),
        persons=_optional(stored, "persons", lambda found: _decoded_persons(found, n_parents)),
        is_unedited=bool(stored.get("unedited")),
        linking=_optional(stored, "linking", Linking),
    )


def for_graph(population: Population, origin: Origin) -> str:
    """As one text, which any format of graphs can hold, with the ids that its places refer to."""
    ids = {side: list(map(repr, getattr(population, side))) for side in ("parents", "children")}
    return json.dumps(ids | {"links": _digest(population.arrays)} | encode(origin))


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
    digest = _digest(population.arrays)
    if not same_nodes:
        origin = origin.for_nodes(parents, children)
    elif stored.get("links", digest) != digest:
        origin = origin.edited()
    return replace(population, origin=origin)


def _digest(arrays: Arrays) -> int:
    links = np.concatenate([arrays.offsets, arrays.link_child, arrays.spouse])
    return zlib.crc32(links.astype("<i8").tobytes())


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


def _encoded_doubt(doubt: Doubt) -> dict[str, Any]:
    return {
        "children": doubt.children,
        "if_dead": _encoded_reading(doubt.if_dead),
        "if_alive": _encoded_reading(doubt.if_alive),
    }


def _encoded_persons(persons: Persons) -> dict[str, list[Any]]:
    return {
        name: [value if value == value else None for value in column.tolist()]
        for name, column in persons._asdict().items()
    }


def _optional(stored: dict[str, Any], key: str, decoded: Callable[[Any], Any]) -> Any:
    try:
        return None if stored.get(key) is None else decoded(stored[key])
    except KeyError as error:
        raise ChainsError(f"origin, {key}: lacks {error}") from None
    except (TypeError, ValueError, OverflowError) as error:
        raise ChainsError(f"origin, {key}: {error}") from None


def _decoded_reading(stored: Any) -> Arrays:
    return from_arrays(**stored).arrays


def _decoded_fates(stored: Any, n_parents: int) -> np.ndarray:
    if len(stored) != n_parents:
        raise ChainsError(f"expected {n_parents} numbers")
    return np.array([Fate(fate) for fate in stored], dtype=np.int8)


def _decoded_doubt(stored: Any) -> Doubt:
    if_dead, if_alive = (_decoded_reading(stored[key]) for key in ("if_dead", "if_alive"))
    return Doubt(int(stored["children"]), if_dead, if_alive)


def _decoded_persons(stored: Any, n_parents: int) -> Persons:
    unit, age, sex, weight, with_child = np.array([stored[key] for key in Persons._fields], float)
    if not np.isin(unit, range(n_parents)).all() or not np.isin(sex, range(len(SEX_LABELS))).all():
        raise ChainsError("expected the places of parent units, and sexes from 0 to 2")
    return Persons(unit.astype(int), age, sex.astype(np.int8), weight, with_child == 1)
