"""Small problems with any mix of options, solved by brute force."""

import math
import random
from fractions import Fraction

import numpy as np

import chains
import solvers
from tests import slow
from tests.solvers.samples import SCORES


class Problem:
    """A small population with random options, and every assignment that they allow."""

    def __init__(self, seed, *, adopting=False, scored=True, parents=5, children=7):
        rng = self.rng = random.Random(seed)
        bare = slow.random_population(rng, shared=0.35, parents=parents, children=children)
        self.age = {node: rng.randint(0, 9) + 4 * (node in bare.parents) for node in bare.graph}
        details = {node: {"age": age} for node, age in self.age.items()}
        self.population = chains.build(
            bare.families, bare.marriages, children=bare.children, details=details
        )
        self.couple, self.options, self.limit = slow.couple_of(bare), {}, math.inf
        pairs = [(p, c) for p in bare.parents for c in bare.children]
        self.room = {k: rng.choice([0, 1, 1, 2, 3]) if seed % 3 == 0 else 1 for k in bare.couples}
        forbid = [pair for pair in pairs if rng.random() < 0.25 * (seed % 5 < 2)]
        self.options |= {"capacity": {k[0]: n for k, n in self.room.items()}, "forbid": forbid}
        self.need = {p: rng.randint(0, 2) for p in bare.parents} if rng.random() < 0.5 else {}
        self.options |= {"need": self.need} if self.need else {}
        self.score = self.scores(pairs) if scored else dict.fromkeys(pairs, 0)
        if adopting:
            self.options |= {
                "childless": rng.random() < 0.5,
                "age_gap": rng.choice([None, None, 2]),
            }
        banned = {(p, self.couple[c]) for p, c in forbid}
        choices = {p: [] for p in bare.parents}
        for p, c in pairs:
            kids, near = bare.families[p], -self.score[p, c] <= self.limit
            outside = adopting and not set(kids) & set(self.couple[c]) and self.may_adopt(p, c)
            if (c in kids or outside) and near and (p, self.couple[c]) not in banned:
                choices[p].append((c, self.couple[c]))
        fixable = [(p, pick) for p, own in choices.items() for pick in own if self.room[pick[1]]]
        self.fixed = {}
        if fixable and seed % 4 == 0:
            p, pick = rng.choice(fixable)
            choices[p], self.fixed = [pick], {p: pick[0]}
            self.options["fix"] = self.fixed
        self.every = [
            h for h in slow.assignments(choices, self.room.get) if self.fixed.items() <= h.items()
        ]

    def may_adopt(self, parent, child):
        gap, eldest = self.options["age_gap"], max(self.age[one] for one in self.couple[child])
        allowed = self.population.families[parent] or self.options["childless"]
        return allowed and (gap is None or eldest <= self.age[parent] - gap)

    def scores(self, pairs):
        rng, population = self.rng, self.population
        form, draw = (
            rng.choice(["none", "function", "table", "links", "distance"]),
            rng.choice(list(SCORES.values())),
        )
        score = dict.fromkeys(pairs, 0)
        if form == "function":
            answers = {pair: draw(rng) for pair in pairs}
            self.options["scores"] = lambda p, c: answers[p, c]
            score = slow.couples_scores(population, answers)
        elif form == "table":
            self.options["scores"] = [
                (p, k[-1], draw(rng))
                for p in population.parents
                for k in population.couples
                if rng.random() < 0.4
            ]
            score |= {
                (p, one): value for p, c, value in self.options["scores"] for one in self.couple[c]
            }
        elif form == "links":
            own = {
                (p, c): rng.randint(-3, 3) for p, kids in population.families.items() for c in kids
            }
            self.options["scores"] = np.array(list(own.values()))
            score = {
                (p, c): max((v for (_, d), v in own.items() if d == c), default=0) for p, c in pairs
            } | own
        elif form == "distance":
            at, limit = {node: rng.randint(0, 9) for node in self.age}, rng.choice([None, 3])
            self.options["scores"] = solvers.Distance(
                {n: (x, 1) for n, x in at.items()}, max_distance=limit
            )
            score, self.limit = {(p, c): -abs(at[p] - at[c]) for p, c in pairs}, limit or math.inf
        return score

    def merit(self, made):
        own = sum(child in self.population.families[parent] for parent, child in made.items())
        needs = sorted((self.need.get(parent, 0) for parent in made), reverse=True)
        return len(made), own, needs, sum(Fraction(self.score[pair]) for pair in made.items())

    def best(self):
        top = max(map(self.merit, self.every))
        return [made for made in self.every if self.merit(made) == top]
