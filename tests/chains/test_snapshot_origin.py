"""A snapshot that is saved, copied or edited still knows its year and its ancestors."""

import copy
import json
import pickle

import networkx as nx
import pandas as pd
import pytest

import marriage_chains as mc
from chains.own_ancestors import own_line

# 5 descends from 2, and so from 1, through 4, who has died. Only 2 and 3 are spare.
PEOPLE = pd.DataFrame(
    [
        (1, None, None, 1925, None),
        (2, 1, None, 1943, None),
        (3, 1, None, 1945, None),
        (4, 2, None, 1961, 2000),
        (5, 4, None, 1979, None),
        (6, 5, 8, 1998, None),
        (7, None, None, 1970, None),
        (8, 7, 6, 1998, None),
        (9, 3, None, 1970, 2001),
    ],
    columns=["id", "mother", "spouse", "birth", "death"],
)
COPIES = {
    "json": lambda pop, folder: mc.read(mc.write(pop, folder / "p.json")),
    "graphml": lambda pop, folder: mc.read(mc.write(pop, folder / "p.graphml")),
    "pickle": lambda pop, _: pickle.loads(pickle.dumps(pop)),
    "copy": lambda pop, _: copy.copy(pop),
    "deepcopy": lambda pop, _: copy.deepcopy(pop),
    "result": lambda pop, _: pickle.loads(pickle.dumps(mc.assignment(pop))).population,
}


@pytest.fixture(params=COPIES)
def again(request, tmp_path):
    return lambda population: COPIES[request.param](population, tmp_path)


def adopted_by_5(population):
    adoptions = mc.adoption(population, need=["7+"], scores=[("5+", 2, 9)]).adoptions
    return adoptions.set_index("parent").loc["5+", "child"]


def test_nobody_adopts_her_grandmother(again):
    assert adopted_by_5(again(again(mc.read(PEOPLE, year=2020)))) == 3


@pytest.mark.parametrize(
    "edit",
    [
        lambda pop: pop.add_child("New"),
        lambda pop: pop.divorce(6).marry(6, 8),
        lambda pop: pop.add_child("New").remove_parent("New").remove_child("new"),
    ],
)
def test_nor_after_an_edit(edit, again):
    edited = again(edit(mc.read(PEOPLE, year=2020)))
    assert adopted_by_5(edited) == 3
    assert "in 2020" in mc.describe(edited)


def test_a_chain_split_off_keeps_its_year():
    assert all("in 2020" in mc.describe(part) for part in mc.read(PEOPLE, year=2020).split())


def test_the_year_the_elders_and_the_other_reading_are_still_told(again):
    undated = PEOPLE.assign(birth=PEOPLE["birth"].mask(PEOPLE["id"] == 1))
    snapshot = mc.read(undated, year=2020, elders=40, max_age=120)
    told = mc.describe(again(snapshot))
    assert "in 2020" in told and "40 or over" in told and "estimated" in told
    assert told == mc.describe(snapshot)


def test_a_real_genealogy(data, again):
    (path,) = data.rglob("royal92.ged")
    snapshot = mc.read(path, year=1900)
    kept = again(snapshot)

    def banned(population):
        everyone = pd.RangeIndex(len(population.parents)).to_numpy()
        return set(zip(*own_line(population, everyone), strict=True))

    assert banned(kept) == banned(snapshot) != set()
    assert mc.describe(kept) == mc.describe(snapshot)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("year", "2020"),
        ("members", [[0, 1]]),
        ("people", ["a", "b", "c", "d"]),
        ("descent", [[0, -1]]),
        ("descent", [[0, 10**12]]),
        ("other_reading", {"parent": [0]}),
    ],
)
def test_a_damaged_origin_is_refused(tmp_path, key, value):
    path = mc.write(mc.read(PEOPLE, year=2020), tmp_path / "p.json")
    document = json.loads(path.read_text("utf-8"))
    document["origin"][key] = value
    path.write_text(json.dumps(document), "utf-8")
    with pytest.raises(mc.ChainsError, match=r"p\.json: origin"):
        mc.read(path)


def test_an_edited_graph_keeps_the_ancestors_of_those_who_remain():
    graph = mc.read(PEOPLE, year=2020).graph
    edited = nx.Graph(**graph.graph)
    edited.add_node("New", kind="parent")
    edited.update(graph.edges(data=True), reversed(list(graph.nodes(data=True))))
    assert adopted_by_5(mc.from_networkx(edited)) == 3
