"""What every solver returns."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from chains import ChainsError, Population
from chains.arrays import NOBODY
from chains.errors import listing, unknown
from chains.graphs import PopulationLike, as_population
from chains.io.parsing import disk
from chains.node_ids import object_array
from chains.support import display
from chains.support.arithmetic import as_numbers, mean
from chains.support.deferred import pd
from chains.support.guesses import UnknownName, guiding
from chains.support.shortcuts import Shortcuts
from solvers.housing.causes import Causes
from solvers.housing.placing import Placing
from solvers.housing.turns_working import Turns
from solvers.housing.working import Housing
from solvers.presentation import tabulation
from solvers.presentation.groups import by_group
from solvers.presentation.sentences import glossary
from solvers.presentation.working import Working
from solvers.wishes.constraints import read_pairs

_TERMS = ("G", "gross", "net")


class ListedTwice(ChainsError):
    """An assignment gives one parent two homes."""


@dataclass(frozen=True, eq=False, repr=False)
class Result(Shortcuts):
    """Gross rates for a population, from which the summary and the tables follow on demand.

    A solver of your own returns ``Result(population, parents_gross, couples_gross)``, with rates
    in the order of `population.parents` and `population.couples`, or `Result.from_assignment`.

    Attributes
    ----------
    population : the one solved; for `ideal_marriage`, the re-paired one
    solver : the solver's name
    extras : further entries for the summary
    notes : what the solver has to say of this result; the population has notes of its own
    link_share : each parent's share of each child, by descent link
    home : for an assignment, the number of the child that each parent lives with, or -1
    before : for `ideal_marriage`, the population as it was given
    working : the solver's own columns, tables and explanations, as a `Working`
    """

    population: Population
    parents_gross: np.ndarray
    couples_gross: np.ndarray
    _: KW_ONLY
    solver: str = ""
    extras: Mapping[str, Any] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    link_share: np.ndarray | None = None
    home: np.ndarray | None = None
    before: Population | None = None
    working: Working = field(default_factory=Working)

    _called = "result"
    _parts = "result.summary[...], result.parents or result.alone"

    def __post_init__(self) -> None:
        object.__setattr__(self, "population", as_population(self.population))
        arrays = self.population.arrays
        lengths = {
            "parents_gross": arrays.n_parents,
            "couples_gross": arrays.n_couples,
            "link_share": len(arrays.link_child),
        }
        for name, length in lengths.items():
            if name != "link_share" or self.link_share is not None:
                object.__setattr__(self, name, _rates(getattr(self, name), name, length))

    @classmethod
    def from_assignment(
        cls, population: PopulationLike, lives_with: Mapping[Any, Hashable]
    ) -> Result:
        """A result from the child that each parent lives with. `verify` checks such a mapping.

        Parameters
        ----------
        population : a population, its notation or its networkx graph
        lives_with : a child by parent; parents left out are alone

        Examples
        --------
        >>> import marriage_chains as mc
        >>> Result.from_assignment(mc.parse("1-1"), {"A": "a"}).summary["parents_net"]
        0.5
        """
        population = as_population(population)
        return housing(population, homes_of(population, lives_with))

    @cached_property
    def summary(self) -> Mapping[str, Any]:
        """Counts, G, and the mean net and gross rates by parent, by couple and by child."""
        arrays = self.population.arrays
        one = Fraction(1) if self.parents_gross.dtype == object else 1.0
        summary = {
            "parents": arrays.n_parents,
            "children": arrays.n_children,
            "couples": arrays.n_couples,
            "chains": arrays.chains.total,
            "G": mean(one * arrays.n_couples, int(np.count_nonzero(arrays.sibship))),
        }
        parents, couples = _totals(self.parents_gross, one), _totals(self.couples_gross, one)
        singles = _totals(self.couples_gross[arrays.couple_spouse == NOBODY], one)
        children = {kind: 2 * couples[kind] - singles[kind] for kind in couples}
        for side, totals in {"parents": parents, "couples": couples, "children": children}.items():
            summary |= {f"{side}_{kind}": mean(totals[kind], int(summary[side])) for kind in totals}
        if self.home is not None:
            summary["housed"] = int(np.count_nonzero(self.home != NOBODY))
        return summary | dict(self.extras)

    @cached_property
    def parents(self) -> pd.DataFrame:
        """By id: chain, children, gross, net; in an assignment, lives_with, at_risk, why_alone."""
        columns = dict(self.working.columns())
        if isinstance(self.working, Housing):
            columns["why_alone"] = causes_of(self).of_parent
        if isinstance(self.working, Placing) and self.home is not None:
            homes = object_array([*self.population.children, *self.working.places.ids, None])
            anywhere = self.working.homes_or_places(self.population.arrays, self.home)
            columns["lives_with"] = homes[anywhere]
        return tabulation.parents(self.population, self.parents_gross, self.home, columns)

    @cached_property
    def couples(self) -> pd.DataFrame:
        """child, spouse (None if unmarried), chain, gross and net."""
        return tabulation.couples(self.population, self.couples_gross)

    @cached_property
    def children(self) -> pd.DataFrame:
        """By id: sex, spouse, chain, and the gross and net of the child's couple."""
        return tabulation.children(self.population, self.couples_gross)

    @cached_property
    def chains(self) -> pd.DataFrame:
        """By number: parents, couples, G and the parents' mean net rate."""
        return tabulation.chains(self.population, self.parents_gross, self.home)

    @cached_property
    def marriages(self) -> pd.DataFrame:
        """The marriages that `ideal_marriage` has "undone" and "made"; otherwise empty."""
        return tabulation.marriages(self.before or self.population, self.population)

    @cached_property
    def adoptions(self) -> pd.DataFrame:
        """The parent, child and spouse of each adoption; empty for other solvers."""
        none = np.zeros(0, dtype=int)
        return self._own_tables.get("adoptions", tabulation.pairings(self.population, none, none))

    @cached_property
    def shares(self) -> pd.DataFrame:
        """Under `turns`, the parent, the child and the share of the year of each stay."""
        return self._turns("shares").shares(self.population)

    @cached_property
    def rota(self) -> pd.DataFrame:
        """Under `turns`, the child whom each parent is with in each period, or None."""
        return tabulation.rota(self.population, self._turns("rota").rota(self.population.arrays))

    @property
    def places(self) -> pd.DataFrame:
        """By id, each place's capacity and its number of residents."""
        return self._of_places("places")

    @property
    def residents(self) -> pd.DataFrame:
        """Each parent who lives in a place, with the place and the parent's number of children."""
        return self._of_places("residents")

    def _of_places(self, name: str) -> pd.DataFrame:
        if not isinstance(self.working, Placing):
            raise UnknownName(f"{name}: there are none; use mc.assignment(pop, places=...).{name}")
        return self._own_tables[name]

    def _turns(self, name: str) -> Turns:
        if not isinstance(self.working, Turns):
            raise UnknownName(f"{name}: only turns divide the year; use mc.turns(pop).{name}")
        return self.working

    @property
    def alone(self) -> tuple[Hashable, ...]:
        """The parents without a home in an assignment, the childless among them."""
        if self.home is None:
            raise UnknownName(
                f"alone: {self.solver or 'this solver'} gives each parent a rate, not a home; for "
                "who is alone, use mc.assignment(pop).alone"
            )
        is_alone = (self.home == NOBODY) & ~Housing.of(self.working).in_places(len(self.home))
        return tuple(self.population.parents[p] for p in np.flatnonzero(is_alone).tolist())

    @guiding
    def by(self, detail: str, *, bins: Sequence[float] | None = None) -> pd.DataFrame:
        """The number of parents, the childless, and parents' mean rates, by group.

        Under constraints, `ruled_out` counts those whom they keep from every child, or who
        would rather stay alone. With places, `in_places` and `childless_in_places` are added.

        Parameters
        ----------
        detail : "age", "sex", "children" (their number), or any detail of the parents
        bins : the groups' lower bounds, such as ``[65, 75, 85]``; by default, each value is one
        """
        counts = {} if self.home is None else {"housed": self.home != NOBODY}
        if Housing.of(self.working).rules is not None:
            counts["ruled_out"] = causes_of(self).is_ruled_out
        if isinstance(self.working, Placing):
            counts["in_places"] = self.working.place != NOBODY
            counts["childless_in_places"] = counts["in_places"] & (
                self.population.arrays.sibship == 0
            )
        return by_group(self.population, self.parents_gross, counts, detail, bins)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The tables that apply to this result, by name, as `mc.write_tables` takes them."""
        names = ["parents", "couples", "children", "chains"]
        names += ["marriages"] * (self.before is not None)
        return {name: getattr(self, name) for name in names} | self._own_tables

    @guiding
    def to_csv(self, path: disk.PathLike | None = None, *, table: str = "parents") -> Path | str:
        """Write one of the `tables`. With no path, give its text.

        Parameters
        ----------
        path : the file to write
        table : its name
        """
        from chains.io import spreadsheets
        from chains.io.writing import ENDINGS

        tables = self.tables
        if table not in tables:
            raise unknown("table", table, tables)
        ending = "csv" if path is None else disk.ending(path)
        if ending != "csv" and ending in ENDINGS:
            raise ChainsError(f"{path}: to_csv writes CSV; for this ending, use result.save")
        content = spreadsheets.to_csv(tables[table])
        return content.decode("utf-8-sig") if path is None else disk.write_bytes(path, content)

    @cached_property
    def _own_tables(self) -> dict[str, pd.DataFrame]:
        return dict(self.working.tables(self.population))

    def _calls(self) -> dict[str, str]:
        calls = {key: f"result.summary[{key!r}]" for key in self.summary}
        columns = ["gross", "net", *self.working.columns()]
        if self.home is None:
            calls["lives_with"] = "mc.assignment(pop).parents['lives_with']"
            calls.setdefault("housed", "mc.assignment(pop).summary['housed']")
        else:
            columns.append("lives_with")
        calls |= {column: f"result.parents[{column!r}]" for column in columns}
        calls |= {name: f"result.population.{name}" for name in ("notation", "families", "graph")}
        return calls | super()._calls()

    def __getstate__(self) -> dict[str, Any]:
        return {part.name: getattr(self, part.name) for part in fields(self)}

    def __repr__(self) -> str:
        remarks = [f"- {remark}" for remark in (*self.notes, *self.population.notes)]
        title = f"Result of {self.solver or 'a solver'}"
        if self.home is not None:
            alone = listing(self.alone) or "nobody"
            remarks.insert(0, f"Alone: {alone}. `.parents` says who lives with whom.")
        return "\n".join(
            [title, display.aligned(self.summary.items()), *glossary(_TERMS), *remarks]
        )

    def _repr_html_(self) -> str:
        sizes = {"parents": len(self.population.parents), "children": len(self.population.children)}
        return (
            f"<p><b>Result of {escape(self.solver or 'a solver')}</b></p>"
            + display.html_diagram(self, **sizes)
            + display.html_table(self.summary.items())
            + display.html_list((*glossary(_TERMS), *self.notes, *self.population.notes))
        )


def causes_of(result: Result) -> Causes:
    arrays = result.population.arrays
    return Causes(arrays, result.parents_gross, result.home, result.working)


def housing(population: Population, home: np.ndarray, exact: bool = False, **rest: Any) -> Result:
    """The result in which each parent lives with the child `home` gives."""
    arrays, housed = population.arrays, home != NOBODY
    taken_in = np.bincount(arrays.couple[home[housed]], minlength=arrays.n_couples)
    gross = as_numbers(housed.astype(np.int8), exact), as_numbers(taken_in, exact)
    return Result(population, *gross, home=home, **rest)


def homes_of(population: Population, lives_with: Mapping[Any, Hashable]) -> np.ndarray:
    if not hasattr(lives_with, "items"):
        raise ChainsError(
            f"expected a mapping from parent to child, got {type(lives_with).__name__}"
        )
    home = np.full(len(population.parents), NOBODY, dtype=np.int32)
    for parent, child in read_pairs(population, lives_with, "assignment"):
        if home[parent] != NOBODY:
            raise ListedTwice(f"{population.parents[parent]!r} is listed twice, but has one home")
        home[parent] = child
    return home


def _totals(gross: np.ndarray, one: Any) -> dict[str, Any]:
    return {"net": one * np.minimum(gross, one).sum(), "gross": one * gross.sum()}


def _rates(values: Any, name: str, length: int) -> np.ndarray:
    try:
        rates = np.asarray(values)
        exact = rates.dtype == object and all(isinstance(rate, Fraction) for rate in rates.flat)
        rates = rates if exact else rates.astype(float, copy=False)
    except (TypeError, ValueError):
        raise ChainsError(f"{name}: expected a list of {length} numbers") from None
    if rates.shape != (length,):
        raise ChainsError(f"{name}: expected {length} rates, got {rates.size}")
    if length and not (rates.min() >= 0 and rates.max() < np.inf):
        raise ChainsError(f"{name}: rates must be finite and not negative")
    return rates
