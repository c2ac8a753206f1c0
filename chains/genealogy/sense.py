"""What cannot be true of real people. It is reported, as a sign of a wrong date or link."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from chains.genealogy.bounds import LONGEST_LIFE, Clashes
from chains.genealogy.facts import Evidence
from chains.genealogy.kin import OLDEST_FATHER, OLDEST_MOTHER, YOUNGEST_PARENT
from chains.genealogy.records import Records, place_of
from chains.support.notes import Notes

DOUBTED = "dates that conflict with each other or with relatives', and so date nobody else"


def report(people: Records, notes: Notes, union_place: Callable[[Any], str]) -> None:
    _report_clashes(people, notes)
    _report_parents(people, notes)
    _report_unions(people, notes, union_place)
    doubted = np.flatnonzero(people.proof.doubted)
    notes.count(f"people with {DOUBTED}", len(doubted), _places(people, doubted), about=doubted)


def told(people: Records, clashes: Clashes) -> list[str]:
    tell, who = people.proof.sources.tell, people.ids[clashes.person]
    pairs = zip(tell(clashes.fact, who), tell(clashes.against, who), strict=True)
    return [f"{fact}, against {against}" for fact, against in pairs]


def _places(people: Records, some: np.ndarray) -> Iterator[str]:
    return (place_of(people, person) for person in some)


def _report_clashes(people: Records, notes: Notes) -> None:
    def count(text: str, clashes: Clashes, chosen: np.ndarray) -> None:
        clashes = Clashes(*(column[chosen] for column in clashes))
        first = Clashes(*(column[:3] for column in clashes))
        cases = zip(first.person, told(people, first), strict=True)
        examples = (f"{people.ids[person]}: {words}" for person, words in cases)
        notes.count(text, len(clashes.person), examples, about=clashes.person)

    overruled, undecided = people.proof.overruled, people.proof.undecided
    evidence = people.proof.sources.evidence
    loser, winner = evidence(overruled.fact), evidence(overruled.against)
    is_life = (loser == Evidence.DEATH) & (winner == Evidence.BIRTH)
    count(
        f"impossible lives, which end before they begin or last over {LONGEST_LIFE} years; the "
        "death's date is not used",
        overruled,
        is_life,
    )
    count("facts that contradict a surer one, not used", overruled, ~is_life)
    count(
        "facts that contradict each other, with neither marked primary; the bounds allow both",
        undecided,
        np.arange(len(undecided.person)),
    )


def _report_parents(people: Records, notes: Notes) -> None:
    def count(text: str, is_wrong: np.ndarray) -> None:
        wrong = np.unique(child[is_wrong])
        notes.count(text, len(wrong), _places(people, wrong), about=wrong)

    parent, child = people.parent, people.child
    born = people.birth.take(child)
    if people.is_adoptive is not None:
        born[people.is_adoptive] = np.nan
    age = born - people.birth.take(parent)
    is_mother = people.is_mother
    count(
        f"children of a parent of impossible age (under {YOUNGEST_PARENT}, a mother over "
        f"{OLDEST_MOTHER} or a father over {OLDEST_FATHER})",
        (age < YOUNGEST_PARENT) | (age > OLDEST_FATHER) | is_mother & (age > OLDEST_MOTHER),
    )
    death = np.where(people.death_by_limit, people.proof.bounds.death[1], people.death)
    count("children born long after a parent's death", born > death.take(parent) + 1)


def _report_unions(people: Records, notes: Notes, union_place: Callable[[Any], str]) -> None:
    one, other, begin, end = people.unions
    wrong = np.flatnonzero((end < begin) & (end > -np.inf))
    notes.count(
        "divorces before their wedding",
        len(wrong),
        map(union_place, wrong),
        about=np.column_stack([one[wrong], other[wrong]]),
    )
