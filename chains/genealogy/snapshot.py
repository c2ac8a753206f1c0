"""From a genealogy to the population of one year."""

from collections.abc import Hashable

import numpy as np
from scipy.sparse import csr_array

from chains import checks
from chains.arrays import NOBODY, Arrays, mask_of, offsets_of, renumbering, spouses_of
from chains.errors import ChainsError, warn
from chains.genealogy.records import LONGEST_LIFE, Records, Unions
from chains.notes import Notes
from chains.population import Population

_AGE_AT_UNDATED_UNION = 18


class NobodyQualifies(ChainsError):
    """No living parent has a living child in the year asked for."""


def snapshot(people: Records, year: int | None, min_age: int, max_age: int) -> Population:
    min_age, max_age = checks.whole(min_age, "min_age"), checks.whole(max_age, "max_age", least=1)
    notes = Notes(people.report)
    now = _checked_year(people, year, notes)
    if now is None and min_age:
        raise ChainsError("min_age: needs a year, to know anyone's age")
    alive, undated = _living(people, now, max_age, notes)
    spouse = _current_spouses(people, now, alive, undated, notes)

    linked = alive[people.parent] & alive[people.child]
    if now is not None and people.since is not None:
        linked &= ~(people.since > now)
    if now is not None and min_age:
        young = linked & (now - people.birth[people.child] < min_age)
        notes.count(f"left out as children, under {min_age}", len(np.unique(people.child[young])))
        linked &= ~young
    if not linked.any():
        when = "" if year is None else f" in {year}"
        span = "; the file covers {} to {}".format(*people.years) if people.years else ""
        raise NobodyQualifies(f"{people.source}: no living parent has a living child{when}{span}")
    parent, child = people.parent[linked], people.child[linked]

    # A unit goes by whichever of its members comes first in the file.
    head = np.where(spouse[parent] == NOBODY, parent, np.minimum(parent, spouse[parent]))
    is_head, is_child = mask_of(head, len(alive)), mask_of(child, len(alive))
    is_child |= mask_of(spouse[child], len(alive))
    heads, children = np.flatnonzero(is_head), np.flatnonzero(is_child)
    unplaced = alive & ~is_child & ~is_head & ~mask_of(spouse[heads], len(alive))
    notes.count("living, but neither a parent nor a child in this population", unplaced.sum())

    number = renumbering(is_child)
    unit, eldest_first = _links(renumbering(is_head)[head], number[child], people.birth[children])
    arrays = Arrays(
        offsets_of(unit, len(heads)), eldest_first, number[spouse[children]], people.sex[children]
    )
    parent_details, child_details = _details(people, now, heads, spouse[heads], children)
    child_ids = tuple(people.ids[children].tolist())
    parent_ids = _unit_ids(people.ids, heads, spouse[heads], child_ids)
    return Population(arrays, parent_ids, child_ids, parent_details, child_details, notes.report())


def _checked_year(people: Records, year: int | None, notes: Notes) -> int | None:
    if year is None:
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
            notes.say(message)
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


def _living(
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
    return alive, (no_birth & ~(people.death <= now)) | (lost & born)


def _current_spouses(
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
    children_of = csr_array(links, shape=(size, size))
    union, shared_child = children_of[one].multiply(children_of[other]).nonzero()
    first_birth = np.full(len(undated), np.nan)
    np.fmin.at(first_birth, union, people.birth[shared_child])
    of_age = np.maximum(people.birth[one], people.birth[other]) + _AGE_AT_UNDATED_UNION
    begin[undated] = np.where(np.isnan(first_birth), of_age, first_birth)
    return begin


def _links(unit: np.ndarray, child: np.ndarray, birth: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each link once, by unit and then by birth, with file order deciding ties."""
    by_birth = np.argsort(birth, kind="stable")
    rank = np.empty_like(by_birth)
    rank[by_birth] = np.arange(len(birth))
    keys = np.sort(unit.astype(np.int64) * len(birth) + rank[child])
    units, ranks = np.divmod(keys[np.append(True, keys[1:] != keys[:-1])], len(birth))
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


def _details(
    people: Records,
    now: int | None,
    heads: np.ndarray,
    partners: np.ndarray,
    children: np.ndarray,
) -> tuple[dict[str, np.ndarray], dict[str, np.ndarray]]:
    """Names and ages. A unit has the age of its elder member."""
    of_parents, of_children = {}, {}
    if people.names is not None:
        names = np.append(people.names, np.array([None]))
        pairs = zip(_tidy(names[heads]), _tidy(names[partners]), strict=True)
        of_parents["name"] = np.array(
            [f"{a} & {b}" if a and b else a or b for a, b in pairs], object
        )
        of_children["name"] = np.array(_tidy(names[children]), dtype=object)
    if now is not None:
        age = np.append(now - people.birth, np.nan)
        of_parents["age"] = np.fmax(age[heads], age[partners]).astype(np.int64)
        of_children["age"] = age[children].astype(np.int64)
    return of_parents, of_children


def _tidy(names: np.ndarray) -> list[str | None]:
    return [(name and name.strip()) or None for name in names.tolist()]
