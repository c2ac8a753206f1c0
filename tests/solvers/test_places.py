"""Places and staying alone, against brute force on any mix of options."""

import math
import random
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from scipy.optimize import linear_sum_assignment

import chains
import solvers
from solvers.flow.auction import Auction
from tests import slow
from tests.solvers.problems import WithPlaces
from tests.solvers.samples import SEEDS, homes


@settings(max_examples=500)
@given(SEEDS)
def test_every_option(both_methods, both_kernels, seed):
    problem = WithPlaces(seed)
    best = problem.best()
    for draw in (None, seed):
        result = solvers.assignment(problem.population, seed=draw, exact=True, **problem.options)
        made = homes(result)
        assert made in best
        in_places = sum(home in problem.places for home in made.values())
        assert result.summary.get("in_places", 0) == in_places
        assert result.summary["housed"] == len(made) - in_places
        assert result.summary.get("score", 0) == problem.total(made)
        assert set(result.alone) == set(problem.population.parents) - set(made)


@settings(max_examples=400)
@given(SEEDS)
def test_verify_knows_the_best_and_betters_the_rest(both_kernels, seed):
    """With `alone`, the score is the one aim, and `verify` leaves its ties open."""
    problem = WithPlaces(seed)
    aims = ("score",) if problem.alone else ("housed", "need", "places", "score")

    def merit(made):
        return problem.merit(made)[: len(aims)]

    ranked = sorted(problem.every, key=merit)
    for made in [*ranked[-4:], *problem.rng.choices(ranked, k=4)]:
        verdict = solvers.verify(problem.population, made, **problem.options)
        assert verdict.valid and bool(verdict) == (merit(made) == merit(ranked[-1]))
        assert verdict.maximal == (len(made) == max(map(len, ranked)))
        assert verdict.in_places == sum(home in problem.places for home in made.values())
        if not verdict:
            better = {p: c for p, c in (made | dict(verdict.improvement)).items() if c is not None}
            assert solvers.verify(problem.population, better, **problem.options).valid
            assert merit(better) > merit(made)
            missed = zip(aims, merit(made), merit(ranked[-1]), strict=True)
            assert verdict.falls_short == next(aim for aim, own, top in missed if own != top)
    assert solvers.verify(solvers.assignment(problem.population, **problem.options))


@given(SEEDS)
def test_every_answer_is_told(seed):
    problem = WithPlaces(seed)
    result = solvers.assignment(problem.population, **problem.options)
    assert "passed over" not in result.parents["why_alone"].tolist()
    assert result.parents["why_alone"].notna().sum() == len(result.alone)
    for language in ("en", "ja"):
        text = solvers.describe(result, language=language) + solvers.explain(
            result, language=language
        )
        assert "{" not in text and "could house it" not in text


@pytest.mark.parametrize("seed", range(24))
def test_a_town_against_the_hungarian_method(both_methods, seed):
    """Distances are whole, and each aim's weight is far above any sum of the later ones."""
    rng = random.Random(seed)
    population = slow.random_population(rng, parents=80, children=70, shared=0.3)
    places = {f"H{n}": rng.randint(0, 6) for n in range(4)}
    at = {node: rng.randint(0, 64) for node in [*population.graph, *places]} | {"H0": 0, "H1": 64}
    need = {parent: rng.randint(0, 3) for parent in population.parents}
    alone = [None, None, -10, -40][seed % 4]
    scores = solvers.Distance({node: (x, 0) for node, x in at.items()})
    result = solvers.assignment(population, places=places, scores=scores, need=need, alone=alone)

    def weight(parent, home):
        usual = 10**6 + 10**3 * need[parent] + (home not in places)
        way = abs(at[parent] - at[home])
        return usual * 10**4 - way if alone is None else (-alone - way) * 10**9 + usual

    seats = [*population.couples, *((place,) for place, n in places.items() for _ in range(n))]
    table = np.zeros((len(need), len(seats)), dtype=np.int64)
    for row, (parent, kids) in enumerate(population.families.items()):
        for column, seat in enumerate(seats):
            open_homes = set(seat) & {*kids, *places}
            table[row, column] = max([0, *(weight(parent, home) for home in open_homes)])
    best = table[linear_sum_assignment(table, maximize=True)].sum()
    assert sum(weight(*pair) for pair in homes(result).items()) == best
    assert solvers.verify(result)


POP = chains.parse("Smith(Anna)-Jones(Ben), Lee0")
ROAD = {"Smith": (0, 0), "Jones": (400, 0), "Lee": (25, 0), "Anna": (5, 0)}
TABLE = pd.DataFrame({"Place": ["Sunrise", "Pines"], "y": 0, "x": [20, 390], "Capacity": [2, 1]})


@pytest.mark.parametrize("form", ["frame", "index", "rows", "file"])
def test_a_table_of_places_has_their_points(form, file):
    places = {
        "frame": TABLE,
        "index": TABLE.set_index("Place").rename_axis(None),
        "rows": TABLE.to_dict("records"),
        "file": file(TABLE.to_csv(index=False), "places.csv"),
    }[form]
    result = solvers.assignment(POP, places=places, scores=solvers.Distance(ROAD))
    assert homes(result) == {"Smith": "Anna", "Jones": "Pines", "Lee": "Sunrise"}
    assert result.summary["score"] == -(5 + 10 + 5)
    assert result.places.to_numpy().tolist() == [[2, 1], [1, 1]]
    assert result.residents.to_numpy().tolist() == [["Jones", "Pines", 1], ["Lee", "Sunrise", 0]]


def test_x_and_y_go_with_coordinates_that_have_no_headings():
    points = pd.DataFrame(ROAD).T
    result = solvers.assignment(POP, places=TABLE, scores=solvers.Distance(points))
    assert result.summary["score"] == -(5 + 10 + 5)
    with pytest.raises(chains.ChainsError, match="'Sunrise' has none"):
        named = points.set_axis(["north", "east"], axis=1)
        solvers.assignment(POP, places=TABLE, scores=solvers.Distance(named))


def test_places_on_the_globe_go_by_their_headings():
    """A degree along the equator is 111.19 km."""
    at = solvers.Distance(dict.fromkeys(ROAD, (0, 100)), geographic=True)
    places = pd.DataFrame({"name": ["H"], "lon": 101, "lat": 0, "capacity": 1})
    result = solvers.assignment(POP, places=places, scores=at)
    assert result.summary["score"] == pytest.approx(-111.19, abs=0.01)


def test_other_solvers_stand_beside_one_with_places(file):
    scores = file("parent,child,score\nLee,H,3\nSmith,Anna,2\n", "s.csv")
    rules = {"forbid": [("Smith", "H"), ("Jones", "Ben")], "fix": {"Lee": "H"}}
    table = solvers.compare(POP, places={"H": 1}, scores=scores, **rules)
    assert table["score"].dropna().to_dict() == {"assignment": 5, "adoption": 2}


def test_whole_distances_tie_in_a_large_problem():
    """Both housed is -3 - 3, and one alone is -2 - 4. The crowd is out of anyone's reach."""
    at = {"A": 0, "B": 5, "near": 2, "far": -3}
    at |= {f"p{n}": 91 for n in range(500)} | {f"H{n}": 45 for n in range(500)}
    population = chains.build({node: 0 for node in at if node[0] in "ABp"})
    places = {node: 1 for node in at if node not in population.parents}
    scores = solvers.Distance({node: (x, 0) for node, x in at.items()})
    result = solvers.assignment(population, places=places, scores=scores, alone=-4)
    assert homes(result) == {"A": "far", "B": "near"}


def test_more_room_is_not_said_to_help_those_who_are_barred():
    text = solvers.describe(solvers.assignment(POP, places={"H": 5}, forbid=[("Lee", "H")]))
    assert "To leave nobody alone" not in text and "is forbidden to them" in text
    by_choice = solvers.assignment("1", places={"H": 5}, scores=[("A", "H", 5)], alone=0)
    assert "To leave nobody alone" not in solvers.describe(by_choice)
    assert "higher total score" in solvers.describe(by_choice)
    assert "can live" not in solvers.describe(
        solvers.assignment("1", places={"H": 1}, fix={"A": "H"})
    )


def test_a_likely_slip_of_the_sign_is_noted():
    (note,) = solvers.assignment(
        "1", scores=solvers.Distance({"A": (0,), "a": (1,)}), alone=30
    ).notes
    assert "alone=-30" in note


def test_a_short_file_from_japanese_excel(file):
    places = file("place,capacity\nさくら苑,1\nひまわり荘,2\n".encode("cp932"), "p.csv")
    result = solvers.assignment(POP, places=places)
    assert (
        list(result.places.index) == ["さくら苑", "ひまわり荘"] and "Shift-JIS" in result.notes[0]
    )


def test_unlimited_room_shows_who_would_use_it():
    result = solvers.assignment(POP, places={"anywhere": math.inf})
    assert result.summary["in_places"] == result.summary["places_needed"] == 2
    assert "places need room for 2 units." in solvers.describe(result)


def test_a_files_scores_name_places_and_tie_with_a_float(file):
    scores = file(
        "parent,child,score\nSmith,Anna,0.1\nLee,H,0.3\nJones,H,0.2\nJones,Ben,0\n", "s.csv"
    )
    result = solvers.assignment(POP, places={"H": 1}, scores=scores, alone=0.1, exact=True)
    assert homes(result) == {"Smith": "Anna", "Lee": "H"} and not result.notes
    assert result.summary["score"] == Fraction(1, 2)


def test_verify_takes_other_capacities_for_the_same_places():
    result = solvers.assignment(POP, places={"H": 1}, forbid=[("Lee", "H")])
    assert solvers.verify(result, places={"H": 2})
    assert solvers.verify(result, places={"H": 0}).problems == (
        "'H' has room for 0 but takes in 1",
    )
    assert "Lee moves to H" in repr(solvers.verify(result, places={"H": 2}, forbid=[]))
    assert solvers.verify(solvers.assignment(POP), places={"H": 1}).falls_short == "housed"
    with pytest.raises(chains.ChainsError, match="places: are not those of the result"):
        solvers.verify(result, places={"other": 1})


@pytest.mark.parametrize("bans", [0, 1, 30])
def test_no_pair_is_listed_without_scores(bans, monkeypatch):
    """Each of 4,000 parents may enter any of 2,000 places but a few."""
    edges, add = [], Auction.add
    monkeypatch.setattr(Auction, "add", lambda *given: edges.append(len(given[1])) or add(*given))
    population, rng = chains.build(dict.fromkeys(range(4000), 0)), random.Random(1)
    forbid = [(p, f"H{rng.randrange(40)}") for p in range(4000) for _ in range(bans)]
    places = {f"H{n}": 100 if n < 40 else 0 if n % 2 else 1 for n in range(2000)}
    result = solvers.assignment(population, places=places, forbid=forbid)
    assert result.summary["in_places"] == 4000 and sum(edges) < 50 * 4000
    assert not set(homes(result).items()) & set(forbid)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"places": {"Anna": 1}}, "places: 'Anna' is the id of a child"),
        ({"places": {"Lee": 1}}, "places: 'Lee' is the id of a parent"),
        ({"places": {"H": -1}}, "places: capacity of 'H': must be at least 0"),
        ({"places": {"H": 1.5}}, "capacity of 'H': expected a whole number"),
        ({"places": {"H": None}}, "capacity of 'H': expected a finite number"),
        ({"places": [("H", 1), ("H", 2)]}, "'H' is listed twice"),
        ({"places": ["H"]}, "places: expected capacities by place"),
        ({"places": 20}, "places: expected capacities by place"),
        ({"places": TABLE.drop(columns="Place")}, "a column headed place"),
        ({"places": TABLE.drop(columns="Capacity")}, "the columns place and capacity"),
        ({"places": {"H": 1}, "capacity": {"H": 2}}, "'H' is a place"),
        ({"places": {"H": 0}, "fix": {"Lee": "H"}}, "the place has room for only 0"),
        ({"places": {"H": 1}, "fix": {"Lee": "Anna"}}, "is neither this parent's child"),
        ({"places": {"H": 1}, "fix": {"Lee": "G"}}, "'G': no child or place has this id"),
        ({"places": {"H": 1}, "scores": solvers.Distance(ROAD)}, "'H' has none"),
        (
            {"places": TABLE, "scores": solvers.Distance(ROAD | {"Pines": (1, 1)})},
            "'Pines' has other coordinates",
        ),
        ({"alone": "far"}, "alone: expected a score"),
        ({"alone": True}, "alone: expected a score"),
        ({"alone": math.nan}, "alone: expected a score"),
        ({"alone": {"Li": 1}}, "alone: 'Li': no parent"),
        ({"alone": {"Lee": "x"}}, "alone of 'Lee'"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(chains.ChainsError, match=message):
        solvers.assignment(POP, **options)


def test_a_bad_line_of_a_file_is_named(file):
    with pytest.raises(chains.ChainsError, match=r"line 3: the capacity of 'G' is '-2'"):
        solvers.assignment(POP, places=file("place,capacity\nH,1\nG,-2\n", "p.csv"))
    with pytest.raises(chains.ChainsError, match="'7' is the id of a child"):
        solvers.assignment(chains.build({"A": [7]}), places=file("place,capacity\n7,1\n", "p.csv"))
