"""Death and birth rates, as they are published. docs/rate-files.md gives the rules."""

import numpy as np

from chains.demography.fertility import FEMALE_SHARE, Fertility
from chains.demography.life import LifeTable
from chains.demography.rate_files.births import fertility_of, parity_probabilities
from chains.demography.rate_files.deaths import life_table_of
from chains.demography.rate_files.selection import RateTable
from chains.io.parsing.sources import TableSource


def read_life_table(
    source: TableSource,
    *,
    year: int | None = None,
    sex: str = "female",
    measure: str | None = None,
    country: str | int | None = None,
    column: str | None = None,
) -> LifeTable:
    """Read a life table or death rates: any table of mx, qx, px or lx by age.

    Parameters
    ----------
    source : a path or a DataFrame
    year : the year or cohort to take, if there are several
    sex : "female", "male" or "total"
    measure : "mx", "qx", "px" or "lx", where neither the headings nor the file's name tell it
    country : its name or code, if there are several
    column : the heading to read, where several would fit
    """
    return life_table_of(RateTable(source, country, column).of_variant(None), year, sex, measure)


def read_fertility(
    source: TableSource,
    *,
    year: int | None = None,
    births: str | None = None,
    female_share: float = FEMALE_SHARE,
    country: str | int | None = None,
    column: str | None = None,
    variant: str | None = None,
) -> Fertility:
    """Read birth rates by age.

    Parameters
    ----------
    source : a path or a DataFrame
    year : the year or cohort to take, if there are several
    births : what the rates count, "both" sexes or "daughters"; HFD's and the UN's files say
    female_share : the share of births that are girls
    country : its name or code, if there are several
    column : the heading to read, where several would fit
    variant : which to take from a column of variants; by default, medium
    """
    table = RateTable(source, country, column).of_variant(variant)
    return fertility_of(table, year, births, female_share)


def read_parity_rates(
    source: TableSource,
    *,
    year: int | None = None,
    open_ended: bool = True,
    country: str | int | None = None,
) -> np.ndarray:
    """Read birth rates by order, of both sexes, as probabilities for `parity.parity_table`.

    Columns m1x, m2x, ... hold births for each year lived at the parity before. Columns ASFR1,
    ASFR2, ... hold births for each woman of that age. Columns parity1 or order1, ... are taken as
    the first kind if they cannot be the second, and are otherwise refused.

    Parameters
    ----------
    source : a path or a DataFrame
    year : the year or cohort to take, if there are several
    open_ended : let the last order serve all higher ones, up to 15
    country : its name or code, if there are several
    """
    return parity_probabilities(RateTable(source, country), year, open_ended)
