"""Names, ages and further columns for the parents and children of a snapshot."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, SEX_LABELS, mask_of
from chains.genealogy.records import Records
from chains.node_ids import object_array
from chains.snapshot_origin import Persons


def details(
    people: Records,
    now: int | None,
    further: Mapping[str, np.ndarray],
    members: np.ndarray,
    children: np.ndarray,
) -> tuple[dict[str, np.ndarray], dict[str, np.ndarray]]:
    """A unit has the age of its elder member, and that member's details where they are known."""
    of_parents, of_children = {}, {}
    heads, partners = members.T
    if people.names is not None:
        names = np.append(people.names, np.array([None]))
        pairs = zip(_tidy(names[heads]), _tidy(names[partners]), strict=True)
        of_parents["name"] = object_array([f"{a} & {b}" if a and b else a or b for a, b in pairs])
        of_children["name"] = object_array(_tidy(names[children]))
    birth = np.append(np.nan_to_num(people.birth, nan=np.inf), np.inf)
    elder = np.where(birth[partners] < birth[heads], partners, heads)
    if now is not None:
        for found, who in ((of_parents, elder), (of_children, children)):
            found["age"] = _whole(now - people.birth[who])
            if people.estimated is not None:
                found["age_estimated"] = people.estimated[who]
    if people.sex.any():
        labels = np.array([*SEX_LABELS, "couple"], dtype=object)
        of_parents["unit_sex"] = labels[np.where(partners == NOBODY, people.sex[heads], -1)]
    if further:
        younger = np.where(partners == NOBODY, heads, heads + partners - elder)
        for name, column in further.items():
            known = np.array([value is not None for value in column[elder]], dtype=bool)
            of_parents[name], of_children[name] = (
                np.where(known, column[elder], column[younger]),
                column[children],
            )
            if name == "household" and (column[elder] != column[younger]).any():
                of_parents["spouse_household"] = column[younger]
    return of_parents, of_children


def persons(
    people: Records,
    now: int | None,
    household: np.ndarray,
    weights: np.ndarray | None,
    members: np.ndarray,
    is_link: np.ndarray,
    is_elder: np.ndarray | None,
) -> Persons:
    """The units' members one by one, where a table records households."""
    parent, child = people.parent[is_link], people.child[is_link]
    with_child = mask_of(parent[household[parent] == household[child]], len(people.ids))
    unit, place = np.nonzero(members != NOBODY)
    who = members[unit, place]
    is_counted = household[who] != NOBODY
    if is_elder is not None:
        is_counted &= is_elder[who]
    unit, who = unit[is_counted], who[is_counted]
    weight = np.ones(len(who))
    if weights is not None:
        weight = pd.to_numeric(weights[who], errors="coerce").astype(float)
    age = (np.nan if now is None else now) - people.birth[who]
    return Persons(unit, age, people.sex[who], weight, with_child[who])


def _whole(ages: np.ndarray) -> np.ndarray:
    """With None for those who are proven alive, but have no year of birth."""
    is_unknown = np.isnan(ages)
    whole = np.nan_to_num(ages).astype(np.int64)
    if is_unknown.any():
        whole = whole.astype(object)
        whole[is_unknown] = None
    return whole


def _tidy(names: np.ndarray) -> list[str | None]:
    return [(name and name.strip()) or None for name in names.tolist()]
