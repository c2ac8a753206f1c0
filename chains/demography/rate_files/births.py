"""Birth rates by age, and by age and birth order, from a table of rates."""

import re

import numpy as np

from chains.demography.fertility import Fertility
from chains.demography.rate_files import publishers
from chains.demography.rate_files.schedules import Schedule
from chains.demography.rate_files.selection import RateTable
from chains.errors import ChainsError, listing, warn

_MEASURES = ["asfr", "", "mx", "?"]  # what a column of birth rates may be taken for, best first
_OPEN_PARITY = 15
_NEARLY_NOBODY = 0.01
_LATE = 45  # from this age, HFD and Eurostat often leave the rates out
_MOST_FIRST_BIRTHS = 1.5  # for each woman, which a year of many weddings can take past 1
_FEW_BIRTHS = 0.02
_MOST_LIKELY = 0.9  # a yearly chance of birth must stay below that of survival


def fertility_of(
    table: RateTable, year: int | None, births: str | None, female_share: float
) -> Fertility:
    if publishers.counts_both_sexes(table.table):
        if births == "daughters":
            raise ChainsError(f"{table.source}: counts births of both sexes, not daughters alone")
    elif births is None:
        raise ChainsError(f"{table.source}: say what the rates count: births 'both' or 'daughters'")
    if publishers.is_of_the_un(table.table) and table.indicators and "asfr" not in table.measures:
        raise ChainsError(
            f"{table.source}: holds {listing(map(repr, table.indicators))}; export the fertility "
            "rates by age of mother"
        )
    measures = [name for name in _MEASURES if name in table.measures][:1]
    if measures != ["asfr"] and _orders(table, "asfr"):
        measures = _orders(table, "asfr")
    if not measures:
        raise ChainsError(f"{table.source}: no column of birth rates; head it 'asfr'")
    found = _schedules(table, measures, year)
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
    kind = next((kind for kind in ("conditional", "order", "asfr") if _orders(table, kind)), None)
    if kind is None:
        raise ChainsError(f"{table.source}: expected columns m1x, m2x, ... or ASFR1, ASFR2, ...")
    conditional = kind != "asfr"
    found = _schedules(table, _orders(table, kind), year)
    rates = np.column_stack([_from_age_0(one if conditional else _complete(one)) for one in found])
    if kind == "order" and not _must_be_conditional(table, rates):
        raise ChainsError(
            f"{table.source}: does not say what kind {found[0].heading!r} is. Head the columns "
            "m1x, m2x, ... for births to each woman at the parity before, or ASFR1, ASFR2, ... "
            "for births to each woman of that age"
        )
    if rates.max() > 2:
        raise ChainsError(
            f"{table.source}: has a rate of {rates.max():g} a year; is it per thousand?"
        )
    if not conditional and rates[:, 0].sum() > _MOST_FIRST_BIRTHS:
        raise ChainsError(
            f"{table.source}: gives each woman {rates[:, 0].sum():.2f} first births; if the rates "
            "are for each childless woman, head them m1x, m2x, ..."
        )
    births, women = _fertility_table(rates, open_ended) if conditional else (rates, 0 * rates)
    for order, one in enumerate(found):
        needed = (one.ages >= 15) & (one.ages < _LATE) & (women[one.ages, order] > _NEARLY_NOBODY)
        for place in np.flatnonzero(np.isnan(one.values) & needed):
            raise one.error(place, f"{one.heading!r} is missing at age {one.ages[place]}")
    chances, made = _chances_giving(births, open_ended)
    if births.sum() - made > 0.005:
        warn(
            f"{table.source}: the rates{f' of {year}' if year else ''} give {births.sum():.3f} "
            f"births, but women enough for only {made:.3f} reach each parity"
        )
    return chances


def is_only_by_order(table: RateTable) -> bool:
    """Conditional rates do not add up to rates by age."""
    return bool(_orders(table, "conditional")) and "asfr" not in table.measures


def _must_be_conditional(table: RateTable, rates: np.ndarray) -> bool:
    """Else each order's rates would sum to about the share of women who reach it, which falls."""
    sums = rates.sum(axis=0)
    closed = sums[:-1]  # the last order may hold several births of one woman
    is_stated = re.search(r"(?i)(?<![\w-])conditional", table.table.title)
    return bool(is_stated or sums[0] > _MOST_FIRST_BIRTHS or (closed > sums[0] + 0.5).any())


def _schedules(table: RateTable, measures: list[str], year: int | None) -> list[Schedule]:
    # A column of sexes in a table of births is the children's.
    sex = "total" if table.sexes == {"total"} else "female"
    found = [table.schedule(measure, year, sex) for measure in measures]
    found[0].refuse_if_empty(year)
    # The UN gives births for each 1,000 women, unless the user has divided them already.
    if publishers.is_of_the_un(table.table) and np.nanmax(found[0].values) > 1:
        return [one._replace(values=one.values / 1000) for one in found]
    return found


def _orders(table: RateTable, kind: str) -> list[str]:
    names = [
        f"{kind} {n + 1}" for n in range(sum(m.startswith(f"{kind} ") for m in table.measures))
    ]
    for name in sorted(set(names) - table.measures)[:1]:
        raise ChainsError(f"{table.source}: has no column for birth order {name.split()[1]}")
    return names


def _complete(found: Schedule) -> Schedule:
    """A missing rate counts as none outside 15 to 49, and from 45 if births have nearly ended."""
    last_needed = found.values[found.ages < _LATE][-1:]
    end = _LATE if (last_needed < _FEW_BIRTHS).all() else 50
    for place in np.flatnonzero(np.isnan(found.values) & (found.ages >= 15) & (found.ages < end)):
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
