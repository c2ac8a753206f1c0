"""One person may be both a parent and a child in a genealogy's population."""

import numpy as np
import scipy

from chains.arrays import NOBODY
from chains.population import Population
from chains.snapshot_origin import Descent, Lineage


def own_line(population: Population, parents: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Pairs of one of these parents and a child who is a member of it, or a member's ancestor."""
    lineage = population.origin.lineage if population.origin else _from_ids(population)
    if lineage is None or not len(parents):
        return parents[:0], parents[:0]
    members, size = lineage.members[parents], lineage.n_people
    descent = lineage.descent
    unit, which = np.nonzero(members != NOBODY)
    found = frontier = scipy.sparse.csr_array(
        (np.ones(len(unit), dtype=bool), (unit, members[unit, which])), shape=(len(parents), size)
    )
    while frontier.nnz:
        links = descent.links_to(np.unique(frontier.indices))
        up = scipy.sparse.csr_array(
            (np.ones(len(links), dtype=bool), (descent.child[links], descent.parent[links])),
            shape=(size, size),
        )
        frontier = (frontier @ up) > found
        found = found + frontier
    unit, person = found.nonzero()
    as_child = np.full(size + 1, NOBODY)  # the last entry takes the children who are nobody
    as_child[lineage.person] = np.arange(len(lineage.person))
    child = as_child[person]
    return parents[unit[child != NOBODY]], child[child != NOBODY]


def _from_ids(population: Population) -> Lineage | None:
    """A snapshot from an older file has only ids, such as "I1+I2", and living links."""
    if isinstance(population.parents, range) or not any("+" in str(p) for p in population.parents):
        return None
    number = {str(child): place for place, child in enumerate(population.children)}
    members = np.full((len(population.parents), 2), NOBODY)
    for place, unit in enumerate(population.parents):
        if isinstance(unit, str) and unit.count("+") == 1:
            members[place] = [
                number.setdefault(one, len(number)) if one else NOBODY for one in unit.split("+")
            ]
    arrays = population.arrays
    # A unit's links cannot tell a parent from a step-parent, so both count.
    parent, child = members[arrays.link_parent].ravel(), np.repeat(arrays.link_child, 2)
    person = np.arange(arrays.n_children)
    return Lineage(members, person, Descent(parent[parent != NOBODY], child[parent != NOBODY]))
