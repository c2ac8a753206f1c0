"""Birth and death years for those who lack them. docs/formats.md gives the method."""

import re
from dataclasses import replace

import numpy as np

from chains.arrays import FEMALE, MALE
from chains.genealogy.records import LONGEST_LIFE, Records
from chains.support.notes import Notes

# What stands in for a typical gap where the file has too few cases to show its own.
_GENERATION, _AGE_AT_MARRIAGE, _AGE_AT_DEATH, _AGE_AT_OTHER_EVENTS = 28, 25, 70, 35
_ENOUGH_CASES, _PASSES, _REVISIONS = 30, 8, 3
_YOUNGEST_ADULT = 15
_INFANT = re.compile(r"(?i)\b(still.?born|infant|died young|totgeboren|mort-née?)\b")


def with_estimates(people: Records) -> Records:
    notes, undated = Notes(people.report), np.isnan(people.birth)
    first_seen, last_seen = _signs_of_life(people)
    birth = _births(people, first_seen, last_seen)
    guessed = undated & ~np.isnan(birth)
    notes.count(
        "birth years estimated from relatives and other events", guessed.sum(), people.ids[guessed]
    )
    if people.masked is not None:
        notes.count('of those, people masked as "Living"', (guessed & people.masked).sum())
    death = people.death.copy()
    if people.names is not None:
        unknown = np.flatnonzero(guessed & np.isnan(death) & np.isnan(last_seen))
        infants = [person for person in unknown if _INFANT.search(people.names[person] or "")]
        death[infants] = birth[infants]
        notes.count(
            "named as stillborn or infants, and assumed to have died at birth",
            len(infants),
            people.ids[infants],
        )
    lost = people.dead & np.isnan(death) & ~np.isnan(birth)
    ages, rule = _ages_at_death(people, np.nan_to_num(last_seen - birth)[lost])
    death[lost] = birth[lost] + ages
    if people.survey_year is not None:  # they were dead when it was taken
        death[lost] = np.minimum(death[lost], people.survey_year)
    notes.count(
        f"dead at an unknown date, and assumed to have died {rule}", lost.sum(), people.ids[lost]
    )
    return replace(people, birth=birth, death=death, estimated=guessed, report=notes.report())


def _typical(gaps: np.ndarray, otherwise: float) -> float:
    gaps = gaps[~np.isnan(gaps)]
    return float(np.median(gaps)) if len(gaps) >= _ENOUGH_CASES else otherwise


def _signs_of_life(people: Records) -> tuple[np.ndarray, np.ndarray]:
    """The first and the last year in which something shows each one alive."""
    first, last = np.full((2, len(people.ids)), np.nan)
    if people.first_event is not None and people.last_event is not None:
        first, last = people.first_event.copy(), people.last_event.copy()
    one, other, begin, _ = people.unions
    who = np.concatenate([one, other, people.parent])
    years = np.concatenate([begin, begin, people.birth[people.child]])
    np.fmin.at(first, who, years - _YOUNGEST_ADULT)
    np.fmax.at(last, who, years)
    return first, last


def _births(people: Records, first_seen: np.ndarray, last_seen: np.ndarray) -> np.ndarray:
    """Each missing year is the median of what relatives and weddings imply, nearest kin first."""
    birth, size = people.birth.copy(), len(people.ids)
    target, source, gap = _relations(people)
    one, other, begin, _ = people.unions
    wed, year = np.append(one, other), np.tile(begin, 2)
    first_wedding = np.full(size, np.nan)
    np.fmin.at(first_wedding, wed, year)
    by_wedding = first_wedding - _typical(first_wedding - birth, _AGE_AT_MARRIAGE)
    by_death = people.death - _typical(people.death - birth, _AGE_AT_DEATH)
    latest = np.fmin(first_seen, people.death)
    earliest = np.fmax(people.death, last_seen) - 100
    if people.masked is not None and people.years:  # masked, because alive when the file was made
        earliest[people.masked] = people.years[1] - 100

    def spread() -> None:
        for _ in range(_PASSES):
            open_ = np.isnan(birth[target]) & ~np.isnan(birth[source])
            own = np.flatnonzero(np.isnan(birth) & ~np.isnan(by_wedding))
            who = np.append(target[open_], own)
            if not len(who):
                return
            who, years = _medians(
                who, np.append(birth[source[open_]] + gap[open_], by_wedding[own])
            )
            birth[who] = np.floor(np.fmin(np.fmax(years, earliest[who]), latest[who]))

    spread()
    weak = by_death
    if people.first_event is not None and people.last_event is not None:
        middle = (people.first_event + people.last_event) / 2 - _AGE_AT_OTHER_EVENTS
        weak = np.where(np.isnan(by_death), middle, by_death)
    alone = np.isnan(birth) & ~np.isnan(weak)
    birth[alone] = np.floor(np.fmin(weak, latest))[alone]
    if alone.any():
        spread()
    # The first guesses drew only on kin dated by then; now every relative has a say.
    own = np.flatnonzero(np.isnan(people.birth) & ~np.isnan(by_wedding))
    for _ in range(_REVISIONS):
        known = ~np.isnan(birth[source])
        implied = np.append(birth[source[known]] + gap[known], by_wedding[own])
        who, years = _medians(np.append(target[known], own), implied)
        birth[who] = np.rint(np.fmin(np.fmax((years + birth[who]) / 2, earliest[who]), latest[who]))
    return birth


def _relations(people: Records) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each undated person and relative: both, and how much later the first is born."""
    birth, parent, child = people.birth, people.parent, people.child
    one, other, _, _ = people.unions
    ages, generation = birth[child] - birth[parent], np.full(len(parent), float(_GENERATION))
    for sex in np.unique(people.sex):
        chosen = people.sex[parent] == sex
        generation[chosen] = _typical(ages[chosen], _GENERATION)
    later = (people.sex[one] == MALE).astype(int) - (people.sex[other] == MALE)
    later *= (people.sex[one] == FEMALE) | (people.sex[other] == FEMALE)
    wife_later = later * _typical(((birth[other] - birth[one]) * later)[later != 0], 0)
    target, source = (
        np.concatenate([child, parent, other, one]),
        np.concatenate([parent, child, one, other]),
    )
    gap = np.concatenate([generation, -generation, wife_later, -wife_later])
    undated = np.isnan(birth[target])
    return target[undated], source[undated], gap[undated]


def _medians(group: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    order = np.lexsort((values, group))
    groups, start, count = np.unique(group[order], return_index=True, return_counts=True)
    return groups, (values[order][start + (count - 1) // 2] + values[order][start + count // 2]) / 2


def _ages_at_death(people: Records, reached: np.ndarray) -> tuple[np.ndarray, str]:
    lives = people.death - people.birth
    lives = np.sort(lives[(lives >= 0) & (lives <= LONGEST_LIFE)])
    if len(lives) < _ENOUGH_CASES:
        return np.maximum(
            reached, _AGE_AT_DEATH
        ), f"at {_AGE_AT_DEATH}, or at their last sign of life if later"
    median = lives[((np.searchsorted(lives, reached) + len(lives)) // 2).clip(max=len(lives) - 1)]
    return np.maximum(
        median, reached
    ), "at the file's median age at death, among those who lived as long as they are known to"
