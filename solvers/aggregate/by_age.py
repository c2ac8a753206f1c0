"""From life tables and birth rates to coresidability by the parent's age."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from chains import ChainsError, Mixing
from chains.demography import Fertility, LifeTable, ancestors, parity, stable_population
from chains.errors import counted
from chains.mixing import as_mixing
from chains.support import checks, display
from chains.support.guesses import guiding
from solvers.aggregate import mothers
from solvers.aggregate.family_sizes import narrowest, stacked
from solvers.aggregate.mothers import Children, Mothers


@dataclass(frozen=True, eq=False, repr=False)
class AgeRates:
    """What `rates_by_age` gives: a `table` by mother's age, and its `assumptions`."""

    table: pd.DataFrame
    assumptions: tuple[str, ...]

    @property
    def notes(self) -> tuple[str, ...]:
        """The `assumptions`, by the name that every result has."""
        return self.assumptions

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The `table`, as `by_age`."""
        return {"by_age": self.table}

    def __repr__(self) -> str:
        return display.noted_table(self.table, "Assumptions:", self.assumptions)

    def _repr_html_(self) -> str:
        return display.noted_table_html(self.table, "Assumptions:", self.assumptions)


@guiding
def rates_by_age(
    female: LifeTable,
    births: Fertility | parity.ParityTable,
    *,
    male: LifeTable | None = None,
    ages: Iterable[int] = range(50, 91, 5),
    married: float = 0.95,
    marriage_age: int = 28,
    age_gap: int = 2,
    mixing: Any = "random",
) -> AgeRates:
    """Coresidability for women of each age, and for their children, under constant rates.

    One year's rates do not give that year's elderly, who had their children long before. For
    those, use `project`.

    The table's columns are the model's inputs at each age, the net and gross rates of partial
    propagation, and parents' net rate under `assignment` and `ideal_marriage`. The last is their
    partial net rate with other family sizes of the same mean: `if_poisson` or `if_narrowest`.

    Parameters
    ----------
    female, male : life tables; without the second, men die as women do
    births : a `Fertility`, for which family sizes are assumed Poisson, or a parity table of births
        of both sexes
    ages : the mothers' exact ages
    married, marriage_age : this share of children marries, all at this age
    age_gap : how much older fathers are than mothers
    mixing : "random", "homogamous", a `mc.Mixing` or a table
    """
    if not isinstance(births, Fertility | parity.ParityTable):
        raise ChainsError("births: expected Fertility(rates, births=...) or parity_table(...)")
    fertility = births if isinstance(births, Fertility) else Fertility(births.rates, births="both")
    stable = stable_population(female, fertility)
    men = male or female
    married = checks.probability(married, "married")
    marriage_age = checks.whole(marriage_age, "marriage_age")
    ages = _checked_ages(ages, female)

    child_ages = np.arange(max(female.oldest, men.oldest) + 1)
    girls = fertility.female_share
    children = Children(
        born=np.array([_born(fertility, age, len(child_ages)) for age in ages]),
        alive=girls * female.at_completed(child_ages) + (1 - girls) * men.at_completed(child_ages),
        grown=child_ages >= marriage_age,
        marrying=married,
    )
    for age, living in zip(ages, children.living, strict=True):
        if not living.any():
            raise ChainsError(f"ages: no woman of {age} has a living child")
    orphaned = np.ones(len(child_ages))
    for line in ("mother", "father"):
        orphaned *= 1 - ancestors.survival(stable, line, child_ages + 0.5, male=men, gaps=age_gap)
    born = children.born.sum(axis=1)
    women = Mothers(
        child_survival=np.minimum(children.living.sum(axis=1) / born, 1),
        married=children.married,
        in_laws_alive=1 - children.spouses_ages @ orphaned,
    )

    poisson = stacked([parity.poisson_sizes(mean) for mean in born])
    if isinstance(births, Fertility):
        sizes = poisson
        other, other_sizes = "if_narrowest", narrowest(born, int(born.max()) + 2)
    else:
        so_far = births.lx[np.minimum(ages, len(births.lx) - 1)]
        sizes = so_far / so_far.sum(axis=1, keepdims=True)
        other, other_sizes = "if_poisson", poisson
    columns = mothers.columns(women.model(sizes, sizes, as_mixing(mixing)))
    columns["living_children"] = children.living.sum(axis=1)
    columns[other] = mothers.parents_net(women.model(other_sizes, other_sizes, Mixing()))
    table = pd.DataFrame(columns, pd.Index(ages, name="age"))
    assumptions = (
        f"Rates never change, so this describes no real year; `project` follows real "
        f"cohorts. {fertility!r}; r = {stable.r:.5f}.",
        _sizes_assumption(table, other),
        "Every woman of an age counts as a parent unit, married or not, with children or not.",
        f"{married:.0%} of children marry, all at {marriage_age}, and stay married.",
        f"Marriage pattern: {mixing if isinstance(mixing, str) else 'as given'}. Spouses are of "
        "one age, and from families of the same sizes.",
        "Children die independently, and each has the chances of the mean child of such a mother.",
        "In-laws compete while either lives, and the children's rates use that survival for both "
        f"sides. Fathers are {counted(age_gap, 'year')} older than mothers.",
        *(() if male else ("No life table for men was given, so men die as women do.",)),
    )
    return AgeRates(table, assumptions)


def _checked_ages(ages: Iterable[int], female: LifeTable) -> list[int]:
    found = list(dict.fromkeys(checks.whole(age, "ages") for age in ages))
    if not found:
        raise ChainsError("ages: the list is empty")
    for age in found:
        if not female.at_exact(age):
            raise ChainsError(f"ages: the life table has no woman alive at {age}")
    return found


def _born(fertility: Fertility, age: int, width: int) -> np.ndarray:
    """The births to a woman of this age, by how old each child would be now."""
    so_far = np.pad(fertility.both_sexes, (0, age))[:age]
    return np.pad(so_far[::-1], (0, width - age))


def _sizes_assumption(table: pd.DataFrame, other: str) -> str:
    age = table.index[len(table) // 2]
    ours, theirs = table.loc[age, "parents_net"], table.loc[age, other]
    if other == "if_poisson":
        return (
            f"Family sizes follow the birth rates by parity. At {age}, parents' net rate is "
            f"{ours:.3f}; Poisson sizes, under random marriage, would give {theirs:.3f}."
        )
    return (
        "Family sizes are assumed Poisson, as only rates by age were given. Where families "
        "cluster at two children, this overstates childlessness and understates the parents' "
        f"rate: at {age} it is {ours:.3f}, where the narrowest sizes of the same mean, under "
        f"random marriage, give {theirs:.3f}."
    )
