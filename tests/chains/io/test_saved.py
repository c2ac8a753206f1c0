"""Populations saved as JSON and GraphML."""

import datetime
import os
import uuid
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given

import chains
from chains import ChainsError
from tests import slow
from tests.paths import FIXTURES

VERSION_1 = FIXTURES / "version-1.json"


def test_a_version_1_file_opens_whole():
    day = datetime.date(1990, 5, 24)
    population = chains.read(VERSION_1)
    assert population == chains.build(
        {"A": ["廣嶋"], ("B", 2): ["1", 1], 3: []},
        [("廣嶋", 1), ("1", 2.5)],
        sex={"廣嶋": "M", 1: "F", day: "F"},
        children=[day],
        details={
            "A": {"age": 80},
            3: {"age": 75},
            "廣嶋": {"name": "Kiyosi"},
            2.5: {"name": "=1+1"},
        },
    )
    assert repr(population.report) == "- left out, with no birth year: 2 (I7; ...)"


@pytest.mark.parametrize("suffix", ["json", "graphml"])
def test_ids_keep_their_types(tmp_path, suffix):
    ids = [
        1,
        "1",
        2.0,
        False,
        (1, ("x", None)),
        frozenset({1}),
        b"\xff",
        10**30,
        float("inf"),
        "<&>\n",
    ]
    ids += [Decimal("0.1"), Fraction(1, 3), uuid.UUID(int=5), datetime.datetime(2000, 1, 1, 12)]
    population = chains.build(
        {"P": ids}, [(1, "1")], sex={1: "M"}, details={2.0: {"age": 3}, "1": {"name": "NA"}}
    )
    again = chains.read(chains.write(population, tmp_path / f"p.{suffix}"))
    assert again == population
    assert [(type(node), node) for node in again.children] == [(type(node), node) for node in ids]


@given(slow.populations(shared=0.3, sexes=("M", "F", None)))
def test_round_trips(tmp_path, population):
    for suffix in ("json", "graphml"):
        assert chains.read(chains.write(population, tmp_path / f"p.{suffix}")) == population


def test_json_keeps_the_report(tmp_path):
    population = chains.read(VERSION_1)
    assert chains.read(chains.write(population, tmp_path / "p.json")).report == population.report


def test_graphml_from_elsewhere_with_missing_values(tmp_path):
    graph = nx.DiGraph([("P", "a"), ("P", "b")])
    nx.set_node_attributes(graph, {"P": "parent", "a": "child", "b": "child"}, "kind")
    nx.set_node_attributes(graph, {"P": "", "a": "NA", "b": "F"}, "sex")
    nx.set_node_attributes(graph, {"a": float("nan")}, "age")
    nx.write_graphml(graph, tmp_path / "g.graphml")
    assert chains.read(tmp_path / "g.graphml") == chains.build({"P": ["a", "b"]}, sex={"b": "F"})


def test_a_later_version_and_an_unstorable_id_are_refused(tmp_path):
    path = tmp_path / "p.json"
    path.write_bytes(VERSION_1.read_bytes().replace(b'"version": 1', b'"version": 2'))
    with pytest.raises(ChainsError, match="format version 2"):
        chains.read(path)
    with pytest.raises(ChainsError, match="cannot be stored"):
        chains.write(chains.build({object(): []}), path)


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = chains.write(chains.figure(1), tmp_path / "p.json")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(ChainsError, match="No space left"):
        chains.write(chains.figure(2), path)
    assert chains.read(path) == chains.figure(1)
    assert list(tmp_path.iterdir()) == [path]
