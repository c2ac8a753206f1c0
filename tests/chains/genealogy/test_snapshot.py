"""The rules of a snapshot."""

import json

import pytest

import chains
import solvers
from chains import ChainsError
from tests.chains.genealogy.royals import without_the_proven
from tests.chains.samples import GEDCOM, RECORDS, gedcom, person


def test_the_rules_of_a_snapshot(read):
    assert [len(read(GEDCOM, year).marriages) for year in (1967, 1968)] == [0, 1]  # 5 turns 18
    assert read(GEDCOM, 1999).parents == ("2+", "4+")
    assert read(GEDCOM, 2022).parents == ("4+",)
    assert read(GEDCOM, 2022, max_age=110).parents == ("2+", "4+")
    assert read(GEDCOM, min_age=40).families["4+"] == ("6",)
    undated = read(gedcom(*RECORDS[:4], person(5, "F", 1950, "1 DEAT Y"), *RECORDS[5:]))
    assert "unknown date: 1 (5)" in repr(undated) and "spouse is undated: 1" in repr(undated)
    with pytest.warns(chains.ChainsWarning, match="everyone counts as living"):
        assert read(GEDCOM, None).parents == ("1+2", "3+4")
    with pytest.raises(ChainsError, match="in 1900; the file covers 1920 to 1999"):
        read(GEDCOM, 1900)


def test_the_independent_answers_for_real_files(data):
    for case in json.loads((data.parent / "cases" / "genealogies.json").read_text()):
        name = case.pop("file")
        population = chains.read(data / name, year=case.pop("year"))
        if "royal92" in name and population.origin.year == 1900:
            population = without_the_proven(population)
        table = solvers.compare(population)
        for solver in ("full", "partial"):
            assert round(table.loc[solver, "parents_net"], 4) == case.pop(f"{solver}_parents_net")
        assert table.loc["assignment", list(case)].to_dict() == case
