"""Problems of who lives with whom: the most homes, the bottleneck, and a swap that mends it."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property

import solvers
from solvers import Bottleneck, Result
from solvers.analysis.swaps import Swap, best_swaps
from viz.diagram.scene import Scene, changed, people_in
from viz.diagrams import compared
from viz.lesson.question import LIST_BOX, NAME_BOX, NUMBER_BOX, Question, Row
from viz.lesson.typesetting import Blank

_MOST_SWAPS = 12  # that a key lists


class _AboutHomes(Question):
    def homes(self, result: Result) -> Scene:
        return replace(self.scene(result), chain_of={}, at_risk=set())

    def count(self, result: Result) -> str:
        return self.say("n of", n=result.summary["housed"], total=len(self.population.parents))

    @cached_property
    def bottlenecks(self) -> list[Bottleneck]:
        """One for each parent who has a child and is alone."""
        best = self.worked.best
        return [solvers.bottleneck(best, p) for p in best.alone if self.population.families[p]]

    def shortfall(self, neck: Bottleneck) -> str:
        sizes = {"parents": len(neck.parents), "couples": len(neck.couples)}
        return self.say("too few", names=self.listed(neck.parents), **sizes)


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
        necks = {neck.parent: self.shortfall(neck) for neck in self.bottlenecks}
        for parent in self.worked.best.alone:
            subject = self.say("lives with", name=self.names[parent])
            rows.append(Row(subject, necks.get(parent, self.say("no child")), self.say("nobody")))
        return [
            *rows,
            Row(self.say("housed"), self.say("other ways"), self.count(self.worked.best)),
        ]

    def _homes_in_order(self) -> list[Row]:
        """As a student could find them: first whoever has one couple left, or has no rival."""
        population = self.population
        home = dict(self.solved().homes)
        couple = dict(zip(population.children, population.arrays.couple.tolist(), strict=True))
        waiting = {
            parent: {couple[child] for child in children}
            for parent, children in population.families.items()
        }

        def reason(parent: Hashable) -> int:
            if len(waiting[parent]) == 1:
                return 0
            claims = sum(couple[home[parent]] in wanted for wanted in waiting.values())
            return 1 if claims == 1 else 2

        rows = []
        while unplaced := [parent for parent in waiting if parent in home]:
            parent = min(unplaced, key=reason)
            words = ("one couple left", "nobody else wants", "a free choice")[reason(parent)]
            subject = self.say("lives with", name=self.names[parent])
            rows.append(Row(subject, self.say(words), self.names[home[parent]]))
            del waiting[parent]
            for wanted in waiting.values():
                wanted.discard(couple[home[parent]])
        return rows


class NameTheBottleneck(_AboutHomes):
    kind = "bottleneck"

    def can_be_asked(self) -> bool:
        return bool(self.bottlenecks)

    def task(self) -> str:
        return self.say("ask bottleneck" if len(self.bottlenecks) == 1 else "ask bottlenecks")

    def blanks(self) -> list[list[Blank]]:
        return [[Blank(self.say(label), LIST_BOX)] for label in ("its parents", "its couples")]

    def solved(self) -> Scene:
        scene = self.given()
        for neck in self.bottlenecks:
            scene.highlighted.update(people_in(neck))
        return scene

    def rows(self) -> list[Row]:
        rows = []
        for neck in self.bottlenecks:
            couples = "\n".join(map(self.couple, neck.couples))
            sizes = {"parents": len(neck.parents), "couples": len(neck.couples)}
            rows += [
                Row(self.say("its parents"), self.say("any of them"), self.listed(neck.parents)),
                Row(self.say("its couples"), self.say("all they have", **sizes), couples),
            ]
        return rows


class MendByASwap(_AboutHomes):
    kind = "swap"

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
