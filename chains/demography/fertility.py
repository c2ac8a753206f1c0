"""Birth rates that know whether they count daughters or both sexes."""

from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import ArrayLike

from chains.errors import ChainsError, unknown
from chains.support import checks

FEMALE_SHARE = 100 / 205


@dataclass(frozen=True, eq=False, repr=False)
class Fertility:
    """Births for each woman and year, by age from 0.

    `births` says what `rates` counts: "both" sexes or "daughters". `female_share` converts.
    """

    rates: ArrayLike
    _: KW_ONLY
    births: str
    female_share: float = FEMALE_SHARE

    def __post_init__(self) -> None:
        if self.births not in ("both", "daughters"):
            raise unknown("kind of births", self.births, ("both", "daughters"))
        if not checks.probability(self.female_share, "female_share"):
            raise ChainsError("female_share: must be above 0")
        rates = checks.non_negative(
            checks.by_age(self.rates, "birth rates", zeros_before=True), "birth rates"
        )
        if rates.max() > 1:
            age = rates.argmax()
            raise ChainsError(f"birth rates[{age}]: {rates[age]:g} a year; is it per thousand?")
        if rates[:8].any():
            raise ChainsError("birth rates: must start at age 0, with zeros for childhood")
        object.__setattr__(self, "rates", rates)

    @property
    def daughters(self) -> np.ndarray:
        """The rates for daughters alone."""
        return np.asarray(self.rates) * (self.female_share if self.births == "both" else 1)

    @property
    def both_sexes(self) -> np.ndarray:
        """The rates for all children; their sum is the total fertility rate."""
        return self.daughters / self.female_share

    def __repr__(self) -> str:
        given = "both sexes" if self.births == "both" else "daughters"
        totals = f"{self.both_sexes.sum():.3f} children, {self.daughters.sum():.3f} daughters"
        return f"Fertility, given for {given}: {totals} for each woman"
