"""The year of birth and of death that a file gives for each person, within what it proves."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chains.genealogy.bounds import Limit
from chains.genealogy.facts import Evidence, Facts
from chains.genealogy.kin import Births
from chains.genealogy.proof import Proof

_ADULT = 14  # someone who weds or has a child sooner after baptism was not baptised as an infant


class Years(NamedTuple):
    birth: np.ndarray
    death: np.ndarray
    by_burial: np.ndarray  # the death has the burial's year
    by_limit: np.ndarray  # the death is only "before" or "after" its year


def likely_years(proof: Proof, births: Births) -> Years:
    """The first stated year that the bounds allow, from the surest kind of fact."""
    bounds, stated = proof.bounds, proof.sources.of
    people = bounds.year.shape[1]
    birth, death, length = np.full((3, people), np.nan)
    born_from, born_by = bounds.birth

    _fill(birth, stated(Evidence.BIRTH), bounds.birth)
    as_infant = bounds.birth
    if stated(Evidence.BAPTISM):
        as_infant = born_from, np.fmin(born_by, _grown_up(proof, births) - _ADULT)
    _fill(birth, stated(Evidence.BAPTISM), as_infant)
    _fill(birth, stated(Evidence.AGE), bounds.birth)
    _fill(death, stated(Evidence.DEATH), bounds.death)
    by_burial = _fill(death, stated(Evidence.BURIAL), bounds.death)

    lengths = bounds.year[Limit.SHORTEST], bounds.year[Limit.LONGEST]
    _fill(length, stated(Evidence.AGE_AT_DEATH, Evidence.NAME), lengths)
    np.copyto(birth, death - length, where=np.isnan(birth))
    _fill(birth, stated(Evidence.BIRTH), bounds.birth, closed=False)
    _fill(birth, stated(Evidence.BAPTISM), as_infant, closed=False)
    birth = birth.clip(*bounds.birth)
    np.copyto(death, birth + length, where=np.isnan(death))
    by_limit = _fill(death, stated(Evidence.DEATH, Evidence.BURIAL), bounds.death, closed=False)
    np.copyto(death, birth, where=death < birth)
    death = death.clip(*bounds.death)
    return Years(birth, death, by_burial, by_limit)


def _fill(
    years: np.ndarray,
    batches: Sequence[Facts],
    allowed: tuple[np.ndarray, np.ndarray],
    *,
    closed: bool = True,
) -> np.ndarray:
    """Fill in missing years from closed dates, or from "before" and "after". Says whose."""
    was_missing = np.isnan(years)
    for facts in batches:
        facts = facts.take(facts.dates.is_closed == closed)
        person, dates = facts.person, facts.dates
        usable = np.isnan(years[person]) & ~np.isnan(dates.year)
        usable &= (dates.high >= allowed[0][person]) & (dates.low <= allowed[1][person])
        first_last = np.flatnonzero(usable)[::-1]
        years[person[first_last]] = dates.year[first_last]
    return was_missing & ~np.isnan(years)


def _grown_up(proof: Proof, births: Births) -> np.ndarray:
    """The year by which each had married or had a child."""
    _, born_by = proof.bounds.birth
    first = np.full(len(born_by), np.inf, dtype=np.float32)
    trusted = births.take(~proof.doubted[births.child])
    np.minimum.at(first, trusted.parent, born_by[trusted.child])
    for weddings in proof.sources.of(Evidence.WEDDING):
        possible = weddings.take(weddings.dates.high >= born_by[weddings.person])
        np.minimum.at(first, possible.person, possible.dates.high)
    return first
