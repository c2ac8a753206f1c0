"""The default family sizes against real cohorts. `pytest -s` prints the manual's figures."""

from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pandas as pd
import pytest
from scipy.stats import poisson

import solvers
from chains.demography import read_wpp, size_rule

COHORTS = pd.read_csv(Path(__file__).parents[1] / "fixtures/real_cohorts.csv", comment="#")
OBSERVED = size_rule.bundled().observed
LAST_KNOWN = 1947  # when later cohorts are left out


def at_75(rates, born, *, knowing=OBSERVED, **options):
    with patch.object(size_rule, "bundled", return_value=size_rule.SizeRule(knowing)):
        return solvers.project(rates, years=born + 75, ages=[75], **options).table


def as_sizes(row):
    beyond_four = 0.7 if np.isnan(row["mean of 4+"]) else max(row["mean of 4+"] - 4, 0)
    return [*row[["0", "1", "2", "3"]], *row["4+"] * poisson.pmf(range(12), beyond_four)]


def trials():
    """By trial and cohort, the projection, and as `truth` the same given the real sizes."""
    found = []
    for code, rows in COHORTS.groupby("code"):
        rates, born = read_wpp(country=code), rows["cohort"]
        real = {int(row["cohort"]): as_sizes(row) for _, row in rows.iterrows()}
        truth = at_75(rates, born, sizes=real)["parents_net"]
        others = OBSERVED[OBSERVED["code"] != code]
        earlier = at_75(rates, born, knowing=OBSERVED[OBSERVED["cohort"] <= LAST_KNOWN])
        tables = {
            "observed": at_75(rates, born),
            "country left out": at_75(rates, born, knowing=others),
            "country and region unknown": at_75(replace(rates, country=None), born, knowing=others),
            "later cohorts left out": earlier[born.to_numpy() > LAST_KNOWN],
            "poisson": at_75(rates, born, sizes="poisson"),
        }
        found += [table.assign(trial=name, truth=truth) for name, table in tables.items()]
    return pd.concat(found)


def scores(rows):
    error = rows["parents_net"] - rows["truth"]
    covered = rows["truth"].between(rows["parents_net_low"], rows["parents_net_high"])
    return {
        "cohorts": len(rows),
        "bias": error.mean(),
        "error": error.abs().mean(),
        "worst": error.abs().max(),
        "correlation": rows["parents_net"].corr(rows["truth"]),
        "covered": covered.mean(),
        "width": (rows["parents_net_high"] - rows["parents_net_low"]).mean(),
    }


def test_errors_and_the_bands_cover():
    table = pd.DataFrame({name: scores(rows) for name, rows in trials().groupby("trial")}).T
    print(table.round(3).to_string())  # noqa: T201
    assert table["error"]["observed"] <= 0.012
    assert table["error"].drop("poisson").max() <= 0.03 < table["error"]["poisson"]
    # It is meant for nine in ten, and neighbouring cohorts err together.
    assert table["covered"].drop("poisson").between(0.8, 0.98).all()


def test_japans_cohort_of_1955():
    row = solvers.project("Japan", years=[2030], ages=[75]).table.iloc[0]
    assert row["parents_net"] == pytest.approx(0.83, abs=0.01)
    assert row["if_poisson"] == pytest.approx(0.77, abs=0.01)
    assert row["sizes_observed"]
