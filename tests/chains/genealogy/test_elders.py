"""The paper's question on a genealogy: the old, with estimated dates or without."""

import json

import numpy as np
import pandas as pd
import pytest

import chains
import solvers
from chains import ChainsError
from chains.arrays import FEMALE
from tests.chains.genealogy.royals import without_the_proven
from tests.chains.samples import GEDCOM, RECORDS, event, family, gedcom, person

OLD = """id,sex,birth,death,father,mother,spouse,town
1,M,1920,,,,2,Ise
2,F,1940,,,,1,Tsu
3,F,1915,,,,,
4,M,1965,,,2,5,Ise
5,F,1966,,6,,4,Tsu
6,M,1941,,,,,Tsu
7,M,1925,,,,,007
8,F,1950,1980,7,,,Tsu
"""


def test_everyone_old_is_in_one_unit_with_a_child_or_not(read):
    population = read(OLD, elders=65, details=["town"])
    # 4 is the child of the young wife; his father-in-law is too young to compete.
    assert population.families == {"1+2": (4,), "3+": (), "7+": ()}
    assert population.marriages == ((4, 5),)
    details = {name: column.tolist() for name, column in population.parent_details.items()}
    assert details == {
        "age": [70, 75, 65],
        "unit_sex": ["couple", "F", "M"],
        "town": ["Ise", None, "007"],
    }
    assert read(OLD, elders=71).families == {"3+": ()}
    with pytest.raises(ChainsError, match="nobody living is 90 or over in 1990"):
        read(OLD, elders=90)
    with pytest.raises(ChainsError, match="elders: needs a year"):
        read(OLD, None, elders=65)


def test_young_parents_and_missing_deaths_are_remarked_on(read):
    assert "1 of the 2 parent units are under 60" in repr(read(OLD)) and "elders=65" in repr(
        read(OLD)
    )
    assert "under 60" not in repr(read(OLD, elders=40))
    assert "with no death record or later sign of life: 5" in repr(read(GEDCOM))


def test_details_of_person_years_are_those_of_the_year(read):
    text = (
        "id,mother,birth,year,town\n1,,1920,1990,Ise\n1,,1920,2000,Tsu\n2,1,1950,1990,\n"
        "2,1,1950,2000,\n"
    )
    towns = [
        read(text, year, details=True).parent_details["town"][0] for year in (1980, 1999, 2000)
    ]
    assert towns == ["Ise", "Ise", "Tsu"]


@pytest.mark.parametrize(
    ("lines", "relatives", "age"),
    [
        ([], [family("F4", 12, None, ["x"])], 2010 - (1953 + 28)),
        ([], [family("F4", "x", None, [12])], 2010 - (1953 - 28)),
        ([], [family("F4", 12, "x")], 2010 - 1953),
        ([], [person("y", "F", None), family("F4", "x", "y", (), *event("MARR", 1950))], 85),
        (event("DEAT", 2015), [], 2010 - (2015 - 70)),
        (event("CENS", 1980), [], 2010 - (1980 - 35)),
    ],
)
def test_a_birth_is_estimated_from_relatives_or_events(file, lines, relatives, age):
    text = gedcom(*RECORDS, person("x", "M", None, *lines), *relatives)
    genealogy = chains.read_genealogy(file(text))
    assert genealogy._with_estimates.birth[7] == 2010 - age


def test_masked_people_are_kept_and_their_ages_marked(read):
    text = GEDCOM.replace("N5 /X/\n1 SEX F\n1 BIRT\n2 DATE 1950", "Living /X/\n1 SEX F")
    assert read(text).parents == ("4+",)
    result = solvers.assignment(read(text, estimate_dates=True))
    assert result.children["age_estimated"].to_dict() == {"5": True, "6": False, "12": False}
    assert 'masked as "Living": 1' in repr(result.population.report)


def test_a_stillborn_child_is_not_estimated_into_life(read):
    text = GEDCOM.replace("N12 /X/\n1 SEX M\n1 BIRT\n2 DATE 1953", "Son /Stillborn/\n1 SEX M")
    assert read(text, estimate_dates=True).families["4+"] == ("6",)


def test_the_dead_of_unknown_date_die_at_a_stated_age(read):
    text = GEDCOM.replace("2 DATE 1922", "2 DATE 1922\n1 DEAT Y")
    found = {year: read(text, year, estimate_dates=True) for year in (1991, 1992)}
    assert [population.parents[0] for population in found.values()] == ["1+2", "1+"]
    assert "assumed to have died at 70" in repr(found[1991].report)


def test_an_empty_year_says_who_was_dropped_and_what_to_try(read):
    with pytest.raises(ChainsError, match=r"with no birth year: 1 \(2\); try `estimate_dates`"):
        read("id,mother,birth\n1,,1940\n2,1,\n")


def test_the_independent_answers_for_elders(data):
    for case in json.loads((data.parent / "cases" / "elders.json").read_text()):
        population = chains.read(
            data / case.pop("file"), year=case.pop("year"), elders=case.pop("elders")
        )
        if population.origin.year == 1900:
            population = without_the_proven(population)
        assert round(net(population), 4) == case.pop("partial_parents_net")
        assert sum(not kids for kids in population.families.values()) == case.pop("childless")
        assert {key: solvers.assignment(population).summary[key] for key in case} == case


def without_births(whole, hidden):
    """The genealogy, read again from tables with some births left blank."""
    parents = np.full((2, len(whole.ids)), np.nan)
    parents[(whole.sex[whole.parent] == FEMALE).astype(int), whole.child] = whole.parent + 1
    people = pd.DataFrame(
        {
            "id": np.arange(len(whole.ids)) + 1,
            "father": parents[0],
            "mother": parents[1],
            "sex": np.where(whole.sex == FEMALE, "F", "M"),
            "birth": np.where(hidden, np.nan, whole.birth),
            "death": whole.death,
        }
    )
    one, other, begin, end = whole.unions
    unions = pd.DataFrame({"husband": one + 1, "wife": other + 1, "marriage": begin, "end": end})
    return chains.read_genealogy(people, unions=unions)


def net(population):
    return solvers.partial(population).summary["parents_net"]


@pytest.mark.parametrize(
    ("name", "options", "years"),
    [
        ("tables/virtualpop_dLH.csv", {}, range(2090, 2141, 10)),
        ("socsim/rsocsim_sample.opop", {"final_year": 2020}, range(1940, 2021, 20)),
    ],
)
def test_estimates_recover_the_rate_with_four_births_in_ten_hidden(data, name, options, years):
    whole = chains.read_genealogy(data / name, **options)
    truth = [net(whole.snapshot(year, elders=65)) for year in years]
    for seed in range(5):
        hidden = np.random.default_rng(seed).random(len(whole.ids)) < 0.4
        holed = without_births(whole, hidden)
        found = [net(holed.snapshot(year, elders=65, estimate_dates=True)) for year in years]
        assert found == pytest.approx(truth, abs=0.04)
