"""pandas and networkx input goes by its labels."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import chains
import solvers
from chains import ChainsError, Mixing, demography


def test_shares_married():
    def net(married):
        return solvers.population_rates([0, 1, 1], married=married).summary["parents_net"]

    assert (
        net(pd.Series({2: 0.9, 1: 0.2}))
        == net({1: 0.2, 2: 0.9, 3: 1})
        == net([0.2, 0.9])
        != net([0.9, 0.2])
    )
    with pytest.raises(ChainsError, match="none for sibships of 2"):
        net(pd.Series([0.2, 0.9]))


def test_tables_of_marriages():
    own, spouse, expected = (
        [1, 1, 3, 3],
        [1, 3, 1, 1],
        Mixing.table([[1, 0, 1], [0, 0, 0], [2, 0, 0]]),
    )
    counts = pd.DataFrame({"own": own, "spouse": spouse}).value_counts().unstack()
    for table in (
        pd.crosstab(own, spouse, margins=True).iloc[:, ::-1],
        counts,
        pd.DataFrame({3: [0, 1], 1: [2, 1]}),
    ):
        assert Mixing.table(table) == expected
    assert Mixing().couples(pd.Series({2: 3, 1: 1}))[0].tolist() == [1 / 16, 3 / 16]


def test_rates_by_age_and_classes():
    assert demography.life_table(px=pd.Series({1: 0.5, 0: 1})).lx.tolist() == [1, 1, 0.5, 0]
    assert demography.Fertility(pd.Series({21: 0.2, 20: 0.1}), births="both").rates[
        19:
    ].tolist() == [0, 0.1, 0.2]
    with pytest.raises(ChainsError, match="single ages"):
        demography.life_table(mx=pd.Series({0: 0.1, 1: 0.1, 5: 0.1}))
    men = pd.Series({2: 30, 1: 10})
    assert demography.marriage.proportionate_mixing(men, [20, 20])[:, 0].tolist() == [5, 15]


def test_birth_order_survives_nan_and_parallel_edges():
    graph = nx.MultiGraph()
    graph.add_node("A", kind="parent")
    graph.add_nodes_from("cxba", kind="child", sex=np.nan)
    for child, order in [("c", 3), ("x", np.nan), ("b", 2), ("a", 1), ("a", None)]:
        graph.add_edge("A", child, order=order)
    assert chains.from_networkx(graph).families["A"] == tuple("abcx")
    graph.add_edge("A", "a", order=4)
    with pytest.raises(ChainsError, match="parallel edges give the orders 1 and 4"):
        chains.from_networkx(graph)
