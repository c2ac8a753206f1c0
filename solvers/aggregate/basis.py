"""What one population's projection rests on, and that as a list of assumptions."""

from dataclasses import dataclass

import numpy as np

from chains import Mixing
from chains.demography import places
from chains.errors import counted
from solvers.aggregate.yearly_tables import Run, Settings

_SIZES = {
    "rule": (
        "Family sizes have the mean of the birth rates. They follow the country's own observations "
        "where `sizes_observed` is set, and otherwise a rule fitted to those of 72 countries."
    ),
    "poisson": "Family sizes are assumed Poisson, which can overstate childlessness by far.",
    "childless": (
        "Family sizes have the given share childless, or more where the births would not give each "
        "mother one child. Mothers' sizes follow a rule fitted to observed ones."
    ),
    "by order": "Family sizes follow the birth rates by order.",
    "given": "Family sizes are as given, and the birth rates set only their timing.",
    "given by cohort": (
        "Family sizes are as given from the first cohort listed to the last, and the birth rates "
        "set only their timing. Beyond those, they move smoothly to a rule fitted to observed ones."
    ),
}


@dataclass(frozen=True)
class Basis:
    """For sentences and figures. The defaults say nothing."""

    label: str = ""
    country: int | None = None
    sources: tuple[str, ...] = ()
    variant: str | None = None
    covered: tuple[int, int] | None = None
    projected_from: int | None = None
    has_variants: bool = False
    sizes: str = "given"  # as `FamilySizes.kind`
    observed: tuple[tuple[int, int], ...] = ()  # runs of cohorts whose childlessness is known
    has_observed_mothers: bool = False

    @property
    def uses_rule(self) -> bool:
        return self.sizes in ("rule", "childless", "given by cohort")

    def name(self, language: str) -> str:
        return places.shown(self.label, language)


def basis_of(run: Run) -> Basis:
    rates = run.rates
    born = run.sizes.born
    ever_old = born <= max(run.years) - 65
    ends = rates.covered[1] + 1 if rates.covered else None
    return Basis(
        rates.name,
        rates.country,
        rates.sources,
        rates.variant,
        rates.covered,
        rates.projected_from or ends,
        rates.births_range is not None and run.sizes.kind != "given",
        run.sizes.kind,
        _runs(born[run.sizes.is_observed() & ever_old]),
        bool(run.sizes.is_observed("one")[ever_old].any()),
    )


def assumptions_of(run: Run, settings: Settings) -> tuple[str, ...]:
    marriage, rates = settings.marriage, run.rates
    by_cohort = hasattr(marriage.married, "items")
    share = "Each cohort's given share" if by_cohort else f"{float(marriage.married):.0%}"
    age = "the given age" if hasattr(marriage.age, "items") else marriage.age
    pattern = "at random" if marriage.mixing == Mixing() else f"by {marriage.mixing!r}"
    held = "Rates never change."
    if rates.covered:
        held = (
            f"The rates of {rates.covered[0]} are used for earlier years, and those of "
            f"{rates.covered[1]} for later ones. `before_data` flags rows where over 1% of the "
            "women's or their in-laws' births came earlier."
        )
    counts = "Nobody migrates, and women's numbers by age are projected from a stable population."
    if rates.women:
        counts = (
            "Ages are weighted by the counts of women, which are projected for years without any. "
            "Migrants count as having the country's rates, and children abroad as within reach."
        )
    return (
        *rates.notes,
        held,
        _SIZES[run.sizes.kind],
        "`parents_net_low` and `parents_net_high` allow for the errors of any sizes that are "
        "estimated, and for the UN's low and high fertility beside its medium. They allow for "
        "nothing else. `if_poisson` and `if_narrowest` are for those sizes with the same mean.",
        "Every woman counts as a parent unit, married or not, with children or not. The rates say "
        "who could live with a child, not who does.",
        f"{share} of children marry, at {age}, {pattern} within their year of birth, and stay "
        "married. Fewer do where one sex is too few for that.",
        "Children die independently. Each, and each sibling of a spouse, has the chances of the "
        "mean child of such a mother.",
        "In-laws die independently and compete while either lives, and the children's rates use "
        f"that survival for both sides. Fathers are {counted(marriage.age_gap, 'year')} older than "
        "mothers.",
        counts,
    )


def _runs(years: np.ndarray) -> tuple[tuple[int, int], ...]:
    runs = np.split(years, np.flatnonzero(np.diff(years) > 1) + 1)
    return tuple((int(run[0]), int(run[-1])) for run in runs if len(run))
