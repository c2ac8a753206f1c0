"""Birth and death years for those who lack them. docs/dates-and-lives.md gives the method."""

from dataclasses import replace

import numpy as np

from chains.arrays import FEMALE, MALE
from chains.genealogy.bounds import Limit
from chains.genealogy.facts import Evidence
from chains.genealogy.records import Records, Unions, masked_names
from chains.support.notes import Notes

# What stands in for a typical gap where the file has too few cases to show its own.
_GENERATION, _AGE_AT_MARRIAGE, _AGE_AT_DEATH, _AGE_AT_OTHER_EVENTS = 28, 25, 70, 35
_ENOUGH_CASES, _PASSES, _REVISIONS = 30, 8, 3
_YOUNGEST_ADULT, _OLDEST = 15, 100


def with_estimates(people: Records) -> Records:
    """Every estimate lies within the person's bounds."""
    notes = Notes(people.report, people.concerned)

    def count(text: str, chosen: np.ndarray) -> None:
        who = np.flatnonzero(chosen)
        notes.count(text, len(who), people.ids[who], about=who)

    birth = _births(people)
    guessed = np.isnan(people.birth) & ~np.isnan(birth)
    count("birth years estimated from relatives and other events", guessed)
    masked = masked_names(people.names, guessed)
    if people.masked is not None:
        masked |= guessed & people.masked
    count('birth years estimated for people masked as "Living"', masked)

    undated = people.may_be_dead & np.isnan(people.death) | people.death_by_limit
    undated &= ~np.isnan(birth)
    died_from, died_by = (limit[undated] for limit in people.proof.bounds.death)
    born = birth[undated]
    longest = np.minimum(died_by - born, people.proof.bounds.year[Limit.LONGEST][undated])
    shortest = np.maximum(died_from - born, people.proof.bounds.year[Limit.SHORTEST][undated])
    ages, rule = _ages_at_death(people, shortest, longest)
    death = people.death.copy()
    death[undated] = born + ages
    count(f"with no year of death, and assumed to have died {rule}", undated)
    return replace(
        people,
        birth=birth,
        death=death,
        death_by_limit=people.death_by_limit & ~undated,
        estimated=guessed,
        report=notes.report(),
        concerned=notes.concerned,
    )


def _typical(gaps: np.ndarray, otherwise: float) -> float:
    gaps = gaps[~np.isnan(gaps)]
    return float(np.median(gaps)) if len(gaps) >= _ENOUGH_CASES else otherwise


def _possible_unions(people: Records) -> Unions:
    """Without those whose wedding lies outside a spouse's life, since some date there is wrong."""
    born_from, _ = people.proof.bounds.birth
    _, died_by = people.proof.bounds.death
    one, other, begin, _ = people.unions
    too_early = begin < np.maximum(born_from[one], born_from[other])
    too_late = begin > np.minimum(died_by[one], died_by[other])
    return people.unions.take(~too_early & ~too_late)


def _likely_limits(people: Records, first_wedding: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The bounds of each birth, drawn in where only a child bride or a centenarian would fit."""
    bounds = people.proof.bounds
    grown_up = first_wedding.copy()
    trusted = ~people.proof.doubted[people.child]
    np.fmin.at(grown_up, people.parent[trusted], people.birth[people.child[trusted]])
    latest = np.fmin(grown_up - _YOUNGEST_ADULT, people.death)
    latest = np.nan_to_num(latest, nan=np.inf).clip(*bounds.birth)
    last_seen = np.fmax(people.death, bounds.death[0])
    earliest = (last_seen - _OLDEST).clip(*bounds.birth)
    return np.minimum(earliest, latest), latest


def _births(people: Records) -> np.ndarray:
    """Each missing year is the median of what relatives and weddings imply, nearest kin first."""
    birth = people.birth.copy()
    unions = _possible_unions(people)
    target, source, gap = _relations(people, unions)
    first_wedding = np.full(len(birth), np.nan)
    np.fmin.at(first_wedding, np.append(unions.one, unions.other), np.tile(unions.begin, 2))
    by_wedding = first_wedding - _typical(first_wedding - birth, _AGE_AT_MARRIAGE)
    earliest, latest = _likely_limits(people, first_wedding)

    def spread() -> None:
        for _ in range(_PASSES):
            open_ = np.isnan(birth[target]) & ~np.isnan(birth[source])
            own = np.flatnonzero(np.isnan(birth) & ~np.isnan(by_wedding))
            who = np.append(target[open_], own)
            if not len(who):
                return
            implied = np.append(birth[source[open_]] + gap[open_], by_wedding[own])
            who, years = _medians(who, implied)
            birth[who] = np.floor(years.clip(earliest[who], latest[who]))

    spread()
    weak = _weak_births(people)
    alone = np.isnan(birth) & ~np.isnan(weak)
    birth[alone] = np.floor(weak.clip(earliest, latest))[alone]
    if alone.any():
        spread()
    # The first guesses drew only on kin dated by then; now every relative has a say.
    own = np.flatnonzero(np.isnan(people.birth) & ~np.isnan(by_wedding))
    for _ in range(_REVISIONS):
        known = ~np.isnan(birth[source])
        implied = np.append(birth[source[known]] + gap[known], by_wedding[own])
        who, years = _medians(np.append(target[known], own), implied)
        birth[who] = np.rint(((years + birth[who]) / 2).clip(earliest[who], latest[who]))
    return birth


def _weak_births(people: Records) -> np.ndarray:
    """For those with no dated relative: from the death, other events, or the bounds alone."""
    first_event, last_event = np.full((2, len(people.ids)), np.nan)
    for facts in people.proof.sources.of(Evidence.SIGN_OF_LIFE, Evidence.BAPTISM):
        np.fmin.at(first_event, facts.person, facts.dates.year)
        np.fmax.at(last_event, facts.person, facts.dates.year)
    by_death = people.death - _typical(people.death - people.birth, _AGE_AT_DEATH)
    by_events = (first_event + last_event) / 2 - _AGE_AT_OTHER_EVENTS
    found = np.where(np.isnan(by_death), by_events, by_death)
    born_from, born_by = people.proof.bounds.birth
    is_narrow = np.isnan(found) & (born_by <= born_from + _OLDEST)
    found[is_narrow] = (born_from[is_narrow] + born_by[is_narrow]) / 2
    return found


def _relations(people: Records, unions: Unions) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each undated person and relative: both, and how much later the first is born."""
    birth, parent, child = people.birth, people.parent, people.child
    one, other, _, _ = unions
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
    useful = np.isnan(birth[target]) & ~people.proof.doubted[source]
    return target[useful], source[useful], gap[useful]


def _medians(group: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    order = np.lexsort((values, group))
    groups, start, count = np.unique(group[order], return_index=True, return_counts=True)
    return groups, (values[order][start + (count - 1) // 2] + values[order][start + count // 2]) / 2


def _ages_at_death(
    people: Records, shortest: np.ndarray, longest: np.ndarray
) -> tuple[np.ndarray, str]:
    lives = np.sort((people.death - people.birth)[~people.death_by_limit])
    lives = lives[~np.isnan(lives)]
    if len(lives) < _ENOUGH_CASES:
        rule = f"at {_AGE_AT_DEATH}, or as near to that as the file allows"
        return np.clip(_AGE_AT_DEATH, shortest, longest), rule
    middle = (np.searchsorted(lives, shortest) + np.searchsorted(lives, longest, side="right")) // 2
    median = lives[middle.clip(max=len(lives) - 1)]
    rule = "at the file's median age at death, among the ages that their bounds allow"
    return median.clip(shortest, longest), rule
