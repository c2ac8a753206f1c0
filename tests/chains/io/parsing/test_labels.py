"""A labelled value is understood, or it is an error that shows the label. Values are by hand."""

import io
import struct

import numpy as np
import pandas as pd
import pytest

import chains
import solvers
from chains import ChainsError, ChainsWarning
from marriage_chains.app import run
from tests.chains.io.parsing.statistical_files import r_data, rds, spss, stata, vector
from tests.chains.samples import family, gedcom, person

COUPLES = pd.DataFrame(
    {"siblings": [0, 3], "spouse_sibship": 4, "parents_alive": 1, "spouse_parents_alive": 0}
)
PEOPLE = pd.DataFrame(
    {"id": [1, 2, 3], "mother": [0, 1, 0], "age": [90, 50, 70], "household": [1, 1, 2]}
)


@pytest.fixture(params=[stata, spss, r_data])
def saved(request, tmp_path):
    def saved(frame, missing=None, **labels):
        if missing and request.param is stata:
            pytest.skip("Stata declares no codes missing; its letters are tested below")
        request.param(frame, tmp_path / "a.dta", labels, missing)
        return tmp_path / "a.dta"

    return saved


def could(source, **options):
    summary = solvers.survey_rates(source, replicates=0, **options).summary
    return summary["couples"], summary["couples_net"]


@pytest.mark.parametrize(
    ("values", "labels", "expected"),
    [
        ([0, 3], {0: "None"}, (2, 5 / 8)),
        ([0, 3], {0: "0. Only child", 3: "3 or more"}, (2, 5 / 8)),
        ([1, 4], {1: "No siblings", 4: "Three"}, (2, 5 / 8)),
        ([9, 3], {9: "DK NA"}, (1, 1 / 4)),
        ([8, 3], {8: "8. Don't know", 3: "(03) 3"}, (1, 1 / 4)),
    ],
)
def test_counts_go_by_their_labels(saved, values, labels, expected):
    assert could(saved(COUPLES.assign(siblings=values), siblings=labels)) == expected


def test_yes_and_no_go_by_their_labels(saved):
    frame = COUPLES.assign(parents_alive=[0, 1])
    assert could(saved(frame, parents_alive={0: "0. Yes", 1: "1. No"})) == (2, 1 / 2)
    path = saved(COUPLES.assign(parents_alive=[2, 3]), parents_alive={2: "Only one", 3: "Neither"})
    assert could(path, yes_no=([1, 2], [0, 3])) == (2, 1 / 2)


@pytest.mark.parametrize("column", ["siblings", "parents_alive", "sex", "weight"])
def test_a_strange_label_in_a_survey_is_shown(saved, column):
    path = saved(COUPLES.assign(**{column: [1, 1]}), **{column: {1: "Ask later"}})
    with pytest.raises(ChainsError, match=f"row 1: 1, labelled 'Ask later', under '{column}'"):
        could(path)


@pytest.mark.parametrize("column", ["mother", "age", "sex", "birth", "death", "alive"])
def test_a_strange_label_among_people_is_shown(saved, column):
    path = saved(PEOPLE.assign(**{column: 1}), **{column: {1: "Ask later"}})
    with pytest.raises(ChainsError, match=f"row 1: 1, labelled 'Ask later', under '{column}'"):
        chains.read(path)


def test_a_label_can_be_declared_missing(saved):
    path = saved(COUPLES, siblings={0: "Ask later"})
    assert could(path, missing={"siblings": ["Ask later"]}) == (1, 1 / 4)


def test_labels_of_ages_and_relatives(saved):
    frame = PEOPLE.assign(mother=[3, 1, 2])
    mothers = {1: "Line 1", 2: "Mother not in household", 3: "Dead"}
    path = saved(frame, mother=mothers, age={90: "90 (90+ in 1980 and 1990)", 70: "Missing"})
    population = chains.read(path, elders=65)
    assert population.families == {"1+": (2,)} and population.parent_details["age"][0] == 90


def test_ids_that_were_encoded_column_by_column(saved):
    frame = PEOPLE.assign(mother=[None, 1, None])
    path = saved(frame, id={1: "Ann", 2: "Bo", 3: "Cy"}, mother={1: "Cy"})
    assert chains.read(path).families == {"3+": (2,)}


def test_codes_that_the_file_declares_missing(saved):
    assert could(saved(COUPLES.assign(siblings=[7, 3]), {"siblings": [7]})) == (1, 1 / 4)
    frame = pd.DataFrame({"id": [1, 2, 3], "mother": [0, 1, 1], "birth": [1925, 1950, 1952]})
    frame["death"] = [2010, 1111, 1112]
    path = saved(frame, {"death": [1111, 1112]}, death={1111: "Still alive", 1112: "Lost"})
    assert chains.read(path, year=2000).families == {"1+": (2,)}


LETTERED = pd.DataFrame({"id": [1, 2, 3], "mother": [0, 1, 1], "birth": [1925, 1950, 1952]})


def test_statas_lettered_missing_values_keep_their_labels(tmp_path):
    stream = io.BytesIO()
    frame = LETTERED.assign(death=[2010, None, 1234.5])
    frame.to_stata(stream, value_labels={"death": {2_147_483_622: "Refused"}}, write_index=False)
    dot_a = struct.pack("<Q", 0x7FE0010000000000)
    (tmp_path / "a.dta").write_bytes(stream.getvalue().replace(struct.pack("<d", 1234.5), dot_a))
    assert chains.read(tmp_path / "a.dta", year=2000).families == {"1+": (2,)}


def test_havens_tagged_missing_values_keep_their_labels(tmp_path):
    tagged = np.array([0x7FF80061000007A2]).view(float)[0]
    frame = LETTERED.assign(death=[2010, np.nan, tagged])
    r_data(frame, tmp_path / "a.rds", {"death": {tagged: "Refused"}})
    assert chains.read(tmp_path / "a.rds", year=2000).families == {"1+": (2,)}


LONG = [110101195001010001, 110101195001010002, None]


def test_long_integers_stay_exact(file):
    frame = PEOPLE.assign(household=pd.array(LONG, dtype="Int64"))
    arrow = pytest.importorskip("pyarrow")
    stream = io.BytesIO()
    bare = arrow.Table.from_pandas(frame).replace_schema_metadata()
    pytest.importorskip("pyarrow.parquet").write_table(bare, stream)
    bits = np.array([*LONG[:2], -(2**63)]).view(float)
    columns = {name: vector(column.tolist()) for name, column in PEOPLE.items()}
    columns["household"] = vector(bits, **{"class": vector(["integer64"])})
    for source in (frame, file(stream.getvalue(), "a"), file(rds(columns, 3), "b")):
        population = chains.read(source, elders=65)
        assert population.parent_details["household"].tolist() == [str(LONG[0]), None]
        assert population.child_details["household"].tolist() == [str(LONG[1])]


@pytest.mark.parametrize(("zone", "age"), [("Asia/Tokyo", 50), ("America/New_York", 51), ("", 51)])
def test_times_keep_their_zone(file, zone, age):
    times = {"class": vector(["POSIXct", "POSIXt"]), "tzone": vector([zone])}
    new_year_in_tokyo = -9 * 3600.0
    columns = {"id": vector([1, 2]), "mother": vector([0, 1])}
    columns["birth"] = vector([-1e9, new_year_in_tokyo], **times)
    population = chains.read(file(rds(columns, 2)), year=2020)
    assert population.child_details["age"].tolist() == [age]
    assert ("no time zone" in repr(population.report)) == (not zone)


def test_rs_dates_reach_before_1678(file):
    columns = {"id": vector([1, 2]), "mother": vector([0, 1])}
    columns["birth"] = vector([-171_000, -160_000], **{"class": vector(["Date"])})
    assert chains.read_genealogy(file(rds(columns, 2))).years == (1501, 1531)


@pytest.mark.parametrize(
    ("name", "encoding", "given"),
    [("廣嶋 きよし", "cp932", None), ("Иван", "koi8_r", "koi8_r"), ("Zoë", "utf-8", None)],
)
def test_the_encoding_reaches_stata(tmp_path, name, encoding, given):
    frame = PEOPLE.assign(name=name.encode(encoding).decode("latin-1"))
    frame.to_stata(tmp_path / "a.dta", write_index=False, version=114)
    assert chains.read(tmp_path / "a.dta", encoding=given).child_details["name"][0] == name


@pytest.mark.parametrize(
    ("name", "page"), [("Kate Burić", 1250), ("Jiří Dvořák", 1250), ("Søren Kjær", 1252)]
)
def test_ansi_is_a_guess_that_is_reported(read, name, page):
    text = gedcom(person(1, "F", 1920), person(2, "M", 1950), family("F", None, 1, [2]))
    population = read(text.replace("UTF-8", "ANSI").replace("N2 /X/", name).encode(f"cp{page}"))
    assert population.child_details["name"][0] == name
    assert f"read as Windows-{page}" in repr(population.report)


ROSTER = "hh,id,Mum's line,age\n1,1,98,98\n1,2,1,60\n2,1,98,70\n"


@pytest.mark.parametrize("key", ["mother", "mum's line"])
def test_missing_codes_by_column(file, key, capsys):
    columns = {"mother": "Mum's line"}
    population = chains.read(file(ROSTER), elders=65, columns=columns, missing={key: 98})
    assert population.parent_details["age"].tolist() == [98, 70]
    options = ["--elders", "65", "--column", "mother=Mum's line", "--missing", f"{key}=98,99"]
    assert run(["analyse", str(file(ROSTER)), *options]) == 0
    assert capsys.readouterr().out.startswith("Of 2 people")


def test_codes_for_every_column_do_not_erase_ages_in_silence(file):
    columns = {"mother": "Mum's line"}
    with pytest.warns(ChainsWarning, match=r"erases 1 of the ages under 'age' \(98\)"):
        chains.read(file(ROSTER), elders=65, columns=columns, missing=[98])
    with pytest.raises(ChainsError, match="missing: unknown column 'mothr'"):
        chains.read(file(ROSTER), columns=columns, missing={"mothr": [98]})


def test_none_as_plain_text_is_nought_only_where_0_does_not_occur():
    assert could(COUPLES.assign(siblings=["None", "3"])) == (2, 5 / 8)
    assert could(COUPLES.assign(siblings=["None", "0"])) == (1, 1)
