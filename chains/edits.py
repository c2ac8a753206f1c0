"""New populations from old ones. `Population` offers these as methods."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from itertools import chain, count
from numbers import Integral
from typing import Any

import numpy as np

from chains.arrays import NOBODY, Arrays, offsets_of
from chains.building import build, checked_id, child_name, child_names
from chains.errors import ChainsError, listing, unknown
from chains.population import Population, all_details, id_index


def marry(population: Population, one: Hashable, other: Hashable) -> Population:
    known = [child for child in (one, other) if checked_id(child) in population.children]
    if not known and not {one, other} & set(population.parents):
        population.child_number(one)
    for child in known:
        spouse = population.arrays.spouse[population.child_number(child)]
        if spouse != NOBODY and population.children[spouse] not in (one, other):
            raise ChainsError(
                f"{child!r}: is married to {population.children[spouse]!r} and cannot have two "
                f"spouses; first call .divorce({child!r})"
            )
    return _rebuilt(population, marriages=[*population.marriages, (one, other)])


def divorce(population: Population, child: Hashable, spouse: Hashable) -> Population:
    one = population.child_number(child)
    spouses = population.arrays.spouse.copy()
    other = spouses[one]
    if other == NOBODY:
        raise ChainsError(f"{child!r}: is not married")
    if spouse is not None and population.child_number(spouse) != other:
        raise ChainsError(
            f"{child!r}: is married to {population.children[other]!r}, not {spouse!r}"
        )
    spouses[[one, other]] = NOBODY
    return with_spouses(population, spouses)


def add_child(
    population: Population, parent: Hashable, child: Hashable, sex: str | None
) -> Population:
    checked_id(parent)
    if child is None:
        orders = count(len(population.families.get(parent, ())) + 1)
        names = chain(
            child_names(parent, 1) * (not population.families.get(parent)),
            (child_name(parent, n) for n in orders),
        )
        child = next(
            name for name in names if name not in (*population.children, *population.parents)
        )
    families = {**population.families, parent: (*population.families.get(parent, ()), child)}
    sexes = {**population.sex, child: sex} if sex else population.sex
    return _rebuilt(population, families=families, sex=sexes)


def add_family(
    population: Population,
    parent: Hashable,
    children: Iterable[Hashable] | int | None,
    sex: Mapping[Any, str | None] | None,
) -> Population:
    if checked_id(parent) in population.parents:
        raise ChainsError(f"{parent!r}: is a family already; .add_child({parent!r}) adds to it")
    if children is None and (isinstance(parent, Integral) or "(" in str(parent)):
        raise ChainsError(
            f"{parent!r}: give a name and then the children, as in .add_family('Lee', 2) or "
            ".add_family('Lee', ['Kim', 'Jo'])"
        )
    family = build({parent: 0 if children is None else children}, sex=sex)
    taken = [child for child in family.children if child in population.children]
    if taken and isinstance(children, Integral):
        raise ChainsError(f"family {parent!r}: the name {taken[0]!r} is taken; list its children")
    families = {**population.families, **family.families}
    return _rebuilt(population, families=families, sex={**population.sex, **family.sex})


def rename(population: Population, names: Mapping[Any, Hashable]) -> Population:
    ids = {*population.parents, *population.children}
    by_name = {_called(population, old): new for old, new in names.items() if old not in ids}
    for node, name in by_name.items():
        population = with_name(population, node, name)
    parents = tuple(checked_id(names.get(node, node)) for node in population.parents)
    children = tuple(checked_id(names.get(node, node)) for node in population.children)
    for node, uses in Counter(parents + children).items():
        if uses > 1:
            raise ChainsError(f"{node!r}: someone has this id already; give each their own")
    return replace(population, parents=parents, children=children)


def with_name(population: Population, node: Hashable, name: Hashable) -> Population:
    """Change the name that a genealogy shows for an id."""
    is_parent = node in population.parents
    details = population.parent_details if is_parent else population.child_details
    place = population.parent_number(node) if is_parent else population.child_number(node)
    names = details["name"].astype(object)
    names[place] = name
    if is_parent:
        return replace(population, parent_details={**details, "name": names})
    return replace(population, child_details={**details, "name": names})


def _called(population: Population, name: Hashable) -> Hashable:
    found = [node for node, row in all_details(population).items() if row.get("name") == name]
    if len(found) > 1:
        raise ChainsError(f"{name!r}: is the name of {listing(map(repr, found))}, so is unclear")
    if not found:
        known = [*population.parents[:500], *population.children[:500]]
        raise unknown("id or name", name, map(str, known))
    return found[0]


def remove_parent(population: Population, parent: Hashable) -> Population:
    others = np.delete(np.arange(len(population.parents)), population.parent_number(parent))
    part = _part(population, others, np.arange(len(population.children)))
    return replace(part, report=population.report)


def remove_child(population: Population, child: Hashable) -> Population:
    population.child_number(child)
    return _rebuilt(
        population,
        families={p: [c for c in own if c != child] for p, own in population.families.items()},
        marriages=[pair for pair in population.marriages if child not in pair],
        children=[other for other in population.children if other != child],
        sex={other: sex for other, sex in population.sex.items() if other != child},
        details={node: row for node, row in all_details(population).items() if node != child},
    )


def with_sex(population: Population, child: Hashable, sex: str | None) -> Population:
    return _rebuilt(population, sex={**population.sex, child: sex})


def with_spouses(population: Population, spouse: np.ndarray) -> Population:
    arrays = replace(population.arrays, spouse=spouse)
    return replace(
        population, arrays=arrays, origin=population.origin and population.origin.edited()
    )


def split(population: Population) -> list[Population]:
    of_parent, of_couple, total = population.arrays.chains

    def groups(label: np.ndarray) -> list[np.ndarray]:
        return np.split(np.argsort(label, kind="stable"), offsets_of(label, total)[1:-1])

    members = zip(groups(of_parent), groups(of_couple[population.arrays.couple]), strict=True)
    return [_part(population, parents, children) for parents, children in members]


def _part(population: Population, parents: np.ndarray, children: np.ndarray) -> Population:
    """The given nodes, in time proportional to their number. No link may lead outside them."""
    arrays = population.arrays
    sibship = arrays.sibship[parents]
    offsets = np.append(0, np.cumsum(sibship))
    links = np.repeat(arrays.offsets[parents] - offsets[:-1], sibship) + np.arange(offsets[-1])
    spouse = arrays.spouse[children]
    return Population(
        Arrays(
            offsets,
            np.searchsorted(children, arrays.link_child[links]),
            np.where(spouse == NOBODY, NOBODY, np.searchsorted(children, spouse)),
            arrays.sex[children],
        ),
        tuple(population.parents[parent] for parent in parents.tolist()),
        tuple(population.children[child] for child in children.tolist()),
        {name: column[parents] for name, column in population.parent_details.items()},
        {name: column[children] for name, column in population.child_details.items()},
        origin=population.origin and population.origin.for_nodes(parents, children),
    )


def _rebuilt(population: Population, **changes: Any) -> Population:
    """Go through `build`, so that an edit meets the same checks as a new population."""
    parts: dict[str, Any] = {
        "families": population.families,
        "marriages": population.marriages,
        "sex": population.sex,
        "children": population.children,
        "details": all_details(population),
    }
    edited = replace(build(**parts | changes), report=population.report)
    if population.origin is None:
        return edited
    # Whoever keeps their id keeps their ancestors.
    parents = id_index(population.parents).get_indexer(id_index(edited.parents))
    children = id_index(population.children).get_indexer(id_index(edited.children))
    return replace(edited, origin=population.origin.for_nodes(parents, children))
