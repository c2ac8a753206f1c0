"""GEDCOM as programs write it."""

import re

import numpy as np
import pytest

import chains
from tests.chains.samples import GEDCOM, RECORDS, event, family, gedcom, person


@pytest.mark.parametrize(
    ("declared", "name", "encoding"),
    [
        ("UTF-8", "Renée Müller", "utf-8-sig"),
        ("UNICODE", "Renée Müller", "utf-16"),
        ("UNICODE", "Renée Müller", "utf-16-le"),
        ("ANSI", "Renée Müller", "cp1252"),
        ("IBMPC", "Renée Müller", "cp437"),
        ("ANSEL", "Ren\xe2ee M\xe8uller", "latin-1"),
        ("ANSEL", "Renée Müller", "utf-8"),
        ("ANSEL", "Renée Müller", "cp1252"),
        ("UTF-8", "Renée Müller", "cp1252"),
        ("UNICODE", "Renée Müller", "utf-8"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(read, declared, name, encoding, line_end):
    text = gedcom(*RECORDS, charset=declared).replace("N5 /X/", name).replace("\n", line_end)
    assert read(text.encode(encoding)).child_details["name"][0] == "Renée Müller"


def test_damage_is_reported_and_the_rest_is_read(read):
    damaged = [*RECORDS, person(5, "M", 1800), family("F4", "gone", None, [5, 5])]
    damaged[4] = [
        *person(5, "F", None),
        "1 NOTE broken",
        "in two",
        "0 children died",
        "",
        "  1 BIRT",
        "2 DATE 1950",
    ]
    population = read(gedcom(*damaged))
    assert population.families == {"1+2": ("5",), "4+": ("6", "12")}
    for finding in (
        "not GEDCOM, skipped: 2",
        "repeated ids",
        "pointers to no record",
        "linked twice",
    ):
        assert finding in repr(population.report)
    looped = read(gedcom(*RECORDS, family("F4", 12, None, [3])))
    assert "own ancestor; those links are left out: 2 (3, line" in repr(looped.report)


@pytest.mark.parametrize(("pedigree", "children"), [("adopted", ("5", "12")), ("FOSTER", ("5",))])
def test_adoption_counts_and_fostering_does_not(read, pedigree, children):
    records = [
        *RECORDS[:6],
        person(12, "M", 1953, "1 FAMC @F1@", f"2 PEDI {pedigree}"),
        *RECORDS[7:],
    ]
    assert read(gedcom(*records)).families == {"1+2": children, "4+": ("6", "12")}


def test_a_same_sex_couple(read):
    population = read(gedcom(*RECORDS, person(7, "M", 1955), family("F4", 12, 7)))
    assert ("12", "7") in population.marriages


def test_a_run_of_remarriages(read):
    spells = [*event("MARR", 1971), *event("DIV", 1973), *event("MARR", 1980), "1 DIV N"]
    records = [
        *RECORDS[:-1],
        person(7, "M", 1950),
        person(8, "M", 1950),
        family("F3", 6, 5, (), *spells),
    ]
    records += [
        family("F4", 7, 5, (), *event("MARR", 1975)),
        family("F5", 8, 5, (), *event("MARR", 1985), "1 DIV Y"),
    ]
    spouses = {
        y: [set(m) - {"5"} for m in read(gedcom(*records), y).marriages]
        for y in (1970, 1971, 1973, 1975, 1980, 1990)
    }
    assert spouses == {
        1970: [],
        1971: [{"6"}],
        1973: [],
        1975: [{"7"}],
        1980: [{"6"}],
        1990: [{"6"}],
    }


def with_lines(record, *lines):
    """The family of seven, with further lines under one of its records."""
    return gedcom(*([*r, *lines] if r[0].startswith(f"0 @{record}@") else r for r in RECORDS))


def years_married(read, text):
    return [year for year in (1970, 1980, 1990) if ("5", "6") in read(text, year).marriages]


def story(**dates):
    return [line for tag, several in dates.items() for date in several for line in event(tag, date)]


def typed(words, date):
    return ["1 EVEN", f"2 TYPE {words}", f"2 DATE {date}"]


@pytest.mark.parametrize(
    ("record", "lines", "years"),
    [
        *(("F3", event(tag, 1985), [1970, 1980]) for tag in ("DIV", "ANUL", "SEP", "_SEPR")),
        *(
            ("F3", typed(w, 1985), [1970, 1980])
            for w in ("Divorce", "separation", "Annulled", "Scheidung")
        ),
        *(
            ("F3", [line], [])
            for line in ("1 _STAT Divorced", "1 _MSTAT Separated", "1 EVEN Divorce")
        ),
        ("F3", [*event("MARR", 1975), "2 _STAT Divorced"], []),
        *(("F3", event(tag, 1975), [1980, 1990]) for tag in ("ENGA", "MARB", "MARL", "MARC")),
        ("F3", typed("MYHERITAGE:REL_PARTNERS", 1975), [1980, 1990]),
        ("F3", [*event("ENGA", 1969), *event("MARR", 1985)], [1990]),
        ("F3", event("MARR", "FROM 1975 TO 1985"), [1980]),
        ("F3", ["1 NO MARR", "2 DATE TO 1984"], [1990]),
        ("F3", ["1 NO DIV"], [1970, 1980, 1990]),
        ("F3", event("DIVF", 1975), [1970, 1980, 1990]),
        ("F3", [*event("MARR", 1975), "1 DIV Y", *event("MARR", 1975)], []),
        ("F3", [*event("MARR", 1969), "1 DIV Y", *event("MARR", 1985)], [1990]),
        ("F3", [*event("MARR", 1969), *event("DIV", 1975), "1 MARR", "2 TYPE church"], [1970]),
        ("F3", story(MARR=("JAN 1975", "NOV 1976"), DIV=("DEC 1975",)), [1980, 1990]),
        ("F3", story(MARR=("1969", "MAY 1975"), DIV=("JAN 1975",)), [1970, 1980, 1990]),
        ("F3", story(DIV=("DEC 1975",), MARR=("1969", "MAY 1975")), [1970]),
        ("F3", story(MARR=(1985, 1969), DIV=(1975,)), [1970, 1990]),
        ("F3", story(MARR=(1969, 1975), DIV=(1975,)), [1970, 1980, 1990]),
        *(("F3", [*event("MARR", 1969), line], []) for line in ("2 TYPE Void", "2 _STAT Null")),
        ("F3", [*event("MARR", 1969), *typed("Declared null and void", 1975)], [1970]),
        ("F3", [*event("MARR", 1969), *event("DIV", "3 MAY 05")], []),
        ("F3", [*event("MARR", 1969), *family("F4", 6, 5, (), *event("DIV", 1975))], [1970]),
        ("F3", [*event("DIV", 1975), *family("F4", 6, 5, (), *event("MARR", 1985))], [1970, 1990]),
        ("5", event("MARR", 1975), [1980, 1990]),
        ("6", event("DIV", 1985), [1970, 1980]),
        ("6", typed("Divorce", 1985), [1970, 1980]),
    ],
)
def test_what_begins_and_ends_a_union(read, record, lines, years):
    assert years_married(read, with_lines(record, *lines)) == years


def test_a_divorce_under_a_person_ends_the_union_of_its_time(read):
    def text(*divorce):
        records = [
            *RECORDS[:4],
            person(5, "F", 1950, *divorce),
            *RECORDS[5:-1],
            person(7, "M", 1950),
        ]
        return gedcom(
            *records,
            family("F3", 6, 5, (), *event("MARR", 1969)),
            family("F4", 7, 5, (), *event("MARR", 1985)),
        )

    assert years_married(read, text(*event("DIV", 1975))) == [1970]
    assert read(text(*event("DIV", 1985))).marriages == (("5", "7"),)
    assert "under a person with several unions, not used: 1" in repr(read(text("1 DIV Y")))


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        (["1 _NMR Y"], "never married"),
        (["1 NO MARR"], "never married"),
        (["1 MARR N"], "never married"),
        (["1 _STAT NOT MARRIED"], "never married"),
        (["1 _SPLIT"], r"unknown tags under a family, ignored: 1 \(_SPLIT, line 54"),
        (typed("Ersatz", 1980), "unknown type under a family, ignored: 1 .'Ersatz', line 54"),
        (event("MARR", 1940), "5: wedding 1940, line 54, against birth 1950, line 30"),
        (event("MARR", "BEF 1980"), '"before" and "after" dates, taken at face value: 1'),
    ],
)
def test_what_is_reported_of_a_union_that_stands(read, lines, said):
    population = read(with_lines("F3", *lines))
    assert population.marriages == (("5", "6"),) and re.search(said, repr(population.report))


@pytest.mark.parametrize(
    ("record", "lines", "year"),
    [
        ("F1", ["1 CHIL @12@"], 1953),
        *(
            ("F1", ["1 CHIL @12@", f"2 {mark}"], None)
            for mark in ("PEDI foster", "_PEDI Step", "_FOST")
        ),
        ("F1", ["1 CHIL @12@", "2 _FREL Step", "2 _MREL Guardian"], None),
        ("F1", ["1 CHIL @12@", "2 _FREL Step", "2 _MREL Natural"], 1953),
        ("12", ["1 FAMC @F1@", "2 PEDI sealed"], None),
        ("12", ["1 FAMC @F1@", "2 STAT disproven"], None),
        ("12", ["1 FAMC @F1@", "2 PEDI OTHER", "3 PHRASE Stepchild"], None),
        ("12", ["1 FAMC @F1@", "2 PEDI sealing", "1 FAMC @F1@"], 1953),
        ("12", [*event("ADOP", 1960), "2 FAMC @F1@"], 1960),
        ("12", [*event("ADOP", 1960), "1 FAMC @F1@", "2 PEDI adopted"], 1960),
        ("12", [*event("ADOP", 1960), "2 FAMC @F1@", "1 FAMC @F1@", "2 PEDI foster"], 1960),
        ("12", [*event("ADOP", 1960), "2 FAMC @F1@", "3 ADOP HUSB", "1 FAMC @F1@"], 1953),
    ],
)
def test_from_when_a_tie_is_parenthood(read, record, lines, year):
    found = {y: read(with_lines(record, *lines), y).families for y in (1953, 1959, 1960)}
    assert next((y for y in found if "12" in found[y]["1+2"]), None) == year
    assert "12" in found[1953]["3+4"]


@pytest.mark.parametrize(
    ("lines", "birth", "death"),
    [
        ([*event("DEAT", "AFT 1980"), *event("BURI", "4 MAR 1999")], None, 1999),
        ([*event("BIRT", "BEF 1960"), *event("CHR", 1950)], 1950, None),
        ([*event("DEAT", 1999), "2 AGE 49y 2m"], 1950, 1999),
        ([*event("CENS", 1980), "2 AGE 30"], 1950, None),
        ([*event("BIRT", 1950), "1 DEAT", "2 AGE 49y"], 1950, 1999),
        ([*event("DEAT", 1999), "2 AGE >21y"], None, 1999),
        ([*event("BIRT", 1950), *event("DEAT", "Living")], 1950, None),
        ([*typed("Birth", 1950), *typed("Funeral", 1999)], 1950, 1999),
    ],
)
def test_the_dates_of_a_life(file, lines, birth, death):
    found = chains.read_genealogy(file(gedcom(person(1, "M", None, *lines))))
    assert np.nan_to_num([*found.birth, *found.death]).tolist() == [birth or 0, death or 0]
    assert found.dead[0] == (death is not None)


def test_an_age_at_a_wedding_dates_that_spouse(file):
    wedding = [*event("MARR", 1975), "2 WIFE", "3 AGE 25y"]
    text = gedcom(person(1, "M", None), person(2, "F", None), family("F", 1, 2, (), *wedding))
    assert np.nan_to_num(chains.read_genealogy(file(text)).birth).tolist() == [0, 1950]


def test_nonsense_is_reported_by_line(read):
    population = read(GEDCOM.replace("DATE 1953", "DATE 1926").replace("DATE 1999", "DATE 1899"))
    assert "not used: 1 (1: death 1899, line 8, against birth 1920, line 6)" in repr(
        population.report
    )
    assert re.search(r"impossible age .*: 1 \(12, line 37\)", repr(population.report))
