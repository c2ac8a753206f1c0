"""Every kind of result has `notes` and `tables`."""

import inspect
import pickle

import pandas as pd
import pytest

import marriage_chains as mc
from tests.paths import ROOT
from tests.solvers.test_observation import REGISTER
from tests.solvers.test_survey import THREE
from tests.test_docs import public_names

VILLAGE = ROOT / "examples" / "village.csv"
WOMEN = mc.demography.life_table(qx=[0.002] * 60 + [0.05] * 60)
BIRTHS = mc.demography.Fertility([0] * 20 + [0.1] * 20, births="both")
STABLE = mc.demography.stable_population(WOMEN, BIRTHS)
# What a user puts in, or has no numbers to show.
NO_RESULTS = {"Distance", "Fertility", "Genealogy", "Mixing", "RatesOverTime", "Working"}


def projection():
    rates = mc.demography.rates_over_time(WOMEN, {1950: BIRTHS, 2050: BIRTHS})
    return mc.project(rates, years=[2000], ages=[75])


KINDS = {
    "population": lambda _: mc.read(VILLAGE, year=2020),
    "result": lambda _: mc.adoption("1-1, 2"),
    "compare": lambda _: mc.compare("1-1"),
    "over_time": lambda _: mc.over_time(VILLAGE, [2010, 2020]),
    "replicate": lambda _: mc.replicate(families=10, sizes=[1, 1], replicates=2, progress=False),
    "verdict": lambda _: mc.verify("1-2", {"B": "b1"}),
    "bottleneck": lambda _: mc.bottleneck("1-1", "A"),
    "explanation": lambda _: mc.explain("1-1"),
    "leverage": lambda _: mc.what_would_help("1-1"),
    "estimate": lambda _: mc.estimate("1-2-1"),
    "population rates": lambda _: mc.population_rates([1, 2, 3], widowed_in_law=True),
    "age rates": lambda _: mc.rates_by_age(WOMEN, BIRTHS, ages=[70]),
    "projection": lambda _: projection(),
    "coresidence": lambda _: projection().coresidence({1990: 0.5, 2000: 0.4}),
    "split": lambda _: projection().coresidence({1990: 0.5, 2000: 0.4}).change(),
    "survey": lambda _: mc.survey_rates(THREE, replicates=5),
    "households": lambda file: mc.household_rates(mc.read(file(REGISTER, "r.csv"), elders=65)),
    "life table": lambda _: WOMEN,
    "stable": lambda _: STABLE,
    "change": lambda _: mc.demography.ancestors.decompose(STABLE, STABLE, "mother"),
    "parity": lambda _: mc.demography.parity.parity_table([[0.1, 0.1]] * 30),
    "run": lambda _: mc.demography.households.simulate([0, 0, 1], steps=5),
}


@pytest.mark.parametrize("kind", KINDS)
def test_notes_are_sentences_and_tables_can_be_written(kind, file, tmp_path):
    found = KINDS[kind](file)
    assert type(found.notes) is tuple and all(type(note) is str for note in found.notes)
    (path,) = mc.write_tables(found.tables, tmp_path / "tables.xlsx")
    sheets = pd.read_excel(path, sheet_name=None)
    assert {name: len(sheet) for name, sheet in sheets.items()} == {
        name: len(table) for name, table in found.tables.items()
    }


def test_no_public_kind_of_result_is_left_out():
    for _, kind in public_names():
        if inspect.isclass(kind) and not issubclass(kind, Exception):
            offered = {*dir(kind), *getattr(kind, "__dataclass_fields__", ())}
            assert {"notes", "tables"} <= offered or kind.__name__ in NO_RESULTS, kind


def test_a_table_tells_what_its_snapshots_assumed():
    assumed = (
        "listed as living, and taken to be so in 2020; if the list is older, give `final_year`: "
        "19 (1; 2; 4; ...)"
    )
    table = pickle.loads(pickle.dumps(mc.over_time(VILLAGE, [2020], elders=65)))
    listed = "those listed as living are proven so at the end of 2015"
    assert table.notes == (f"2020: {assumed}", f"2020: {listed}")
    assert table.attrs["reports"] == {2020: [assumed, listed]}


def test_tables_hold_the_numbers():
    assert mc.verify("1-2", {"B": "b1"}).tables["improvement"].values.tolist() == [
        ["A", "a"],
        ["B", "b2"],
    ]
    assert mc.bottleneck("1-1", "A").tables["couples"].values.tolist() == [["a", "b"]]
    population = mc.parse("(F)-1, 0").remove_parent("B")
    assert population.tables["families"].values.tolist() == [
        ["A", "a", "F", "b"],
        ["C", None, None, None],
        [None, "b", None, "a"],
    ]
