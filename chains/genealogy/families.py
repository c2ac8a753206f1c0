"""Parent units and their children, as a population's arrays."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY, Arrays, mask_of, offsets_of, renumbering
from chains.genealogy.records import Records


class Units(NamedTuple):
    """The parent units of a snapshot."""

    members: np.ndarray  # the two people of each, with -1 for a missing spouse
    of_person: np.ndarray  # each person's unit, or -1

    @classmethod
    def around(cls, parents: np.ndarray, spouse: np.ndarray) -> "Units":
        """Each of these people with their spouse. Whoever is first in the file comes first."""
        partners = spouse[parents]
        first = np.where(partners == NOBODY, parents, np.minimum(parents, partners))
        heads = np.flatnonzero(mask_of(first, len(spouse)))
        members = np.column_stack([heads, spouse[heads]])
        of_person = np.full(len(spouse) + 1, NOBODY, dtype=np.int32)
        of_person[members] = np.arange(len(heads))[:, None]
        return cls(members, of_person[:-1])


def families(
    people: Records, units: Units, is_link: np.ndarray, spouse: np.ndarray
) -> tuple[Arrays, np.ndarray]:
    """The arrays for some links from the units' members, and the person who each child is."""
    child = people.child[is_link]
    is_child = mask_of(child, len(spouse)) | mask_of(spouse[child], len(spouse))
    children = np.flatnonzero(is_child)
    number = renumbering(is_child)
    unit = units.of_person[people.parent[is_link]]
    unit, eldest_first = _in_order(unit, number[child], people.birth[children])
    offsets = offsets_of(unit, len(units.members))
    return Arrays(offsets, eldest_first, number[spouse[children]], people.sex[children]), children


def _in_order(
    unit: np.ndarray, child: np.ndarray, birth: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each link once, by unit and then by birth, with file order deciding ties."""
    by_birth = np.argsort(birth, kind="stable")
    rank = np.empty_like(by_birth)
    rank[by_birth] = np.arange(len(birth))
    keys = np.sort(unit.astype(np.int64) * len(birth) + rank[child])
    units, ranks = np.divmod(keys[np.diff(keys, prepend=-1) != 0], max(1, len(birth)))
    return units, by_birth[ranks]


def unit_ids(ids: np.ndarray, units: Units, children: tuple[object, ...]) -> tuple[Hashable, ...]:
    """The id "I1+I2" for a couple and "I1+" for one alone, who may also be the child "I1"."""
    heads, partners = units.members.T
    second = ids[partners].astype(object)
    second[partners == NOBODY] = ""
    members = ids[heads].tolist(), second.tolist()
    joined = tuple(map("{}+{}".format, *members))
    if ids.dtype.kind == "i" or len({*joined, *children}) == len(joined) + len(children):
        return joined
    return tuple(zip(*members, strict=True))  # the file's own ids hold plus signs
