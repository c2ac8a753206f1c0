"""Why a parent or a couple has the rate it has, in words."""

from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from chains import ChainsError
from chains.arrays import NOBODY
from chains.graphs import PopulationLike, as_population
from chains.support import limits
from chains.support.arithmetic import as_fraction
from chains.support.findings import id_table
from chains.support.guesses import guiding
from solvers.analysis.rivalry import own_homes, reach
from solvers.assignment import assignment
from solvers.housing.working import Housing
from solvers.partial import partial
from solvers.presentation.voice import Voice, find
from solvers.result import Result
from solvers.wishes.constraints import Rules, no_rules


class Explanation(str):
    """Text that shows without quotation marks."""

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(filter(None, self.splitlines()))

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        return {"notes": pd.DataFrame({"note": self.notes})}

    def __repr__(self) -> str:
        return str(self)


@dataclass(frozen=True, repr=False)
class Bottleneck:
    """Parents who between them have too few couples. It prints as a sentence.

    Attributes
    ----------
    parent, parents : the id of the one who is alone, and of all who compete
    couples : the ids of the couples open to them
    room : how many units those couples can still take in
    """

    parent: Hashable
    parents: tuple[Hashable, ...]
    couples: tuple[tuple[Hashable, ...], ...]
    room: int
    _sentences: str = field(default="", compare=False)

    @property
    def notes(self) -> tuple[str, ...]:
        """The sentences that it prints."""
        return (self._sentences,)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The `parents` who compete, and the `couples` open to them."""
        return {
            "parents": id_table(["parent"], zip(self.parents)),
            "couples": id_table(["child", "spouse"], self.couples),
        }

    def __repr__(self) -> str:
        return self._sentences


@guiding
def bottleneck(
    subject: "Result | PopulationLike", parent: Hashable = None, *, language: str = "en"
) -> Bottleneck:
    """The smallest group around an unhoused parent that has too few couples.

    Given a population, any parent at risk will do: it is the one left out.

    Parameters
    ----------
    subject : an assignment, or a population
    parent : the id or the name of the one who is alone; by default, the first who has a child
    language : "en" or "ja"

    Examples
    --------
    >>> import marriage_chains as mc
    >>> bottleneck(mc.figure("2"), "A")
    A is alone because 2 parents (A and B) share only 1 couple (a = b).
    """
    population = as_population(subject)
    arrays = population.arrays
    voice = Voice(population, language)
    if isinstance(subject, Result) and subject.home is None:
        raise ChainsError(
            f"{subject.solver} gives rates; a bottleneck needs an assignment or the population"
        )
    if parent is None:
        parent = _first_alone(subject if isinstance(subject, Result) else assignment(population))
    _, number = find(population, parent, children=False)
    result = (
        subject
        if isinstance(subject, Result)
        else assignment(population, need={population.parents[number]: -1})
    )
    assert result.home is not None
    if result.home[number] != NOBODY:
        raise ChainsError(
            f"{parent!r}: lives with {voice.child(result.home[number])!r}, so has no bottleneck; "
            "`explain` tells of any parent"
        )
    rules = Housing.of(result.working).rules or no_rules(arrays)
    parents, couples = map(np.sort, reach(arrays, own_homes(result), rules, np.array([number]))[:2])
    room = int(rules.room(arrays)[couples].sum())
    if room >= len(parents):
        raise ChainsError(f"{parent!r}: has no bottleneck and could be housed; `verify` shows how")
    return Bottleneck(
        population.parents[number],
        tuple(population.parents[p] for p in parents.tolist()),
        tuple(map(population.members, couples.tolist())),
        room,
        voice.run_on(_shortage(voice, rules, number, parents, couples, room)),
    )


def _first_alone(result: Result) -> Hashable:
    population = result.population
    alone = np.flatnonzero((result.parents_gross == 0) & (population.arrays.sibship > 0))
    if not len(alone):
        raise ChainsError("bottleneck: there is none, as every parent with a child has a home")
    return population.parents[alone[0]]


@guiding
def explain(
    subject: "Result | PopulationLike", node: Hashable = None, *, language: str = "en"
) -> Explanation:
    """The working for a parent, or for the couple of a child. A population is solved by `partial`.

    Parameters
    ----------
    subject : a population or a result
    node : a parent or a child, by id or by name, or a couple as a tuple of ids; by default,
        each of the first 30 parents
    language : "en" or "ja"

    Examples
    --------
    >>> import marriage_chains as mc
    >>> explain(mc.figure("1"), "A")
    A's share of each child is its pull over all the pulls on that child's couple:
      a and b1: 1 / (1 + 1/2) = 2/3
    gross 2/3, net 2/3
    """
    result = subject if isinstance(subject, Result) else partial(subject)
    population, voice = result.population, Voice(result.population, language)
    if node is None:
        return _every_parent(result, voice)
    if (
        isinstance(node, tuple)
        and node
        and node not in population.children
        and node not in population.parents
    ):
        if not any(set(node) == set(couple) for couple in population.couples):
            raise ChainsError(f"{node!r}: is not a couple of this population")
        node = node[0]
    return Explanation(_working(result, voice, *find(population, node)))


def _every_parent(result: Result, voice: Voice) -> Explanation:
    total = len(result.population.parents)
    if not total:
        raise ChainsError("explain: the population has no parent; name a child")
    told = min(total, limits.READABLE_PARENTS)
    paragraphs = [_working(result, voice, True, parent) for parent in range(told)]
    if told < total:
        paragraphs.append(voice.say("more", n=total - told))
    return Explanation("\n\n".join(paragraphs))


def _working(result: Result, voice: Voice, is_parent: bool, number: int) -> str:
    if is_parent:
        lines, gross = _parent(result, voice, number), result.parents_gross[number]
    else:
        number = result.population.arrays.couple[number]
        lines, gross = _couple(result, voice, number), result.couples_gross[number]
    lines = lines or [voice.say("no working", solver=result.solver)]
    rates = voice.say("rates", gross=as_fraction(gross), net=as_fraction(min(gross, 1)))
    return "\n".join([*lines, rates])


def _shortage(
    voice: Voice, rules: Rules, parent: int, parents: np.ndarray, couples: np.ndarray, room: int
) -> list[str]:
    arrays, name = voice.population.arrays, voice.parent(parent)
    barred = {}
    for member in parents.tolist() if len(rules.barred) else ():
        own = arrays.children_of(member)
        if len(own := own[~rules.allows(np.full(len(own), member), arrays.couple[own])]):
            barred[member] = voice.join(map(voice.couple, own))
    if not len(couples):
        return [
            voice.say(
                "all forbidden" if barred else "childless", parent=name, couples=barred.get(parent)
            )
        ]
    only = voice.say(
        "only", n=len(couples), couples=voice.join(map(voice.couple, arrays.couple_child[couples]))
    )
    only += voice.say("room", n=room) * (room != len(couples))
    rivals = {"n": len(parents), "parents": voice.join(map(voice.parent, parents))}
    fixed = np.flatnonzero((rules.fixed != NOBODY) & np.isin(arrays.couple[rules.fixed], couples))
    return [
        voice.say("alone" if len(parents) == 1 else "shares", parent=name, only=only, **rivals),
        *(
            voice.say("forbidden", parent=voice.parent(p), couples=barred[p])
            for p in list(barred)[:3]
        ),
        *(
            voice.say("fixed there", parent=voice.parent(p), couple=voice.couple(rules.fixed[p]))
            for p in fixed[:3]
        ),
    ]


def _parent(result: Result, voice: Voice, parent: int) -> list[str]:
    population, name = result.population, voice.parent(parent)
    if result.home is None:
        if not population.arrays.sibship[parent]:
            return [voice.say("no child", parent=name)]
        return result.working.explain_parent(population, parent, voice.language)
    working = Housing.of(result.working)
    aims, own = (
        voice.join(map(voice.say, working.aims)),
        result.working.explain_parent(population, parent, voice.language),
    )
    if result.home[parent] == NOBODY:
        try:
            neck = bottleneck(result, population.parents[parent], language=voice.language)
        except ChainsError:
            key = "could be housed" if working.eligible is None else "gave way"
            return [voice.say(key, parent=name), *own]
        sentences = [
            repr(neck),
            voice.say("chosen by", aims=aims) * bool(aims and len(neck.parents) > 1),
        ]
        if working.eligible is not None:
            sentences.append(
                voice.say(
                    "none to adopt" if working.eligible.may_adopt[parent] else "may not adopt"
                )
            )
        return [voice.run_on(sentences), *own]
    values, at_risk = (
        {"parent": name, "couple": voice.couple(result.home[parent])},
        working.at_risk is not None and working.at_risk[parent],
    )
    if working.adopted is not None and working.adopted[parent] != NOBODY:
        return [voice.say("adopts", **values), *own]
    if working.rules is not None and working.rules.fixed[parent] != NOBODY:
        return [voice.say("is fixed", **values), *own]
    if at_risk and aims:
        return [
            voice.run_on(
                [voice.say("lives with", **values), voice.say("at risk but for", aims=aims)]
            ),
            *own,
        ]
    return [voice.say("at risk" if at_risk else "lives with", **values), *own]


def _couple(result: Result, voice: Voice, couple: int) -> list[str]:
    arrays = result.population.arrays
    name = voice.couple(arrays.couple_child[couple])
    if result.home is not None:
        guests = np.flatnonzero((result.home != NOBODY) & (arrays.couple[result.home] == couple))
        parents = voice.join(map(voice.parent, guests))
        return [
            voice.say(
                "takes in" if len(guests) else "takes in nobody", couple=name, parents=parents
            )
        ]
    if couple not in arrays.link_couple:
        return [voice.say("no parent", couple=name)]
    return result.working.explain_couple(result.population, couple, voice.language)
