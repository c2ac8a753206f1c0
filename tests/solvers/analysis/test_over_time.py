"""Rates year by year."""

import pytest

import chains
import solvers


def test_rates_over_time(files):
    with pytest.warns(chains.ChainsWarning, match="1940; the file covers"):
        table = solvers.over_time(files / "a.ged", range(1940, 2000, 20), solvers=["partial"])
    # In 1980, 1+2 has 2/3 of its only child.
    assert table.set_index("year")["parents_net"].to_dict() == pytest.approx({1960: 1, 1980: 5 / 6})
    parents = solvers.partial(chains.read(files / "a.ged", year=1980)).parents
    assert parents[["name", "age"]].values.tolist() == [["N1 X & N2 X", 60], ["N4 X", 55]]
