"""The ancestor paper's tables."""

import numpy as np
import pytest

from chains import ChainsError
from chains.demography import (
    ancestors,
    life_table,
    read_fertility,
    read_life_table,
    stable_population,
)
from tests.paths import FIXTURES


def japan(data, year):
    life = read_life_table(data / "rates" / "japan_hmd_female_lifetable.csv", year=year)
    return stable_population(life, read_fertility(data / "rates" / "JPNasfrRR.txt", year=year))


ANCESTORS = np.loadtxt(FIXTURES / "ancestor_table_1.csv", delimiter=",")


def gaps_from_table_1(data, year):
    stable, printed = japan(data, year), ANCESTORS[ANCESTORS[:, 1] == year, 2:]
    found = [ancestors.survival(stable, ["mother"] * up, range(0, 31, 5)) for up in (1, 2, 3)]
    return np.abs(found - printed)


@pytest.mark.parametrize("year", [1955, 1975, 1985, 1989])
def test_the_ancestor_papers_table_1(data, year):
    """The paper used other life tables, which differ most at old ages."""
    mother, grandmother, great = gaps_from_table_1(data, year)
    assert mother.max() < 0.0015 and grandmother[0] < 0.0015 and great[0] < 0.015


def test_the_rest_of_table_1_is_as_close_as_documented(data):
    largest = {year: gaps_from_table_1(data, year).max() for year in map(int, set(ANCESTORS[:, 1]))}
    assert (round(largest.pop(1985), 4), round(largest.pop(1950), 3)) == (0.0012, 0.023)
    assert round(max(largest.values()), 4) == 0.0154


def test_japan_in_1985(data):
    stable = japan(data, 1985)
    assert round(stable.r, 5) == -0.00586
    found = [
        ancestors.survival(stable, ["mother"] * up, age) for up, age in ((1, 30), (2, 0), (3, 0))
    ]
    assert found == pytest.approx([0.9480, 0.9544, 0.4673], abs=1e-4)


def test_the_combined_probabilities_of_table_4():
    grandparents = [0.95403, 0.88009, 0.93763, 0.84020]
    great = [0.42927, 0.20704, 0.33900, 0.15413, 0.33900, 0.15413, 0.26187, 0.11308]
    assert round(ancestors.at_least_one(grandparents), 5) == 0.99995
    assert round(ancestors.at_least_one(great), 5) == 0.90738
    assert round(ancestors.unbroken_line(grandparents, great), 3) == 0.878
    lines = [ancestors.unbroken_line([grandparents[n]], great[2 * n : 2 * n + 2]) for n in range(4)]
    assert lines == pytest.approx([0.52227, 0.38801, 0.41338, 0.29015], abs=1e-5)


def test_paternal_lines_by_hand():
    women, men = life_table(px=[0.99] * 150), life_table(px=[0.98] * 150)
    stable = stable_population(women, [0] * 25 + [1])
    options = {"male": men, "gaps": {2: 1, 4: 1}}
    assert ancestors.survival(stable, "father", 10, **options) == pytest.approx(0.98**10)
    assert ancestors.survival(stable, "father's mother", **options) == pytest.approx(
        (0.99**27 + 0.99**29) / 2
    )
    by_wife = {20: {0: 1}, 24: {5: 1}}
    assert ancestors.survival(stable, "father's father", male=men, gaps=by_wife) == pytest.approx(
        0.98**30
    )
    assert ancestors.survival(stable, "mother's mother", counting="exact") == pytest.approx(
        0.99**25.5, abs=1e-4
    )
    with pytest.raises(ChainsError, match="men's life table"):
        ancestors.survival(stable, "father", gaps=2)


def test_a_change_splits_into_fertility_and_mortality():
    earlier = stable_population(life_table(px=[0.98] * 150), [0] * 25 + [1])
    later = stable_population(life_table(px=[0.99] * 150), [0] * 30 + [1])
    change = ancestors.decompose(earlier, later, "mother's mother")
    assert change.total == pytest.approx(0.99**30 - 0.98**25)
    assert change.fertility == pytest.approx((0.98**30 - 0.98**25 + 0.99**30 - 0.99**25) / 2)
    assert change.mortality == pytest.approx((0.99**25 - 0.98**25 + 0.99**30 - 0.98**30) / 2)


def test_swedish_great_grandmothers_as_demokin_counts_age(data):
    life = read_life_table(data / "rates" / "demokin_swe_px.csv", year=2015)
    births = read_fertility(
        data / "rates" / "demokin_swe_asfr.csv", year=2015, births="both", female_share=1 / 2.04
    )
    found = ancestors.survival(stable_population(life, births), ["mother"] * 3, counting="birthday")
    assert round(found, 3) == 0.320
