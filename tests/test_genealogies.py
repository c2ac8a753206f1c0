"""GEDCOM, SOCSIM, the snapshot's rules, and real files."""

import io
import json
import random
import warnings
import zipfile

import pandas as pd
import pytest

import chains
import solvers
from chains import ChainsError
from tests.test_tables_in import FAMILY, TABLE, structure


def person(key, sex, birth, *more):
    return [
        f"0 @{key}@ INDI",
        f"1 NAME N{key} /X/",
        f"1 SEX {sex}",
        *(event("BIRT", birth) if birth else ()),
        *more,
    ]


def event(tag, date):
    return [f"1 {tag}", f"2 DATE {date}"]


def family(key, husband, wife, children=(), *more):
    pointers = [("HUSB", husband), ("WIFE", wife), *(("CHIL", child) for child in children)]
    return [f"0 @{key}@ FAM", *(f"1 {tag} @{to}@" for tag, to in pointers if to), *more]


def gedcom(*records, charset="UTF-8"):
    return "\n".join(
        [
            "0 HEAD",
            f"1 CHAR {charset}",
            *(line for record in records for line in record),
            "0 TRLR",
            "",
        ]
    )


RECORDS = [
    person(1, "M", 1920, *event("DEAT", 1999)),
    person(2, "F", 1922),
    person(3, "M", 1921, *event("BURI", "3 MAY 1970")),
    person(4, "F", None, *event("CHR", "ABT 1925")),
    person(5, "F", 1950),
    person(6, "M", 1948),
    person(12, "M", 1953),
    family("F1", 1, 2, [5]),
    family("F2", 3, 4, [12, 6]),
    family("F3", 6, 5),
]
GEDCOM = gedcom(*RECORDS)
# Month 12 (year - 1900) is a December, and the run ends in 2000.
OPOP = "".join(
    f"{pid} {fem} 1 0 {12 * (born - 1900)} {mom} {pop} 0 0 0 0 4 {dod} 1.0\n"
    for pid, fem, born, mom, pop, dod in [
        (1, 0, 1920, 0, 0, 1188), (2, 1, 1922, 0, 0, 0), (3, 0, 1921, 0, 0, 829),
        (4, 1, 1925, 0, 0, 1200), (5, 1, 1950, 2, 1, 0), (6, 0, 1948, 4, 3, 0),
        (12, 0, 1953, 4, 3, 0),
    ]
)  # fmt: skip
OMAR = "1 2 1 540 1188 3 0 0\n2 4 3 550 829 3 0 0\n3 5 6 900 0 16 0 0\n"


@pytest.fixture
def read(tmp_path):
    def read(content, year=1990, **options):
        path = tmp_path / "tree.ged"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return chains.read(path, year=year, **options)

    return read


@pytest.fixture
def files(tmp_path):
    contents = {"a.ged": GEDCOM, "a.csv": TABLE, "a.opop": OPOP, "a.omar": OMAR}
    for name, content in contents.items():
        (tmp_path / name).write_text(content, encoding="utf-8")
    population = chains.read(tmp_path / "a.csv", year=1990)
    for name in ("a.json", "a.graphml"):
        chains.write(population, tmp_path / name)
    pd.read_csv(tmp_path / "a.csv").to_excel(tmp_path / "a.xlsx")
    return tmp_path


def test_one_family_gives_one_answer_in_every_format(files):
    found = [chains.read(files / name, year=1990) for name in ("a.ged", "a.csv", "a.xlsx")]
    found += [chains.read(files / name) for name in ("a.json", "a.graphml")]
    found.append(chains.read(files / "a.opop", year=1990, final_year=2000))
    for population in found:
        assert repr(structure(population)).replace("'", "") == repr(structure(FAMILY)).replace(
            "'", ""
        )
        assert solvers.compare(population).equals(solvers.compare(FAMILY))


def test_socsim_years_and_final_state(files):
    genealogy = chains.read_genealogy(files / "a.opop", final_year=2000)
    assert genealogy.snapshot(1969).parents == ("1+2", "3+4")
    assert genealogy.snapshot(1970).parents == ("1+2", "4+")
    assert chains.read(files / "a.opop").families == {"2+": (5,)}
    with pytest.raises(ChainsError, match="final_year"):
        chains.read(files / "a.opop", year=1990)
    with pytest.raises(ChainsError, match="covers 1920 to 2000"):
        genealogy.snapshot(2001)
    (files / "a.omar").unlink()
    with pytest.raises(ChainsError, match=r"a\.omar: not found"):
        chains.read(files / "a.opop")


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


def test_rates_over_time(files):
    with pytest.warns(chains.ChainsWarning, match="1940; the file covers"):
        table = solvers.over_time(files / "a.ged", range(1940, 2000, 20), solvers=["partial"])
    # In 1980, 1+2 has 2/3 of its only child.
    assert table.set_index("year")["parents_net"].to_dict() == pytest.approx({1960: 1, 1980: 5 / 6})
    parents = solvers.partial(chains.read(files / "a.ged", year=1980)).parents
    assert parents[["name", "age"]].values.tolist() == [["N1 X & N2 X", 60], ["N4 X", 55]]


def mangle_sheet(content, rng):
    """Damage to the archive itself would stop nearly every workbook at its checksum."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            part = old.read(name)
            new.writestr(name, mangle(part, rng) if name.endswith("sheet1.xml") else part)
    return stream.getvalue()


def mangle(content, rng):
    data = bytearray(content)
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(data) + 1)
        stop = start + rng.choice([0, 1, 1, 2, 9, 60])
        noise = [
            b"",
            rng.randbytes(1),
            b"\n",
            b",",
            b'"',
            b" ",
            b"0",
            b"-1",
            b"9" * 25,
            b"1e999",
            b"null",
            b"[]",
            "٣²".encode(),
        ]
        other = rng.randrange(len(data) + 1)
        data[start:stop] = rng.choice([*noise, data[other : other + rng.randint(1, 40)]])
    return bytes(data)


@pytest.mark.parametrize(
    "name", ["a.csv", "a.ged", "a.opop", "a.omar", "a.json", "a.graphml", "a.xlsx"]
)
def test_mangled_files_give_a_result_or_our_error(files, name, rounds=150):
    original, rng, refused = (files / name).read_bytes(), random.Random(name), 0
    for _ in range(rounds):
        (files / name).write_bytes((mangle_sheet if name == "a.xlsx" else mangle)(original, rng))
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", chains.ChainsWarning)
                year = rng.choice([None, 1990]) if name in ("a.csv", "a.ged", "a.xlsx") else None
                population = chains.read(files / name.replace("omar", "opop"), year=year)
        except ChainsError:
            refused += 1
        else:
            assert solvers.verify(population, solvers.assignment(population))
    assert refused < rounds


def test_the_independent_answers_for_real_files(data):
    for case in json.loads((data.parent / "cases" / "genealogies.json").read_text()):
        table = solvers.compare(chains.read(data / case.pop("file"), year=case.pop("year")))
        for solver in ("full", "partial"):
            assert round(table.loc[solver, "parents_net"], 4) == case.pop(f"{solver}_parents_net")
        assert table.loc["assignment", list(case)].to_dict() == case


@pytest.mark.filterwarnings("ignore::chains.ChainsWarning")
def test_every_real_file_is_analysed_or_explained(data):
    childless = {"remarriage1.ged", "same-sex-marriage.ged"}
    for path in [*data.glob("gedcom/*"), *data.glob("tables/*"), *data.glob("socsim/*.opop")]:
        if path.name in childless:
            with pytest.raises(ChainsError, match="no living parent has a living child"):
                chains.read(path)
        else:
            result = solvers.ideal_marriage(chains.read(path))
            assert solvers.verify(result.population, result)
            assert result.summary["housed"] == result.summary["housed_upper_bound"]
