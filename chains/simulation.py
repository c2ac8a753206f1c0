"""Random populations under the whole-population model's assumptions."""

from dataclasses import replace
from typing import Any

import numpy as np

from chains import sibships
from chains.arrays import FEMALE, MALE, NOBODY, Arrays, offsets_of, renumbering, spouses_of
from chains.building import numbered
from chains.errors import warn
from chains.mixing import Mixing, as_mixing, married_shares
from chains.population import Population
from chains.support import checks, limits
from chains.support.guesses import guiding
from chains.support.notes import Notes


@guiding
def simulate(
    families: int,
    sizes: Any,
    *,
    married: Any = 1.0,
    mixing: Any = "random",
    child_survival: float = 1.0,
    parent_survival: float = 1.0,
    survival_after_marriage: float = 1.0,
    widowed_in_law: bool = False,
    male_share: float = 0.5,
    seed: Any = 0,
) -> Population:
    """Draw families, sexes, deaths and marriages. Men marry women, and never their sisters.

    Marriages that could not be made as asked are counted in the population's `report`; a
    shortfall beyond chance is also a warning.

    Parameters
    ----------
    families : how many, with the childless and those whose parents then die
    sizes : counts, shares or percentages of parents with 0, 1, 2, ... children. Not the sibships
        that children report, which are larger; `mc.sibships.from_children` converts those.
    married, mixing, child_survival, parent_survival, survival_after_marriage, widowed_in_law : as
        in `mc.population_rates`
    male_share : the chance that a child is a boy
    seed : the same seed gives the same draws

    Examples
    --------
    >>> len(simulate(1000, [0, 0, 1], married=0.5, seed=1).marriages)
    500
    """
    families = checks.whole(families, "families", least=1)
    limits.refuse_above(limits.FAMILIES, families, "families")
    shares = sibships.thin(sizes, checks.probability(child_survival, "child_survival"))
    expected = families * (shares @ np.arange(len(shares)))
    limits.refuse_above(limits.CHILDREN, expected, "children to simulate")
    rates, pattern = married_shares(married, shares), as_mixing(mixing)
    parent_survival = checks.probability(parent_survival, "parent_survival")
    later_survival = checks.probability(survival_after_marriage, "survival_after_marriage")
    male_share = checks.probability(male_share, "male_share")
    rng, notes = checks.generator(seed), Notes()

    sibship = rng.choice(len(shares), size=families, p=shares).astype(np.uint8)
    family = np.repeat(np.arange(families, dtype=np.int32), sibship)
    sex = np.where(rng.random(len(family)) < male_share, np.int8(MALE), np.int8(FEMALE))
    marrying = (shares * np.arange(len(shares)) * rates)[1:]
    spouse = _marry(family, np.repeat(sibship, sibship), sex, rates, marrying, pattern, rng, notes)

    if later_survival < 1:
        remains = rng.random(len(family)) < later_survival
        if widowed_in_law:  # the dead child's node stays, as the widowed spouse's tie
            remains |= (spouse != NOBODY) & remains[spouse]
        family, sex, spouse = family[remains], sex[remains], renumbering(remains)[spouse[remains]]
    link_child = np.arange(len(family), dtype=np.int32)
    if parent_survival < 1:
        alive = rng.random(families) < parent_survival
        link_child = link_child[alive[family]]
        family, families = renumbering(alive)[family[link_child]], int(alive.sum())
    arrays = Arrays(offsets_of(family, families), link_child, spouse, sex)
    return replace(numbered(arrays), report=notes.report())


def _marry(
    family: np.ndarray,
    size: np.ndarray,
    sex: np.ndarray,
    rates: np.ndarray,
    marrying: np.ndarray,
    pattern: Mixing,
    rng: np.random.Generator,
    notes: Notes,
) -> np.ndarray:
    if not marrying.any():
        return np.full(len(family), NOBODY, dtype=np.int32)
    shares = pattern.couples(marrying)
    men, women = (_shuffled_by_size(sex == s, size, len(shares), rng) for s in (MALE, FEMALE))
    supply = np.array([[len(group) for group in side] for side in (men, women)])
    wanted = int(supply.sum(axis=0) @ rates[1:] / 2 + 0.5)
    counts = _count_couples(shares, wanted, supply, rng)

    # Both lists run by the wife's sibship size, then the husband's.
    ends = counts.cumsum(axis=1)
    cells = [(n, m) for m in range(len(shares)) for n in range(len(shares))]
    husbands = np.concatenate([men[n][ends[n, m] - counts[n, m] : ends[n, m]] for n, m in cells])
    wives = np.concatenate([group[:n] for group, n in zip(women, counts.sum(axis=0), strict=True)])
    allowed = _part_siblings(husbands, wives, family, counts.sum(axis=0).cumsum(), rng)

    made = int(allowed.sum())
    by_sex = max(0, wanted - int(supply.sum(axis=1).min()))
    off_pattern = int(np.abs(counts - shares * counts.sum()).sum() / 2)
    shortfalls = {
        f"of {wanted:,} marriages wanted, not made because of the sex ratio": by_sex,
        f"of {wanted:,} marriages wanted, not made for lack of a spouse who fits the pattern "
        "and is no sibling": wanted - made - by_sex,
        "marriages that depart from the pattern's shares by sibship size": off_pattern,
    }
    for text, cases in shortfalls.items():
        notes.count(text, cases)
        if cases > max(4 * wanted**0.5, len(shares) ** 2):
            warn(f"{text}: {cases:,}")
    return spouses_of(husbands[allowed], wives[allowed], len(family))


def _shuffled_by_size(
    chosen: np.ndarray, size: np.ndarray, largest: int, rng: np.random.Generator
) -> list[np.ndarray]:
    people = np.flatnonzero(chosen).astype(np.int32)
    their_size = size[people]
    ends = np.bincount(their_size, minlength=largest + 1).cumsum()
    groups = np.split(people[np.argsort(their_size, kind="stable")], ends[1:-1])
    for group in groups:
        rng.shuffle(group)
    return groups


def _count_couples(
    shares: np.ndarray, wanted: int, supply: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """Couples by husband's and wife's sibship size: the pattern's shares, as supply allows."""
    target = shares * wanted
    target *= np.minimum(1, supply[0] / np.maximum(target.sum(axis=1), 1e-9))[:, None]
    target *= np.minimum(1, supply[1] / np.maximum(target.sum(axis=0), 1e-9))
    counts = np.floor(target).astype(np.int64)
    men, women = supply[0] - counts.sum(axis=1), supply[1] - counts.sum(axis=0)
    while (missing := wanted - counts.sum()) > 0:
        weights = shares * np.outer(men > 0, women > 0)
        if not weights.any():
            break
        open_cells = np.argwhere(weights > 0)
        drawn = rng.multinomial(missing, weights[weights > 0] / weights.sum())
        for cell in rng.permutation(np.flatnonzero(drawn)):
            n, m = open_cells[cell]
            added = min(drawn[cell], men[n], women[m])
            counts[n, m] += added
            men[n] -= added
            women[m] -= added
    return counts


def _part_siblings(
    husbands: np.ndarray,
    wives: np.ndarray,
    family: np.ndarray,
    group_ends: np.ndarray,
    rng: np.random.Generator,
) -> np.ndarray:
    """Swap wives of one sibship size until none has her brother; say which couples stand."""
    allowed = family[husbands] != family[wives]
    for couple in np.flatnonzero(~allowed):
        group = np.searchsorted(group_ends, couple, side="right")
        others = rng.integers(group_ends[group - 1] if group else 0, group_ends[group], size=50)
        own = family[husbands[couple]]
        others = others[(family[husbands[others]] != own) & (family[wives[others]] != own)]
        if len(others) and not allowed[couple]:
            both = [couple, others[0]]
            wives[both] = wives[both[::-1]]
            allowed[both] = True
    return allowed
