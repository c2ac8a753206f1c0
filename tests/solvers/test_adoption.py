"""Adoption."""

import importlib

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import chains
import solvers
from tests import slow
from tests.solvers.samples import ANY, SCORES, SEEDS, homes, random_problem


@given(SEEDS, st.sampled_from(list(SCORES)), st.booleans())
def test_scored_adoption_equals_brute_force(seed, kind, childless):
    population, options, choices, room, merit = random_problem(seed, kind, parents=4, children=6)
    anyone = {
        parent: choices(parent, population.children if kids or childless else ())
        for parent, kids in population.families.items()
    }
    result = solvers.adoption(population, childless=childless, exact=True, **options)
    assert merit(homes(result)) == max(map(merit, slow.assignments(anyone, room)))
    assert result.summary["score"] == merit(homes(result))[-1]


@pytest.mark.parametrize("kind", ["distance", "sons", "table"])
def test_adoption_from_a_shortlist_houses_as_many_and_says_so(monkeypatch, kind):
    population = chains.simulate(300, [0, 4, 3, 3], married=0.9, seed=2)
    points = np.random.default_rng(0).random((len(population.graph), 2))
    scores = {
        "distance": solvers.Distance(pd.DataFrame(points)),
        "sons": "sons",
        "table": [(p, population.children[7 * p % 500], 5) for p in population.parents],
    }[kind]
    best = solvers.adoption(population, scores=scores)
    monkeypatch.setattr(importlib.import_module("solvers.adoption"), "EVERY_PAIRING_UP_TO", 0)
    quick = solvers.adoption(population, scores=scores)
    assert not best.notes and "shortlist" in quick.notes[0]
    assert quick.summary["adoptions"] == best.summary["adoptions"] > 0
    assert quick.summary["score"] <= best.summary["score"]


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
