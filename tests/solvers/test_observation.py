"""Households in a register."""

import pytest

import chains
import solvers
import viz
from marriage_chains.app import run
from tests.viz.inspection import links_of

REGISTER = """id,name,age,mother,spouse,hhid,perwt
1,A,80,,,h1,3
2,a1,55,1,5,h1,1
3,a2,50,1,,h1,1
4,B,70,,,h2,1
5,b,50,4,2,h1,1
6,C,72,,,h3,4
7,D,90,,,,1
"""
ROSTER = "serial,pernum,age,momloc\n1,1,80,0\n1,2,50,1\n2,1,70,0\n3,1,40,0\n"


def test_who_does_beside_who_could(file, tmp_path):
    population = chains.read(file(REGISTER, "r.csv"), elders=65)
    for one in (population, chains.read(chains.write(population, tmp_path / "saved.json"))):
        found = solvers.household_rates(one, bins=[65, 75])
        assert found.table["parents"].to_dict() == {"65-74": 2, "75+": 1, "all": 3}
        assert found.table["observed"].tolist() == [0, 1, 3 / 8]
        assert found.table.loc["65-74", ["parents_net", "at_best"]].tolist() == pytest.approx(
            [2 / 15, 1 / 5]
        )
        assert not found.is_roster and "no recorded household: 1" in repr(found)


def test_a_parent_is_drawn_with_every_couple(file):
    seen = solvers.observed(chains.read(file(REGISTER, "r.csv"), elders=65))
    assert seen.parents["gross"].tolist() == [2, 0, 0, 0]
    assert links_of(viz.draw(seen), "descents-home") == [["A", "a1"], ["A", "a2"]]
    assert "1 (25%) is recorded as living with a child" in str(solvers.describe(seen))


def test_either_spouse_may_be_the_one_at_home(file):
    table = "id,age,father,spouse,household\n1,90,,2,care\n2,80,,1,7\n3,50,1,,7\n"
    assert solvers.observed(chains.read(file(table, "r.csv"))).summary["housed"] == 1


def test_a_roster_gives_the_observed_figures_alone(file, capsys, tmp_path):
    path = file(ROSTER, "census.csv")
    found = solvers.household_rates(chains.read(path, elders=65))
    assert found.is_roster and found.table.loc["all"].to_dict() == {"parents": 2, "observed": 0.5}
    assert "elders=65" not in repr(found)
    assert "elders=65" in repr(solvers.household_rates(chains.read(path)))
    assert run(["analyse", str(path), "--elders", "65", "--out", str(tmp_path / "out")]) == 0
    printed = capsys.readouterr().out
    assert "cannot tell who could" in printed and "parents_net" not in printed
    assert "can live with" not in (tmp_path / "out/report.html").read_text("utf-8")


def test_no_households_is_an_error_that_leads_on():
    with pytest.raises(chains.ChainsError, match="household column"):
        solvers.household_rates("1-1")
