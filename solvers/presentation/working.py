"""What a solver knows beyond the rates."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from chains import Population
from chains.arrays import Arrays
from chains.support.deferred import pd


class Working:
    """A solver's own columns, tables and explanations. Override what applies.

    Pass an instance as ``Result(..., working=...)``. Parents and couples go by their places in
    `population.parents` and `population.couples`.
    """

    def columns(self) -> Mapping[str, np.ndarray]:
        """Further columns for `Result.parents`, each with an entry for every parent."""
        return {}

    def tables(self, population: Population) -> Mapping[str, pd.DataFrame]:
        """Further entries for `Result.tables`.

        Parameters
        ----------
        population : the one solved
        """
        return {}

    def explain_parent(self, population: Population, parent: int, language: str) -> list[str]:
        """The lines that `explain` gives for a parent's rate.

        Parameters
        ----------
        population : the one solved
        parent : the parent's place
        language : "en" or "ja"
        """
        return []

    def explain_couple(self, population: Population, couple: int, language: str) -> list[str]:
        """The lines that `explain` gives for a couple's rate.

        Parameters
        ----------
        population : the one solved
        couple : the couple's place
        language : "en" or "ja"
        """
        return []

    def _claims(self, arrays: Arrays) -> np.ndarray:
        """Under rates, the descent links by which a parent may take another's place."""
        return np.ones(len(arrays.link_child), dtype=bool)
