"""Problems of arithmetic: G, the shares, and a mistake among the shares."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from chains import Population
from chains.support.arithmetic import as_fraction
from viz.diagram.scene import Scene
from viz.lesson.question import NUMBER_BOX, Question, Row
from viz.lesson.typesetting import Blank
from viz.worked import g_of


class FindG(Question):
    kind = "G"

    def task(self) -> str:
        return self.say("ask G of all" if self._has_total else "ask G")

    def blanks(self) -> list[list[Blank]]:
        return [[Blank(self.say("G of", what=what), NUMBER_BOX) for what, _ in self._groups()]]

    def solved(self) -> Scene:
        return self.scene(self.population)

    def rows(self) -> list[Row]:
        rows = []
        for what, group in self._groups():
            sizes = {"couples": len(group.couples), "parents": len(group.parents)}
            working = self.say("couples over parents", **sizes)
            rows.append(Row(what, working, as_fraction(g_of(group))))
        return rows

    @cached_property
    def _chains(self) -> list[Population]:
        return self.population.split()

    @property
    def _has_total(self) -> bool:
        """The G of a population leaves out the childless, which the worksheet does not teach."""
        return len(self._chains) > 1 and all(c.parents and c.children for c in self._chains)

    def _groups(self) -> Iterator[tuple[str, Population]]:
        for chain in self._chains:
            if chain.parents:
                yield self.say("chain of", parent=self.names[chain.parents[0]]), chain
        if self._has_total:
            yield self.say("all together"), self.population


class FindShares(Question):
    kind = "shares"

    def blanks(self) -> list[list[Blank]]:
        return [[Blank(row.subject, NUMBER_BOX) for row in rows] for rows in self._groups()]

    def solved(self) -> Scene:
        return self._rates

    def rows(self) -> list[Row]:
        return [row for rows in self._groups() for row in rows]

    def share_row(self, parent: Hashable, child: Hashable) -> Row:
        links = self._links_to(self.couple_of[child])
        links.remove((parent, child))
        rivals = [self.pull(rival) for rival, _ in links]
        own = self.pull(parent)
        top = f"({own})" if "/" in own else own
        working = f"{top} / ({' + '.join([own, *rivals])})" if rivals else self.say("no rival")
        subject = self.say("share of", parent=self.names[parent], child=self.names[child])
        return Row(subject, working, self._rates.shares[parent, child])

    def parent_row(self, parent: Hashable) -> Row:
        shares = [self._rates.shares[parent, child] for child in self.population.families[parent]]
        working = self._sum(shares, none="no child", one="one share")
        subject = self.say("rate of", name=self.names[parent])
        return Row(subject, working, self._rates.parent_rates[parent])

    def couple_row(self, couple: tuple[Hashable, ...]) -> Row:
        pulls = [self.pull(parent) for parent, _ in self._links_to(couple)]
        working = self._sum(pulls, none="no parent", one="one pull")
        subject = self.say("rate of", name=self.couple(couple))
        return Row(subject, working, self._rates.couple_rates[couple])

    def pull(self, parent: Hashable) -> str:
        return as_fraction(Fraction(1, len(self.population.families[parent])))

    @cached_property
    def _rates(self) -> Scene:
        return replace(self.scene(self.worked.rates), chain_of={}, low=True)

    def _groups(self) -> list[list[Row]]:
        return [
            [self.share_row(*link) for link in self._rates.cast.descents],
            [self.parent_row(parent) for parent in self.population.parents],
            [self.couple_row(couple) for couple in self.population.couples],
        ]

    def _sum(self, terms: list[str], *, none: str, one: str) -> str:
        """A single term would only repeat the answer, so words stand for it."""
        if len(terms) > 1:
            return " + ".join(terms)
        return self.say(one if terms else none)

    def _links_to(self, couple: tuple[Hashable, ...]) -> list[tuple[Hashable, Hashable]]:
        return [link for link in self._rates.cast.descents if link[1] in couple]


class _Mistake(NamedTuple):
    numbers: str  # the field of the scene that holds it
    place: Hashable
    shown: str
    right: Row
    cause: str


class SpotTheError(FindShares):
    kind = "error"
    needs = "a sibling or a marriage"

    def can_be_asked(self) -> bool:
        return bool(self._mistakes)

    def given(self) -> Scene:
        numbers, place, shown, _, _ = self._mistake
        changed = {numbers: getattr(self._rates, numbers) | {place: shown}}
        return replace(self._rates, **changed)

    def blanks(self) -> list[list[Blank]]:
        return [[Blank(self.say("should be"), NUMBER_BOX)]]

    def rows(self) -> list[Row]:
        _, _, shown, right, cause = self._mistake
        why = self.say(cause, subject=right.subject)
        return [Row(self.say("wrong number"), why, shown), right]

    @cached_property
    def _mistake(self) -> _Mistake:
        return self._mistakes[np.random.default_rng(self.seed).integers(len(self._mistakes))]

    @cached_property
    def _mistakes(self) -> list[_Mistake]:
        """Those that students make."""
        found = []
        for link in self._rates.cast.descents:
            right = self.share_row(*link)
            found.append(_Mistake("shares", link, self.pull(link[0]), right, "only the pull"))
        for couple in self.population.couples:
            count = str(len(self._links_to(couple)))
            right = self.couple_row(couple)
            found.append(_Mistake("couple_rates", couple, count, right, "counts parents"))
        return [mistake for mistake in found if mistake.shown != mistake.right.answer]
