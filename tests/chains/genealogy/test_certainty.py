"""What is said of children who may be alive, and the table of lives. Worked out by hand."""

import pickle

import networkx as nx
import pandas as pd
import pytest

import chains
import solvers
from tests.chains.samples import event, family, gedcom, person


def mother(key):
    return person(key, "F", 1825, *event("DEAT", 1910))


# In 1900: a's son lives, b's has died, c's is undated, d's has no death, and e has none.
PARISH = gedcom(
    *map(mother, "abcde"),
    person("a1", "M", 1850, *event("DEAT", 1920)),
    person("b1", "M", 1850, *event("DEAT", 1870)),
    person("c1", "M", None),
    person("d1", "M", 1850),
    *(family(f"F{key}", None, key, [f"{key}1"]) for key in "abcd"),
)
CERTAINTY = {
    "parents": 5,
    "housed": 2,
    "housed_low": 1,
    "housed_high": 3,
    "open_children": 2,
    "no_child_recorded": 1,
    "all_children_died": 1,
    "fate_unknown": 1,
}


@pytest.fixture
def parish(read):
    return read(PARISH, 1900, elders=65)


def test_three_ways_to_have_no_child_are_kept_apart(parish):
    said = str(solvers.describe(parish))
    assert "The range is 1 to 3 (20% to 60%), as 2 children of theirs are not proven" in said
    assert "Among the 4 with a recorded child, the rate is 50%." in said
    assert "No child is recorded: Ne X (75)." in said
    assert "All children have died: Nb X (75)." in said
    assert "A child's fate is unknown: Nc X (75)." in said
    assert "no living child" not in said
    assert "fate is unknown" in str(solvers.explain(solvers.assignment(parish), "c+"))
    assert "生死不明の子がいる親：Nc X" in str(solvers.describe(parish, language="ja"))


@pytest.mark.parametrize("name", ["saved.json", "saved.graphml"])
def test_the_range_is_saved(parish, tmp_path, name):
    for copy in (chains.read(parish.save(tmp_path / name)), pickle.loads(pickle.dumps(parish))):
        assert solvers.certainty(copy) == CERTAINTY
        assert str(solvers.describe(copy)) == str(solvers.describe(parish))


def test_an_edit_in_another_program_ends_the_range(parish, tmp_path):
    graph = nx.read_graphml(parish.save(tmp_path / "a.graphml"))
    graph.add_edge("a1", "d1", kind="marriage")
    nx.write_graphml(graph, tmp_path / "a.graphml")
    assert "range" not in str(solvers.describe(chains.read(tmp_path / "a.graphml")))


def test_two_open_children_who_married_each_other_house_one(read):
    text = PARISH.replace("0 TRLR", "\n".join([*family("F", "c1", "d1"), "0 TRLR"]))
    assert solvers.certainty(read(text, 1900, elders=65))["housed_high"] == 2


def test_an_edit_ends_the_range_and_keeps_the_fates(parish):
    edited = parish.add_child("e+", "new")
    with pytest.raises(chains.ChainsError, match="as it was read"):
        solvers.certainty(edited)
    said = str(solvers.describe(edited))
    assert "range" not in said and "No child is recorded" not in said
    assert "All children have died: Nb X" in said


def test_notes_come_in_order_of_how_many_they_touch(read):
    strangers = [line for key in "wxyz" for line in person(key, "M", None)]
    report = read(PARISH.replace("0 TRLR", "\n".join([*strangers, "0 TRLR"])), 1900).report
    touched = [(note.text[:17], note.cases, note.touches) for note in report if note.touches]
    assert touched[0] == ("counted as living", 1, 1)
    assert "no birth year: 5 (c1; w; x; ...), of which none in this answer" in repr(report)


def test_lives_name_the_line_behind_each_bound(file):
    son = person("s", "M", None, *event("CENS", 1901), *event("DEAT", 2930))
    text = gedcom(mother("m"), son, family("F", None, "m", ["s"]))
    line_of = {line: number for number, line in enumerate(text.splitlines(), 1)}
    life = chains.read_genealogy(file(text)).lives.loc["s"]
    assert life[["born_from", "born_by", "died_from"]].tolist() == [1835, 1890, 1901]
    assert life["born_by_source"] == f"m's birth 1825, line {line_of['1 BIRT']}"
    assert life["died_from_source"] == f"census 1901, line {line_of['1 CENS']}"
    assert "2930" in life["problem"] and pd.isna(life["death"])


def test_franz_josef_has_daughters_of_unknown_fate(data):
    royals = chains.read(data / "gedcom" / "royal92.ged", year=1900, elders=65)
    assert "A child's fate is unknown: Franz Josef" in str(solvers.describe(royals))
