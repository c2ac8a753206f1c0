"""Who is alive in a year, and who is then married to whom."""

from typing import NamedTuple

import numpy as np
import scipy

from chains.arrays import spouses_of
from chains.genealogy.bounds import State
from chains.genealogy.records import Records, Unions
from chains.genealogy.rules import Rules
from chains.support.notes import Notes

_AGE_AT_UNDATED_UNION = 18


class Living(NamedTuple):
    """By person, at the end of a year."""

    alive: np.ndarray  # by proof, or by the rules for the open
    undated: np.ndarray  # left out for want of a date
    state: np.ndarray  # what the file proves


def living(people: Records, now: int | None, max_age: int, notes: Notes) -> Living:
    """What the bounds prove stands. The years of birth and death decide for the open."""
    if now is None:
        dead = people.dead & people.flags_the_dead
        return Living(~dead, np.zeros_like(dead), np.where(dead, State.DEAD, State.OPEN))
    state = people.proof.bounds.state(now)
    is_listed = (state == State.OPEN) & _is_listed(people, now, max_age)
    state[is_listed] = State.ALIVE
    is_open = state == State.OPEN
    no_birth = np.isnan(people.birth)
    no_death = np.isnan(people.death)
    may_live = is_open & ~(people.death <= now)
    born = may_live & (people.birth <= now)
    lost = born & people.may_be_dead & no_death
    too_old = born & ~lost & (no_death | people.death_by_limit) & (now - people.birth >= max_age)
    alive = (state == State.ALIVE) | born & ~lost & ~too_old
    unseen = alive & _is_unobserved(people, now)
    alive &= ~unseen
    presumed = alive & is_open & ~people.dead
    assumed = f"listed as living, and taken to be so in {now}"
    findings = {
        "left out, not under observation in this year": unseen,
        "left out, with no birth year": may_live & no_birth,
        "left out, dead at an unknown date": lost & people.dead,
        "left out, as the file does not know whether they live": lost & ~people.dead,
        f"taken to be dead, at {max_age} or more with no death recorded": too_old,
        f"{assumed}; if the list is older, give `final_year`": is_listed,
        "proven alive, but of unknown age": alive & no_birth,
        "counted as living, with no death record or later sign of life": presumed,
    }
    for text, is_case in findings.items():
        who = np.flatnonzero(is_case)
        notes.count(text, len(who), people.ids[who[:3]], about=who)
    state[people.proof.doubted] = State.OPEN  # their own dates decide, but prove nothing
    return Living(alive, may_live & no_birth | lost, state)


def _is_listed(people: Records, now: int, max_age: int) -> np.ndarray:
    """In a list of the living that may be of this year. They count even at 101.

    The year is only assumed, so a `max_age` that the user has lowered still holds.
    """
    listed = people.undated_list
    if listed is None or now > listed.last_possible_year:
        return np.zeros(len(people.ids), dtype=bool)
    is_born = people.proof.bounds.birth[1] <= now
    is_too_old = (now - people.birth >= max_age) & (max_age < Rules().max_age)
    return np.asarray(listed.is_listed & is_born & ~is_too_old)


def _is_unobserved(people: Records, now: int) -> np.ndarray:
    unobserved = np.zeros(len(people.ids), dtype=bool)
    if people.seen_until is not None:
        unobserved |= people.seen_until < now
    if people.seen_from is not None:
        unobserved |= people.seen_from > now
    return unobserved


def is_at_least(people: Records, now: int, age: int) -> np.ndarray:
    """By the year of birth or, for those with none, by the last year that it can be."""
    _, born_by = people.proof.bounds.birth
    return np.asarray(now - np.fmin(people.birth, born_by) >= age)


def current_spouses(
    people: Records, now: int | None, alive: np.ndarray, undated: np.ndarray, notes: Notes
) -> np.ndarray:
    def count(text: str, among: Unions, is_case: np.ndarray) -> None:
        pairs = np.column_stack([among.one[is_case], among.other[is_case]])
        notes.count(text, len(pairs), about=pairs)

    unions = people.unions
    until = np.inf if now is None else now
    standing = ~(unions.end <= until) & ~(unions.begin > until)
    one, other = unions.one, unions.other
    lost = standing & (alive[one] & undated[other] | alive[other] & undated[one])
    count("marriages of the living, lost because the spouse is undated", unions, lost)
    both_alive = alive[one] & alive[other]
    count("unions ended by an undated divorce", unions, both_alive & (unions.end == -np.inf))
    unions = unions.take(standing & both_alive)
    begin = _beginnings(people, unions)
    begun = ~(begin > until)
    if now is not None:
        count(
            "undated unions, taken to begin at the first child's birth or else when the "
            f"younger spouse turns {_AGE_AT_UNDATED_UNION}",
            unions,
            np.isnan(unions.begin),
        )
    unions = unions.take(begun)
    begin = np.nan_to_num(begin[begun], nan=-np.inf)

    claims = np.bincount(np.concatenate([unions.one, unions.other]), minlength=len(alive))
    contested = (claims[unions.one] > 1) | (claims[unions.other] > 1)
    spouse = spouses_of(unions.one[~contested], unions.other[~contested], len(alive))
    latest_first = unions.take(contested).take(np.argsort(-begin[contested], kind="stable"))
    taken: dict[int, int] = {}
    for first, second in zip(latest_first.one.tolist(), latest_first.other.tolist(), strict=True):
        if first not in taken and second not in taken:
            taken[first], taken[second] = second, first
    spouse[list(taken)] = list(taken.values())
    set_aside = spouse[latest_first.one] != latest_first.other
    count(
        "unions set aside, as a spouse has another that began no earlier", latest_first, set_aside
    )
    return spouse


def _beginnings(people: Records, unions: Unions) -> np.ndarray:
    begin = unions.begin.copy()
    undated = np.flatnonzero(np.isnan(begin))
    if not len(undated) or np.isnan(people.birth).all():
        return begin
    one, other, size = unions.one[undated], unions.other[undated], len(people.ids)
    links = np.ones(len(people.parent), dtype=bool), (people.parent, people.child)
    children_of = scipy.sparse.csr_array(links, shape=(size, size))
    union, shared_child = children_of[one].multiply(children_of[other]).nonzero()
    first_birth = np.full(len(undated), np.nan)
    np.fmin.at(first_birth, union, people.birth[shared_child])
    of_age = np.fmax(people.birth[one], people.birth[other]) + _AGE_AT_UNDATED_UNION
    begin[undated] = np.where(np.isnan(first_birth), of_age, first_birth)
    return begin
