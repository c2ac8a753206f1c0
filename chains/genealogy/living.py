"""Who is alive in a year, and who is then married to whom."""

import numpy as np
import scipy

from chains.arrays import spouses_of
from chains.genealogy.records import LONGEST_LIFE, Records, Unions
from chains.support.notes import Notes

_AGE_AT_UNDATED_UNION = 18


def living(
    people: Records, now: int | None, max_age: int, notes: Notes
) -> tuple[np.ndarray, np.ndarray]:
    """Who is alive, and who is left out for want of a date."""
    if now is None:
        return ~(people.dead & people.flags_the_dead), np.zeros(len(people.ids), dtype=bool)
    no_birth, no_death = np.isnan(people.birth), np.isnan(people.death)
    lost = people.dead & no_death & ~no_birth
    born = people.birth <= now
    too_old = (
        born & no_death & ~lost & (now - people.birth >= max_age) & (people.final_year is None)
    )
    too_old |= ~no_death & (people.death > now) & (now - people.birth > max(LONGEST_LIFE, max_age))
    unseen = np.zeros(len(born), dtype=bool)
    if people.seen_until is not None:
        unseen = born & (people.seen_until < now) & ~(people.death <= now) & ~lost
    if people.seen_from is not None:
        unseen |= people.seen_from > now
    findings = {
        "left out, not under observation in this year": unseen & ~too_old,
        "left out, with no birth year": no_birth,
        "left out, dead at an unknown date": lost,
        f"taken to be dead, at {max_age} or more with no death recorded": too_old & no_death,
        "taken to be dead, at an impossible age": too_old & ~no_death,
    }
    for text, who in findings.items():
        notes.count(text, who.sum(), people.ids[who])
    alive = born & ~(people.death <= now) & ~lost & ~too_old & ~unseen
    unrecorded = np.count_nonzero(alive & ~people.dead)
    notes.say(
        f"{unrecorded:,} of the {alive.sum():,} people counted as living have no death record"
    )
    return alive, (no_birth & ~(people.death <= now)) | (lost & born)


def current_spouses(
    people: Records, now: int | None, alive: np.ndarray, undated: np.ndarray, notes: Notes
) -> np.ndarray:
    unions, until = people.unions, np.inf if now is None else now
    standing = ~(unions.end <= until) & ~(unions.begin > until)
    one, other = unions.one, unions.other
    lost = standing & (alive[one] & undated[other] | alive[other] & undated[one])
    notes.count("marriages of the living, lost because the spouse is undated", lost.sum())
    both_alive = alive[one] & alive[other]
    notes.count("unions ended by an undated divorce", (both_alive & (unions.end == -np.inf)).sum())
    unions = unions.take(standing & both_alive)
    begin = _beginnings(people, unions)
    begun = ~(begin > until)
    if now is not None:
        notes.count(
            "undated unions, taken to begin at the first child's birth or else when the "
            f"younger spouse turns {_AGE_AT_UNDATED_UNION}",
            np.isnan(unions.begin).sum(),
        )
    unions, begin = unions.take(begun), np.nan_to_num(begin[begun], nan=-np.inf)

    claims = np.bincount(np.concatenate([unions.one, unions.other]), minlength=len(alive))
    contested = (claims[unions.one] > 1) | (claims[unions.other] > 1)
    spouse = spouses_of(unions.one[~contested], unions.other[~contested], len(alive))
    latest_first = unions.take(contested).take(np.argsort(-begin[contested], kind="stable"))
    taken: dict[int, int] = {}
    set_aside = 0
    for first, second in zip(latest_first.one.tolist(), latest_first.other.tolist(), strict=True):
        if first not in taken and second not in taken:
            taken[first], taken[second] = second, first
        else:
            set_aside += taken.get(first) != second
    spouse[list(taken)] = list(taken.values())
    notes.count("unions set aside, as a spouse has another that began no earlier", set_aside)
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
    of_age = np.maximum(people.birth[one], people.birth[other]) + _AGE_AT_UNDATED_UNION
    begin[undated] = np.where(np.isnan(first_birth), of_age, first_birth)
    return begin
