"""Family sizes along cohorts, and the band."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import solvers
from chains import ChainsError
from chains.demography import Fertility, life_table, rates_over_time, read_wpp, size_rule
from chains.demography.cohorts import Cohorts
from chains.demography.data import observed_sizes
from chains.demography.kriging import Kriging, Points
from solvers.aggregate.family_sizes import FamilySizes


def sizes_of(rates, childless=None, sizes=None):
    cohorts = Cohorts(rates, 1950, 2100)
    return cohorts, FamilySizes(cohorts, childless, sizes)


def constant(total):
    births = Fertility([0] * 15 + [total / 30] * 30, births="both")
    return rates_over_time(life_table(qx=[0.001] * 110), births)


@pytest.mark.parametrize("childless", [None, 0, 0.3])
@pytest.mark.parametrize("total", [0.01, 0.4, 1, 1.01, 2, 5, 9, 15])
def test_any_mean_is_kept(total, childless):
    _, found = sizes_of(constant(total), childless)
    for sizes in (found.used, *found.doubts):
        assert sizes.min() >= 0
        assert sizes.sum(axis=1) == pytest.approx(1)
        assert sizes @ np.arange(sizes.shape[1]) == pytest.approx(total, abs=1e-6)


@pytest.mark.parametrize(
    ("country", "cohort", "shares"),
    [
        ("Japan", 1955, [0.121, 0.118, 0.475, 0.244]),  # the Human Fertility Database
        ("UK", 1960, [0.19, 0.12, 0.38, 0.20]),  # the Office for National Statistics
        ("Hong Kong", 1975, [0.30]),
        ("China", 1971, [0.052]),  # the census of 2020
    ],
)
def test_observed_cohorts_get_their_own_sizes(country, cohort, shares):
    cohorts, found = sizes_of(read_wpp(country=country))
    row = cohort - cohorts.first
    assert found.used[row, : len(shares)] == pytest.approx(shares, abs=0.015)
    assert found.is_observed()[row] and not found.is_observed()[row + 40]


def test_rates_unlike_the_countrys_are_not_called_observed():
    japan = read_wpp(country="Japan")
    _, found = sizes_of(replace(japan, births=2 * japan.births))
    assert not found.is_observed().any()


@pytest.mark.parametrize(
    ("country", "sizes"),
    [
        ("Japan", None),
        ("Portugal", None),
        ("South Korea", None),
        ("South Korea", {1950: [2, 5, 45, 30, 18], 1966: [7, 17, 62, 13, 1]}),
    ],
)
def test_no_step_where_knowledge_ends(country, sizes):
    table = solvers.project(country, years=range(1990, 2061), ages=[75], sizes=sizes).table
    assert table["parents_net"].diff().abs().max() < 0.02


def test_listed_sizes_fade_into_the_rule():
    cohorts, found = sizes_of(constant(2), sizes={1950: [0, 0, 0, 1]})
    ruled = sizes_of(constant(2))[1].used
    means = found.used @ np.arange(found.used.shape[1])
    rows = np.array([1950, 1970, 1930]) - cohorts.first
    assert means[rows] == pytest.approx([3, 2 + 1 / np.e, 2 + 1 / np.e])
    assert found.used[-1, :5] == pytest.approx(ruled[-1, :5], abs=0.001)


@pytest.mark.parametrize("sizes", [None, {2021: [0, 1]}, {1700: [0, 1], 1701: [0, 1]}])
def test_a_year_does_not_depend_on_the_others_asked_for(sizes):
    alone, among = (
        solvers.project("Japan", years=years, ages=[45], sizes=sizes).table["parents_net"][2020, 45]
        for years in ([2020], [1800, 2020, 2030])
    )
    assert alone == pytest.approx(among, abs=1e-6)


def test_a_given_share_childless_gets_mothers_who_cluster_at_two():
    shares = sizes_of(constant(1.9), childless=0.1)[1].used[-1]
    assert shares[0] == pytest.approx(0.1)
    assert shares[2] > 0.4  # Poisson without the zero gives 0.29


def test_only_children_grow_rarer_beyond_the_means_observed():
    six, eight = (sizes_of(constant(total))[1].used[-1] for total in (6, 8))
    assert eight[1] < six[1] / 2


def test_the_band_reaches_the_uns_variants():
    """It varies only the sizes, and the manual promises a full run's answer to within 0.01."""

    def net(**options):
        return solvers.project("KOR", years=[2030, 2100], sizes="poisson", **options).elders

    medium = net()
    for end in ("low", "high"):
        variant = net(variant=end)
        assert medium[f"parents_net_{end}"].to_numpy() == pytest.approx(
            variant["parents_net"].to_numpy(), abs=0.01
        )
        assert variant["parents_net_low"].equals(variant["parents_net_high"])
    assert medium["parents_net_high"][2100] - medium["parents_net_low"][2100] > 0.3


def test_options_that_exclude_each_other():
    with pytest.raises(ChainsError, match="only one of"):
        solvers.project(constant(2), sizes="poisson", childless=0.1)
    with pytest.raises(ChainsError, match="did you mean 'poisson'"):
        solvers.project(constant(2), sizes="poison")


def test_kriging_by_hand():
    """Japan is 1 above the line and Peru 1 below. Korea shares 35% with Japan, and Chad nothing."""

    def points(countries, born):
        return Points(np.array(countries), np.array(born, float))

    fitted = Kriging(points([392, 604], [1950, 1950]), np.array([[4.0], [2.0]]))
    found = fitted.distance(points([392, 392, 410, 148, 0], [1950, 2000, 1950, 1950, 1950]))
    likeness = np.array([1, 1 / np.e, 0.35, 0, 0])
    assert fitted.line.item() == pytest.approx(3)
    assert found.value[:, 0] == pytest.approx(likeness, abs=0.005)
    assert found.error[1:, 0] == pytest.approx(np.sqrt(2 * (1 - likeness[1:] ** 2)), abs=0.005)


def test_the_bundled_sizes_are_those_that_the_sources_give(data):
    built = observed_sizes.five_year_means(pd.read_csv(data / "history/family_sizes.csv"))
    assert np.allclose(built, size_rule.bundled().observed, equal_nan=True)
    assert built["code"].nunique() == 72
