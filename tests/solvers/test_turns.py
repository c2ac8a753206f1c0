"""Turns, against hand calculations and a linear program."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from scipy.optimize import linprog

import chains
import solvers
from solvers import registry
from solvers.flow.even_loads import Stays
from solvers.flow.folding import folded_transport
from solvers.flow.transport import transport
from tests.solvers.problems import Problem
from tests.solvers.samples import SEEDS
from tests.solvers.test_every_option import fairest_chances


@pytest.mark.parametrize(
    ("notation", "parents", "loads"),
    [
        ("3", "1", "1/3 1/3 1/3"),
        ("1-3", "1 1", "1 1/2 1/2"),
        ("1-2-2-2-1", "4/5 4/5 4/5 4/5 4/5", "1 1 1 1"),
        ("3---3, 0", "1 1 0", "2/3 2/3 2/3"),
        ("2-4", "1 1", "1/2 1/2 1/3 1/3 1/3"),
    ],
)
def test_by_hand(notation, parents, loads):
    result = solvers.turns(notation, exact=True)
    assert " ".join(map(str, result.parents["net"])) == parents
    assert " ".join(map(str, result.couples["gross"])) == loads


def evenest_loads(problem, totals):
    """Lower the greatest load by a linear program; settle a couple that cannot go below; repeat."""
    pairs = sorted({(p, problem.couple[c]) for made in problem.every for p, c in made.items()})
    couples, parents = problem.population.couples, problem.population.parents
    by_parent = np.array([[p == one for one, _ in pairs] + [0] for p in parents], dtype=float)
    by_couple = np.array([[k == one for _, one in pairs] + [0] for k in couples], dtype=float)
    level = np.eye(len(pairs) + 1)[-1]
    limit, is_open = np.array([float(problem.room[k]) for k in couples]), np.ones(len(couples))

    def least(aim, highest=None):
        rows = np.vstack([by_couple, (by_couple - level)[is_open > 0]])
        bounds = [(0, None)] * len(pairs) + [(0, highest)]
        limits = np.append(limit, np.zeros(len(rows) - len(limit))) + 1e-10
        return linprog(aim, rows, limits, by_parent, [totals[p] for p in parents], bounds).fun

    while is_open.any():
        top = least(level)
        stuck = next(k for k in np.flatnonzero(is_open) if least(by_couple[k], top) > top - 1e-7)
        limit[stuck], is_open[stuck] = top, 0
    return limit


@settings(max_examples=120)
@given(SEEDS)
def test_every_option(both_methods, seed):
    problem = Problem(seed, scored=False, parents=6, children=8)
    result = solvers.turns(problem.population, exact=True, **problem.options)
    totals = fairest_chances(problem)
    assert result.parents["net"].to_dict() == totals
    assert result.couples_gross.astype(float) == pytest.approx(
        evenest_loads(problem, totals), abs=1e-6
    )


@settings(max_examples=300)
@given(SEEDS)
def test_shares_and_rota_deliver_the_rates(both_kernels, seed):
    problem = Problem(seed, scored=False, parents=6, children=9)
    periods = problem.rng.choice([1, 2, 5, 12, 52])
    result = solvers.turns(problem.population, periods=periods, exact=True, **problem.options)
    allowed = {pair for made in problem.every for pair in made.items()}
    due, dealt = Counter(), Counter()
    for parent, child, share in result.shares.itertuples(index=False):
        assert (parent, child) in allowed and share > 0
        due.update(dict.fromkeys([parent, problem.couple[child], (parent, child)], share))
    assert [due[p] for p in problem.population.parents] == list(result.parents_gross)
    assert [due[k] for k in problem.population.couples] == list(result.couples_gross)
    assert list(result.rota) == list(range(1, periods + 1))
    for _, period in result.rota.items():
        made = period.dropna().to_dict()
        assert made in problem.every and len(made) == result.summary["housed"]
        for parent, child in made.items():
            dealt.update([parent, problem.couple[child], (parent, child)])
    for key in {*due, *dealt}:
        assert floor(due[key] * periods) <= dealt[key] <= ceil(due[key] * periods)
    for _, row in result.rota.iterrows():  # in a year that repeats, no home is moved to twice
        year = row.fillna("").tolist()
        arrivals = [child for n, child in enumerate(year) if child != year[n - 1]]
        assert len(set(arrivals)) == len(arrivals)


def test_a_rota_that_rounds_says_so():
    assert not solvers.turns("1-1").notes
    assert "not whole periods out of 3" in solvers.turns("1-1", periods=3).notes[0]


def test_a_sliver_of_the_year_does_not_read_as_none_or_all():
    line = solvers.turns("-".join(["1", *"2" * 2998, "1"]))
    assert "A spends 2999/3000 of the year" in solvers.explain(line, "A")
    assert "B spends 1/3000 of the year" in solvers.explain(line, "B")


def test_nobody_moves_who_need_not():
    assert solvers.turns("2--2").shares["share"].tolist() == [1, 1]


def test_a_line_is_dealt_as_by_hand():
    rota = solvers.turns("1-2-1", periods=3).rota
    assert rota.to_numpy().tolist() == [["a", "a", None], ["b2", None, "b1"], [None, "c", "c"]]


def test_room_and_fixed_guests_count_in_the_load():
    population = chains.build({"P": ["a", "b"], "Q": ["a"], "R": ["a", "b", "c"]})
    options = {"capacity": {"a": 3, "b": 3}, "forbid": [("R", "c")], "exact": True}
    loads = solvers.turns(population, fix={"P": "a"}, **options).couples_gross
    assert list(loads) == [2, 1, 0]
    assert list(solvers.turns(population, **options).couples_gross) == [Fraction(3, 2)] * 2 + [0]


@settings(max_examples=300)
@given(SEEDS)
def test_folding_keeps_the_flow_and_proves_it(both_kernels, seed):
    rng = np.random.default_rng(seed)
    n_parents, n_seats = rng.integers(1, 25, size=2)
    parent = np.repeat(np.arange(n_parents), rng.choice([1, 2, 2, 2, 2, 3], n_parents))
    seat = rng.permutation(len(parent)) % n_seats
    unit = rng.choice([1, 2**33])
    supply, room = (unit * rng.integers(seed % 6, 8, size) for size in (n_parents, n_seats))
    flow, unsent, in_cover = folded_transport(parent, seat, supply, room)
    assert (flow >= 0).all() and (np.bincount(seat, flow, n_seats) <= room).all()
    assert (unsent >= 0).all() and (np.bincount(parent, flow) + unsent == supply).all()
    assert (in_cover[parent] | in_cover[n_parents + seat]).all()
    assert np.append(supply, room)[in_cover].sum() == flow.sum()
    assert flow.sum() == transport(parent, seat, supply, room)[0].sum()
    used = nx.MultiGraph(list(zip(parent[flow > 0], n_parents + seat[flow > 0], strict=True)))
    assert unsent.any() or not used or nx.is_forest(used)


@pytest.mark.parametrize("periods", [0, 2.5, "12", 10**9])
def test_bad_periods(periods):
    with pytest.raises(chains.ChainsError, match=r"^periods: "):
        solvers.turns("3", periods=periods)


def test_only_turns_have_a_rota():
    with pytest.raises(chains.ChainsError, match=r"mc\.turns\(pop\)\.rota"):
        _ = solvers.assignment("3").rota


def test_a_users_own_solver_may_keep_the_name(monkeypatch):
    monkeypatch.setattr(registry, "_registered", dict(registry._registered))
    assert "turns" in solvers.available() and len(solvers.compare("3")) == 5
    solvers.register("turns", lambda population: {})
    assert solvers.compare("3").loc["turns", "housed"] == 0


@given(SEEDS)
def test_verify_accepts_the_fairest_and_no_other(seed):
    problem = Problem(seed, scored=False, parents=5, children=6)
    best = solvers.turns(problem.population, **problem.options)
    assert solvers.verify(best).optimal
    arrays = problem.population.arrays
    for made in [*problem.best()[:3], problem.rng.choice(problem.every)]:
        one = solvers.Result.from_assignment(problem.population, made)
        part = (one.home[arrays.link_parent] == arrays.link_child).astype(int)
        working = replace(best.working, stays=Stays(part, np.ones_like(part)))
        verdict = solvers.verify(replace(one, home=None, link_share=part, working=working))
        same_shares = (one.parents_gross == best.parents_gross).all()
        same_loads = (one.couples_gross == best.couples_gross).all()
        assert verdict.valid and bool(verdict) == (same_shares and same_loads)
        assert (verdict.falls_short == "loads") == (same_shares and not same_loads)
    for language in ("en", "ja"):
        told = [solvers.explain(best, c, language=language) for c in problem.population.graph]
        assert "{" not in "".join(told) + solvers.describe(best, language=language)


def test_verify_holds_turns_to_other_rules():
    best = solvers.turns("1-3")
    assert solvers.verify(best, forbid=[("B", "b2")]).problems == (
        "'B' stays where it is forbidden",
    )
    assert "'b3' has a load above" in repr(solvers.verify(best, capacity={"b3": 0}))
    assert solvers.verify(solvers.turns("1-1"), capacity=2).falls_short == "housed"
    assert "B could pass some time on to A" in repr(
        solvers.verify(solvers.turns("1-1"), need=["A"])
    )


def test_who_carries_most_and_why():
    assert (
        "a = b1 carries most: a load of 1, where 1 is one parent unit all year. The greatest load "
        "cannot be less without leaving a parent alone for longer, as 1 parent unit (A) has only "
        "1 couple (a = b1) to stay with."
    ) in solvers.describe(solvers.turns("1-3"))
    tight = solvers.turns(chains.build(dict.fromkeys("PQR", ("a", "b"))), capacity={"a": 5})
    assert "a carries most: a load of 2" in (text := solvers.describe(tight))
    assert "b can take no more." in text
