"""Birth rates by age, and by age and birth order, from a table of rates."""

import re

import numpy as np

from chains.demography.fertility import Fertility
from chains.demography.rate_files.selection import RateTable, Schedule
from chains.errors import ChainsError, warn

_OPEN_PARITY = 15
_NEARLY_NOBODY = 0.01
_MOST_LIKELY = 0.9  # a yearly chance of birth must stay below that of survival


def fertility_of(
    table: RateTable, year: int | None, births: str | None, female_share: float
) -> Fertility:
    if births is None and not re.search(r"(Period|Cohort) fertility rates by", table.table.title):
        raise ChainsError(f"{table.source}: say what the rates count: births 'both' or 'daughters'")
    if "asfr" not in table.measures and _orders(table, "asfr"):
        found = [table.schedule(name, year, "female") for name in _orders(table, "asfr")]
    elif measures := [m for m in ("asfr", "", "mx", "?") if m in table.measures]:
        found = [table.schedule(measures[0], year, "female")]
    else:
        raise ChainsError(f"{table.source}: no column of birth rates; head it 'asfr'")
    rates = np.sum([_from_age_0(_complete(one)) for one in found], axis=0)
    try:
        fertility = Fertility(rates, births=births or "both", female_share=female_share)
    except ChainsError as error:
        raise ChainsError(f"{table.source}: {error}") from None
    first = found[0].ages[0]
    if (len(rates) < 40 and rates[-1]) or first > 20:
        raise ChainsError(
            f"{table.source}: covers only the ages {first} to {len(rates) - 1}; add the "
            f"others, with 0 if none"
        )
    return fertility


def parity_probabilities(table: RateTable, year: int | None, open_ended: bool) -> np.ndarray:
    conditional = _orders(table, "order")
    names = conditional or _orders(table, "asfr")
    if not names:
        raise ChainsError(
            f"{table.source}: expected columns parity1, parity2, ... or m1x, m2x, ... or "
            f"ASFR1, ASFR2, ..."
        )
    found = [table.schedule(name, year, "female") for name in names]
    rates = np.column_stack([_from_age_0(one if conditional else _complete(one)) for one in found])
    if rates.max() > 2 or (not conditional and rates[:, 0].sum() > 1.5):
        raise ChainsError(
            f"{table.source}: has a rate of {rates.max():g} a year; is it per thousand?"
        )
    births, women = _fertility_table(rates, open_ended) if conditional else (rates, 0 * rates)
    for order, one in enumerate(found):
        needed = (one.ages >= 15) & (one.ages < 50) & (women[one.ages, order] > _NEARLY_NOBODY)
        for place in np.flatnonzero(np.isnan(one.values) & needed):
            raise one.error(place, f"{one.heading!r} is missing at age {one.ages[place]}")
    chances, made = _chances_giving(births, open_ended)
    if births.sum() - made > 0.005:
        warn(
            f"{table.source}: the rates give {births.sum():.3f} births, but women enough for "
            f"only {made:.3f} reach each parity"
        )
    return chances


def _orders(table: RateTable, kind: str) -> list[str]:
    names = [
        f"{kind} {n + 1}" for n in range(sum(m.startswith(f"{kind} ") for m in table.measures))
    ]
    for name in sorted(set(names) - table.measures)[:1]:
        raise ChainsError(f"{table.source}: has no column for birth order {name.split()[1]}")
    return names


def _complete(found: Schedule) -> Schedule:
    """Only outside the ages 15 to 49 does a missing rate count as none."""
    for place in np.flatnonzero(np.isnan(found.values) & (found.ages >= 15) & (found.ages < 50)):
        raise found.error(place, f"{found.heading!r} is missing at age {found.ages[place]}")
    return found


def _from_age_0(found: Schedule) -> np.ndarray:
    for place in np.flatnonzero((found.values < 0) | np.isinf(found.values)):
        raise found.error(
            place, f"{found.heading!r} is negative or infinite at age {found.ages[place]}"
        )
    return np.append(np.zeros(found.ages[0]), np.repeat(np.nan_to_num(found.values), found.widths))


def _fertility_table(rates: np.ndarray, open_ended: bool) -> tuple[np.ndarray, np.ndarray]:
    """Births by age and order, and women by age and parity, from conditional rates.

    Those who reach a parity within a year, or leave it, spend half that year there.
    """
    births, women = np.zeros(rates.shape), np.zeros((len(rates) + 1, rates.shape[1]))
    women[0, 0] = 1
    leaves = np.ones(rates.shape[1])
    leaves[-1] = not (open_ended and len(leaves) > 1)
    for age, rate in enumerate(rates):
        leaving = women[age] * leaves * rate / (1 + rate / 2)
        births[age] = rate * (women[age] + (np.append(0, leaving[:-1]) - leaving) / 2)
        women[age + 1] = women[age] + np.append(0, births[age, :-1]) - leaves * births[age]
    return births, women


def _chances_giving(births: np.ndarray, open_ended: bool) -> tuple[np.ndarray, float]:
    """Yearly chances, for at most one birth a year, that give these births; and the total made.

    A birth that too few women are ready for waits for the next year.
    """
    orders = births.shape[1]
    order = np.minimum(np.arange(max(orders, _OPEN_PARITY * open_ended)), orders - 1)
    chances, owed = np.zeros((len(births), len(order))), np.zeros(orders)
    women = np.eye(len(order) + 1)[0]
    for age, due in enumerate(births):
        owed += due
        ready = np.bincount(order, women[:-1])
        chances[age] = np.minimum(owed / np.maximum(ready, 1e-100), _MOST_LIKELY)[order] * (
            ready[order] > 0
        )
        born = women[:-1] * chances[age]
        owed = np.maximum(owed - np.bincount(order, born), 0)
        women += np.append(0, born) - np.append(born, 0)
    return chances, float(births.sum() - owed.sum())
