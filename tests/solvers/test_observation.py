"""Households in a register."""

import pandas as pd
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
    assert str(solvers.describe(seen)).startswith(
        "Of 3 people or couples aged 65 or over, 1 (33%) is recorded as living with a child. That "
        "leaves out 1 with no recorded household. With the weights, the share is 38%."
    )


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


def roster(households=20, **columns):
    """In each household a mother of 80, her son of 50 and his child of 10."""
    table = pd.DataFrame({"id": range(1, 3 * households + 1), "age": [80, 50, 10] * households})
    table["hh"] = (table["id"] + 2) // 3
    table["mother"] = (table["id"] - 1).where(table["age"] < 80)
    return table.assign(**columns)


def moved(table, sons, to):
    """With the first sons and their children in another household."""
    return table["hh"].mask((table["age"] < 80) & (table["hh"] <= sons), to)


@pytest.mark.parametrize(
    ("table", "is_roster", "observed"),
    [
        (roster(), True, 1),
        (roster(hh=lambda t: moved(t, 1, 999)), True, 19 / 20),
        (roster(hh=lambda t: moved(t, 4, 999)), False, 16 / 20),
        (roster(hh=lambda t: moved(t, 8, None)), False, 12 / 20),
        (roster(resident=lambda t: moved(t, 8, None).notna()), False, 12 / 20),
        (roster(hh=lambda t: moved(t, 8, 9999)), False, 12 / 20),
        (roster(resident=["Present", "Not in household", "Not present"] * 20), False, 0),
        (roster(lives_elsewhere=lambda t: moved(t, 8, None).isna() * 1), False, 12 / 20),
    ],
)
def test_what_is_a_roster(table, is_roster, observed, tmp_path):
    population = chains.read(table, elders=65)
    for one in (population, chains.read(population.save(tmp_path / "a.json"))):
        found = solvers.household_rates(one)
        assert (found.is_roster, found.table.at["all", "observed"]) == (is_roster, observed)


def test_a_code_for_no_household_is_no_shared_home():
    table = roster(hh=lambda t: t["id"].where(t["hh"] > 5, 9999))
    found = solvers.household_rates(chains.read(table, elders=65)).table.loc["all"]
    assert (found["parents"], found["observed"]) == (15, 0)


def test_a_roster_is_plotted_on_its_ticks():
    ax = viz.plots.realisation(solvers.household_rates(chains.read(roster(), elders=65)))
    assert [bar.get_center()[0] for bar in ax.patches] == pytest.approx(ax.get_xticks())


def test_a_register_is_none_although_its_few_elders_live_with_their_children():
    table = roster(hh=lambda t: moved(t, 19, 999))
    table.loc[:54, "age"] = table["age"].replace(80, 64)
    assert not solvers.household_rates(chains.read(table, elders=65)).is_roster


@pytest.mark.parametrize(("strays", "young"), [(0, 10), (3, 10), (0, 22)])
def test_a_roster_of_minors_cannot_answer(file, capsys, strays, young):
    table = roster(mother=lambda t: t["mother"].where((t["age"] < 18) | (t["hh"] <= strays)))
    table["age"] = table["age"].replace(10, young)
    population = chains.read(table, elders=65)
    assert "links only minors" in str(population.report[0])
    said = str(solvers.describe(population))
    assert said.startswith("The file links only minors") and "%" not in said
    for ask in (solvers.household_rates, solvers.certainty):
        with pytest.raises(chains.ChainsError, match="links only minors"):
            ask(population)
    assert run(["analyse", str(file(table.to_csv())), "--elders", "65"]) != 0
    assert "links only minors" in capsys.readouterr().err


# A couple of 80 and 70 live with her son. A widow of 75 is alone, as is a couple of 66 and 60.
PERSONS = """hh,id,age,sex,mother,spouse,perwt
1,1,80,M,,2,1
1,2,70,F,,1,2
1,3,45,M,2,,1
2,4,75,F,,,3
3,5,66,M,,6,4
3,6,60,F,,5,9
"""


def test_who_does_by_person(file, tmp_path):
    population = chains.read(file(PERSONS), elders=65)
    for one in (population, chains.read(population.save(tmp_path / "a.json"))):
        assert solvers.household_rates(one).people.T.to_dict("list") == {
            "65-74": [2, 1, 2 / 6],
            "75-84": [2, 0, 0],
            "all": [4, 1, 2 / 10],
        }
    assert solvers.household_rates(population, by="sex").people.loc["F"].tolist() == [2, 1, 2 / 5]
    said = str(solvers.describe(population))
    assert "1 (33%) is recorded as living with a child. With the weights, the share is 12%." in said
    assert (
        "1 of 4 (25%) lives with a child of their own. With the weights, the share is 20%" in said
    )


def test_all_but_one_is_not_everyone():
    table = roster(300, hh=lambda t: moved(t, 1, 777))
    assert "By person, 299 of 300 (99%)" in str(solvers.describe(chains.read(table, elders=65)))


def test_rates_that_lack_the_weights_say_so(file, capsys):
    population = chains.read(file(REGISTER), elders=65)
    result = solvers.assignment(population)
    # A, who weighs 3, and B, who weighs 1, are housed. C weighs 4 and D weighs 1.
    assert "count each unit once. With the weights, 44% can live with a child." in str(
        solvers.describe(result)
    )
    assert "take each unit once" in repr(result)
    assert viz.plots.by_group(result.by("age")).get_ylabel().endswith("unweighted")
    assert run(["analyse", str(file(REGISTER)), "--elders", "65", "--by", "age"]) == 0
    assert "By age (assignment, unweighted)" in capsys.readouterr().out


def test_pakistan(data):
    columns = {"household": "hhcode", "id": "idc", "sex": "s1aq04"}
    columns |= {"spouse": "s1aq08", "father": "s1aq09", "mother": "s1aq10"}
    missing = dict.fromkeys(["spouse", "father", "mother"], (98, 99))
    path = data / "surveys" / "pslm2015_roster.RData"
    options = {"columns": columns, "missing": missing, "drop_loops": True}
    found = solvers.household_rates(chains.read(path, elders=65, **options))
    assert found.is_roster
    assert found.people.loc["all", ["with_child", "people"]].tolist() == [4992, 5900]
