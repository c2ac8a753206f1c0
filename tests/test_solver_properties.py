"""Each solver against its slow, obvious version."""

import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import chains
import solvers
from tests import slow

ANY = st.one_of(slow.populations(), slow.populations(shared=0.4))
LARGER = st.one_of(
    slow.populations(parents=25, children=50, married=1),
    slow.populations(parents=25, children=40, shared=0.5, married=1),
)


def gross_of(result):
    nodes = (*result.population.parents, *result.population.couples)
    return dict(zip(nodes, (*result.parents_gross, *result.couples_gross), strict=True))


@given(ANY)
def test_full(both_kernels, population):
    assert gross_of(solvers.full(population, exact=True)) == slow.full(population)


@given(ANY, st.sampled_from([0, Fraction(7, 10), 1]))
def test_partial(population, survival):
    expected = slow.partial(population, survival)
    assert gross_of(solvers.partial(population, parent_survival=survival, exact=True)) == expected
    floats = solvers.partial(population, parent_survival=float(survival))
    assert gross_of(floats) == pytest.approx({node: float(v) for node, v in expected.items()})


def test_partial_with_too_many_units_to_enumerate():
    families = {f"P{p}": ["shared", *(f"c{p}{k}" for k in range(p % 3))] for p in range(10)}
    population = chains.build(families)
    expected = {k: float(v) for k, v in slow.partial(population, Fraction(4, 5)).items()}
    found = gross_of(solvers.partial(population, parent_survival=0.8))
    assert found == pytest.approx(expected, abs=1e-12)


@given(ANY, st.sampled_from(["equal", "eldest_son", {"M": 3, 1: 0}]))
def test_rates_conserve(population, preference):
    claimed = {child for kids in population.families.values() for child in kids}
    with_parent = sum(bool(claimed & set(couple)) for couple in population.couples)
    with_child = sum(map(bool, population.families.values()))
    partial = solvers.partial(population, preference=preference, exact=True)
    for result in (solvers.full(population, exact=True), partial):
        assert sum(result.parents_gross) == with_parent
        assert sum(result.couples_gross) == with_child


@given(st.one_of(ANY, LARGER))
def test_assignment(both_kernels, population):
    result = solvers.assignment(population)
    best = slow.most_housed(population.families, population.couples)
    assert result.summary["housed"] == best
    homes = result.parents["lives_with"].dropna()
    assert all(child in population.families[parent] for parent, child in homes.items())
    assert len({slow.couple_of(population)[child] for child in homes}) == best
    assert solvers.verify(population, result)


@given(ANY)
def test_at_risk_means_that_some_best_assignment_does_without(population):
    best = slow.most_housed(population.families, population.couples)
    expected = {
        parent: bool(kids)
        and slow.most_housed(population.families, population.couples, parent) == best
        for parent, kids in population.families.items()
    }
    assert solvers.assignment(population).parents["at_risk"].to_dict() == expected


def check_repairing(population, result):
    after = result.population
    assert after.families == population.families
    assert {c for m in after.marriages for c in m} == {c for m in population.marriages for c in m}
    assert slow.is_lawful(population, after.marriages)
    assert result.summary["housed"] == slow.most_housed(after.families, after.couples)
    assert solvers.verify(after, result)
    old, new = ({frozenset(m) for m in p.marriages} for p in (population, after))
    listed = {(r.change, frozenset({r.child, r.spouse})) for r in result.marriages.itertuples()}
    assert listed == {("undone", m) for m in old - new} | {("made", m) for m in new - old}
    assert result.summary["marriages_changed"] == len(old - new)


@pytest.mark.parametrize("sexes", [(None,), ("M", "F"), ("M", "F", None)])
@given(st.data())
def test_ideal_marriage_in_the_papers_case(sexes, data):
    population = data.draw(slow.populations(parents=7, children=9, sexes=sexes, married=0.95))
    result = solvers.ideal_marriage(population)
    check_repairing(population, result)
    summary = result.summary
    assert (summary["housed"], summary["marriages_changed"]) == slow.ideal_marriage(population)
    assert summary["housed_upper_bound"] == summary["housed"]
    assert not result.notes


@given(slow.populations(parents=7, children=8, shared=0.3, sexes=("M", "F", None)))
def test_ideal_marriage_with_several_units_is_best_or_says_so(both_kernels, population):
    result = solvers.ideal_marriage(population)
    check_repairing(population, result)
    housed, bound = result.summary["housed"], result.summary["housed_upper_bound"]
    assert housed <= slow.ideal_marriage(population)[0] <= bound
    assert (housed < bound) == any("upper bound" in note for note in result.notes)


def test_two_men_and_two_women_trade_through_a_third_couple():
    population = chains.build(
        {"A": ["a"], "B": ["b"], "C": ["c"]},
        [("a", "b"), ("c", "x"), ("y", "z")],
        sex={"a": "M", "b": "M", "c": "F", "x": "M", "y": "F", "z": "F"},
    )
    result = solvers.ideal_marriage(population)
    check_repairing(population, result)
    assert (result.summary["housed"], result.summary["marriages_changed"]) == (3, 3)


def test_the_ban_on_siblings_can_keep_ideal_marriage_from_its_bound():
    families = {"A": ["a"], "B": ["b"], "C": ["a", "b", "x", "y", "single"]}
    result = solvers.ideal_marriage(chains.build(families, [("a", "b"), ("x", "y")]))
    assert (result.summary["housed"], result.summary["housed_upper_bound"]) == (2, 3)
    assert "upper bound is 3" in repr(result)


@given(ANY, st.booleans())
def test_adoption(population, childless):
    result = solvers.adoption(population, childless=childless)
    takers = sum(childless or bool(kids) for kids in population.families.values())
    housed = min(takers, len(population.couples))
    own = slow.most_housed(population.families, population.couples)
    assert (result.summary["housed"], result.summary["adoptions"]) == (housed, housed - own)
    homes = result.parents["lives_with"].dropna()
    assert len({slow.couple_of(population)[child] for child in homes}) == housed
    strangers = {(p, c) for p, c in homes.items() if c not in population.families[p]}
    assert {(row.parent, row.child) for row in result.adoptions.itertuples()} == strangers


@given(slow.populations(parents=8, children=14), st.integers(0, 1000))
def test_renaming_reordering_and_swapping_sexes_change_nothing(population, seed):
    rng = random.Random(seed)

    def shuffled(items):
        return rng.sample(list(items), len(items))

    other = chains.build(
        {
            (p, 1): [(c,) for c in shuffled(population.families[p])]
            for p in shuffled(population.parents)
        },
        [((b,), (a,)) for a, b in shuffled(population.marriages)],
        sex={(child,): "F" if sex == "M" else "M" for child, sex in population.sex.items()},
        children=[(child,) for child in shuffled(population.children)],
    )
    for solver in ("full", "partial"):
        one, two = (solvers.solve(p, solver).summary for p in (population, other))
        assert one == pytest.approx(two, nan_ok=True)
    one, two = (solvers.compare(p)["housed"].dropna().tolist() for p in (population, other))
    assert one == two


def test_a_long_shuffled_line_needs_no_stack():
    count, rng = 200_000, np.random.default_rng(0)
    parent = rng.permutation(count + 1)[(np.arange(2 * count) + 1) // 2]
    line = chains.from_arrays(
        parent=parent, child=np.arange(2 * count), spouse=np.arange(2 * count) ^ 1
    )
    assert solvers.compare(line)["housed"].dropna().tolist() == [count] * 3
    assert solvers.assignment(line, scores=rng.random(2 * count)).summary["housed"] == count


def test_a_layered_graph_with_exponentially_many_paths():
    layers, width = 300, 3
    families = {
        (layer, k): [
            f"{step}.{j}" for step in (layer, layer + 1) for j in range(width) if step < layers
        ]
        for layer in range(layers)
        for k in range(width)
    }
    population = chains.build({"late": ["0.0"], **families})
    for options in ({}, {"scores": lambda parent, child: len(child)}):
        assert solvers.assignment(population, **options).summary["housed"] == layers * width
    assert solvers.assignment(population, capacity=2).summary["housed"] == layers * width + 1


def test_several_units_at_a_size_that_needs_augmenting():
    rng = np.random.default_rng(1)
    edges = np.unique(rng.integers(0, 3000, size=(9000, 2)), axis=0)
    population = chains.from_arrays(parent=edges[:, 0], child=edges[:, 1], spouse=[-1] * 3000)
    graph = nx.Graph((int(p), -1 - int(c)) for p, c in edges)
    best = nx.bipartite.maximum_matching(graph, top_nodes=set(edges[:, 0].tolist()))
    assert solvers.assignment(population).summary["housed"] == len(best) // 2
