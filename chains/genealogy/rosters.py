"""Whom a table with households links, judged by all its living people and not only the elders."""

import numpy as np

from chains.arrays import NOBODY, mask_of
from chains.genealogy.records import Records
from chains.households import are_within_households
from chains.snapshot_origin import Linking

# By year of birth, a child of 17 may be taken for 18. Some surveys link the young up to 24.
_OLDEST_MINOR = 18
_OLDEST_YOUTH = 24
_STRAY_ADULTS = 0.2  # in a full roster, most adults who live with an elder are linked to one
_OLDER_GENERATION = 50
_SHORT_GENERATION = 15


def linking(
    people: Records, now: int | None, alive: np.ndarray, spouse: np.ndarray, household: np.ndarray
) -> Linking:
    """`household` is a number for each person. A child who has none, or -1, lives elsewhere."""
    household = np.where(alive, household, NOBODY)
    is_judged = alive[people.child] & (household[people.parent] != NOBODY)
    parent, child = people.parent[is_judged], people.child[is_judged]
    is_together = household[parent] == household[child]
    age = (np.nan if now is None else now) - people.birth
    is_minor = age[child] <= _OLDEST_MINOR
    if are_within_households(is_together):
        is_linked = mask_of(child, len(age))
        is_linked |= (spouse != NOBODY) & is_linked[spouse]
        has_an_elder = _lives_with_an_elder(age, spouse, household)
        for oldest in (_OLDEST_MINOR, _OLDEST_YOUTH):
            adults = is_linked[has_an_elder & (age > oldest)]
            most_are_young = np.mean(age[child] <= oldest) >= 1 - _STRAY_ADULTS
            if most_are_young and len(adults) and adults.mean() <= _STRAY_ADULTS:
                return Linking.ONLY_MINORS
    # Minors live at home in any table, so only the adults tell a roster from a register.
    telling = is_together if is_minor.all() else is_together[~is_minor]
    return Linking.WITHIN_HOUSEHOLDS if are_within_households(telling) else Linking.ANYWHERE


def _lives_with_an_elder(age: np.ndarray, spouse: np.ndarray, household: np.ndarray) -> np.ndarray:
    """Those who live with someone old enough to be their parent, other than their spouse."""
    oldest = np.full(household.max() + 2, np.nan)
    np.fmax.at(oldest, household, age)
    oldest[NOBODY] = np.nan
    oldest = oldest[household]
    is_spouse = (spouse != NOBODY) & (age[spouse] == oldest)
    has_an_elder = (oldest >= _OLDER_GENERATION) & (oldest - age >= _SHORT_GENERATION)
    return np.asarray(has_an_elder & ~is_spouse)
