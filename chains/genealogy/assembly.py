"""From what a reader found to a genealogy: the bounds, the years to use, and the report."""

import re
from collections.abc import Callable, Sequence
from dataclasses import fields, replace

import numpy as np

from chains.arrays import mask_of
from chains.genealogy import sense
from chains.genealogy.facts import Dates, Evidence, Facts, Sources
from chains.genealogy.kin import Births
from chains.genealogy.likely_years import likely_years
from chains.genealogy.people import Genealogy
from chains.genealogy.proof import prove
from chains.genealogy.records import Listing
from chains.support.notes import Notes

_STILLBORN = re.compile(r"(?i)\b(still.?born|totgeboren|totgeburt|mort-née?)\b|死産")
_INFANT = re.compile(r"(?i)\binfant\b(?! (of|de|d'|von))")
_DIED_YOUNG = re.compile(r"(?i)\bdied young\b")
_LENGTHS_BY_NAME = {_STILLBORN: 0, _INFANT: 1, _DIED_YOUNG: 18}
_ANY_SUCH_NAME = re.compile(r"(?i)still|totgeb|mort-n|infant|died young|死産")


def assembled(
    listing: Listing,
    facts: Sequence[Facts],
    notes: Notes,
    union_place: Callable[[int], str],
) -> Genealogy:
    """`union_place` says where in the file a union stands."""
    named = _from_names(listing, facts, notes)
    for batch in named:
        listing = replace(listing, dead=listing.dead | mask_of(batch.person, len(listing.ids)))
    births = Births(listing.parent, listing.child, listing.is_mother)
    if listing.is_adoptive is not None:
        births = births.take(~listing.is_adoptive)
    proof = prove(Sources([*facts, *named], listing.ids), births)
    years = likely_years(proof, births)
    genealogy = Genealogy(
        **{field.name: getattr(listing, field.name) for field in fields(listing)},
        proof=proof,
        birth=years.birth,
        death=years.death,
        death_by_burial=years.by_burial,
        death_by_limit=years.by_limit,
    )
    sense.report(genealogy, notes, union_place)
    return replace(genealogy, report=notes.report(), concerned=notes.concerned)


def _from_names(listing: Listing, facts: Sequence[Facts], notes: Notes) -> list[Facts]:
    """A name such as "Stillborn" counts for those of whom nothing later is known."""
    if listing.names is None:
        return []
    is_silent = np.ones(len(listing.ids), dtype=bool)
    for grown_up in (listing.parent, listing.unions.one, listing.unions.other):
        is_silent[grown_up] = False
    for batch in facts:
        if batch.evidence not in (Evidence.BIRTH, Evidence.BAPTISM, Evidence.EXPORT):
            is_silent[batch.person[batch.dates.says_something]] = False
    silent = np.flatnonzero(is_silent)
    names = [name or "" for name in listing.names[silent]]
    if not _ANY_SUCH_NAME.search("\n".join(names)):
        return []
    longest = np.array([_longest_life(name) for name in names])
    person = silent[~np.isnan(longest)]
    notes.count(
        "named as stillborn or infants, and taken to have died so",
        len(person),
        listing.ids[person],
        about=person,
    )
    at_birth = np.zeros(len(person))
    lengths = Dates(at_birth, at_birth, longest[~np.isnan(longest)])
    return [Facts(Evidence.NAME, "name", person, lengths, listing.line[person], listing.line_word)]


def _longest_life(name: str) -> float:
    return next((years for word, years in _LENGTHS_BY_NAME.items() if word.search(name)), np.nan)
