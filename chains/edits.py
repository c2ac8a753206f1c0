"""New populations from old ones. `Population` offers these as methods."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from itertools import chain, count
from numbers import Integral
from typing import Any

import numpy as np

from chains.arrays import NOBODY, Arrays, offsets_of, ranges
from chains.building import build, checked_id, child_name, child_names
from chains.errors import ChainsError, warn
from chains.mistyped_ids import warn_of_new_family
from chains.node_ids import id_index
from chains.population import Population, all_details
from chains.renaming import child_id, parent_id
from chains.vocabulary import NOTATION_SEXES


def marry(population: Population, one: Hashable, other: Hashable) -> Population:
    one = child_id(population, one)
    other = child_id(population, other)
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
    child = child_id(population, child)
    spouse = child_id(population, spouse)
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
    if isinstance(child, list):
        raise ChainsError(f"{child!r}: add_child takes one child; call it once for each")
    parent = checked_id(parent_id(population, parent))
    if parent not in population.parents:
        warn_of_new_family(parent, population.parents)
    if child is not None and child not in population.children:
        _warn_if_not_meant_as_names([child], population)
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
    if not isinstance(children, Integral):
        _warn_if_not_meant_as_names(family.children, population)
    families = {**population.families, **family.families}
    return _rebuilt(population, families=families, sex={**population.sex, **family.sex})


def _warn_if_not_meant_as_names(new: Iterable[Hashable], population: Population) -> None:
    """Notation reads "son" as a sex and 2 as a number of children, but an edit takes ids."""
    all_text = all(isinstance(child, str) for child in population.children)
    for child in new:
        if isinstance(child, str) and len(child) > 1 and child in NOTATION_SEXES:
            warn(f"{child!r} is taken as the child's name; for a sex, give `sex`")
        elif isinstance(child, Integral) and population.children and all_text:
            warn(f"{child!r} is taken as one child's id, not as a number of children")


def remove_parent(population: Population, parent: Hashable) -> Population:
    parent = parent_id(population, parent)
    others = np.delete(np.arange(len(population.parents)), population.parent_number(parent))
    part = _part(population, others, np.arange(len(population.children)))
    return replace(part, report=population.report)


def remove_child(population: Population, child: Hashable) -> Population:
    child = child_id(population, child)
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


def in_family_order(population: Population) -> Population:
    """With the children listed family by family, as notation lists them."""
    linked = [child for children in population.families.values() for child in children]
    return _rebuilt(population, children=[*linked, *population.children])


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
    links = ranges(arrays.offsets[parents], sibship)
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
