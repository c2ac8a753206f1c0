"""From a file's facts to the bounds of every life. docs/dates-and-lives.md gives the rules."""

from dataclasses import dataclass

import numpy as np

from chains.arrays import mask_of
from chains.genealogy.bounds import NO_FACT, Bounds, Claims, Clashes, Limit
from chains.genealogy.facts import Evidence, Facts, Sources
from chains.genealogy.kin import Births, through_kin

_PRESUMPTIONS = (Evidence.LISTING, Evidence.EXPORT, Evidence.NAME)
_WITNESSES = (
    (Evidence.BAPTISM,),
    (Evidence.WEDDING,),
    (Evidence.SIGN_OF_LIFE,),
    (Evidence.DEATH, Evidence.BURIAL),  # one is often copied from the other
)


@dataclass(frozen=True, eq=False)
class Proof:
    """What a file proves, and what in it cannot be true."""

    bounds: Bounds
    sources: Sources
    overruled: Clashes  # the first fact of each pair is not used
    undecided: Clashes  # the bounds allow either fact
    doubted: np.ndarray  # whose dates say nothing of anyone else


def prove(sources: Sources, births: Births) -> Proof:
    people = len(sources.ids)
    overruled: list[Clashes] = []
    undecided: list[Clashes] = []

    def weigh(facts: Facts, bounds: Bounds, only: np.ndarray | None = None) -> None:
        claims = Claims(facts.person, _limits(facts), sources.numbers(facts))
        if only is not None:
            claims = claims.take(only)
        against = bounds.objections(claims)
        fits = against == NO_FACT
        if facts.evidence not in (Evidence.EXPORT, Evidence.NAME):  # those are only our guesses
            overruled.append(Clashes(claims.person[~fits], claims.fact[~fits], against[~fits]))
        if facts.evidence == Evidence.WEDDING:  # what is false of one spouse is false of both
            fits = ~np.isin(facts.line, facts.line[~fits])
        undecided.append(bounds.narrow(claims.take(fits)))

    own = Bounds.widest(people)
    is_outvoted = _births_outvoted(sources)
    postponed = []
    for facts in sources.batches:
        if facts.evidence == Evidence.BIRTH and not facts.is_primary and is_outvoted.any():
            weigh(facts, own, ~is_outvoted[facts.person])
            postponed.append(facts)
        elif facts.evidence < min(_PRESUMPTIONS):
            weigh(facts, own)
    for facts in postponed:
        weigh(facts, own, is_outvoted[facts.person])
    doubted = mask_of(_impossible_lives(Clashes.joined(overruled), sources), people)
    bounds, doubted = through_kin(own, births, sources, doubted)
    for facts in sources.of(*_PRESUMPTIONS):
        weigh(facts, bounds)
    return Proof(bounds, sources, Clashes.joined(overruled), Clashes.joined(undecided), doubted)


def _births_outvoted(sources: Sources) -> np.ndarray:
    """Those born after two or more kinds of their own events, and before fewer."""
    born = np.full(len(sources.ids), np.inf, dtype=np.float32)
    for facts in sources.of(Evidence.BIRTH):
        np.minimum.at(born, facts.person, facts.dates.low)
    born[born == np.inf] = np.nan
    against = np.zeros(len(born), dtype=np.int8)
    in_favour = against.copy()
    for kinds in _WITNESSES:
        is_earlier = np.zeros(len(born), dtype=bool)
        is_later = is_earlier.copy()
        for facts in sources.of(*kinds):
            is_earlier[facts.person[facts.dates.high < born[facts.person]]] = True
            is_later[facts.person[facts.dates.low >= born[facts.person]]] = True
        against += is_earlier
        in_favour += is_later
    return np.asarray((against >= 2) & (against > in_favour))


def _limits(facts: Facts) -> dict[Limit, np.ndarray]:
    _, low, high = facts.dates
    match facts.evidence:
        case Evidence.BIRTH | Evidence.AGE:
            return {Limit.BORN_FROM: low, Limit.BORN_BY: high}
        case Evidence.DEATH:
            return {Limit.DIED_FROM: low, Limit.DIED_BY: high}
        case Evidence.BURIAL | Evidence.AFTER_DEATH | Evidence.EXPORT:
            return {Limit.DIED_BY: high}
        case Evidence.AGE_AT_DEATH | Evidence.NAME:
            return {Limit.SHORTEST: low, Limit.LONGEST: high}
        case Evidence.LISTING:
            return {Limit.BORN_BY: high, Limit.DIED_FROM: low + 1}
        case _:
            return {Limit.BORN_BY: high, Limit.DIED_FROM: low}


def _impossible_lives(overruled: Clashes, sources: Sources) -> np.ndarray:
    """Those whose death does not fit their birth. Either date may be the wrong one."""
    is_death = sources.evidence(overruled.fact) == Evidence.DEATH
    return overruled.person[is_death & (sources.evidence(overruled.against) == Evidence.BIRTH)]
