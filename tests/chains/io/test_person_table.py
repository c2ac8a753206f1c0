"""Tables of people, as users save and type them."""

import datetime
import io

import pandas as pd
import pytest

import chains
from chains import ChainsError
from tests.chains.samples import FAMILY, HEAD, ROWS, TABLE, cells, structure


def dates(spelling):
    return cells(lambda c, v: spelling.format(v) if c in (3, 4) and v else v)


FORMS = {
    **{
        code: TABLE.encode(code) for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")
    },
    "semicolons": "sep=;\n" + TABLE.replace(",", ";"),
    "tabs": TABLE.replace(",", "\t"),
    "spaces after commas": TABLE.replace(",", " , "),
    "quoted": cells(lambda c, v: f'"{v}"'),
    "CRLF": TABLE.replace("\n", "\r\n"),
    "CR": TABLE.replace("\n", "\r"),
    "title and empty rows": "Family of the father, 1990\n,,,\n\n"
    + TABLE.replace("\n3,", "\n\n,,,,,,,\n3,"),
    "remarks": TABLE + "# checked\nSource: parish book\n" + HEAD,
    "units and a total": "\n".join(
        [HEAD, ",,,(year),(year),,,", *ROWS, "Total,,,13539,3969,7,10,21"]
    ),
    "a stray byte": TABLE.encode().replace(b"Ann", b"Ann\xe9"),
    "capitals": "\n".join([HEAD.upper(), *ROWS])
    .replace(",M,", ",male,")
    .replace(",F,", ",FEMALE,"),
    "other headings": "\n".join(
        ["personID,Full Name,Gender,Date of birth,DoD,dadID,IDmother,partner_id", *ROWS]
    ),
    "row names": "\n".join([HEAD, *(f"{n + 100},{row}" for n, row in enumerate(ROWS))]),
    "named row names": "\n".join(
        ['"",' + HEAD, *(f"{n + 100},{row}" for n, row in enumerate(ROWS))]
    ),
    "trailing commas": "\n".join([HEAD, *(row + "," for row in ROWS)]),
    "whitespace": cells(lambda c, v: f'"{v}"' if c == 1 else v or "NA").replace(",", "  "),
    **{
        f"nobody is {word!r}": cells(lambda c, v, w=word: w if v == "0" else v)
        for word in ("", "NA", "n/a", "?", "-9", "999")
    },
    "ids as floats": cells(lambda c, v: v + ".0" if c in (5, 6) else v),
    "ids as floats among text": cells(
        lambda c, v: "null" if v == "0" else v + ".0" if c in (5, 6) else v
    ),
    "spouse on one row": TABLE.replace("3,4,5\n", "3,4,0\n"),
    "a repeated row": TABLE + ROWS[4],
    **{
        f"sex as {m}/{f}": TABLE.replace(",M,", f",{m},").replace(",F,", f",{f},")
        for m, f in ("01", "10", "12", "21", "HM", "男女")
    },
    **{
        f"dates as {form}": dates(form)
        for form in (
            "{}.75",
            "{}-05-24",
            "24/05/{}",
            "5/24/{} 10:30 AM",
            "24.05.{}",
            "24-May-{}",
            '"May 24, {}"',
            "{}0524",
            "c. {}",
            "{}年5月24日",
            "{}-05-24T00:00:00Z",
            "05/{}",
        )
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_the_same_table_in_many_forms(read, form):
    population = read(FORMS[form])
    assert structure(population) == structure(FAMILY)
    assert population.parent_details["name"].tolist() == ["José Müller & Renée O’Neil", "Zoë"]
    assert population.child_details["age"].tolist() == [40, 42, 37]


def test_shift_jis(read):
    text = "番号,氏名,性別,生年,父,母\n1,廣嶋 清,男,昭和元年,,\n2,花子,女,S25.4.1,1,\n"
    population = read(text.encode("cp932"))
    assert population.parent_details["name"].tolist() == ["廣嶋 清"]
    assert (population.parent_details["age"][0], population.child_details["age"][0]) == (64, 40)
    assert "Shift-JIS" in repr(population.report)


def test_workbooks_and_data_frames(tmp_path):
    frame = pd.read_csv(io.StringIO(TABLE))
    assert structure(chains.read(frame, year=1990)) == structure(FAMILY)
    frame["birth"] = [datetime.datetime(year, 5, 1) for year in frame["birth"]]
    frame["father"] = frame["father"].astype("Int64").replace(0, pd.NA)
    assert structure(chains.read(frame.set_index("id"), year=1990)) == structure(FAMILY)
    path = tmp_path / "book.xlsx"
    with pd.ExcelWriter(path) as book:
        pd.DataFrame({"about": ["text"]}).to_excel(book, sheet_name="notes")
        frame.drop(columns="spouse").to_excel(
            book, sheet_name="people", startrow=3, startcol=1, index=False
        )
        unions = {
            "husband": [1, 6],
            "wife": [2, 5],
            "married": [1945, 1975],
            "divorced": [None, 1995],
        }
        pd.DataFrame(unions).to_excel(book, sheet_name="unions", index=False)
    marriages = [
        len(chains.read(path, unions=path, year=y).marriages) for y in (1974, 1975, 1994, 1995)
    ]
    assert marriages == [0, 1, 1, 0]
    assert structure(chains.read(path, unions=path, year=1990)) == structure(FAMILY)


def test_ids_stay_as_typed(read):
    text = "id,father,mother\n007,,\n7,,\n1.10,007,\n1.1,7,\n9007199254740993,7,\n"
    assert read(text, None).families == {"007+": ("1.10",), "7+": ("1.1", "9007199254740993")}
    assert read("id,father,mother\n100000,,\n2,1e+05,\n", None).families == {"100000+": (2,)}


def test_unknown_parents_never_merge_and_co_parents_are_couples(read):
    population = read("id,dad,mum\n1,0,0\n2,0,0\n3,0,1\n4,0,2\n5,8,9\n", None)
    assert population.families == {"1+": (3,), "2+": (4,), "8+9": (5,)}
    assert "co-parents count as couples: 1" in repr(population.report)
    assert "have no row" in repr(population.report)


def test_headings_that_only_look_familiar(read):
    text = "FID IID PID MID birth_no birth_year\n9 1 0 0 3 1920\n9 2 1 0 1 1950\n"
    population = read(text)
    assert (population.families, population.child_details["age"][0]) == ({"1+": (2,)}, 40)
    assert "PID as father" in repr(population.report)


def test_zero_as_an_id(read):
    assert read("id,father,mother\n0,,\n1,0,\n", None).families == {"0+": (1,)}
    with pytest.raises(ChainsError, match="line 2: 0 is both"):
        read("id,father,mother\n0,0,0\n1,0,0\n", None)


def test_explicit_columns_and_ambiguous_sex_codes(read):
    text, columns = "who,sire2,g\n1,,\n2,1,1\n3,1,2\n", {"id": "who", "father": "Sire2", "sex": "g"}
    population = read(text, None, columns=columns)
    assert not population.sex and "ambiguous" in repr(population.report)
    assert read(text, None, columns=columns, sex_codes={1: "F", 2: "M"}).sex == {2: "F", 3: "M"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TABLE + "5,Ann,F,1951,,1,2,6\n", "line 9: id 5 is also on line 6, with another birth"),
        (
            TABLE.replace("1920,1999,0", "1920,1999,5"),
            r"own ancestor: 1 \(line 2\) and 5 \(line 6\)",
        ),
        (TABLE.replace("3,4,0", "3,4,12"), "line 8: 12 is their own spouse"),
        (TABLE.replace("1950", "1/2/50"), "line 6: '1/2/50' under 'birth' has no century"),
        (TABLE.replace("Björn", '"two\nlines"').replace("1950", "24-May-50"), "line 7"),
        (TABLE.replace("1950", "18407"), "spreadsheet day number"),
        (TABLE.replace("Ann", "Ann, Jr"), "line 6: has 9 cells under 8 headings"),
        (TABLE.replace("José", "José,"), "line 2: has 9 cells"),
        (TABLE.replace("Ann", '"Ann'), "never closed"),
        (TABLE.replace("5,Ann", ",Ann"), "line 6: has no id"),
        ("id father mother birth\n1 0 0 1900\n2 1 1930\n", "line 3: has 3 cells"),
        ("a,b\n1,2\n", "found no heading row"),
        ("id,father,Father\n1,2,3\n", "could be the father"),
        (HEAD, "no rows"),
        (" \n", "empty"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "not a text file"),
        (b"PK\x03\x04 broken", "xlsx"),
    ],
    ids=lambda value: (
        value if isinstance(value, str) and len(value) < 60 and "\n" not in value else ""
    ),
)
def test_mistakes_name_their_place(read, content, message):
    with pytest.raises(ChainsError, match=message):
        read(content)


def test_a_first_row_with_relatives_but_no_id_is_no_row_of_units(read):
    with pytest.raises(ChainsError, match="line 2: has no id"):
        read("id,father,mother\n,Tom,Ann\nTom,,\nAnn,,\nBob,Tom,Ann\n", None)
