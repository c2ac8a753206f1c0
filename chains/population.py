"""The immutable population."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from chains.arrays import NOBODY, SEX_LABELS, Arrays, read_only
from chains.errors import ChainsError
from chains.node_ids import details_by_id, find, numbers_of
from chains.snapshot_origin import Origin
from chains.support.deferred import pd
from chains.support.guesses import WrongCall, guiding
from chains.support.hooks import hook
from chains.support.notes import Report
from chains.support.shortcuts import Shortcuts

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False, repr=False)
class Population(Shortcuts):
    """Parent units, their children, and the children's marriages.

    Make one with `build`, `parse`, `figure`, `read`, `simulate`, `from_networkx` or
    `from_arrays`, which check their input.

    Attributes
    ----------
    arrays : the structure, for solvers: `link_parent`, `link_child`, `link_couple`, `spouse`,
        `sex`, `couple`, `sibship`, `n_parents`, `n_children` and `n_couples`
    parents, children : the ids, in the order of the arrays
    parent_details, child_details : further columns, such as name and age
    report : what the reader or the simulation left out or assumed
    origin : internal; what a snapshot remembers of its genealogy

    Examples
    --------
    >>> import marriage_chains as mc
    >>> mc.parse("1-2").add_child("A", "a2").marry("a2", "b2")
    Population: 2 parents, 4 children, 2 couples, 1 chain
      A: a = b1, a2 = b2
      B: b1 = a, b2 = a2
    """

    arrays: Arrays
    parents: Sequence[Hashable]
    children: Sequence[Hashable]
    parent_details: Mapping[str, np.ndarray] = field(default_factory=dict)
    child_details: Mapping[str, np.ndarray] = field(default_factory=dict)
    report: Report = field(default_factory=Report)
    origin: Origin | None = None

    _called = "pop"
    _parts = "pop.families, pop.parents, pop.children or pop.marriages"

    def __new__(cls, arrays: object = None, *_: object, **__: object) -> Population:
        if not isinstance(arrays, Arrays):
            raise WrongCall("Population: make one with mc.parse('1-2-1'), mc.build or mc.read")
        return super().__new__(cls)

    def __post_init__(self) -> None:
        if not len(self.parents) and not len(self.children):
            raise ChainsError("the population is empty: it has no parent and no child")
        for name in ("parent_details", "child_details"):
            columns = {key: read_only(column) for key, column in getattr(self, name).items()}
            object.__setattr__(self, name, MappingProxyType(columns))

    @cached_property
    def families(self) -> Mapping[Hashable, tuple[Hashable, ...]]:
        """Each parent's children, eldest first."""
        return MappingProxyType({p: self._family(i) for i, p in enumerate(self.parents)})

    @cached_property
    def couples(self) -> tuple[tuple[Hashable, ...], ...]:
        """Each married pair and each unmarried child."""
        return tuple(self.members(couple) for couple in range(self.arrays.n_couples))

    @cached_property
    def marriages(self) -> tuple[tuple[Hashable, ...], ...]:
        """The married pairs."""
        return tuple(couple for couple in self.couples if len(couple) == 2)

    @cached_property
    def sex(self) -> Mapping[Hashable, str | None]:
        """Each recorded sex, as "M" or "F"."""
        codes = zip(self.children, self.arrays.sex.tolist(), strict=True)
        return MappingProxyType({child: SEX_LABELS[code] for child, code in codes if code})

    @cached_property
    def graph(self) -> nx.Graph:
        """A frozen networkx graph. To change it, take `.copy()` and use `from_networkx`."""
        from chains.graphs import to_networkx

        return to_networkx(self)

    @cached_property
    def notation(self) -> str | None:
        """Text that `parse` turns into these families; None unless each child has one unit.

        It keeps names, sexes and birth orders. Details and ids that are not text are left out, and
        children who are only numbered, such as a1 and a3, are numbered afresh.
        """
        from chains.notation.writing import notation_of

        return notation_of(self)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """What was left out or assumed, and any child whom two families were typed to share."""
        from chains import showing

        return (*map(str, self.report), *showing.shared_children(self))

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """`families`, with a row for each parent and child, and everyone's details."""
        from chains import showing

        return showing.as_tables(self)

    @guiding
    def solve(self, solver: str | Callable[..., Any] = "partial", **options: Any) -> Any:
        """The `Result` of ``mc.solve(population, ...)``.

        For who lives with whom, give "assignment".

        Parameters
        ----------
        solver : a name or a function
        options : the solver's own
        """
        return hook("solve")(self, solver, **options)

    def members(self, couple: int) -> tuple[Hashable, ...]:
        """The ids of the one or two children of a couple, given its number.

        Parameters
        ----------
        couple : its place in `couples`
        """
        both = self.arrays.couple_child[couple], self.arrays.couple_spouse[couple]
        return tuple(self.children[child] for child in both if child != NOBODY)

    def parent_number(self, parent: Hashable) -> int:
        """A parent's place in the arrays.

        Parameters
        ----------
        parent : its id
        """
        return find(self._parent_numbers, parent, "parent")

    def child_number(self, child: Hashable) -> int:
        """A child's place in the arrays.

        Parameters
        ----------
        child : its id
        """
        return find(self._child_numbers, child, "child")

    @guiding
    def split(self) -> list[Population]:
        """Each chain as a population of its own, in the order of the chains' numbers."""
        from chains import edits

        return edits.split(self)

    @guiding
    def marry(self, one: Hashable, other: Hashable) -> Population:
        """Marry two unmarried children. A new id becomes a spouse with no parent node.

        Parameters
        ----------
        one, other : their ids
        """
        from chains import edits

        return edits.marry(self, one, other)

    @guiding
    def divorce(self, child: Hashable, spouse: Hashable = None) -> Population:
        """End a child's marriage. Both remain, as unmarried children.

        Parameters
        ----------
        child : either spouse
        spouse : the other, as a check
        """
        from chains import edits

        return edits.divorce(self, child, spouse)

    @guiding
    def add_child(
        self, parent: Hashable, child: Hashable = None, *, sex: str | None = None
    ) -> Population:
        """Give a parent a youngest child. Either id may be new.

        Parameters
        ----------
        parent, child : their ids; by default, the child is named after the parent
        sex : "M", "F" or None
        """
        from chains import edits

        return edits.add_child(self, parent, child, sex)

    @guiding
    def add_family(
        self,
        parent: Hashable,
        children: Iterable[Hashable] | int | None = None,
        *,
        sex: Mapping[Any, str | None] | None = None,
    ) -> Population:
        """Add a parent unit with its children.

        Parameters
        ----------
        parent : a new id
        children : their ids, eldest first, or their number; by default, none
        sex : "M" or "F" for any of them
        """
        from chains import edits

        return edits.add_family(self, parent, children, sex)

    @guiding
    def rename(self, names: Mapping[Any, Hashable] | Hashable, new: Hashable = None) -> Population:
        """Give parents or children other ids, or people of a genealogy other names.

        Parameters
        ----------
        names : the new by the old, as in ``{"Anna": "Anne"}``; or one old id
        new : after one old id, its new one
        """
        from chains import renaming

        if isinstance(names, Mapping):
            if new is None:
                return renaming.rename(self, names)
        elif isinstance(names, Hashable) and new is not None:
            return renaming.rename(self, {names: new})
        raise ChainsError("rename: call .rename({'Anna': 'Anne'}) or .rename('Anna', 'Anne')")

    @guiding
    def remove_child(self, child: Hashable) -> Population:
        """Take out a child. A spouse remains, unmarried.

        Parameters
        ----------
        child : its id
        """
        from chains import edits

        return edits.remove_child(self, child)

    @guiding
    def remove_parent(self, parent: Hashable) -> Population:
        """Take out a parent unit, as at its death. Its children remain.

        Parameters
        ----------
        parent : its id
        """
        from chains import edits

        return edits.remove_parent(self, parent)

    @cached_property
    def _parent_numbers(self) -> range | dict[Hashable, int]:
        return numbers_of(self.parents)

    @cached_property
    def _child_numbers(self) -> range | dict[Hashable, int]:
        return numbers_of(self.children)

    def _calls(self) -> dict[str, str]:
        calls = super()._calls()
        calls |= {name: f"mc.assignment(pop).{name}" for name in ("alone", "summary", "chains")}
        calls |= {name: f"mc.assignment(pop).summary[{name!r}]" for name in ("G", "housed")}
        return calls | {"copy": "pop itself, which never changes"}

    def _family(self, parent: int) -> tuple[Hashable, ...]:
        return tuple(self.children[child] for child in self.arrays.children_of(parent).tolist())

    def _contents(self) -> tuple[object, ...]:
        return (
            dict(self.families),
            {frozenset(couple) for couple in self.couples},
            dict(self.sex),
            details_by_id(self.parents, self.parent_details),
            details_by_id(self.children, self.child_details),
        )

    def __add__(self, _: object) -> NoReturn:
        raise WrongCall("populations are not added; use pop.add_family, or notation like '1-1, 2'")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Population) and self._contents() == other._contents()

    def __hash__(self) -> int:
        return hash((len(self.parents), len(self.children), self.arrays.n_couples))

    def __reduce__(self) -> tuple[Any, ...]:
        details = dict(self.parent_details), dict(self.child_details)
        nodes = self.arrays, self.parents, self.children
        return Population, (*nodes, *details, self.report, self.origin)

    def __repr__(self) -> str:
        from chains import showing

        return showing.as_text(self)

    def _repr_html_(self) -> str:
        from chains import showing

        return showing.as_html(self)


def all_details(population: Population) -> dict[Hashable, dict[str, Any]]:
    of_parents = details_by_id(population.parents, population.parent_details)
    return of_parents | details_by_id(population.children, population.child_details)
