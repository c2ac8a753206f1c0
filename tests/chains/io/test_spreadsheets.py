"""Result tables as CSV and xlsx."""

import csv

import openpyxl

import chains
import solvers


def test_text_stays_text_in_spreadsheets(tmp_path):
    population = chains.build({"=1+1": ["@x"], "007": ["廣嶋"], -5: []})
    tables = solvers.assignment(population).tables
    sheet = openpyxl.load_workbook(chains.write_tables(tables, tmp_path / "t.xlsx")[0])["parents"]
    assert [(c.value, c.data_type) for c in sheet["A"][1:]] == [
        ("=1+1", "s"),
        ("007", "s"),
        (-5, "n"),
    ]
    chains.write_tables(tables, tmp_path)
    with open(tmp_path / "parents.csv", encoding="utf-8-sig", newline="") as stream:
        rows = [(row["parent"], row["lives_with"]) for row in csv.DictReader(stream)]
    assert rows == [("'=1+1", "'@x"), ("007", "廣嶋"), ("-5", "")]
