"""Adoption."""

from hypothesis import given
from hypothesis import strategies as st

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
