"""The genealogy that users hold."""

from chains.errors import counted
from chains.genealogy.records import Records
from chains.genealogy.snapshot import snapshot
from chains.population import Population


class Genealogy(Records):
    """A file's people over time, from `read_genealogy`. `snapshot` gives any year's population.

    `report` says what the reader left out or assumed. The other fields are internal.
    """

    def snapshot(
        self, year: int | None = None, *, min_age: int = 0, max_age: int = 100
    ) -> Population:
        """The population at the end of a year, by the rules in docs/formats.md.

        Parameters
        ----------
        year : with none, a simulation's final state; in other files everyone counts as living
        min_age : younger people do not count as anyone's child
        max_age : those with no recorded death count as dead from this age
        """
        return snapshot(self, year, min_age, max_age)

    def __repr__(self) -> str:
        span = ", {} to {}".format(*self.years) if self.years else ""
        unions = counted(len(self.unions.one), "union")
        headline = f"Genealogy of {self.source}: {len(self.ids):,} people, {unions}{span}"
        return f"{headline}\n{self.report!r}".strip()
