"""New populations from old ones. `Population` offers these as methods."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import numpy as np

from chains.arrays import NOBODY, Arrays, offsets_of
from chains.building import build
from chains.errors import ChainsError
from chains.population import Population, details_by_id


def marry(population: Population, one: Hashable, other: Hashable) -> Population:
    if one not in population.children and other not in population.children:
        population.child_number(one)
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
    return replace(with_spouses(population, spouses), origin=None)


def add_child(
    population: Population, parent: Hashable, child: Hashable, sex: str | None
) -> Population:
    families = {**population.families, parent: (*population.families.get(parent, ()), child)}
    sexes = {**population.sex, child: sex} if sex else population.sex
    return _rebuilt(population, families=families, sex=sexes)


def remove_parent(population: Population, parent: Hashable) -> Population:
    others = np.delete(np.arange(len(population.parents)), population.parent_number(parent))
    part = _part(population, others, np.arange(len(population.children)))
    return replace(part, report=population.report)


def with_spouses(population: Population, spouse: np.ndarray) -> Population:
    return replace(population, arrays=replace(population.arrays, spouse=spouse))


def split(population: Population) -> list[Population]:
    of_parent, of_couple, total = population.arrays.chains

    def groups(chain: np.ndarray) -> list[np.ndarray]:
        return np.split(np.argsort(chain, kind="stable"), offsets_of(chain, total)[1:-1])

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
    )


def _rebuilt(population: Population, **changes: Any) -> Population:
    """Go through `build`, so that an edit meets the same checks as a new population."""
    parts: dict[str, Any] = {
        "families": population.families,
        "marriages": population.marriages,
        "sex": population.sex,
        "children": population.children,
        "details": details_by_id(population.parents, population.parent_details)
        | details_by_id(population.children, population.child_details),
    }
    return replace(build(**parts | changes), report=population.report)
