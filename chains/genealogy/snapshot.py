"""From a genealogy to the population of one year."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY, Arrays, mask_of, offsets_of, renumbering
from chains.errors import ChainsError, warn
from chains.genealogy.details import details
from chains.genealogy.living import current_spouses, is_at_least, living
from chains.genealogy.records import Records
from chains.households import ROSTER, is_roster
from chains.population import Population
from chains.snapshot_origin import MANY_YOUNG, YOUNG, Descent, Lineage, Origin
from chains.support import checks
from chains.support.notes import Notes

_MANY_GAPS = 0.05  # the share of a file's people who lack a date


class NobodyQualifies(ChainsError):
    """No living parent has a living child in the year asked for."""


class Rules(NamedTuple):
    """The options of `Genealogy.snapshot`."""

    year: int | None
    min_age: int
    max_age: int
    elders: int | None
    estimate_dates: bool


def snapshot(records: Callable[[bool], Records], rules: Rules) -> Population:
    """`records` gives them with estimated dates, or without."""
    min_age, max_age = (
        checks.whole(rules.min_age, "min_age"),
        checks.whole(rules.max_age, "max_age", least=1),
    )
    elders = None if rules.elders is None else checks.whole(rules.elders, "elders")
    people = records(rules.estimate_dates)
    notes = Notes(people.report, people.concerned)
    now = _checked_year(people, rules, notes)
    alive, undated, _ = living(people, now, max_age, notes)
    spouse = current_spouses(people, now, alive, undated, notes)
    # A unit goes by whichever of its members comes first in the file.
    head = np.where(
        spouse == NOBODY, np.arange(len(alive)), np.minimum(np.arange(len(alive)), spouse)
    )

    linked = alive[people.parent] & alive[people.child]
    if now is not None and people.since is not None:
        linked &= ~(people.since > now)
    old = None
    if now is not None and elders is not None:
        old = mask_of(head[alive & is_at_least(people, now, elders)], len(alive))
        linked &= old[head[people.parent]]
    if now is not None and min_age:
        young = linked & ~is_at_least(people, now, min_age)[people.child]
        minors = np.unique(people.child[young])
        notes.count(f"left out as children, under {min_age}", len(minors), about=minors)
        linked &= ~young
    unit, child = head[people.parent[linked]], people.child[linked]
    is_head = mask_of(unit, len(alive)) if old is None else old
    if not is_head.any():
        raise _nobody(people, rules, notes)

    is_child = mask_of(child, len(alive)) | mask_of(spouse[child], len(alive))
    heads, children = np.flatnonzero(is_head), np.flatnonzero(is_child)
    unplaced = alive & ~is_child & ~is_head[head]
    notes.count("living, but neither a parent nor a child in this population", unplaced.sum())
    number = renumbering(is_child)
    unit, eldest_first = _links(renumbering(is_head)[unit], number[child], people.birth[children])
    arrays = Arrays(
        offsets_of(unit, len(heads)), eldest_first, number[spouse[children]], people.sex[children]
    )
    members = np.column_stack([heads, spouse[heads]])
    parent_details, child_details = details(people, now, members, children)
    if elders is None and "age" in parent_details:
        _remark_on_the_young(parent_details["age"].astype(float), notes)
    child_ids = tuple(people.ids[children].tolist())
    parent_ids = _unit_ids(people.ids, heads, spouse[heads], child_ids)

    def other_reading() -> Arrays | None:
        strict = records(False)
        gaps = np.isnan(strict.birth) | strict.dead & np.isnan(strict.death)
        if now is None or gaps.mean() < _MANY_GAPS:
            return None
        try:
            other = rules._replace(estimate_dates=not rules.estimate_dates)
            return snapshot(records, other).arrays
        except NobodyQualifies:
            return None

    year = now if people.has_calendar else None
    lineage = Lineage(members, children, Descent(people.parent, people.child))
    origin = Origin(year, elders, rules.estimate_dates, lineage, other_reading)
    population = Population(arrays, parent_ids, child_ids, parent_details, child_details)
    if is_roster(population):
        notes.say(ROSTER, leads=True)
    return replace(population, report=notes.ranked(_matters(people, members)), origin=origin)


def _matters(people: Records, members: np.ndarray) -> np.ndarray:
    """The parents, all their recorded children, and anyone whom either married."""
    is_member = mask_of(members, len(people.ids))
    is_kin = is_member | mask_of(people.child[is_member[people.parent]], len(people.ids))
    one, other, _, _ = people.unions
    partners = np.append(one[is_kin[other]], other[is_kin[one]])
    return is_kin | mask_of(partners, len(people.ids))


def _nobody(people: Records, rules: Rules, notes: Notes) -> NobodyQualifies:
    what = (
        "no living parent has a living child"
        if rules.elders is None
        else f"nobody living is {rules.elders} or over"
    )
    parts = [f"{people.source}: {what}" + ("" if rules.year is None else f" in {rules.year}")]
    parts += ["the file covers {} to {}".format(*people.years)] if people.years else []
    dropped = [
        note for note in notes.report() if note.text.startswith(("left out", "taken to be dead"))
    ]
    remedies = {
        "no birth year": "estimate_dates",
        "unknown date": "estimate_dates",
        "no death recorded": "max_age",
        "as children": "min_age",
    }
    options = {
        option: None
        for cause, option in remedies.items()
        if any(cause in note.text for note in dropped)
    }
    tries = [
        f"`{option}` (--{option.replace('_', '-')})"
        for option in options
        if not (option == "estimate_dates" and rules.estimate_dates)
    ]
    tries += ["another year"] * bool(people.years) + ["a lower `elders`"] * (
        rules.elders is not None
    )
    if not len(people.parent) and rules.elders is None:
        return NobodyQualifies(f"{parts[0]}; the file links nobody to a parent")
    return NobodyQualifies(
        "; ".join([*parts, *map(str, dropped), *([f"try {' or '.join(tries)}"] if tries else [])])
    )


def _remark_on_the_young(ages: np.ndarray, notes: Notes) -> None:
    if (young := np.count_nonzero(ages < YOUNG)) >= len(ages) * MANY_YOUNG:
        notes.say(
            f"{young:,} of the {len(ages):,} parent units are under {YOUNG}, and the "
            f"childless are not "
            "counted; for the paper's question about the old, give elders=65 (--elders 65)",
            leads=True,
        )


def _checked_year(people: Records, rules: Rules, notes: Notes) -> int | None:
    if (year := rules.year) is None:
        needing = {
            "min_age": rules.min_age,
            "elders": rules.elders is not None,
            "estimate_dates": rules.estimate_dates,
        }
        if people.final_year is None and people.survey_year is None and any(needing.values()):
            raise ChainsError(
                f"{max(needing, key=lambda n: bool(needing[n]))}: needs a year, to know "
                f"anyone's age"
            )
        if people.final_year is not None:
            notes.say("no year was given, so this is the simulation's final state")
        elif people.survey_year is not None:
            when = (
                f"{people.survey_year}, the last one observed"
                if people.has_calendar
                else "the year of the ages"
            )
            notes.say(f"no year was given, so this is {when}")
            return people.survey_year
        elif people.flags_the_dead:
            notes.say("no year was given, so everyone not marked as dead counts as living")
        elif people.years:
            first, last = people.years
            message = f"no year was given, so everyone counts as living, from {first} to {last}"
            notes.say(message, leads=True)
            warn(f"{people.source}: {message}")
        else:
            notes.say("there are no birth years, so everyone counts as living")
        return people.final_year
    year = checks.whole(year, "year", least=None)
    if abs(year) > 9999:
        raise ChainsError(f"year: {year} has more than four digits")
    if not people.has_calendar:
        raise ChainsError(
            f"{people.source}: has months or ages, but no years; to take a year, give `final_year`"
        )
    if people.years is None:
        raise ChainsError(f"{people.source}: nobody has a birth year, so leave the year out")
    if people.survey_year is not None and year > people.survey_year:
        notes.say(
            f"nothing after {people.survey_year} was observed; those living then are carried on"
        )
    if people.final_year is not None and year > people.final_year:
        first = people.years[0]
        raise NobodyQualifies(
            f"{people.source}: {year} is after the run; it covers {first} to {people.final_year}"
        )
    return year


def _links(unit: np.ndarray, child: np.ndarray, birth: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each link once, by unit and then by birth, with file order deciding ties."""
    by_birth = np.argsort(birth, kind="stable")
    rank = np.empty_like(by_birth)
    rank[by_birth] = np.arange(len(birth))
    keys = np.sort(unit.astype(np.int64) * len(birth) + rank[child])
    units, ranks = np.divmod(keys[np.diff(keys, prepend=-1) != 0], max(1, len(birth)))
    return units, by_birth[ranks]


def _unit_ids(
    ids: np.ndarray, heads: np.ndarray, partners: np.ndarray, children: tuple[object, ...]
) -> tuple[Hashable, ...]:
    """The id "I1+I2" for a couple and "I1+" for one alone, who may also be the child "I1"."""
    second = ids[partners].astype(object)
    second[partners == NOBODY] = ""
    members = ids[heads].tolist(), second.tolist()
    units = tuple(map("{}+{}".format, *members))
    if ids.dtype.kind == "i" or len({*units, *children}) == len(units) + len(children):
        return units
    return tuple(zip(*members, strict=True))  # the file's own ids hold plus signs
