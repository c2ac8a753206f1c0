"""The working of the solvers that give each parent a home."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from chains import Population
from chains.arrays import NOBODY, Arrays
from chains.support.deferred import pd
from solvers.housing.problem import Problem
from solvers.presentation import tabulation
from solvers.presentation.voice import Voice
from solvers.presentation.working import Working

NAMED = 3  # parents, for each rule that bears on an explanation


@dataclass(frozen=True, eq=False, kw_only=True)
class Housing(Problem, Working):
    """The problem that was solved, and what was found besides the homes."""

    at_risk: np.ndarray | None = None
    adopted: np.ndarray | None = None  # each parent's adopted child, or -1
    place: np.ndarray | None = None  # each parent's place, or -1

    @property
    def preference(self) -> str:
        return self.scorer.preference if self.scorer else "equal"

    @property
    def aims(self) -> list[str]:
        """What chose among the assignments that house the most."""
        return ["need"] * (self.rank is not None) + ["scores"] * (self.scorer is not None)

    @property
    def is_by_choice(self) -> bool:
        """Whether wishes may leave a parent alone who could be housed."""
        return self.alone is not None

    def fixed_with(self, voice: Voice, couples: np.ndarray) -> list[str]:
        """Sentences on the first few parents who are fixed with these couples."""
        if self.rules is None:
            return []
        fixed, arrays = self.rules.fixed, voice.population.arrays
        parents = np.flatnonzero((fixed != NOBODY) & np.isin(arrays.couple[fixed], couples))
        return [
            voice.say("fixed there", parent=voice.parent(p), couple=voice.couple(fixed[p]))
            for p in parents[:NAMED]
        ]

    @classmethod
    def of(cls, working: Working) -> Housing:
        """A user's solver may give homes and say nothing more."""
        return working if isinstance(working, Housing) else cls()

    def homes_or_places(self, arrays: Arrays, home: np.ndarray) -> np.ndarray:
        """With places numbered after the children."""
        if self.place is None:
            return home
        return np.where(self.place == NOBODY, home, arrays.n_children + self.place)

    def in_places(self, n_parents: int) -> np.ndarray:
        return np.zeros(n_parents, dtype=bool) if self.place is None else self.place != NOBODY

    def columns(self) -> Mapping[str, np.ndarray]:
        columns = {} if self.at_risk is None else {"at_risk": self.at_risk}
        return columns if self.adopted is None else columns | {"adopts": self.adopted >= 0}

    def tables(self, population: Population) -> Mapping[str, pd.DataFrame]:
        if self.adopted is None:
            return {}
        adopters = np.flatnonzero(self.adopted >= 0)
        return {"adoptions": tabulation.pairings(population, adopters, self.adopted[adopters])}
