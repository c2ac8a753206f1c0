"""Random populations, and slow, obvious versions of the solvers."""

import random
from collections import Counter
from fractions import Fraction
from itertools import product

import networkx as nx
from hypothesis import strategies as st

import chains


def random_population(rng, *, parents=6, children=10, shared=0.0, sexes=("M", "F"), married=0.85):
    """`shared` is the chance that a child has a further parent unit, and of each one after that."""
    families = {f"P{p}": [] for p in range(rng.randint(1, parents))}
    kids = [f"c{c}" for c in range(rng.randint(1, children))]
    for child in kids:
        units = rng.sample(list(families), len(families))
        for unit in units if rng.random() < 0.85 else []:
            families[unit].append(child)
            if rng.random() >= shared:
                break
    order = rng.sample(kids, len(kids))
    pairs = [pair for pair in zip(order[::2], order[1::2], strict=False) if rng.random() < married]
    sex = {child: rng.choice(sexes) for child in kids}
    return chains.build(families, pairs, sex=sex, children=kids)


def populations(**options):
    return st.integers(0, 10**9).map(lambda seed: random_population(random.Random(seed), **options))


def couple_of(population):
    return {child: couple for couple in population.couples for child in couple}


def couples_scores(population, scores):
    """For each pairing, the higher of the spouses' scores that are not 0."""
    couple = couple_of(population)
    return {
        (parent, child): max(
            filter(None, (scores[parent, one] for one in couple[child])), default=0
        )
        for parent, child in scores
    }


def most_housed(families, couples, without=None):
    graph = nx.DiGraph()
    graph.add_nodes_from(["source", "sink"])
    for couple in couples:
        graph.add_edge(couple, "sink", capacity=1)
        for parent, kids in families.items():
            if parent != without and set(kids) & set(couple):
                graph.add_edge("source", parent, capacity=1)
                graph.add_edge(parent, couple, capacity=1)
    return nx.maximum_flow_value(graph, "source", "sink")


def full(population):
    gross = {}
    for chain in nx.connected_components(population.graph):
        parents = [parent for parent in population.parents if parent in chain]
        couples = [couple for couple in population.couples if couple[0] in chain]
        gross |= {parent: Fraction(len(couples), len(parents)) for parent in parents}
        gross |= {couple: Fraction(len(parents), len(couples)) for couple in couples}
    return gross


def partial(population, survival=1):
    gross = dict.fromkeys(population.parents, Fraction(0))
    for couple in population.couples:
        pulls = {
            parent: Fraction(len(set(kids) & set(couple)), len(kids))
            for parent, kids in population.families.items()
            if set(kids) & set(couple)
        }
        gross[couple] = survival * sum(pulls.values())
        for parent, pull in pulls.items():
            rivals = [other for rival, other in pulls.items() if rival != parent]
            for fates in product((0, 1), repeat=len(rivals)):
                chance = survival ** sum(fates) * (1 - survival) ** (len(fates) - sum(fates))
                against = sum(fate * rival for fate, rival in zip(fates, rivals, strict=True))
                gross[parent] += chance * pull / (pull + against)
    return gross


def pairings(people):
    if not people:
        yield []
    for place in range(1, len(people)):
        for rest in pairings(people[1:place] + people[place + 1 :]):
            yield [(people[0], people[place]), *rest]


def make_ups(population, marriages):
    return Counter(frozenset(population.sex.get(child) for child in pair) for pair in marriages)


def is_lawful(population, marriages):
    old = {frozenset(pair) for pair in population.marriages}
    new = [set(pair) for pair in marriages if frozenset(pair) not in old]
    siblings = any(pair <= set(kids) for pair in new for kids in population.families.values())
    same = make_ups(population, marriages) == make_ups(population, population.marriages)
    return same and not siblings


def ideal_marriage(population):
    """The most housed over all re-pairings, and the fewest changes that reach it."""
    singles = [couple for couple in population.couples if len(couple) == 1]
    old = {frozenset(pair) for pair in population.marriages}
    housed, unchanged = max(
        (most_housed(population.families, singles + new), len(old & set(map(frozenset, new))))
        for new in pairings([child for pair in population.marriages for child in pair])
        if is_lawful(population, new)
    )
    return housed, len(old) - unchanged


def assignments(options, capacity):
    """Every way to give each parent one of its options (a child and a couple) or none."""
    for choice in product(*([None, *own] for own in options.values())):
        made = {parent: pick for parent, pick in zip(options, choice, strict=True) if pick}
        load = Counter(couple for _, couple in made.values())
        if all(count <= capacity(couple) for couple, count in load.items()):
            yield {parent: child for parent, (child, _) in made.items()}
