"""From life tables and birth rates to family sizes, survival and marriage patterns.

Arrays run by single year of age from 0. docs/papers.md maps each function to its paper.
"""

from chains.demography import ancestors, households, marriage, parity, timing
from chains.demography.cohorts import RatesOverTime
from chains.demography.fertility import Fertility
from chains.demography.life import LifeTable, life_table
from chains.demography.rate_files import read_fertility, read_life_table, read_parity_rates
from chains.demography.rate_files.series import rates_over_time
from chains.demography.rate_files.wpp import read_wpp
from chains.demography.stable import StablePopulation, stable_population

__all__ = [
    "Fertility",
    "LifeTable",
    "RatesOverTime",
    "StablePopulation",
    "ancestors",
    "households",
    "life_table",
    "marriage",
    "parity",
    "rates_over_time",
    "read_fertility",
    "read_life_table",
    "read_parity_rates",
    "read_wpp",
    "stable_population",
    "timing",
]
