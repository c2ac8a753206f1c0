"""The working of `turns`: its tables, and why no share or load could be fairer."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from chains import Population
from chains.arrays import Arrays, read_only
from chains.support import limits
from chains.support.arithmetic import as_fraction, quotients
from chains.support.deferred import pd
from solvers.flow.even_loads import Stays
from solvers.housing.reach import reach_by_stays
from solvers.housing.stays import loads_of, rota_of
from solvers.housing.working import Housing
from solvers.presentation import tabulation
from solvers.presentation.voice import Voice
from solvers.wishes.constraints import no_rules

_rotas: WeakKeyDictionary[Turns, np.ndarray] = WeakKeyDictionary()  # kept out of pickles


class _Group(NamedTuple):
    """Parents, and all the couples that are open to them."""

    parents: np.ndarray
    couples: np.ndarray


@dataclass(frozen=True, eq=False, kw_only=True)
class Turns(Housing):
    stays: Stays  # by descent link
    periods: int
    exact: bool

    def tables(self, population: Population) -> Mapping[str, pd.DataFrame]:
        rota = tabulation.rota(population, self.rota(population.arrays))
        return {"shares": self.shares(population), "rota": rota}

    def shares(self, population: Population) -> pd.DataFrame:
        links = np.flatnonzero(self.stays.part)
        share = quotients(self.stays.part[links], self.stays.whole[links], self.exact)
        return tabulation.shares(population, links, share)

    def rota(self, arrays: Arrays) -> np.ndarray:
        """Made once, for the table, the calendar and the check alike."""
        if self not in _rotas:
            cells = arrays.n_parents * self.periods
            limits.refuse_above(limits.ROTA_CELLS, cells, "cells in a rota", advice="ask for fewer")
            _rotas[self] = read_only(rota_of(arrays, self.stays, self.periods))
        return _rotas[self]

    @property
    def is_rounded(self) -> bool:
        """Whether some stay is no whole number of periods."""
        part, whole = self.stays
        shorter = np.flatnonzero(whole > 1)
        return bool((part[shorter] * self.periods % whole[shorter]).any())

    def _claims(self, arrays: Arrays) -> np.ndarray:
        return self.stays.part > 0

    def year_of(self, voice: Voice, parent: int) -> str:
        """A parent's stays, as part of a sentence."""
        arrays = voice.population.arrays
        return voice.join(
            voice.say(
                "all year with" if share == 1 else "share with",
                share=_in_words(share),
                couple=voice.couple(arrays.link_child[link]),
            )
            for link, share in self._in_use(arrays.links_from(parent))
        )

    def explain_parent(self, population: Population, parent: int, language: str) -> list[str]:
        voice = Voice(population, language)
        arrays = population.arrays
        own = arrays.links_from(parent)
        part, whole = self.stays.part[own], self.stays.whole[own]
        if not part.any():
            return []
        stays = self.year_of(voice, parent)
        sentences = [voice.say("parent spends", parent=voice.parent(parent), stays=stays)]
        if part.sum() < whole[part > 0][0]:
            few = _too_few(voice, self._group(arrays, parent))
            reason = "has no more" if self.rank is None else "has no more, or is needier"
            sentences.append(voice.say("no longer", few=few, reason=voice.say(reason)))
        return [voice.run_on(sentences)]

    def explain_couple(self, population: Population, couple: int, language: str) -> list[str]:
        voice = Voice(population, language)
        arrays = population.arrays
        name = voice.couple(arrays.couple_child[couple])
        stays = voice.join(
            voice.say(
                "all year" if share == 1 else "for a share",
                share=_in_words(share),
                parent=voice.parent(arrays.link_parent[link]),
            )
            for link, share in self._in_use(np.flatnonzero(arrays.link_couple == couple))
        )
        if not stays:
            return [voice.say("takes in nobody", couple=name)]
        hosting = voice.say("couple hosts", couple=name, stays=stays)
        loads = np.divide(*loads_of(arrays, self.stays))
        why = self._why_not_less(voice, loads, couple, "cannot be lighter")
        return [voice.run_on([hosting, *why])]

    def heaviest(self, voice: Voice) -> list[str]:
        """Who carries most, and why that cannot be less."""
        arrays = voice.population.arrays
        loads = np.divide(*loads_of(arrays, self.stays))
        if not loads.any():
            return []
        most = np.flatnonzero(loads == loads.max())
        who = voice.say(
            "all carry alike" if len(most) == len(loads) > 1 else "carries most",
            n=len(most),
            couples=voice.join(map(voice.couple, arrays.couple_child[most])),
            load=as_fraction(loads.max()),
        )
        return [who, *self._why_not_less(voice, loads, most[0], "cannot be less")]

    def _why_not_less(self, voice: Voice, loads: np.ndarray, couple: int, key: str) -> list[str]:
        """Its guests can go only where the load is as great, or no room is left."""
        arrays = voice.population.arrays
        group = self._group(arrays, arrays.n_parents + couple)
        sentences = [voice.say(key, few=_too_few(voice, group))] if len(group.parents) else []
        lighter = group.couples[loads[group.couples] < loads[couple]]
        if len(lighter):
            couples = voice.join(map(voice.couple, arrays.couple_child[lighter]))
            sentences.append(voice.say("can take no more", couples=couples))
        return [*sentences, *self.fixed_with(voice, group.couples)]

    def _group(self, arrays: Arrays, node: int) -> _Group:
        links = np.flatnonzero(self.stays.part)
        guest, host = arrays.link_parent[links], arrays.link_couple[links]
        rules = self.rules or no_rules(arrays)
        parents, couples, _ = reach_by_stays(arrays, guest, host, rules, np.array([node]))
        return _Group(np.sort(parents), np.sort(couples[rules.capacity[couples] > 0]))

    def _in_use(self, links: np.ndarray) -> list[tuple[int, Fraction]]:
        """Those of the links that have a share, each with that."""
        part, whole = self.stays
        return [(link, Fraction(int(part[link]), int(whole[link]))) for link in links if part[link]]


def _in_words(share: Fraction) -> str:
    """Decimals, unless the fraction is short, or they would read as none or all."""
    return as_fraction(share) if 0.001 <= share <= 0.999 else str(share)


def _too_few(voice: Voice, group: _Group) -> str:
    children = voice.population.arrays.couple_child[group.couples]
    return voice.say(
        "too few",
        n=len(group.parents),
        parents=voice.join(map(voice.parent, group.parents)),
        m=len(children),
        couples=voice.join(map(voice.couple, children)),
    )
