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


class WithPlaces:
    """The same with places, a score for staying alone, or both."""

    def __init__(self, seed):
        rng = self.rng = random.Random(seed)
        population = self.population = slow.random_population(
            rng, shared=0.35, parents=4, children=5
        )
        has_places, has_alone = rng.choice([(True, False), (True, True), (False, True)])
        self.places = {f"H{n}": rng.randint(0, 2) for n in range(rng.randint(0, 3) * has_places)}
        self.couple = slow.couple_of(population) | {place: (place,) for place in self.places}
        self.room = {k: rng.choice([0, 1, 1, 1, 2]) for k in population.couples}
        pairs = [(p, c) for p, kids in population.families.items() for c in (*kids, *self.places)]
        forbid = [pair for pair in pairs if rng.random() < 0.3 * (seed % 2)]
        self.options = {"capacity": {k[0]: n for k, n in self.room.items()}, "forbid": forbid}
        self.room |= {(place,): n for place, n in self.places.items()}
        self.need = {p: rng.randint(0, 2) for p in population.parents if seed % 3 == 0}
        self.options |= {"need": self.need} if self.need else {}
        self.options |= {"places": self.places} if has_places else {}
        self.limit, self.alone = math.inf, {}
        self.score, draw = self.scores(pairs)
        if has_alone:
            same = draw(rng)
            self.alone = {p: draw(rng) if seed % 5 < 2 else same for p in population.parents}
            self.options["alone"] = self.alone if seed % 5 < 2 else same
        banned = {(p, self.couple[c]) for p, c in forbid}
        choices = {p: [] for p in population.parents}
        for p, c in pairs:
            if (p, self.couple[c]) not in banned and -self.score[p, c] <= self.limit:
                choices[p].append((c, self.couple[c]))
        fixable = [(p, pick) for p, own in choices.items() for pick in own if self.room[pick[1]]]
        self.fixed = {}
        if fixable and rng.random() < 0.25:
            p, pick = rng.choice(fixable)
            choices[p], self.fixed = [pick], {p: pick[0]}
            self.options["fix"] = self.fixed
        self.every = [
            h for h in slow.assignments(choices, self.room.get) if self.fixed.items() <= h.items()
        ]

    def scores(self, pairs):
        """Each pairing's score, and how to draw one for staying alone."""
        rng, form = self.rng, self.rng.choice(["none", "function", "table", "distance"])
        draw = rng.choice(list(SCORES.values()))
        if form == "none":
            return dict.fromkeys(pairs, 0), lambda rng: rng.randint(-2, 1)
        if form == "distance":
            nodes = [*self.population.graph, *self.places]
            at, limit = {node: rng.randint(0, 8) for node in nodes}, rng.choice([None, 4])
            at[nodes[0]], at[nodes[-1]] = 0, 8  # so that no rounding of distances breaks a tie
            points = {node: (x, 1) for node, x in at.items()}
            self.options["scores"] = solvers.Distance(points, max_distance=limit)
            self.limit = limit or math.inf
            score = {(p, c): -abs(at[p] - at[c]) for p, c in pairs}
            return score, lambda rng: rng.choice([1, 0, -2, -3, -3.5, -5, -(10**12)])
        listed = {(p, self.couple[c]): draw(rng) for p, c in pairs if rng.random() < 0.7}
        if form == "table":
            self.options["scores"] = [(p, k[0], value) for (p, k), value in listed.items()]
        else:
            self.options["scores"] = lambda p, c: listed.get((p, self.couple[c]), 0)
        score = {(p, c): listed.get((p, self.couple[c]), 0) for p, c in pairs}
        return score, lambda rng: Fraction(draw(rng)) if draw is SCORES["mixed"] else draw(rng)

    def total(self, made):
        alone = (value for parent, value in self.alone.items() if parent not in made)
        return sum(map(Fraction, [*map(self.score.get, made.items()), *alone]))

    def merit(self, made):
        own = sum(home not in self.places for home in made.values())
        needs = sorted((self.need.get(parent, 0) for parent in made), reverse=True)
        usual = len(made), needs, own
        return (self.total(made), *usual) if self.alone else (*usual, self.total(made))

    best = Problem.best
