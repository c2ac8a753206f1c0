"""Columns of flags, codes and ages; ids within households; person-years and spells."""

import io

import pandas as pd
import pytest

import chains
from chains import ChainsError, ChainsWarning

# Two old couples, whose only children have married each other.
BASE = pd.read_csv(
    io.StringIO("id,father,mother,spouse,birth\n1,,,2,1940\n2,,,1,1942\n3,,,4,1941\n"
                "4,,,3,1943\n5,1,2,6,1968\n6,3,4,5,1970\n"),
    dtype=str,
)  # fmt: skip
BOTH, ONE = ("1+2", "3+4"), ("1+2",)


@pytest.fixture
def table(read):
    def table(changes, year=2010, **options):
        frame = BASE.assign(
            **{
                name: cells.split(",") if cells and "," in cells else cells
                for name, cells in changes.items()
            }
        )
        return read(frame.dropna(axis=1, how="all").to_csv(index=False), year, **options)

    return table


@pytest.mark.parametrize(
    "code",
    ["-8", "-1", "9998", "8888", "99999", ".a", "*", "Refused", "no", "0", "[-2] Does not apply"],
)
def test_a_missing_code_is_no_date(table, code):
    population = table(
        {
            "married": f"1965,1965,1966,1966,{code},{code}",
            "divorced": code,
            "death": ",".join(["2015", *[code] * 5]),
        }
    )
    assert (population.parents, population.marriages) == (BOTH, ((5, 6),))


@pytest.mark.parametrize(
    ("columns", "parents"),
    [
        ({"died": "0,0,1,1,0,0"}, ONE),
        ({"dead": "no,no,yes,yes,no,no"}, ONE),
        ({"alive": "TRUE,TRUE,FALSE,FALSE,TRUE,TRUE"}, ONE),
        ({"vital status": "alive,alive,dead,dead,alive,alive"}, ONE),
        ({"died": "0,0,1,1,0,0", "died_in": ",,2015,2016,,"}, BOTH),
        ({"burial": ",,2005,2006,,"}, ONE),
        ({"age_at_death": "80,,60,60,,"}, ONE),
        ({"birth": ",,1941,1943,1968,1970", "baptism": "1940,1942,,,,"}, BOTH),
        ({"birth": None, "age": "70,68,69,67,42,40"}, BOTH),
        ({"birth": None, "birth_cmc": "486,510,498,522,822,846"}, BOTH),
        ({"birth_date": "1940-01-01,1942-01-01,,,,"}, BOTH),
        ({"exit": "80,80,60,60,50,50", "event": "0,0,1,1,0,0"}, ONE),
        (
            {"exit": "2020,2020,2001,2001,2020,2020", "event": "end,end,emigration,death,end,end"},
            ONE,
        ),
        ({"father": ",,,,Goro,Isao", "father_id": ",,,,1,3"}, BOTH),
        ({"father": "98,98,98,98,1,3", "mother": "99,99,99,99,2,4"}, BOTH),
        ({"father": ".a,*,don't know,?,1,3"}, BOTH),
    ],
)
def test_who_is_a_living_parent(table, columns, parents):
    population = table(columns)
    assert population.parents == parents and population.parent_details["age"][0] == 70


def test_with_no_year_flags_and_ages_speak_of_the_present(table):
    assert table({"birth": None, "alive": "1,1,0,0,1,1"}, None).parents == ONE
    assert table({"birth": None, "age": "70,68,69,67,42,17"}, None, min_age=18).parents == ONE
    assert table({"year": "2000", "death": ",,1999,1999,,"}, None).parents == ONE


def test_declared_codes(table):
    columns = {"father": "50,50,50,50,1,3", "death": "1111,,,,,", "birth": None}
    assert table(columns, None, missing=[50, "1111"]).parents == BOTH
    assert "under 'father', codes declared missing: 4" in repr(
        table(columns, None, missing=[50, 1111])
    )


def test_labelled_codes_in_a_stata_file(tmp_path):
    frame = BASE.astype(float).assign(
        sex=[2, 1] * 3, divorced=2, death=[98.0, 2015, None, None, None, None]
    )
    labels = {
        "sex": {1: "female", 2: "male"},
        "divorced": {1: "1. yes", 2: "2. no"},
        "death": {98: "Refused"},
    }
    frame.to_stata(tmp_path / "a.dta", value_labels=labels, write_index=False)
    population = chains.read(tmp_path / "a.dta", year=2010)
    assert (population.marriages, population.sex[5]) == (((5, 6),), "M")
    assert population.parents == ("2+", "3+4")  # a refusal beside blanks is no sign of life
    assert "does not know whether they live: 1 (1)" in repr(population.report)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"divorced": "2,2,2,2,1,1"}, "line 2: '2' under 'divorced' is a code of unknown meaning"),
        ({"death": "1999,1,,,,"}, "line 3: '1' under 'death' is no year"),
        ({"death": "1999,moved,,,,"}, "line 3: 'moved' under 'death' is neither a date nor"),
        ({"death": "80,75,60,,,"}, "seems to hold ages"),
        ({"married": "781,781,790,790,1140,1140"}, "century-month"),
        ({"birth": "486,510,498,522,822,846"}, "century-month"),
        ({"born": "1941,,,,,"}, "both 'birth' and 'born'"),
        ({"dad": ",,,,3,1"}, "both 'father' and 'dad'"),
        ({"father": ",,,,1;3,3"}, "line 6: '1;3' under 'father' names several people"),
        ({"father": ",,,,Goro,3"}, "line 6: 'Goro' under 'father' is not a number"),
        ({"Sterbejahr": ",,1999,,,"}, "'Sterbejahr' looks like a column of death"),
        ({"censor_time": "3"}, "looks like a column of exit"),
        ({"wave": "1"}, "looks like a column of year"),
        (
            {"birth": None, "year": "1940,1942,1941,1943,1968,1970"},
            "year of birth or of observation",
        ),
    ],
)
def test_what_cannot_be_told_is_refused(table, columns, message):
    with pytest.raises(ChainsError, match=message):
        table(columns)


def test_an_ominous_column_can_be_passed_over(table):
    assert table({"Sterbejahr": "1999"}, columns={"death": None}).parents == BOTH
    with pytest.warns(ChainsWarning, match="'death_mother' looks like"):
        table({"death": "2020", "death_mother": "1999"})


def test_nonsense_is_reported_by_line(table):
    report = repr(
        table({"birth": "1940,1965,1941,1943,1968,1970", "married": ",,1930,1930,,"}).report
    )
    assert "a father over 100): 1 (5, line 6)" in report
    assert "3: marriage 1930, line 4, against birth 1941, line 4" in report


def test_loops_are_dropped_on_request(table):
    population = table({"father": "5,,,,1,3"}, drop_loops=True)
    assert population.parents == BOTH and "own ancestor; those links are left out: 2" in repr(
        population
    )


@pytest.mark.parametrize(
    ("name", "text"),
    {
        "a.csv": "SERIAL,PERNUM,POPLOC,MOMLOC,SPLOC\n7,1,0,0,2\n7,2,0,0,1\n7,3,1,2,0\n8,1,0,0,0\n"
        "8,2,0,1,0\n",
        "b.csv": "famid,id,fid,mid\n7,1,0,0\n7,2,0,0\n7,3,1,2\n8,1,0,0\n8,2,0,1\n",
        "c.fam": "7 1 0 0 1 -9\n7 2 0 0 2 -9\n7 3 1 2 2 -9\n8 1 0 0 2 -9\n8 2 0 1 1 -9\n",
    }.items(),
    ids=["IPUMS", "families", "PLINK"],
)
def test_ids_within_a_household(read, name, text):
    assert read(text, None, name).families == {"7-1+7-2": ("7-3",), "8-1+": ("8-2",)}


def test_censuses_of_several_years_share_nobody(read):
    text = (
        "YEAR,SERIAL,PERNUM,MOMLOC,AGE\n1990,1,1,0,70\n1990,1,2,1,40\n2000,1,1,2,30\n"
        "2000,1,2,0,60\n"
    )
    assert read(text, 1990).families == {"1990-1-1+": ("1990-1-2",)}
    assert read(text, 2000).families == {"2000-1-2+": ("2000-1-1",)}


def test_person_years():
    waves = [BASE.assign(year=year) for year in (1990, 2000, 2010)]
    waves[0].loc[4:, "spouse"] = waves[2].loc[4:, "spouse"] = None
    genealogy = chains.read_genealogy(pd.concat([waves[0], waves[1], waves[2].drop(index=[2, 3])]))
    assert [len(genealogy.snapshot(y).marriages) for y in (1999, 2000, 2009, 2010)] == [0, 1, 1, 0]
    assert [genealogy.snapshot(y).parents for y in (2009, 2010, None)] == [BOTH, ONE, ONE]
    assert "not under observation in this year: 2" in repr(genealogy.snapshot())


def test_spells_by_age_end_in_the_right_year(read):
    text = (
        "id,m.id,birthdate,enter,exit,event\n1,,1800.9,60,65,FALSE\n1,,1800.9,65,70.2,TRUE\n"
        "2,1,1830.1,0,50,FALSE\n"
    )
    assert read(text, 1870).parents == ("1+",)
    with pytest.raises(ChainsError, match="no living parent"):
        read(text, 1871)
