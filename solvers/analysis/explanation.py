"""Why a parent or a couple has the rate it has, in words."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from chains import ChainsError, Population
from chains.arithmetic import as_fraction
from chains.arrays import NOBODY
from chains.errors import counted, listing
from chains.graphs import PopulationLike
from solvers.analysis.verification import own_homes, reach
from solvers.assignment import assignment
from solvers.partial import partial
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

    >>> import chains
    >>> bottleneck(chains.figure("2"), "A")
    A is alone because 2 parents (A and B) share only 1 couple (a = b).
    """
    result = subject if isinstance(subject, Result) else assignment(subject, need={parent: -1})
    if result.home is None:
        raise ChainsError(f"{result.solver} gives rates; a bottleneck needs an assignment")
    population, arrays = result.population, result.population.arrays
    number, rules = population.parent_number(parent), result._rules or no_rules(arrays)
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


def _name(population: Population, child: int) -> str:
    both = child, population.arrays.spouse[child]
    return " = ".join(str(population.children[one]) for one in both if one != NOBODY)


def _chain(result: Result, chain: int) -> tuple[int, int, str]:
    parents, couples = (int(sizes[chain]) for sizes in result.population.arrays.chain_sizes())
    return parents, couples, f"{counted(couples, 'couple')} and {counted(parents, 'parent')}"


def _parent(result: Result, parent: int) -> list[str]:
    population, arrays = result.population, result.population.arrays
    name = population.parents[parent]
    if result.home is not None:
        if result.home[parent] == NOBODY:
            try:
                return [repr(bottleneck(result, name))]
            except ChainsError:
                return [f"{name} is alone, though another assignment could house it."]
        adopts = result._adopted is not None and result._adopted[parent]
        at_risk = result._at_risk is not None and result._at_risk[parent]
        risk = ", but is at risk: another best assignment leaves it out" if at_risk else ""
        couple = _name(population, result.home[parent])
        return [f"{name} {'adopts' if adopts else 'lives with'} {couple}{risk}."]
    if not arrays.sibship[parent]:
        return [f"{name} has no child."]
    if result.solver == "full":
        parents, couples, sizes = _chain(result, arrays.chains.of_parent[parent])
        return [f"{name}'s chain has {sizes}: G = {couples} / {parents}"]
    if result._pull is None or result.link_share is None:
        return [f"{result.solver} gives no working."]
    lines = [f"{name}'s share of each child is its pull over all the pulls on that child's couple:"]
    links = range(arrays.offsets[parent], arrays.offsets[parent + 1])
    for link in links:
        couple = _name(population, arrays.link_child[link])
        share = as_fraction(result.link_share[link])
        lines.append(f"  {couple}: {_working(result, result._pull, link)} {share}")
    if len(links) > 1:
        shares = " + ".join(as_fraction(result.link_share[link]) for link in links)
        lines.append(f"  in all: {shares} = {as_fraction(result.parents_gross[parent])}")
    return lines


def _working(result: Result, pull: np.ndarray, link: int) -> str:
    arrays, survival = result.population.arrays, result._survival
    others = np.flatnonzero(arrays.link_couple == arrays.link_couple[link])
    others = others[others != link]
    if not len(others):
        return "no rival, so"
    if not pull[link] and not pull[others].any():
        return "nobody prefers this couple, so equal pulls decide:"
    own = as_fraction(pull[link])
    top = f"({own})" if "/" in own else own
    contest = f"{top} / ({' + '.join([own, *map(as_fraction, pull[others])])})"
    if survival == 1:
        return f"{contest} ="
    if len(others) == 1 and arrays.link_parent[others[0]] != arrays.link_parent[link]:
        return f"{float(survival):g} * {contest} + {float(1 - survival):g} ="
    return f"{contest} with all alive; on average over rivals' deaths,"


def _couple(result: Result, couple: int) -> list[str]:
    population, arrays = result.population, result.population.arrays
    name = _name(population, arrays.couple_child[couple])
    if result.home is not None:
        housed = np.flatnonzero(result.home != NOBODY)
        guests = housed[arrays.couple[result.home[housed]] == couple].tolist()
        return [f"{name} takes in {listing(population.parents[p] for p in guests) or 'nobody'}."]
    links = np.flatnonzero(arrays.link_couple == couple)
    if not len(links):
        return [f"{name} has no parent."]
    if result.solver == "full":
        parents, couples, sizes = _chain(result, arrays.chains.of_couple[couple])
        return [f"The chain of {name} has {sizes}: 1/G = {parents} / {couples}"]
    if result._pull is None:
        return [f"{result.solver} gives no working."]
    pulls = " + ".join(map(as_fraction, result._pull[links]))
    if result._survival != 1:
        pulls = f"{float(result._survival):g} * ({pulls})"
    parents_named = listing(population.parents[p] for p in arrays.link_parent[links].tolist())
    total = as_fraction(result.couples_gross[couple])
    return [f"{name} is pulled by {parents_named}:", f"  {pulls} = {total}"]
