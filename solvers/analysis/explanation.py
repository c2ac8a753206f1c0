"""Why a parent or a couple has the rate it has, in words."""

from collections.abc import Hashable

import numpy as np
import pandas as pd

from chains import ChainsError
from chains.arrays import NOBODY
from chains.graphs import PopulationLike
from chains.support import limits
from chains.support.arithmetic import as_fraction
from chains.support.guesses import guiding
from solvers.analysis import reasons
from solvers.analysis.bottlenecks import Bottleneck, bottleneck
from solvers.analysis.ties import decided_by
from solvers.housing.placing import Placing
from solvers.housing.stable_working import Stable
from solvers.housing.turns_working import Turns
from solvers.housing.working import Housing
from solvers.partial import partial
from solvers.presentation.voice import Voice, find
from solvers.result import Result, causes_of
from solvers.wishes.eligibility import Eligibility

# Bottlenecks pickled by earlier releases look for their class here.
__all__ = ["Bottleneck", "Explanation", "explain"]

_SOLVED_AGAIN_UP_TO = 300  # parents, where each of them is explained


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


def _parent(result: Result, voice: Voice, parent: int, thorough: bool) -> list[str]:
    population = result.population
    if result.home is None and not population.arrays.sibship[parent]:
        return [voice.no_child(parent)]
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
    sentences = [voice.say("lives in", **names), fates or voice.no_child(parent)]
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
