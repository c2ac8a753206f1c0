"""Why a parent or a couple has the rate it has, in words."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains import ChainsError
from chains.arrays import NOBODY
from chains.graphs import PopulationLike, as_population
from chains.support import limits
from chains.support.arithmetic import as_fraction
from chains.support.findings import id_table
from chains.support.guesses import guiding
from solvers.analysis import reasons
from solvers.analysis.rivalry import own_homes
from solvers.analysis.ties import decided_by
from solvers.assignment import assignment
from solvers.housing.causes import Obstacle
from solvers.housing.placing import Placing
from solvers.housing.reach import reach
from solvers.housing.stable_working import Stable
from solvers.housing.turns_working import Turns
from solvers.housing.working import NAMED, Housing
from solvers.partial import partial
from solvers.presentation.voice import Voice, find
from solvers.result import Result, causes_of
from solvers.wishes.constraints import no_rules
from solvers.wishes.eligibility import Eligibility

_FULL = Obstacle.NO_ROOM | Obstacle.FIXED
_SOLVED_AGAIN_UP_TO = 300  # parents, where each of them is explained


class _Group(NamedTuple):
    parents: np.ndarray
    couples: np.ndarray
    room: int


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
    thorough = total <= _SOLVED_AGAIN_UP_TO
    paragraphs = [_working(result, voice, True, parent, thorough) for parent in range(told)]
    if told < total:
        paragraphs.append(voice.say("more", n=total - told))
    return Explanation("\n\n".join(paragraphs))


def _working(
    result: Result, voice: Voice, is_parent: bool, number: int, thorough: bool = True
) -> str:
    """To be `thorough` is to solve again, and so tell a tie from the work of need or scores."""
    if is_parent:
        lines, gross = _parent(result, voice, number, thorough), result.parents_gross[number]
    else:
        number = result.population.arrays.couple[number]
        lines, gross = _couple(result, voice, number), result.couples_gross[number]
    lines = lines or [voice.say("no working", solver=result.solver)]
    rates = voice.say("rates", gross=as_fraction(gross), net=as_fraction(min(gross, 1)))
    return "\n".join([*lines, rates])


def _shortage(result: Result, voice: Voice, parent: int, group: _Group) -> list[str]:
    arrays = result.population.arrays
    name = voice.parent(parent)
    causes = causes_of(result)
    links = arrays.links_of(group.parents)
    rules = causes.rules_against(links)
    bans = _bans(voice, links, rules)
    if not len(group.couples):
        if not bans:
            return [voice.say("childless", parent=name)]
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


def _parent(result: Result, voice: Voice, parent: int, thorough: bool) -> list[str]:
    population = result.population
    if result.home is None and not population.arrays.sibship[parent]:
        return [voice.say("no child", parent=voice.parent(parent))]
    own = result.working.explain_parent(population, parent, voice.language)
    if result.home is not None:
        tell = _why_alone if result.home[parent] == NOBODY else _why_housed
        if Housing.of(result.working).in_places(len(result.home))[parent]:
            tell = _why_in_a_place
        return [voice.run_on(tell(result, voice, parent, thorough)), *own]
    if isinstance(result.working, Turns) and not result.parents_gross[parent]:
        year = voice.say("never has a turn", parent=voice.parent(parent))
        return [reasons.chance(causes_of(result), voice, parent, year=year)]
    if isinstance(result.working, Housing) and not result.parents_gross[parent]:
        return [voice.run_on([*own, reasons.chance(causes_of(result), voice, parent)])]
    return own


def _why_alone(result: Result, voice: Voice, parent: int, thorough: bool) -> list[str]:
    working, name = Housing.of(result.working), voice.parent(parent)
    try:
        neck = bottleneck(result, result.population.parents[parent], language=voice.language)
    except ChainsError:
        if working.alone is None or isinstance(working, Stable):
            key = "could be housed" if working.eligible is None else "gave way"
            return [voice.say(key, parent=name)]
        fates = reasons.fates(causes_of(result), voice, parent)
        return [voice.say("alone by total", parent=name), fates, _of_places(working, voice)]
    sentences = [repr(neck), _of_places(working, voice)]
    has_rivals = len(neck.parents) > 1 or working.place is not None
    if working.is_by_choice:
        if has_rivals and not isinstance(working, Stable):
            sentences.append(voice.say("no higher total", parent=name))
    elif thorough and working.aims and has_rivals:
        decider = decided_by(result, parent)
        if decider == "tie":
            aims = voice.join(map(voice.say, working.aims))
            sentences.append(voice.say("tie", aims=aims, parent=name))
        elif decider:
            sentences.append(voice.say("chosen by", aims=voice.say(decider)))
    if working.eligible is not None:
        sentences.append(voice.say(_why_not_adopting(result, working.eligible, parent)))
    return sentences


def _of_places(working: Housing, voice: Voice) -> str:
    """Why a parent who is alone is in none."""
    if not isinstance(working, Placing) or not working.places.ids:
        return ""
    if (working.residents >= working.places.capacity).all():
        return voice.say("places full")
    return voice.say("places barred" if working.alone is None else "places barred or declined")


def _why_in_a_place(result: Result, voice: Voice, parent: int, thorough: bool) -> list[str]:
    working = result.working
    assert isinstance(working, Placing)
    names = {"parent": voice.parent(parent), "place": working.places.ids[working.place[parent]]}
    if working.admission.rules.fixed[parent] != NOBODY:
        return [voice.say("fixed in a place", **names)]
    fates = reasons.fates(causes_of(result), voice, parent)
    sentences = [voice.say("lives in", **names), fates or voice.say("no child", **names)]
    if fates and working.alone is not None:
        sentences.append(voice.say("no higher total with a child", **names))
    return sentences


def _why_not_adopting(result: Result, eligible: Eligibility, parent: int) -> str:
    if not eligible.may_adopt[parent]:
        return "may not adopt"
    has_room = result.couples_gross < eligible.rules.capacity
    return "barred from adopting" if has_room.any() else "none to adopt"


def _why_housed(result: Result, voice: Voice, parent: int, thorough: bool) -> list[str]:
    assert result.home is not None
    working = Housing.of(result.working)
    names = {"parent": voice.parent(parent), "couple": voice.couple(result.home[parent])}
    if working.adopted is not None and working.adopted[parent] != NOBODY:
        return [voice.say("adopts", **names)]
    if working.rules is not None and working.rules.fixed[parent] != NOBODY:
        return [voice.say("is fixed", **names)]
    if working.at_risk is None or not working.at_risk[parent]:
        return [voice.say("lives with", **names)]
    decider = decided_by(result, parent) if thorough and working.aims else None
    if decider == "tie" or not working.aims:
        return [voice.say("at risk", **names)]
    # Where need decides, scores might have done so too.
    aims = voice.join(map(voice.say, ["scores"] if decider == "scores" else working.aims))
    return [voice.say("lives with", **names), voice.say("at risk but for", aims=aims)]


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
