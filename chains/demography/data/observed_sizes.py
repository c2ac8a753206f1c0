"""Observed family sizes from many sources, as one series of five-year means for each country."""

import numpy as np
import pandas as pd

from chains.demography.cohorts import Cohorts
from chains.demography.rate_files.wpp import read_wpp
from chains.demography.size_rule import CountryRule, SizeRule

_SIZES = ["p1", "p2", "p3", "p4plus"]
# These add up a cohort's birth rates, so migration and small faults in the rates move them.
_FROM_RATES = ["HFD rates", "HFD childlessness"]
_TOO_FAR_APART = 0.06


def five_year_means(rows: pd.DataFrame) -> pd.DataFrame:
    """`rows` are those of family_sizes.csv. Sizes come as shares of the mothers."""
    of_all = rows["women"] == "all"
    # Wives are childless less often than all women, so their figure is only a floor.
    rule = SizeRule(_merged(rows, of_all))
    floors = []
    for code, own in rows[~of_all].groupby("country_code"):
        born = own["cohort"].to_numpy()
        floors.append(own["p0"] > CountryRule(rule, code, born).childless(_means(code, born)))
    return _merged(rows, pd.concat([of_all[of_all], *floors]))


def _merged(rows: pd.DataFrame, tells_childless: pd.Series) -> pd.DataFrame:
    rows = rows.assign(p0=rows["p0"].where(tells_childless))
    tables = {code: _of_country(own, code) for code, own in rows.groupby("country_code")}
    return pd.concat(tables, names=["code"]).droplevel(-1).reset_index()


def _of_country(rows: pd.DataFrame, code: int) -> pd.DataFrame:
    rows = _trusted(rows)
    childless = _best(rows.dropna(subset="p0"), ["p0"])
    mothers = _best(rows.dropna(subset=_SIZES), _SIZES)
    mothers = mothers.div(mothers.sum(axis=1), axis=0)
    table = pd.concat([childless, mothers], axis=1).sort_index()
    table.columns = ["childless", "one", "two", "three", "more"]
    table.insert(0, "mean", _means(code, table.index.to_numpy()))
    table.insert(0, "cohort", table.index)
    # Cohorts whose sizes are known stay apart from those with only their childlessness.
    kinds = [(table.index + 2) // 5, table["childless"].notna(), table["one"].notna()]
    return table.groupby(kinds).mean().reset_index(drop=True).sort_values("cohort").round(4)


def _trusted(rows: pd.DataFrame) -> pd.DataFrame:
    """Without those from rates, if they end far from the count of the same cohorts."""
    counted, summed = _by_kind(rows, ["p0"])
    last_gaps = (counted - summed)["p0"].dropna().tail(3)
    is_far = abs(last_gaps.mean()) > _TOO_FAR_APART
    return rows[~rows["source"].isin(_FROM_RATES)] if is_far else rows


def _best(rows: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
    counted, summed = _by_kind(rows, columns)
    return counted.combine_first(summed)


def _by_kind(rows: pd.DataFrame, columns: list[str]) -> list[pd.DataFrame]:
    """By cohort, the mean of the censuses and surveys, and that of the figures from rates."""
    from_rates = rows["source"].isin(_FROM_RATES)
    return [rows[kind].groupby("cohort")[columns].mean() for kind in (~from_rates, from_rates)]


def _means(code: int, born: np.ndarray) -> np.ndarray:
    along = Cohorts(read_wpp(country=code), born.min(), born.max())
    return np.asarray(along.births[born - along.first].sum(axis=1))
