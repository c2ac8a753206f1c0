"""Observed coresidence as ability times its realisation (Hirosima, section 1)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import scipy

from chains import ChainsError
from chains.demography.by_year import listed
from chains.errors import unknown
from chains.io.parsing.headings import Headings
from chains.io.parsing.sources import read_table
from chains.support import checks, display
from chains.support.findings import one_row
from chains.support.notes import Notes

_HEADINGS = Headings(
    {
        "year": "year",
        "rate": "observed rate share coresidence coresidencerate",
        "with_a_child": "withchild withachild withchildren livingwithchild livingwithachild "
        "livingwithchildren coresiding",
        "people": "people* population* persons* total* elderly*",
    }
)


class Split(NamedTuple):
    """A change in observed coresidence, as the sum of two parts.

    Attributes
    ----------
    change : the later rate less the earlier
    ability : the part due to who can live together
    choice : the part due to how many of those do
    """

    change: float
    ability: float
    choice: float

    @property
    def notes(self) -> tuple[str, ...]:
        """Always empty; every kind of result has notes."""
        return ()

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The three numbers, as one row."""
        return {"split": one_row(self._asdict())}

    def __repr__(self) -> str:
        change, ability, choice = (f"{100 * part:+.1f}" for part in self)
        return (
            f"Coresidence changed by {change} points: {ability} from ability, {choice} from choice."
        )


def split(table: pd.DataFrame, ability: str, first: Any, second: Any) -> Split:
    """Between two rows, weighing each factor's change by the other's mean (Kitagawa, 1955)."""
    usable = table.dropna(subset="realisation")
    for row in (first, second):
        if row not in usable.index:
            raise unknown("row", row, map(str, usable.index))
    able, realised = (
        np.array([usable[c].loc[first], usable[c].loc[second]]) for c in (ability, "realisation")
    )
    parts = np.diff(able)[0] * realised.mean(), np.diff(realised)[0] * able.mean()
    return Split(float(sum(parts)), *map(float, parts))


@dataclass(frozen=True, eq=False, repr=False)
class Coresidence:
    """What `Projection.coresidence` gives.

    Attributes
    ----------
    table : by year, `ability`, `observed` and `realisation`; and from the last observation on,
        coresidence if realisation stays `constant` or its trend is `continuing`
    assumptions : what the comparison rests on
    """

    table: pd.DataFrame
    assumptions: tuple[str, ...]

    @property
    def notes(self) -> tuple[str, ...]:
        """The `assumptions`, by the name that every result has."""
        return self.assumptions

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The `table`, as `by_year`."""
        return {"by_year": self.table}

    def change(self, first: int | None = None, last: int | None = None) -> Split:
        """Split the change between two observed years into ability and choice.

        Parameters
        ----------
        first, last : by default, the earliest and the latest
        """
        years = self.table.dropna(subset="observed").index
        return split(self.table, "ability", first or years[0], last or years[-1])

    def __repr__(self) -> str:
        years = self.table.dropna(subset="observed").index
        headline = f"From {years[0]} to {years[-1]}: {self.change()!r}\n" * (len(years) > 1)
        return headline + display.noted_table(self.table, "Assumptions:", self.assumptions)


def coresidence(ability: pd.Series, observed: dict[int, float]) -> Coresidence:
    table = pd.DataFrame(
        {"ability": ability, "observed": pd.Series(observed, dtype=float)}
    ).rename_axis("year")
    table["realisation"] = table["observed"] / table["ability"]
    seen = table["realisation"].dropna()
    for year in seen.index[seen > 1]:
        raise ChainsError(
            f"observed[{year}]: {observed[year]:g} coreside, but only {ability[year]:.3f} "
            f"are able to"
        )
    odds, ahead = (
        scipy.special.logit(seen.clip(1e-6, 1 - 1e-6)),
        table["ability"].loc[seen.index[-1] :],
    )
    slope = np.polyfit(seen.index, odds, 1)[0] if len(seen) > 1 else np.nan
    table["constant"] = ahead * seen.iloc[-1]
    table["continuing"] = ahead * scipy.special.expit(
        odds.iloc[-1] + slope * (ahead.index - seen.index[-1]).to_numpy()
    )
    assumptions = (
        "Ability is computed for women of 65 and over; coresidence is usually observed for "
        "both sexes.",
        "Ability is the net rate under partial propagation. Realisation is observed over ability.",
        "Choice is all that ability does not explain, including distance, housing and health.",
        "The continuing trend is a straight line in the log odds of realisation, fitted to all the "
        "observations and carried on from the last.",
    )
    return Coresidence(table, assumptions)


def read_observed(source: Any) -> dict[int, float]:
    if hasattr(source, "items") and not isinstance(source, pd.DataFrame):
        return listed(source, "observed", checks.probability)

    def recognise(row: Sequence[str]) -> int:
        return len(row) if "year" in _HEADINGS.candidates(row) else 0

    table = read_table(source, recognise, "year", Notes())
    found = {role: table.numbers(column) for role, column in _HEADINGS.one_each(table).items()}
    if "rate" not in found and len(found) < 3:
        raise ChainsError(
            f"{table.source}: needs a column `observed`, or `people` and `with_a_child`"
        )
    with np.errstate(divide="ignore", invalid="ignore"):
        rates = found["rate"] if "rate" in found else found["with_a_child"] / found["people"]
    for row in np.flatnonzero(~((rates >= 0) & (rates <= 1)) | ~np.isfinite(sum(found.values()))):
        raise table.error(
            row, f"expected a year and a share from 0 to 1, but the share is {rates[row]:g}"
        )
    return listed(pd.Series(rates, found["year"]), f"{table.source}", checks.probability)
