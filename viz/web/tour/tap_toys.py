"""The toys that are tapped: moving parents in, swapping spouses and adding up shares."""

from abc import abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import replace
from itertools import permutations
from typing import Any, NamedTuple

import solvers
from chains import Population
from chains.node_ids import spouses_of
from chains.support.language import run_on
from solvers.analysis.swaps import swaps
from solvers.result import homes_of, housing
from viz.diagram import painting, seating
from viz.diagram.scene import Scene, Subject, changed, people_in
from viz.diagram.seating import Block
from viz.diagrams import scene_of
from viz.styles import THEMED
from viz.web.drawings import drawing
from viz.web.tour.toys import Hint, TapToy, View
from viz.worked import Worked


def compact_scene(subject: Subject, blocks: list[Block]) -> Scene:
    """People are large beside the gaps between them, so that one drawing suits a phone too."""
    scene = scene_of(subject, title="", key=False)
    tight: dict[str, Any] = {"narrow": True, "low": True, "large_names": True}
    return replace(scene, blocks=blocks, chain_of={}, at_risk=set(), **tight)


class _ChainToy(TapToy):
    def __init__(self, population: Population, language: str, caption: str = "") -> None:
        super().__init__(language, caption)
        self.population = population
        self.worked = Worked(population, language)
        self._blocks = seating.as_drawn(scene_of(population).cast)

    def scene(self, subject: Subject) -> Scene:
        return compact_scene(subject, self._blocks)

    def targets(self) -> dict[str, Any]:
        scene = self.scene(self.shown_first())
        reach = painting.measure(scene).spacing.pitch / 2
        drawn = drawing(scene, self.worked.label, key=str, reach=reach)
        return {"targets": drawn["targets"], "reach": reach}

    def shown_first(self) -> Subject:
        return self.population

    def count(self, housed: int) -> str:
        return self.say("housed", n=housed, total=len(self.population.parents))


class _Homes(NamedTuple):
    pairs: frozenset[tuple[Hashable, Hashable]]  # parent and child
    mover: Hashable = None  # these two, only if the last move left someone alone
    ousted: Hashable = None


class _MovingIn(_ChainToy):
    """A tap on a child moves its parents in, and whoever lived with that couple out."""

    start = _Homes(frozenset())

    @abstractmethod
    def is_goal(self, state: _Homes) -> bool: ...

    def moves(self, state: _Homes) -> Mapping[str, Hashable]:
        found: dict[str, Hashable] = {}
        for parent, children in self.population.families.items():
            found[str(parent)] = self.hint(state, parent)
            for child in children:
                found[str(child)] = self.move(state, parent, child)
        return found

    def hint(self, state: _Homes, parent: Hashable) -> Hint:
        return Hint(self.say("tap a child", name=parent))

    def move(self, state: _Homes, parent: Hashable, child: Hashable) -> Hashable:
        homes = dict(state.pairs)
        spouse = spouses_of(self.population.marriages).get(child)
        ousted = next((rival for rival, host in homes.items() if host == spouse), None)
        homes.pop(ousted, None)
        pairs = frozenset((homes | {parent: child}).items())
        return _Homes(pairs) if ousted is None else _Homes(pairs, parent, ousted)

    def view(self, state: _Homes) -> View:
        status = run_on([self.count(len(state.pairs)), self.remark(state)], self.language)
        return View(painting.paint(self.homes(state), THEMED), status, self.is_goal(state))

    def homes(self, state: _Homes) -> Scene:
        return self.scene(housing(self.population, homes_of(self.population, dict(state.pairs))))

    def remark(self, state: _Homes) -> str:
        if state.ousted is None:
            return ""
        return self.say("ousts", mover=state.mover, ousted=state.ousted)


class FillTheHomes(_MovingIn):
    def is_goal(self, state: _Homes) -> bool:
        return len(state.pairs) == self.worked.counts["housed"]

    def homes(self, state: _Homes) -> Scene:
        scene = super().homes(state)
        if self.is_goal(state):
            for parent in scene.alone:
                scene.highlighted.update(people_in(solvers.bottleneck(self.population, parent)))
        return scene

    def remark(self, state: _Homes) -> str:
        return self.say("the most") if self.is_goal(state) else super().remark(state)


class OustSomeone(_MovingIn):
    def is_goal(self, state: _Homes) -> bool:
        return state.ousted is not None

    def remark(self, state: _Homes) -> str:
        if state.pairs and state.ousted is None:
            return self.say("now the other")
        return super().remark(state)


class PassTheRing(_MovingIn):
    """The shortage goes from the first parent to the last. Only whoever is alone may move."""

    def __init__(self, population: Population, language: str) -> None:
        super().__init__(population, language)
        best = solvers.assignment(population, need={population.parents[0]: -1})
        self.start = _Homes(frozenset(best.parents["lives_with"].dropna().items()))

    def hint(self, state: _Homes, parent: Hashable) -> Hint:
        return super().hint(state, self._alone(state))

    def move(self, state: _Homes, parent: Hashable, child: Hashable) -> Hashable:
        if parent != self._alone(state):
            return self.hint(state, parent)
        return super().move(state, parent, child)

    def is_goal(self, state: _Homes) -> bool:
        return state.ousted == self.population.parents[-1]

    def remark(self, state: _Homes) -> str:
        return super().remark(state) or self.say("is alone", name=self._alone(state))

    def _alone(self, state: _Homes) -> Hashable:
        return next(p for p in self.population.parents if p not in dict(state.pairs))


class SwapSpouses(_ChainToy):
    """A state is a population. Play ends when it houses as many as ideal marriage."""

    def __init__(self, population: Population, language: str) -> None:
        super().__init__(population, language)
        self.start = population
        self.ideal = solvers.ideal_marriage(population).summary["housed"]

    def scene(self, subject: Subject) -> Scene:
        return replace(super().scene(subject), low=False)  # or new marriages are hard to follow

    def prompts(self) -> dict[str, str]:
        return {str(child): self.say("with whom", name=child) for child in self.population.children}

    def targets(self) -> dict[str, Any]:
        every = super().targets()
        return every | {"targets": [t for t in every["targets"] if t["key"] in self.prompts()]}

    def moves(self, state: Population) -> Mapping[str, Hashable]:
        if solvers.assignment(state).summary["housed"] == self.ideal:
            return {}
        spouse = spouses_of(state.marriages)
        allowed = {
            frozenset(couple): swap.population for swap in swaps(state) for couple in swap.couples
        }
        found: dict[str, Hashable] = {}
        for one, other in permutations(state.children, 2):
            refusal = Hint(self.say("same couple" if spouse[one] == other else "siblings"))
            # Each takes the other's place, and so the other's spouse.
            found[f"{one} {other}"] = allowed.get(frozenset((one, spouse[other])), refusal)
        return found

    def view(self, state: Population) -> View:
        best = solvers.assignment(state)
        scene = self.scene(best)
        scene.made = changed(scene.cast, self.population)
        housed = best.summary["housed"]
        sentences = [self.count(housed)]
        if scene.made:
            sentences.append(self.say("the most" if housed == self.ideal else "no gain"))
        status = run_on(sentences, self.language)
        return View(painting.paint(scene, THEMED), status, housed == self.ideal)


class _Sums(NamedTuple):
    shown: frozenset[Hashable]
    last: Hashable = None


class AddUpShares(_ChainToy):
    """A tap on a parent uncovers its shares and their sum."""

    start = _Sums(frozenset())

    def shown_first(self) -> Subject:
        return self.worked.rates

    def moves(self, state: _Sums) -> Mapping[str, Hashable]:
        found: dict[str, Hashable] = {}
        for parent, children in self.population.families.items():
            for node in parent, *children:
                found[str(node)] = _Sums(state.shown | {parent}, parent)
        return found

    def view(self, state: _Sums) -> View:
        whole = self.scene(self.worked.rates)
        rates = {p: rate if p in state.shown else "?" for p, rate in whole.parent_rates.items()}
        shares = {link: n if link[0] in state.shown else "" for link, n in whole.shares.items()}
        scene = replace(whole, parent_rates=rates, shares=shares, couple_rates={})
        is_goal = len(state.shown) == len(rates)
        return View(painting.paint(scene, THEMED), self._sum(whole, state.last), is_goal)

    def _sum(self, scene: Scene, parent: Hashable) -> str:
        if parent is None:
            return ""
        terms = [share for link, share in scene.shares.items() if link[0] == parent]
        key = "sum" if len(terms) > 1 else "one share"
        return self.say(key, name=parent, terms=" + ".join(terms), rate=scene.parent_rates[parent])
