"""The parents around one who is alone, who between them have too few couples."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains import ChainsError
from chains.arrays import NOBODY
from chains.graphs import PopulationLike, as_population
from chains.support.findings import id_table
from chains.support.guesses import guiding
from solvers.analysis import reasons
from solvers.analysis.rivalry import own_homes
from solvers.assignment import assignment
from solvers.housing.causes import Obstacle
from solvers.housing.placing import Placing
from solvers.housing.reach import reach
from solvers.housing.working import NAMED, Housing
from solvers.presentation.voice import Voice, find
from solvers.result import Result, causes_of
from solvers.wishes.constraints import no_rules

_FULL = Obstacle.NO_ROOM | Obstacle.FIXED


class _Group(NamedTuple):
    parents: np.ndarray
    couples: np.ndarray
    room: int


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
    working = Housing.of(result.working)
    if working.in_places(arrays.n_parents)[number]:
        raise ChainsError(f"{parent!r}: lives in a place, so is not alone; `explain` tells why")
    rules = working.rules or no_rules(arrays)
    parents, couples = map(np.sort, reach(arrays, own_homes(result), rules, np.array([number]))[:2])
    room = int(rules.room(arrays)[couples].sum())
    if room >= len(parents):
        advice = "`explain` tells why it is not" if working.is_by_choice else "`verify` shows how"
        raise ChainsError(f"{parent!r}: has no bottleneck and could be housed; {advice}")
    return Bottleneck(
        population.parents[number],
        tuple(population.parents[p] for p in parents.tolist()),
        tuple(map(population.members, couples.tolist())),
        room,
        voice.run_on(_shortage(result, voice, number, _Group(parents, couples, room))),
    )


def _first_alone(result: Result) -> Hashable:
    population = result.population
    is_alone = (result.parents_gross == 0) & causes_of(result).is_short
    alone = np.flatnonzero(is_alone & (population.arrays.sibship > 0))
    if not len(alone):
        if isinstance(result.working, Placing):
            raise ChainsError(
                "bottleneck: nobody with a child is alone; for who would be without places, give "
                "the population"
            )
        raise ChainsError("bottleneck: there is none, as every parent with a child has a home")
    return population.parents[alone[0]]


def _shortage(result: Result, voice: Voice, parent: int, group: _Group) -> list[str]:
    arrays = result.population.arrays
    name = voice.parent(parent)
    causes = causes_of(result)
    links = arrays.links_of(group.parents)
    rules = causes.rules_against(links)
    bans = _bans(voice, links, rules)
    if not len(group.couples):
        if not bans:
            return [voice.no_child(parent, untold="childless")]
        if len(bans) == 1 and not (rules & _FULL).any():
            key, _, couples = bans[0]
            return [voice.say(f"all {key}", parent=name, couples=couples)]
        return [voice.say("all barred", parent=name), reasons.fates(causes, voice, parent)]
    couples = voice.join(map(voice.couple, arrays.couple_child[group.couples]))
    only = voice.say("only", n=len(group.couples), couples=couples)
    if group.room != len(group.couples):
        only += voice.say("room", n=group.room)
    rivals = {"n": len(group.parents), "parents": voice.join(map(voice.parent, group.parents))}
    key = "alone" if len(group.parents) == 1 else "shares"
    opening = voice.say(key, parent=name, only=only, **rivals)
    return [
        opening,
        *(voice.say(key, parent=who, couples=couples) for key, who, couples in bans),
        *Housing.of(result.working).fixed_with(voice, group.couples),
    ]


def _bans(voice: Voice, links: np.ndarray, rules: np.ndarray) -> list[tuple[str, str, str]]:
    """For the first few parents whom the rules on these links bar: why, who, and from whom."""
    arrays = voice.population.arrays
    bans = []
    for key, rule in (
        ("forbidden", Obstacle.FORBIDDEN),
        ("too far", Obstacle.TOO_FAR),
        ("declined", Obstacle.DECLINED),
    ):
        barred = links[(rules & rule) > 0]
        for parent in np.unique(arrays.link_parent[barred])[:NAMED]:
            children = arrays.link_child[barred[arrays.link_parent[barred] == parent]]
            bans.append((key, voice.parent(parent), voice.join(map(voice.couple, children))))
    return bans
