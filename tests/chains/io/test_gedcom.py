"""GEDCOM as programs write it."""

import pytest

from tests.chains.samples import RECORDS, event, family, gedcom, person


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
