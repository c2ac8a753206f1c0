"""Changing ids, and finding or changing the names that a genealogy shows for them."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from chains.building import checked_id
from chains.errors import ChainsError, listing, unknown
from chains.population import Population, all_details

_IDS_SUGGESTED = 500  # of each kind; a large population's would take long to compare


def rename(population: Population, names: Mapping[Any, Hashable]) -> Population:
    if any(isinstance(new, str) and not new.strip() for new in names.values()):
        raise ChainsError("rename: a name cannot be empty")
    ids = {*population.parents, *population.children}
    by_name = {_named(population, old): new for old, new in names.items() if old not in ids}
    for node, name in by_name.items():
        population = with_name(population, node, name)
    parents = tuple(checked_id(names.get(node, node)) for node in population.parents)
    children = tuple(checked_id(names.get(node, node)) for node in population.children)
    for node, uses in Counter(parents + children).items():
        if uses > 1:
            raise ChainsError(f"{node!r}: someone has this id already; give each their own")
    return replace(population, parents=parents, children=children)


def with_name(population: Population, node: Hashable, name: Hashable) -> Population:
    is_parent = node in population.parents
    details = population.parent_details if is_parent else population.child_details
    place = population.parent_number(node) if is_parent else population.child_number(node)
    names = details["name"].astype(object)
    names[place] = name
    if is_parent:
        return replace(population, parent_details={**details, "name": names})
    return replace(population, child_details={**details, "name": names})


def parent_id(population: Population, given: Hashable) -> Hashable:
    """The id for a unit's name, or for either member's. Anything else stays as it is."""
    return _id_for(given, population.parents, population.parent_details)


def child_id(population: Population, given: Hashable) -> Hashable:
    """The id for a child's name. Anything else stays as it is."""
    return _id_for(given, population.children, population.child_details)


def _id_for(
    given: Hashable, ids: Sequence[Hashable], details: Mapping[str, np.ndarray]
) -> Hashable:
    if not isinstance(given, str) or "name" not in details or given in ids:
        return given
    named = zip(ids, details["name"].tolist(), strict=True)
    found = [node for node, name in named if given in (name, *str(name).split(" & "))]
    return _only(given, found) if found else given


def _named(population: Population, name: Hashable) -> Hashable:
    """Only a whole name will do, as all of it is to be replaced."""
    details = all_details(population)
    found = [node for node, row in details.items() if row.get("name") == name]
    if not found:
        known = [*population.parents[:_IDS_SUGGESTED], *population.children[:_IDS_SUGGESTED]]
        shown = (details.get(node, {}).get("name", node) for node in known)
        raise unknown("id or name", name, map(str, shown))
    return _only(name, found)


def _only(name: Hashable, found: list[Hashable]) -> Hashable:
    if len(found) > 1:
        raise ChainsError(f"{name!r}: is the name of {listing(map(repr, found))}, so is unclear")
    return found[0]
