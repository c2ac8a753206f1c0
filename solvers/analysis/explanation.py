"""Why a parent or a couple has the rate it has, in words."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from chains import ChainsError
from chains.arithmetic import as_fraction
from chains.arrays import NOBODY
from chains.errors import counted, listing
from chains.graphs import PopulationLike
from solvers.analysis.verification import own_homes, reach
from solvers.assignment import assignment
from solvers.partial import partial
from solvers.presentation.housing import Housing
from solvers.presentation.naming import couple_of
from solvers.result import Result
from solvers.wishes.constraints import no_rules


class Explanation(str):
    """Text that shows without quotation marks."""

    def __repr__(self) -> str:
        return str(self)


@dataclass(frozen=True, repr=False)
class Bottleneck:
    """Parents who between them have too few couples. It prints as a sentence."""

    parent: Hashable
    parents: tuple[Hashable, ...]
    couples: tuple[tuple[Hashable, ...], ...]
    room: int

    def __repr__(self) -> str:
        if not self.couples:
            return f"{self.parent} has no child to live with."
        couples = listing(" = ".join(map(str, couple)) for couple in self.couples)
        room = "" if self.room == len(self.couples) else f", with room for {self.room:,}"
        only = f"only {counted(len(self.couples), 'couple')} ({couples}){room}"
        if len(self.parents) == 1:
            return f"{self.parent} is alone because it has {only}."
        return (
            f"{self.parent} is alone because {len(self.parents):,} parents "
            f"({listing(self.parents)}) share {only}."
        )


def bottleneck(subject: "Result | PopulationLike", parent: Hashable) -> Bottleneck:
    """The smallest group around an unhoused parent that has too few couples.

    Given a population, any parent at risk will do: it is the one left out.

    Parameters
    ----------
    subject : an assignment, or a population
    parent : the one who is alone

    Examples
    --------
    >>> import chains
    >>> bottleneck(chains.figure("2"), "A")
    A is alone because 2 parents (A and B) share only 1 couple (a = b).
    """
    result = subject if isinstance(subject, Result) else assignment(subject, need={parent: -1})
    if result.home is None:
        raise ChainsError(f"{result.solver} gives rates; a bottleneck needs an assignment")
    population, arrays = result.population, result.population.arrays
    number, rules = (
        population.parent_number(parent),
        Housing.of(result.working).rules or no_rules(arrays),
    )
    if result.home[number] != NOBODY:
        child = population.children[result.home[number]]
        raise ChainsError(f"{parent!r}: lives with {child!r}, so has no bottleneck")
    parents, couples, _ = reach(arrays, own_homes(result), rules, np.array([number]))
    room = int(rules.room(arrays)[couples].sum())
    if room >= len(parents):
        raise ChainsError(f"{parent!r}: has no bottleneck and could be housed; `verify` shows how")
    return Bottleneck(
        parent,
        tuple(population.parents[p] for p in np.sort(parents).tolist()),
        tuple(map(population.members, np.sort(couples).tolist())),
        room,
    )


def explain(subject: "Result | PopulationLike", node: Hashable) -> Explanation:
    """The working for a parent, or for the couple of a child. A population is solved by `partial`.

    Parameters
    ----------
    subject : a population or a result
    node : a parent, a child, or a couple as a tuple

    Examples
    --------
    >>> import chains
    >>> explain(chains.figure("1"), "A")
    A's share of each child is its pull over all the pulls on that child's couple:
      a = b1: 1 / (1 + 1/2) = 2/3
    gross 2/3, net 2/3
    """
    result = subject if isinstance(subject, Result) else partial(subject)
    population = result.population
    if node in population.parents:
        number = population.parent_number(node)
        lines, gross = _parent(result, number), result.parents_gross[number]
    else:
        if isinstance(node, tuple) and node not in population.children and node:
            if not any(set(node) == set(couple) for couple in population.couples):
                raise ChainsError(f"{node!r}: is not a couple of this population")
            node = node[0]
        if node not in population.children:
            raise ChainsError(f"{node!r}: no parent or child has this id")
        number = population.arrays.couple[population.child_number(node)]
        lines, gross = _couple(result, number), result.couples_gross[number]
    lines.append(f"gross {as_fraction(gross)}, net {as_fraction(min(gross, 1))}")
    return Explanation("\n".join(lines))


def _parent(result: Result, parent: int) -> list[str]:
    population, arrays = result.population, result.population.arrays
    name = population.parents[parent]
    if result.home is not None:
        if result.home[parent] == NOBODY:
            try:
                return [repr(bottleneck(result, name))]
            except ChainsError:
                return [f"{name} is alone, though another assignment could house it."]
        working = Housing.of(result.working)
        adopts = working.adopted is not None and working.adopted[parent] != NOBODY
        at_risk = working.at_risk is not None and working.at_risk[parent]
        risk = ", but is at risk: another best assignment leaves it out" if at_risk else ""
        couple = couple_of(population, result.home[parent])
        return [f"{name} {'adopts' if adopts else 'lives with'} {couple}{risk}."]
    if not arrays.sibship[parent]:
        return [f"{name} has no child."]
    return result.working.explain_parent(population, parent) or [
        f"{result.solver} gives no working."
    ]


def _couple(result: Result, couple: int) -> list[str]:
    population, arrays = result.population, result.population.arrays
    name = couple_of(population, arrays.couple_child[couple])
    if result.home is not None:
        housed = np.flatnonzero(result.home != NOBODY)
        guests = housed[arrays.couple[result.home[housed]] == couple].tolist()
        return [f"{name} takes in {listing(population.parents[p] for p in guests) or 'nobody'}."]
    if couple not in arrays.link_couple:
        return [f"{name} has no parent."]
    return result.working.explain_couple(population, couple) or [
        f"{result.solver} gives no working."
    ]
