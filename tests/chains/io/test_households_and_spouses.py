"""Keys of several columns, several spouses, and unused columns that look like either."""

import io

import numpy as np
import pandas as pd
import pytest

import chains
import solvers
from chains import ChainsError, ChainsWarning
from marriage_chains.app import run

VILLAGES = "village,hh,id,mother,age\nA,1,1,,80\nB,1,2,1,50\nA,2,3,,70\nA,2,4,3,40\n"


def frame(text):
    return pd.read_csv(io.StringIO(text))


def test_a_household_named_by_several_columns(file, capsys):
    population = chains.read(file(VILLAGES), columns={"household": ["village", "hh"]})
    assert population.parent_details["household"].tolist() == ["A-1", "A-2"]
    assert solvers.observed(population).parents_gross.tolist() == [0, 1]
    assert run(["analyse", str(file(VILLAGES)), "--column", "household=village,hh"]) == 0
    assert "0.5000" in capsys.readouterr().out


def test_line_numbers_hold_within_the_whole_key():
    table = frame(VILLAGES).assign(id=[1, 1, 1, 2], mother=[0, 0, 0, 1])
    population = chains.read(table, columns={"household": ["village", "hh"]})
    assert population.families == {"A-2-1+": ("A-2-2",)}


def test_parts_of_a_key_cannot_run_together():
    table = frame(VILLAGES).assign(village=["A-1", "A", "B", "B"], hh=["2", "1-2", "3", "3"])
    population = chains.read(table, columns={"household": ["village", "hh"]})
    assert solvers.observed(population).parents_gross.tolist() == [0, 1]


@pytest.mark.parametrize("heading", ["village", "hv001", "PSU"])
@pytest.mark.parametrize("columns", [{}, {"household": "hh"}])
def test_part_of_the_key_is_not_passed_over(heading, columns):
    table = frame(VILLAGES).rename(columns={"village": heading})
    with pytest.raises(ChainsError, match=f"household={heading},hh; if not, .* household=hh,$"):
        chains.read(table, columns=columns)
    assert len(chains.read(table, columns={"household": ["hh"]}).parents) == 2


def test_places_that_are_no_part_of_the_key():
    table = frame(VILLAGES).rename(columns={"village": "birth_village"}).assign(region=list("NNSS"))
    assert len(chains.read(table).parents) == 2


@pytest.mark.parametrize("heading", ["ASECWT", "hv005", "final weight 2", "fexp", "cciw_w8"])
def test_a_weight_is_not_passed_over(heading):
    table = frame(VILLAGES).drop(columns="village").assign(**{heading: 2})
    with pytest.raises(ChainsError, match=f"'{heading}' looks like a weight"):
        chains.read(table)
    with pytest.warns(ChainsWarning, match=f"'{heading}' looks like a weight"):
        chains.read(table.drop(columns="hh"))
    assert "weight" not in chains.read(table, columns={"weight": None}).parent_details
    assert "weight" in chains.read(table.assign(perwt=1, birthweight=3)).parent_details


def test_in_a_pedigree_a_weight_may_be_the_bodys():
    table = frame(VILLAGES).drop(columns=["village", "hh"])
    with pytest.warns(ChainsWarning, match="'weight' looks like a weight"):
        assert "weight" not in chains.read(table.assign(weight=70)).parent_details
    assert "weight" in chains.read(table.assign(perwt=70)).parent_details


@pytest.mark.parametrize(
    "households",
    [np.array([2**24 + 2] * 4, np.float32), np.full(4, 1.1e17), ["1.10101E+17"] * 4],
)
def test_rounded_households_are_warned_of(file, households):
    table = frame(VILLAGES).drop(columns="village").assign(hh=households)
    with pytest.warns(ChainsWarning, match="seem to have been rounded"):
        chains.read(file(table.to_csv()) if isinstance(households, list) else table)


# 2 married 5, who died, and then 4. 4 had married 6, and divorced him.
REMARRIED = frame(
    "id,birth,death,mother\n1,1825,1910,\n2,1855,1930,1\n3,1826,1912,\n4,1857,1935,3\n"
    "5,1850,1879,\n6,1850,1920,\n"
)


def of_two(*cells):
    """A column that is blank but for 2 and 4."""
    return [None, cells[0], None, cells[1], None, None]


def spouses_by_year(table, **options):
    genealogy = chains.read_genealogy(table, **options)
    return [{*map(frozenset, genealogy.snapshot(year).marriages)} for year in (1878, 1883, 1900)]


EXPECTED = [{frozenset((2, 5)), frozenset((4, 6))}, set(), {frozenset((2, 4))}]
NUMBERED = {
    "spouse": of_two(5, 6),
    "marriage": of_two(1876, 1877),
    "divorce": of_two(None, 1882),
    "spouse2": of_two(4, 2),
    "marriage2": of_two(1885, None),
}


@pytest.mark.parametrize(
    "lists",
    [("5;4", "6;2"), ("5,4", "6, 2"), ("5 4", "6|2"), ("[5, 4]", "c(6, 2)"), ([5, 4], [6, 2])],
)
def test_lists_of_spouses_with_their_dates(lists):
    dates = {"marriage": of_two("1876,1885", "3 May, 1877;"), "divorce": of_two(None, "1882;")}
    assert spouses_by_year(REMARRIED.assign(spouses=of_two(*lists), **dates)) == EXPECTED


def test_one_date_for_two_spouses_is_reported_and_not_used():
    table = REMARRIED.assign(spouses=of_two("5;4", None), marriage=of_two(1876, None))
    genealogy = chains.read_genealogy(table)
    assert "do not match the list of spouses, not used: 1 (row 1)" in repr(genealogy.report)
    assert np.isnan(genealogy.unions.begin).all()


def test_a_comma_in_a_name_makes_no_list():
    ids = ["Ann", "Lee, Bo", "Lee", "Bo"]
    table = pd.DataFrame({"id": ids, "mother": [None, "Ann", None, None]})
    assert chains.read(table.assign(spouse=[None, None, None, "Lee, Bo"])).marriages == (
        ("Lee, Bo", "Bo"),
    )


@pytest.mark.parametrize(
    "names",
    [
        {},
        {"spouse": "spouse_1_id", "marriage": "marriage_year1", "divorce": "divorce 1"},
        {"spouse2": "second spouse", "marriage2": "2nd marriage"},
    ],
)
def test_numbered_columns_of_spouses(names):
    assert spouses_by_year(REMARRIED.assign(**NUMBERED).rename(columns=names)) == EXPECTED


def test_a_further_spouse_is_not_passed_over():
    table = REMARRIED.assign(**NUMBERED).rename(columns={"spouse2": "later wife"})
    with pytest.raises(ChainsError, match="'later wife' looks like a further spouse"):
        chains.read_genealogy(table)
    columns = {"spouse": ["spouse", "later wife"], "divorce": "divorce"}
    with pytest.raises(ChainsError, match="list those of marriage in the same order"):
        chains.read_genealogy(table, columns=columns)
    columns["marriage"] = ["marriage", "marriage2"]
    assert spouses_by_year(table, columns=columns) == EXPECTED
    assert spouses_by_year(table, columns={"spouse": ["spouse"]})[-1] == set()


def test_a_pair_that_married_again():
    table = REMARRIED.assign(spouses=of_two("4;4", None), marriage=of_two("1876;1890", None))
    pair = {frozenset((2, 4))}
    assert spouses_by_year(table.assign(divorce=of_two("1880;", None))) == [pair, set(), pair]


def test_letters_that_could_mean_no_answer_may_be_names():
    table = frame(VILLAGES).assign(village=["DK", "DK", "NS", "NS"], id=["NS", "b", "N", "A"])
    table = table.assign(mother=[None, "NS", None, "N"], spouse=[None, "N/A", None, None])
    population = chains.read(table, columns={"household": ["village", "hh"]})
    assert population.parent_details["household"].tolist() == ["DK-1", "NS-2"]
    assert population.families == {"NS+": ("b",), "N+": ("A",)} and not population.marriages
    numbered = frame(VILLAGES).drop(columns="village").assign(mother=["DK", "1", "", "3"])
    assert chains.read(numbered).families == {"1+": (2,), "3+": (4,)}


def test_one_heading_with_a_comma_on_the_command_line(file, capsys):
    path = file(frame(VILLAGES).drop(columns="village").rename(columns={"hh": "Home, no"}).to_csv())
    assert run(["analyse", str(path), "--column", "household=Home, no"]) == 0
    assert "recorded as living" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"cause of death": ["age", "flu", None, None, "war", None], "death": None}, "on 3 rows"),
        ({"spouse": of_two(4, 2), "marital status": of_two("Divorced", None)}, "has parted"),
        ({"momloc2": of_two(3, 0)}, "further parents"),
        ({"hh": 1, "resident": [1, 2] * 3}, "The column is not used"),
    ],
)
def test_other_columns_that_would_change_the_answer(columns, message):
    with pytest.warns(ChainsWarning, match=message):
        chains.read_genealogy(REMARRIED.assign(**columns))


@pytest.mark.parametrize("heading", ["marriage_end", "End of marriage", "annulled"])
def test_other_headings_for_the_end_of_a_marriage(heading):
    table = REMARRIED.assign(**NUMBERED).rename(columns={"divorce": heading})
    assert spouses_by_year(table) == EXPECTED
