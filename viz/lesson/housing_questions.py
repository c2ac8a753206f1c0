"""Problems of who lives with whom: the most homes, the bottleneck, and a swap that mends it."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import networkx as nx

import solvers
from solvers import Result
from solvers.analysis.swaps import Swap, best_swaps
from viz.diagram.scene import Scene, changed
from viz.diagrams import compared
from viz.lesson.question import LIST_BOX, NAME_BOX, NUMBER_BOX, Question, Row
from viz.lesson.typesetting import Blank

_MOST_SWAPS = 12  # that a key lists
_REASONS = "one couple", "one couple left", "nobody else wants", "a free choice"  # clearest first
_IN_A_ROW = 8  # of a long answer, so that a page may end within it


class _Bottleneck(NamedTuple):
    parents: list[Hashable]
    couples: list[tuple[Hashable, ...]]


class _AboutHomes(Question):
    def homes(self, result: Result) -> Scene:
        return replace(self.scene(result), chain_of={}, at_risk=set())

    def count(self, result: Result) -> str:
        return self.say("n of", n=result.summary["housed"], total=len(self.population.parents))

    @cached_property
    def bottlenecks(self) -> list[_Bottleneck]:
        """The groups of parents at risk that compete among themselves, whichever are left out."""
        population = self.population
        at_risk = self.worked.best.parents["at_risk"]
        rivalry = nx.Graph()
        for parent, is_at_risk in zip(population.parents, at_risk, strict=True):
            for child in population.families[parent] if is_at_risk else ():
                rivalry.add_edge(("parent", parent), ("couple", self.couple_of[child]))
        return [
            _Bottleneck(
                [parent for parent in population.parents if ("parent", parent) in group],
                [couple for couple in population.couples if ("couple", couple) in group],
            )
            for group in nx.connected_components(rivalry)
        ]

    def shortfall(self, neck: _Bottleneck) -> str:
        return self.say("too few", names=self.listed(neck.parents), couples=len(neck.couples))


class HouseTheMost(_AboutHomes):
    kind = "homes"

    def given(self) -> Scene:
        return replace(super().given(), low=False)  # with lines long enough to thicken

    def blanks(self) -> list[list[Blank]]:
        labels = (self.say("lives with", name=self.names[p]) for p in self.population.parents)
        longest = max(len(self.names[child]) for child in self.population.children)
        width = NUMBER_BOX if longest <= 3 else NAME_BOX
        return [[Blank(label, width) for label in (*labels, self.say("housed"))]]

    def solved(self) -> Scene:
        return self.homes(self.worked.best)

    def rows(self) -> list[Row]:
        rows = self._homes_in_order()
        necks = {p: self.shortfall(neck) for neck in self.bottlenecks for p in neck.parents}
        for parent in self.worked.best.alone:
            subject = self.say("lives with", name=self.names[parent])
            rows.append(Row(subject, necks.get(parent, self.say("no child")), self.say("nobody")))
        return [
            *rows,
            Row(self.say("housed"), self.say("other ways"), self.count(self.worked.best)),
        ]

    def _homes_in_order(self) -> list[Row]:
        """As a student could find them: first whoever has one couple left, or has no rival."""
        home = dict(self.solved().homes)
        couple = self.couple_of
        every = {
            parent: {couple[child] for child in children}
            for parent, children in self.population.families.items()
        }
        waiting = {parent: set(couples) for parent, couples in every.items()}

        def reason(parent: Hashable) -> str:
            if len(waiting[parent]) == 1:
                return "one couple" if len(every[parent]) == 1 else "one couple left"
            claims = sum(couple[home[parent]] in wanted for wanted in waiting.values())
            return "nobody else wants" if claims == 1 else "a free choice"

        rows = []
        while unplaced := [parent for parent in waiting if parent in home]:
            parent = min(unplaced, key=lambda parent: _REASONS.index(reason(parent)))
            subject = self.say("lives with", name=self.names[parent])
            rows.append(Row(subject, self.say(reason(parent)), self.names[home[parent]]))
            del waiting[parent]
            for wanted in waiting.values():
                wanted.discard(couple[home[parent]])
        return rows


class NameTheBottleneck(_AboutHomes):
    kind = "bottleneck"
    needs = "a parent who has a child and is left alone"

    def can_be_asked(self) -> bool:
        return bool(self.bottlenecks)

    def task(self) -> str:
        count = len(self.bottlenecks)
        return self.say("ask bottleneck" if count == 1 else "ask bottlenecks", n=count)

    def blanks(self) -> list[list[Blank]]:
        boxes = [[Blank(self.say(label), LIST_BOX)] for label in ("its parents", "its couples")]
        return boxes * len(self.bottlenecks)

    def solved(self) -> Scene:
        scene = self.given()
        for neck in self.bottlenecks:
            scene.highlighted.update(neck.parents, *neck.couples)
        return scene

    def rows(self) -> list[Row]:
        rows = []
        for parents, couples in self.bottlenecks:
            alone = self.say("any of them", n=len(parents) - len(couples), parents=len(parents))
            names = [self.names[parent] for parent in parents]
            rows += self._listing("its parents", alone, names, self.say(","))
            pairs = list(map(self.couple, couples))
            rows += self._listing("its couples", self.say("all they have"), pairs, "\n")
        return rows

    def _listing(self, subject: str, working: str, answers: list[str], joint: str) -> list[Row]:
        starts = range(0, len(answers), _IN_A_ROW)
        first, *rest = (joint.join(answers[start : start + _IN_A_ROW]) for start in starts)
        return [Row(self.say(subject), working, first), *(Row("", "", more) for more in rest)]


class MendByASwap(_AboutHomes):
    kind = "swap"
    needs = "an exchange of spouses that houses more"

    def can_be_asked(self) -> bool:
        return bool(self.bottlenecks and self.swaps)

    @cached_property
    def swaps(self) -> list[Swap]:
        return best_swaps(self.population)

    def task(self) -> str:
        return self.say("ask swap of sexes" if self.population.sex else "ask swap")

    def blanks(self) -> list[list[Blank]]:
        couples = [Blank(self.say(f"new couple {n}"), NAME_BOX) for n in (1, 2)]
        counts = [Blank(self.say(f"housed {when}"), NUMBER_BOX) for when in ("before", "after")]
        return [couples, counts]

    def solved(self) -> Scene:
        after = self.homes(self._after)
        after.made = changed(after.cast, self.population)
        return compared([self.given(), after])[1]

    def rows(self) -> list[Row]:
        drawn, *others = map(self._new_couples, self.swaps)
        shortfalls = "\n".join(map(self.shortfall, self.bottlenecks))
        rows = [
            Row(self.say("housed before"), shortfalls, self.count(self.worked.best)),
            Row(
                self.say("housed after"),
                self.say("as drawn", couples=drawn),
                self.count(self._after),
            ),
        ]
        if others:
            lines = others[:_MOST_SWAPS]
            if len(others) > _MOST_SWAPS:
                lines.append(self.say("more swaps", n=len(others) - _MOST_SWAPS))
            rows.append(Row(self.say("other swaps"), "\n".join(lines), self.count(self._after)))
        return rows

    @cached_property
    def _after(self) -> Result:
        return solvers.assignment(self.swaps[0].population)

    def _new_couples(self, swap: Swap) -> str:
        return self.say(";").join(map(self.couple, swap.couples))
