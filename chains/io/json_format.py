"""The project's own file format, described in docs/saved-files.md."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from chains import stored_origin
from chains.arrays import SEX_LABELS
from chains.building import build
from chains.errors import ChainsError
from chains.io import typed_values
from chains.node_ids import object_array
from chains.population import Population
from chains.support.notes import Note, Report

FORMAT, VERSION = "marriage-chains", 1


def to_json(population: Population) -> bytes:
    arrays = population.arrays
    links, offsets = arrays.link_child.tolist(), arrays.offsets.tolist()
    married = arrays.couple_spouse >= 0
    pairs = np.column_stack([arrays.couple_child[married], arrays.couple_spouse[married]])
    document = {
        "format": FORMAT,
        "version": VERSION,
        "parents": [typed_values.encode(parent) for parent in population.parents],
        "children": [typed_values.encode(child) for child in population.children],
        "families": [links[offsets[p] : offsets[p + 1]] for p in range(arrays.n_parents)],
        "marriages": pairs.tolist(),
        "sex": [SEX_LABELS[code] for code in arrays.sex.tolist()],
        "parent_details": _encoded(population.parent_details),
        "child_details": _encoded(population.child_details),
        "report": [asdict(note) for note in population.report],
    }
    if population.origin is not None:
        document["origin"] = stored_origin.encode(population.origin)
    lines = (f" {json.dumps(k)}: {json.dumps(v, ensure_ascii=False)}" for k, v in document.items())
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode("utf-8", "backslashreplace")


def from_json(text: str, source: str) -> Population:
    try:
        return _population(json.loads(text))
    except json.JSONDecodeError as error:
        raise ChainsError(f"{source}, line {error.lineno}: is not JSON ({error.msg})") from None
    except (ValueError, RecursionError) as error:
        raise ChainsError(f"{source}: {error}") from None


def _population(document: Any) -> Population:
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise ChainsError(f'is not a saved population: it lacks "format": "{FORMAT}"')
    if (version := document.get("version")) != VERSION:
        raise ChainsError(f"has format version {version!r}; this release reads version {VERSION}")
    parents, children = (_ids(document, name) for name in ("parents", "children"))

    def members(name: str, length: int | None = None) -> list[list[Any]]:
        groups = _list(document, name, length)
        for place, group in enumerate(groups):
            valid = isinstance(group, list) and all(type(child) is int for child in group)
            if not valid or not all(0 <= child < len(children) for child in group):
                raise ChainsError(f"{name}[{place}]: expected a list of places in 'children'")
        return [[children[child] for child in group] for group in groups]

    population = build(
        dict(zip(parents, members("families", len(parents)), strict=True)),
        members("marriages"),
        sex=dict(zip(children, _list(document, "sex", len(children)), strict=True)),
        children=children,
    )
    try:
        notes = document["report"]
        report = Report(
            Note(n["text"], n["cases"], tuple(n["examples"]), n.get("touches")) for n in notes
        )
        repr(report)  # so that a malformed note fails here and not when it is shown
    except (KeyError, TypeError, ValueError):
        raise ChainsError(
            "report: expected a list of notes with text, cases and examples"
        ) from None
    origin = None
    if document.get("origin") is not None:
        origin = stored_origin.decode(document["origin"], len(parents), len(children))
    return replace(
        population,
        parent_details=_decoded(document, "parent_details", len(parents)),
        child_details=_decoded(document, "child_details", len(children)),
        report=report,
        origin=origin,
    )


def _list(document: Mapping[str, Any], name: str, length: int | None = None) -> list[Any]:
    found = document.get(name)
    if not isinstance(found, list) or length not in (None, len(found)):
        raise ChainsError(f"{name}: expected a list" + ("" if length is None else f" of {length}"))
    return found


def _ids(document: Mapping[str, Any], name: str) -> Sequence[Any]:
    ids: dict[Any, None] = {}
    for place, stored in enumerate(_list(document, name)):
        try:
            ids[typed_values.decode(stored)] = None
        except TypeError:
            raise ChainsError(f"{name}[{place}]: a list cannot be an id") from None
        if len(ids) <= place:
            raise ChainsError(f"{name}[{place}]: the id {stored!r} is repeated")
    return list(ids)


def _encoded(details: Mapping[str, np.ndarray]) -> dict[str, list[Any]]:
    for name in details:
        if not isinstance(name, str):
            raise ChainsError(f"{name!r}: a detail needs a text name to be stored in a file")
    return {
        name: [typed_values.encode(v) for v in column.tolist()] for name, column in details.items()
    }


def _decoded(document: Mapping[str, Any], name: str, length: int) -> dict[str, np.ndarray]:
    columns = document.get(name)
    if not isinstance(columns, dict):
        raise ChainsError(f"{name}: expected an object of columns")
    return {
        key: object_array([typed_values.decode(value) for value in _list(columns, key, length)])
        for key in columns
    }
