"""From a genealogy to the population of one year."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, Arrays, mask_of
from chains.genealogy.bounds import State
from chains.genealogy.details import details, persons
from chains.genealogy.families import Units, families, unit_ids
from chains.genealogy.fates import doubt, fates
from chains.genealogy.living import current_spouses, is_at_least, living
from chains.genealogy.records import Records
from chains.genealogy.rosters import linking
from chains.genealogy.rules import NobodyQualifies, Rules, checked_year, nobody_qualifies
from chains.households import CAVEATS, UNWEIGHTED
from chains.population import Population
from chains.snapshot_origin import MANY_YOUNG, YOUNG, Descent, Lineage, Origin
from chains.support.notes import Notes

_MANY_GAPS = 0.05  # the share of a file's people who lack a date


def snapshot(records: Callable[[bool], Records], rules: Rules) -> Population:
    """`records` gives them with estimated dates, or without."""
    rules = rules.checked()
    people = records(rules.estimate_dates)
    notes = Notes(people.report, people.concerned)
    now = checked_year(people, rules, notes)
    lives = living(people, now, rules.max_age, notes)
    spouse = current_spouses(people, now, lives.alive, lives.undated, notes)

    # These masks pick links from parent to child.
    is_recorded = lives.alive[people.parent] & (lives.state[people.child] != State.UNBORN)
    if now is not None and people.since is not None:
        is_recorded &= ~(people.since > now)
    is_elder = units = None
    if now is not None and rules.elders is not None:
        is_elder = lives.alive & is_at_least(people, now, rules.elders)
        units = Units.around(np.flatnonzero(is_elder), spouse)
        is_recorded &= units.of_person[people.parent] != NOBODY
    is_counted = is_recorded & lives.alive[people.child]
    if now is not None and rules.min_age:
        is_young = is_counted & ~is_at_least(people, now, rules.min_age)[people.child]
        young = np.unique(people.child[is_young])
        notes.count(f"left out as children, under {rules.min_age}", len(young), about=young)
        is_counted &= ~is_young
    if units is None:
        units = Units.around(people.parent[is_counted], spouse)
    if not len(units.members):
        raise nobody_qualifies(people, rules, notes)

    arrays, children = families(people, units, is_counted, spouse)
    is_unplaced = lives.alive & ~mask_of(children, len(spouse)) & (units.of_person == NOBODY)
    notes.count("living, but neither a parent nor a child in this population", is_unplaced.sum())
    origin = Origin(
        year=now if people.has_calendar else None,
        elders=rules.elders,
        estimated=rules.estimate_dates,
        lineage=Lineage(units.members, children, Descent(people.parent, people.child)),
        _other_reading=None if now is None else partial(_other_reading, records, rules),
        is_unedited=True,
    )
    further = people.details.at(now, len(people.ids)) if people.details else {}
    if "household" in further:
        household, _ = pd.factorize(further["household"])
        kind = linking(people, now, lives.alive, spouse, household)
        one_by_one = persons(
            people, now, household, further.get("weight"), units.members, is_counted, is_elder
        )
        origin = replace(origin, linking=kind, persons=one_by_one)
        if kind in CAVEATS:
            notes.say(CAVEATS[kind], leads=True)
    if now is not None and is_elder is not None:
        is_too_young = (now - people.birth[people.child] < rules.min_age) & (rules.min_age > 0)
        may_count = is_recorded & ~is_too_young
        origin = replace(
            origin,
            fates=fates(people, lives, units, is_recorded, arrays),
            _doubt=partial(doubt, people, now, lives, units, spouse, is_counted, may_count),
        )

    parent_details, child_details = details(people, now, further, units.members, children)
    if rules.elders is None and "age" in parent_details:
        _remark_on_the_young(parent_details["age"].astype(float), notes)
    child_ids = tuple(people.ids[children].tolist())
    parent_ids = unit_ids(people.ids, units, child_ids)
    population = Population(arrays, parent_ids, child_ids, parent_details, child_details)
    if "weight" in parent_details:
        notes.say(UNWEIGHTED, leads=True)
    report = notes.ranked(_matters(people, units.members))
    return replace(population, report=report, origin=origin)


def _other_reading(records: Callable[[bool], Records], rules: Rules) -> Arrays | None:
    strict = records(False)
    gaps = np.isnan(strict.birth) | strict.may_be_dead & np.isnan(strict.death)
    if gaps.mean() < _MANY_GAPS:
        return None
    try:
        return snapshot(records, rules._replace(estimate_dates=not rules.estimate_dates)).arrays
    except NobodyQualifies:
        return None


def _matters(people: Records, members: np.ndarray) -> np.ndarray:
    """The parents, all their recorded children, and anyone whom either married."""
    is_member = mask_of(members, len(people.ids))
    is_kin = is_member | mask_of(people.child[is_member[people.parent]], len(people.ids))
    one, other, _, _ = people.unions
    partners = np.append(one[is_kin[other]], other[is_kin[one]])
    return is_kin | mask_of(partners, len(people.ids))


def _remark_on_the_young(ages: np.ndarray, notes: Notes) -> None:
    young = np.count_nonzero(ages < YOUNG)
    if young >= len(ages) * MANY_YOUNG:
        notes.say(
            f"{young:,} of the {len(ages):,} parent units are under {YOUNG}, and the childless are "
            "not counted; for the paper's question about the old, give elders=65 (--elders 65)",
            leads=True,
        )
