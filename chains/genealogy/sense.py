"""What cannot be true of real people. It is reported, as a sign of a wrong date or link."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from chains.arrays import FEMALE
from chains.genealogy.records import LONGEST_LIFE, Records
from chains.support.notes import Notes

Checked = TypeVar("Checked", bound=Records)
_YOUNGEST_PARENT, _OLDEST_MOTHER, _OLDEST_FATHER = 10, 65, 100


def checked(
    people: Checked, notes: Notes, place: Callable[[int], str], union_place: Callable[[int], str]
) -> Checked:
    """The records with their report. The two functions say where a person and a union stand."""

    def count(text: str, wrong: np.ndarray, where: Callable[[int], str]) -> None:
        notes.count(text, len(wrong), map(where, wrong))

    birth, death = people.birth, people.death
    life = death - birth
    count("impossible lives, which end before they begin", np.flatnonzero(life < 0), place)
    count(
        f"impossible lives, of over {LONGEST_LIFE} years",
        np.flatnonzero(life > LONGEST_LIFE + 1),
        place,
    )

    parent, child = people.parent, people.child
    born = birth.take(child)
    if people.since is not None:
        born = np.where(np.isnan(people.since), born, np.nan)
    age, is_mother = born - birth.take(parent), people.sex.take(parent) == FEMALE
    old = (age > _OLDEST_FATHER) | is_mother & (age > _OLDEST_MOTHER)
    text = (
        f"children of a parent of impossible age (under {_YOUNGEST_PARENT}, a mother over "
        f"{_OLDEST_MOTHER} or a father over {_OLDEST_FATHER})"
    )
    count(text, np.unique(child[(age < _YOUNGEST_PARENT) | old]), place)
    count(
        "children born long after a parent's death",
        np.unique(child[born > death.take(parent) + 1]),
        place,
    )

    one, other, begin, end = people.unions
    dated = np.flatnonzero(~np.isnan(begin))
    one, other, begin, end = one[dated], other[dated], begin[dated], end[dated]
    count(
        "marriages before a spouse's birth",
        dated[begin < np.fmax(birth[one], birth[other])],
        union_place,
    )
    count(
        "marriages after a spouse's death",
        dated[begin > np.fmin(death[one], death[other])],
        union_place,
    )
    count("divorces before their wedding", dated[(end < begin) & (end > -np.inf)], union_place)
    return replace(people, report=notes.report())
