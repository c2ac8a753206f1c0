"""A small population with all its answers, as the editor and a lesson's key show it."""

from collections.abc import Hashable
from fractions import Fraction

import numpy as np

import solvers
from chains import Population
from chains.support.arithmetic import as_fraction
from solvers.presentation.voice import Voice
from viz.classroom_words import say
from viz.diagram.scene import Scene, add_homes
from viz.diagrams import scene_of


class Worked:
    def __init__(self, population: Population, language: str, preference: str = "equal") -> None:
        self.population, self.language = population, language
        self.rates = solvers.partial(population, preference=preference, exact=True)
        self.best = solvers.assignment(
            population, scores=None if preference == "equal" else preference
        )
        self.counts = {"housed": self.best.summary["housed"], "parents": len(population.parents)}

    def scene(self, **options: object) -> Scene:
        """The rates of partial propagation, with the best assignment drawn over them."""
        scene = scene_of(self.rates, language=self.language, **options)
        add_homes(scene, self.best, np.asarray(self.best.home))
        return scene

    def name(self, node: Hashable) -> str:
        return name_of(self.population, node)

    def label(self, node: Hashable) -> str:
        kind = "parent" if node in self.population.parents else "child"
        return say(kind, self.language, name=self.name(node))

    def working(self, node: Hashable) -> str:
        return str(solvers.explain(self.rates, node, language=self.language))

    def working_of_g(self, parent: Hashable) -> str:
        return working_of_g(self.population, parent, self.language)

    def why_alone(self, parent: Hashable) -> str:
        return repr(solvers.bottleneck(self.population, parent, language=self.language))


def g_of(population: Population) -> Fraction:
    """Of a chain, or of a population in which every parent has a child."""
    return Fraction(len(population.couples), len(population.parents))


def working_of_g(population: Population, parent: Hashable, language: str) -> str:
    chain = population.arrays.chains.of_parent[population.parent_number(parent)]
    parents, couples = (int(sizes[chain]) for sizes in population.arrays.chain_sizes())
    g = as_fraction(Fraction(couples, parents))
    return say("G", language, couples=couples, parents=parents, g=g)


def name_of(population: Population, node: Hashable) -> str:
    voice = Voice(population)
    if node in population.parents:
        return voice.parent(population.parent_number(node))
    return voice.child(population.child_number(node))
