"""The options of a snapshot, and what is said when they fit nobody."""

from typing import NamedTuple

from chains.errors import ChainsError, warn
from chains.genealogy.records import Records
from chains.support import checks
from chains.support.notes import Notes

_REMEDIES = {
    "no birth year": "estimate_dates",
    "unknown date": "estimate_dates",
    "no death recorded": "max_age",
    "as children": "min_age",
}


class NobodyQualifies(ChainsError):
    """No living parent has a living child in the year asked for."""


class Rules(NamedTuple):
    """The options of `Genealogy.snapshot`."""

    year: int | None = None
    min_age: int = 0
    max_age: int = 100
    elders: int | None = None
    estimate_dates: bool = False

    def checked(self) -> "Rules":
        return self._replace(
            min_age=checks.whole(self.min_age, "min_age"),
            max_age=checks.whole(self.max_age, "max_age", least=1),
            elders=None if self.elders is None else checks.whole(self.elders, "elders"),
        )


def checked_year(people: Records, rules: Rules, notes: Notes) -> int | None:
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


def nobody_qualifies(people: Records, rules: Rules, notes: Notes) -> NobodyQualifies:
    """An error that says who was left out, and what to try."""
    what = "no living parent has a living child"
    if rules.elders is not None:
        what = f"nobody living is {rules.elders} or over"
    parts = [f"{people.source}: {what}" + ("" if rules.year is None else f" in {rules.year}")]
    if not len(people.parent) and rules.elders is None:
        return NobodyQualifies(f"{parts[0]}; the file links nobody to a parent")
    if people.years:
        parts.append("the file covers {} to {}".format(*people.years))
    dropped = [n for n in notes.report() if n.text.startswith(("left out", "taken to be dead"))]
    parts += map(str, dropped)
    options = dict.fromkeys(
        option for cause, option in _REMEDIES.items() if any(cause in n.text for n in dropped)
    )
    if rules.estimate_dates:
        options.pop("estimate_dates", None)
    tries = [f"`{option}` (--{option.replace('_', '-')})" for option in options]
    if people.years:
        tries.append("another year")
    if rules.elders is not None:
        tries.append("a lower `elders`")
    if tries:
        parts.append(f"try {' or '.join(tries)}")
    return NobodyQualifies("; ".join(parts))
