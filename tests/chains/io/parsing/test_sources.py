"""Packed files, other programs' files and other code pages."""

import bz2
import gzip
import io
import lzma
import sys
import tracemalloc
import zipfile

import pandas as pd
import pytest

import chains
from chains import ChainsError
from chains.support import limits
from tests.chains.samples import FAMILY, GEDCOM, TABLE, structure

FRAME = pd.read_csv(io.StringIO(TABLE)).drop(columns="name")


def zipped(**members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return stream.getvalue()


@pytest.mark.parametrize(
    "pack", [gzip.compress, bz2.compress, lzma.compress, lambda data: zipped(a_csv=data, README="")]
)
def test_packed_tables(read, pack):
    assert structure(read(pack(TABLE.encode()))) == structure(FAMILY)


def test_gedzip_and_an_archive_of_several_tables(read):
    assert read(zipped(gedcom_ged=GEDCOM, notes_txt="x"), name="a.gdz") == read(GEDCOM)
    with pytest.raises(ChainsError, match=r"holds a\.csv and b\.csv; unpack"):
        read(zipped(a_csv=TABLE, b_csv=TABLE))
    with pytest.raises(ChainsError, match="not a readable archive"):
        read(gzip.compress(TABLE.encode())[:-20])


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped(a_csv=data)])
def test_packed_input_is_refused_before_it_fills_memory(read, monkeypatch, pack):
    packed = pack(bytes(60_000_000))
    monkeypatch.setattr(limits, "FILE_BYTES", 50_000_000)
    tracemalloc.start()
    with pytest.raises(ChainsError, match=r"unpacked bytes.*above the limit"):
        read(packed)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 25_000_000


def write_xls(path):
    book = pytest.importorskip("xlwt").Workbook()
    sheet = book.add_sheet("people")
    for row, values in enumerate([FRAME.columns, *FRAME.astype(object).fillna("").values]):
        for column, value in enumerate(values):
            sheet.write(row, column, value)
    book.save(path)


WRITERS = {
    "a.dta": ("pandas", lambda path: FRAME.to_stata(path, write_index=False)),
    "a.sav": ("pyreadstat", lambda path: sys.modules["pyreadstat"].write_sav(FRAME, path)),
    "a.parquet": ("pyarrow.parquet", FRAME.to_parquet),
    "a.rds": (
        "rdata",
        lambda path: sys.modules["rdata"].write_rds(path, FRAME.astype({"sex": object})),
    ),
    "a.xls": ("xlrd", write_xls),
}


@pytest.mark.parametrize("name", WRITERS)
def test_statistical_formats_and_the_extra_that_they_need(tmp_path, monkeypatch, name):
    library, write = WRITERS[name]
    pytest.importorskip(library)
    write(tmp_path / name)
    assert structure(chains.read(tmp_path / name, year=1990)) == structure(FAMILY)
    if library != "pandas":
        monkeypatch.setitem(sys.modules, library, None)
        with pytest.raises(ChainsError, match="needs the 'formats' extra"):
            chains.read(tmp_path / name)


@pytest.mark.parametrize(
    ("content", "program"),
    [
        (
            gzip.compress(b'<?xml version="1.0"?><database xmlns="http://gramps-project.org/">'),
            "Gramps",
        ),
        ("encoding: utf-8\n\nfam Aoki Goro + Baba Kiku\n", "GeneWeb"),
        ("% a network\n*Vertices 3\n", "Pajek"),
    ],
    ids=["Gramps", "GeneWeb", "Pajek"],
)
def test_other_programs_files_are_recognised(read, content, program):
    with pytest.raises(ChainsError, match=f"is a {program} file; export it as GEDCOM"):
        read(content)


@pytest.mark.parametrize(
    ("encoding", "names"),
    {
        "cp1251": ["Иван Петров", "Мария Иванова"],
        "koi8_r": ["Иван Петров", "Мария Иванова"],
        "cp1253": ["Γιώργος Παπαδόπουλος", "Μαρία Νικολάου"],
        "cp1250": ["Łukasz Wałęsa", "Małgorzata Żółć"],
        "cp1252": ["Søren Ægir", "Thérèse à Noël"],
        "cp949": ["김철수", "이영희 박지성"],
        "gb18030": ["王伟 张三丰", "李娜 刘德华"],
        "cp932": ["廣嶋 清", "花子"],
    }.items(),
)
def test_code_pages_are_detected_and_reported(read, encoding, names):
    population = read("id,name,father\n1,{},\n2,{},1\n".format(*names).encode(encoding), None)
    assert [population.parent_details["name"][0], population.child_details["name"][0]] == names
    assert "give `encoding`" in repr(population.report)


def test_a_second_sheet_with_the_same_headings_is_not_passed_over_in_silence(tmp_path):
    with pd.ExcelWriter(tmp_path / "a.xlsx") as book:
        for name in ("north", "south"):
            FRAME.to_excel(book, sheet_name=name)
    with pytest.warns(chains.ChainsWarning, match="'north' was read, but not 'south'"):
        chains.read(tmp_path / "a.xlsx", year=1990)
