"""Populations and problems that several tests share."""

import random
from decimal import Decimal
from fractions import Fraction

from hypothesis import strategies as st

import chains
from tests import slow

SEEDS = st.integers(0, 10**9)
SCORES = {
    "small": lambda rng: rng.randint(-3, 3),
    "floats": lambda rng: rng.uniform(-1, 1),
    "fractions": lambda rng: Fraction(rng.randint(-9, 9), rng.randint(1, 9)),
    "huge": lambda rng: rng.choice([-1, 1]) * 10**40 + rng.randint(0, 3),
    "wide": lambda rng: rng.choice([1e300, -1e300, 1e-300, 3e-300, 1.0, 0.0]),
    "mixed": lambda rng: rng.choice([Decimal("0.1"), 0.1, 2**63, Fraction(1, 10), -1]),
}


def random_problem(seed, kind, **size):
    rng = random.Random(seed)
    population = slow.random_population(rng, shared=0.3, **size)
    answers = {(p, c): SCORES[kind](rng) for p in population.parents for c in population.children}
    scores = slow.couples_scores(population, answers)
    need = {parent: rng.randint(0, 2) for parent in population.parents} if seed % 2 else {}
    room = {
        couple: rng.choice([0, 1, 1, 1, 2]) if seed % 3 == 0 else 1 for couple in population.couples
    }
    forbid = [pair for pair in scores if rng.random() < 0.1 * (seed % 5 < 2)]
    options = {
        "scores": lambda parent, child: answers[parent, child],
        "need": need or None,
        "capacity": {couple[0]: seats for couple, seats in room.items()},
        "forbid": forbid,
    }
    couple = slow.couple_of(population)
    banned = {(parent, couple[child]) for parent, child in forbid}

    def choices(parent, children):
        return [
            (child, couple[child]) for child in children if (parent, couple[child]) not in banned
        ]

    def merit(homes):
        own = sum(child in population.families[parent] for parent, child in homes.items())
        needs = sorted((need.get(parent, 0) for parent in homes), reverse=True)
        return len(homes), own, needs, sum(Fraction(scores[pair]) for pair in homes.items())

    return population, options, choices, room.get, merit


def homes(result):
    return result.parents["lives_with"].dropna().to_dict()


FAMILY = chains.build(
    {"A": ["d1", "s1", "s2"], "B": ["b"]},
    [("d1", "b")],
    sex={"d1": "F", "s1": "M", "s2": "M", "b": "M"},
)

ANY = st.one_of(slow.populations(), slow.populations(shared=0.4))
