"""The problem that `verify` checks against: a result's own, with the options that replace any."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from chains import ChainsError, Population
from solvers.housing.placing import Placing
from solvers.housing.problem import Problem, within_reach
from solvers.housing.stable_working import Stable
from solvers.housing.working import Housing
from solvers.wishes.alone import read_alone
from solvers.wishes.constraints import Capacity, Pairs, Rules, no_rules, read_rules
from solvers.wishes.couples_wishes import read_couple_scores
from solvers.wishes.eligibility import Admission, Eligibility
from solvers.wishes.need import need_ranks
from solvers.wishes.places import PlaceList, read_places, with_places
from solvers.wishes.scorer import Scorer
from solvers.wishes.scores import scorer


@dataclass(frozen=True, kw_only=True)
class Options:
    """Those of `verify`. One that is not given is None."""

    forbid: "Pairs | None"
    fix: "Pairs | None"
    capacity: "Capacity | None"
    need: Any
    scores: Any
    places: Any
    alone: Any
    couple_scores: Any
    adoption: bool | None
    childless: bool | None
    age_gap: float | None

    def adopts(self, otherwise: bool = False) -> bool:
        if self.adoption is not None:
            return bool(self.adoption)
        return otherwise or bool(self.childless) or self.age_gap is not None


class Asked(NamedTuple):
    population: Population  # with any places as children
    problem: Problem
    rules: Rules
    places: PlaceList | None
    couple_scorer: Scorer | None  # if stability is what is asked


def asked(population: Population, own: Housing, given: Options) -> Asked:
    places, old = _places(population, own, given)
    adopting = given.adopts(places is None and old.eligible is not None)
    if adopting and (places is not None or given.alone is not None or old.alone is not None):
        raise ChainsError("verify: adoption cannot go with `places` or `alone`")
    if places is not None:
        population = with_places(population, places)
    sites = None if places is None else places.details

    scoring = old.scorer if given.scores is None else scorer(population, given.scores, sites)
    alone = old.alone
    if given.alone is not None:
        scoring = scoring or Scorer(population)
        alone = read_alone(population, given.alone, scoring)
    couple_scorer = own.couple_scorer if isinstance(own, Stable) else None
    if given.couple_scores is not None:
        couple_scorer = read_couple_scores(population, given.couple_scores, places).scorer
    rules = _merged(population, old.rules, given, places, adopting)
    for side in (scoring, couple_scorer):
        rules = within_reach(population.arrays, rules, side) or rules

    eligible: Eligibility | None = None
    if places is not None:
        eligible = Admission(population, rules, scoring or Scorer(population), len(places.ids))
    elif adopting:
        before = old.eligible
        childless = before and before.childless if given.childless is None else given.childless
        age_gap = before.age_gap if before and given.age_gap is None else given.age_gap
        measure = scoring or Scorer(population)
        eligible = Eligibility(population, rules, measure, bool(childless), age_gap)
    rank = old.rank if given.need is None else need_ranks(population, given.need)
    problem = replace(old, rules=rules, rank=rank, scorer=scoring, eligible=eligible, alone=alone)
    return Asked(population, problem, rules, places, couple_scorer)


def _places(
    population: Population, own: Housing, given: Options
) -> tuple[PlaceList | None, Problem]:
    """The places, and the result's problem as far as it holds with them."""
    places, old = (own.places, own.whole) if isinstance(own, Placing) else (None, own)
    if given.places is None:
        return places, old
    listed = read_places(population, given.places)
    if places is not None and places.ids == listed.ids:
        return listed, old
    if old.scorer or own.rules or isinstance(own, Stable):
        raise ChainsError(
            "places: are not those of the result, so its other options do not carry over; verify "
            "the population with result.parents['lives_with'] and all the options"
        )
    return listed, old


def _merged(
    population: Population,
    own: Rules | None,
    given: Options,
    places: PlaceList | None,
    adopting: bool,
) -> Rules:
    arrays = population.arrays
    own = own or no_rules(arrays)
    capacities = () if places is None else places.capacity
    new = read_rules(
        population,
        arrays.n_parents if given.capacity is None else given.capacity,
        () if given.forbid is None else given.forbid,
        () if given.fix is None else given.fix,
        any_couple=adopting,
        places=capacities,
    )
    new = new or no_rules(arrays)
    capacity = new.capacity.copy()
    if given.capacity is None:
        couples = slice(arrays.n_couples - len(capacities))
        capacity[couples] = own.capacity[couples]
    return Rules(
        capacity,
        own.fixed if given.fix is None else new.fixed,
        own.forbidden if given.forbid is None else new.forbidden,
    )
