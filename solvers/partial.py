"""Partial propagation (Hirosima, section 7)."""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from chains import Population
from chains.arrays import Arrays, mask_of, offsets_of
from chains.graphs import PopulationLike, as_population
from chains.support import checks, limits
from chains.support.arithmetic import as_fraction, as_numbers, group_sum, ratio, rational
from chains.support.guesses import guiding
from solvers.presentation.voice import Voice
from solvers.presentation.working import Working
from solvers.result import Result
from solvers.wishes.preferences import Preference, link_weights, preference_name

_ENUMERATED_UNITS = 8


@guiding
def partial(
    population: PopulationLike,
    *,
    parent_survival: float = 1.0,
    preference: Preference = "equal",
    exact: bool = False,
) -> Result:
    """Each parent splits a pull of 1 over its children; each couple yields in proportion.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    parent_survival : the chance that a rival parent unit is alive, as in equations 1 and 2
    preference : "equal", "eldest_son", "sons" or "daughters"; or weights that multiply, such as
        ``{"M": 2, 1: 3, ("F", 2): 0.5, "eldest_son": 4}``, where numbers are birth orders; or a
        function of sex and birth order. A parent who wants none of its children pulls equally.
    exact : give rates as fractions

    Examples
    --------
    >>> import marriage_chains as mc
    >>> print(partial(mc.figure("1"), exact=True).parents.loc["A", "gross"])
    2/3
    """
    population = as_population(population)
    arrays = population.arrays
    survival: Any = checks.probability(parent_survival, "parent_survival")
    survival = rational(parent_survival) if exact else survival
    sibship = as_numbers(np.maximum(arrays.sibship, 1), exact)
    pull = equal_pull = (1 / sibship).take(arrays.link_parent)
    if preference != "equal":
        weights = as_numbers(link_weights(arrays, preference), exact)
        total = group_sum(arrays.link_parent, weights, arrays.n_parents)[arrays.link_parent]
        pull = np.where(total > 0, ratio(weights, total), equal_pull)

    pull_on_couple = group_sum(arrays.link_couple, pull, arrays.n_couples)
    if survival == 1 and (pull is equal_pull or pull_on_couple[arrays.link_couple].all()):
        share = pull / pull_on_couple.take(arrays.link_couple)
    else:
        share = _expected_shares(arrays, pull, equal_pull, survival)
    return Result(
        population,
        group_sum(arrays.link_parent, share, arrays.n_parents),
        survival * pull_on_couple,
        solver="partial",
        link_share=share,
        working=_Pulls(pull, share, survival, preference_name(preference)),
    )


def _expected_shares(
    arrays: Arrays, pull: np.ndarray, equal_pull: np.ndarray, survival: Any
) -> np.ndarray:
    """Equation 1 for any number of parent units: a living unit's mean share over its rivals' fates.

    A couple on which no living unit pulls is shared as under equal preferences.
    """
    keys = arrays.link_couple.astype(np.int64) * arrays.n_parents + arrays.link_parent
    keys, entry = np.unique(keys, return_inverse=True)  # both spouses may share a unit
    pulls, equal_pulls = (group_sum(entry, values, len(keys)) for values in (pull, equal_pull))
    starts = offsets_of(keys // max(1, arrays.n_parents), arrays.n_couples)
    shares, units = pulls * 0, np.diff(starts)
    for count in np.unique(units[units > 0]).tolist():
        entries = starts[:-1][units == count, None] + np.arange(count)
        if count <= _ENUMERATED_UNITS or pull.dtype == object:
            limits.refuse_above(12, count, "parent units of one couple", advice="drop `exact`")
            shares[entries] = _enumerated(pulls[entries], equal_pulls[entries], survival)
        else:
            for row in entries:
                shares[row] = _integrated(pulls[row], equal_pulls[row], survival)
    part = np.where(pulls[entry] > 0, ratio(pull, pulls[entry]), equal_pull / equal_pulls[entry])
    return shares[entry] * part


def _enumerated(pulls: np.ndarray, equal_pulls: np.ndarray, survival: Any) -> np.ndarray:
    shares, units = pulls * 0, pulls.shape[1]
    for fates in product((False, True), repeat=units):
        alive = np.flatnonzero(fates)
        if len(alive):
            chance = survival ** (len(alive) - 1) * (1 - survival) ** (units - len(alive))
            wanted = (pulls[:, alive] > 0).any(axis=1, keepdims=True)
            acting = np.where(wanted, pulls[:, alive], equal_pulls[:, alive])
            shares[:, alive] += chance * acting / acting.sum(axis=1, keepdims=True)
    return shares


def _integrated(pulls: np.ndarray, equal_pulls: np.ndarray, survival: float) -> np.ndarray:
    """The same mean without 2^n cases, from p / (p + S) = the integral of p exp(-(p + S) t).

    On a logarithmic grid the trapezoid rule is accurate to rounding error.
    """
    shares, wanted = np.zeros(len(pulls)), pulls > 0
    cases = (wanted, pulls, 1.0), (~wanted, equal_pulls, (1 - survival) ** wanted.sum())
    for group, strengths, chance in cases:
        if group.any():
            own, step = strengths[group][:, None], 0.2
            time = np.exp(np.arange(-40 - np.log(own.sum()), 4 - np.log(own.min()), step))
            decay = np.exp(-own * time)
            rival = np.maximum(1 - survival + survival * decay, 1e-300)
            others = np.exp(np.log(rival).sum(axis=0) - np.log(rival))
            shares[group] = chance * step * (own * time * decay * others).sum(axis=1)
    return shares


@dataclass(frozen=True, eq=False)
class _Pulls(Working):
    pull: np.ndarray  # by descent link, as is the share
    share: np.ndarray
    survival: Any
    preference: str

    def _claims(self, arrays: Arrays) -> np.ndarray:
        pulls = self.pull > 0
        is_wanted = mask_of(arrays.link_couple[pulls], arrays.n_couples)
        return pulls | ~is_wanted[arrays.link_couple]

    def explain_parent(self, population: Population, parent: int, language: str) -> list[str]:
        arrays, voice = population.arrays, Voice(population, language)
        lines = [voice.say("pulls", parent=voice.parent(parent))]
        links = arrays.links_from(parent)
        for link in links:
            couple = voice.spouses(arrays.link_child[link])
            lines.append(
                f"  {couple}: {self._contest(voice, link)} {as_fraction(self.share[link])}"
            )
        if len(links) > 1:
            shares = " + ".join(map(as_fraction, self.share[links]))
            lines.append(
                f"  {voice.say('in all')}: {shares} = {as_fraction(self.share[links].sum())}"
            )
        return lines

    def explain_couple(self, population: Population, couple: int, language: str) -> list[str]:
        arrays, voice = population.arrays, Voice(population, language)
        links = np.flatnonzero(arrays.link_couple == couple)
        pulls = " + ".join(map(as_fraction, self.pull[links]))
        if self.survival != 1:
            pulls = f"{float(self.survival):g} * ({pulls})"
        name = voice.couple(arrays.couple_child[couple])
        parents = voice.join(map(voice.parent, arrays.link_parent[links]))
        total = as_fraction(self.survival * self.pull[links].sum())
        working = total if pulls == total else f"{pulls} = {total}"
        return [voice.say("pulled by", couple=name, parents=parents), f"  {working}"]

    def _contest(self, voice: Voice, link: int) -> str:
        arrays, pull, survival = voice.population.arrays, self.pull, self.survival
        others = np.flatnonzero(arrays.link_couple == arrays.link_couple[link])
        others = others[others != link]
        if not len(others):
            return voice.say("no rival")
        if not pull[link] and not pull[others].any():
            return voice.say("unwanted")
        own = as_fraction(pull[link])
        top = f"({own})" if "/" in own else own
        contest = f"{top} / ({' + '.join([own, *map(as_fraction, pull[others])])})"
        if survival == 1:
            return f"{contest} ="
        if len(others) == 1 and arrays.link_parent[others[0]] != arrays.link_parent[link]:
            return f"{float(survival):g} * {contest} + {float(1 - survival):g} ="
        return voice.say("over deaths", contest=contest)
