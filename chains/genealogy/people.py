"""The genealogy that users hold."""

from functools import cached_property

import pandas as pd

from chains.errors import counted
from chains.genealogy.estimates import with_estimates
from chains.genealogy.lives_table import lives_table
from chains.genealogy.records import Records
from chains.genealogy.rules import Rules
from chains.genealogy.snapshot import snapshot
from chains.population import Population


class Genealogy(Records):
    """A file's people over time, from `read_genealogy`. `snapshot` gives any year's population.

    `report` says what the reader left out or assumed, and `lives` what it proved. The other
    fields are internal.
    """

    def snapshot(
        self,
        year: int | None = None,
        *,
        min_age: int = 0,
        max_age: int = 100,
        elders: int | None = None,
        estimate_dates: bool = False,
    ) -> Population:
        """The population at the end of a year, by the rules in docs/dates-and-lives.md.

        Parameters
        ----------
        year : with none, a simulation's final state; in other files everyone counts as living
        min_age : younger people do not count as anyone's child
        max_age : those with no recorded death count as dead from this age
        elders : ask the paper's question: the parents are everyone of this age or over, with a
            child or not
        estimate_dates : infer missing birth years from relatives and other events, and date undated
            deaths
        """
        rules = Rules(year, min_age, max_age, elders, bool(estimate_dates))
        return snapshot(lambda estimated: self._with_estimates if estimated else self, rules)

    @property
    def lives(self) -> pd.DataFrame:
        """What the file proves of each person, by id.

        `birth` and `death` are the likely years. `born_from`, `born_by`, `died_from` and `died_by`
        bound them, each with a `_source` that names the fact and its line. `problem` tells of
        facts that could not be used.
        """
        return lives_table(self)

    @property
    def notes(self) -> tuple[str, ...]:
        """The `report`, in sentences."""
        return tuple(map(str, self.report))

    @cached_property
    def _with_estimates(self) -> Records:
        return with_estimates(self)

    def __repr__(self) -> str:
        span = ", {} to {}".format(*self.years) if self.years else ""
        unions = counted(len(self.unions.one), "union")
        headline = f"Genealogy of {self.source}: {len(self.ids):,} people, {unions}{span}"
        return f"{headline}\n{self.report!r}".strip()
