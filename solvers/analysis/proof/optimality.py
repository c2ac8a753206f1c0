"""Whether an assignment is best by each aim in turn, and what would make it better.

The labels that prove one aim also tell which changes cost it nothing. Only those are left to the
next aim, so an improvement that is found never harms an earlier one.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, Arrays
from chains.support import progress
from solvers.analysis.proof.adoption_arcs import Adoptions, Pool, Searched, Tabled
from solvers.analysis.proof.cycles import settle
from solvers.analysis.proof.exchanges import (
    Arcs,
    Moves,
    moves_of,
    moving_in,
    n_nodes,
    possible_changes,
)
from solvers.housing.market import adopters
from solvers.housing.problem import Problem
from solvers.wishes.alone import alike
from solvers.wishes.constraints import among, no_rules, pair_keys
from solvers.wishes.eligibility import Admission, Eligibility
from solvers.wishes.scorer import DISTANCE_BITS, Scorer, joined

_SLACK = 2  # units of distance for each move, as a large adoption rounds its distances too


class Finding(NamedTuple):
    neutral: Arcs  # the changes that may leave every aim that was met as it is
    moves: Moves
    falls_short: str = ""
    unchecked: str = ""


class _Costs(NamedTuple):
    """What each change costs one aim."""

    arcs: Arcs
    cost: np.ndarray
    adoptions: Adoptions | None = None


def aims_of(problem: Problem) -> tuple[str, ...]:
    """Those after the number housed, in order; or the score, if that is the one aim."""
    if problem.alone is not None:
        return ("score",)
    given = {"adoptions": problem.eligible, "need": problem.rank, "score": problem.scorer}
    if isinstance(problem.eligible, Admission):
        given = {"need": problem.rank, "places": problem.eligible, "score": problem.scorer}
    return tuple(aim for aim, part in given.items() if part is not None)


def meets_the_bounds(arrays: Arrays, home: np.ndarray, eligible: Eligibility) -> bool:
    """Whether counting alone proves that no adoption houses more, or as many with more kin."""
    rules = eligible.rules
    housed = np.count_nonzero(home != NOBODY)
    seekers = np.count_nonzero(eligible.may_adopt | (rules.fixed != NOBODY))
    of_parent, of_couple, n_chains = arrays.chains
    parents = np.bincount(of_parent[arrays.sibship > 0], minlength=n_chains)
    places = np.bincount(of_couple, rules.capacity, n_chains)
    with_kin = housed - np.count_nonzero(adopters(arrays, home))
    return housed == min(seekers, places.sum()) and with_kin == np.minimum(parents, places).sum()


def examine(arrays: Arrays, home: np.ndarray, problem: Problem) -> Finding:
    alone = problem.alone
    rules = problem.rules or no_rules(arrays)
    arcs = possible_changes(arrays, home, rules, fewer=alone is not None)
    outside = None if problem.eligible is None else _Outside(problem.eligible)
    for aim in ("housed", *aims_of(problem)) if alone is None else aims_of(problem):
        scorer = problem.scorer if aim == "score" else None
        if scorer is None:
            cost = _count_costs(arrays, arcs, aim, problem.rank)
            costs = _Costs(arcs, cost, outside.free() if outside else None)
        elif outside is None or not len(outside.pool.parents):
            (scores,) = _whole(arrays, _scores(arcs, scorer, alone))
            costs = _Costs(arcs, _paid(arcs, scores))
        elif scorer.is_function and outside.calls > 2 * problem.max_calls:
            unchecked = f"the score, which needs {outside.calls:,} calls of the function"
            return Finding(arcs, [], unchecked=unchecked)
        elif scorer.is_distance and alone is not None and _in_steps(scorer, alone) is None:
            unchecked = "the score, as those for staying alone lie too far beyond any distance"
            return Finding(arcs, [], unchecked=unchecked)
        else:
            costs = outside.scored(arcs, scorer, alone)
        moves, arcs, label = _prove(arrays, costs)
        if moves:
            return Finding(arcs, moves, aim)
        if outside:
            outside.keep_neutral(label)
    return Finding(arcs, [])


def _prove(arrays: Arrays, costs: _Costs) -> tuple[Moves, Arcs, np.ndarray]:
    """An improvement, if there is one; or else the arcs that cost nothing, and the labels.

    An adoption is added only if it breaks the proof so far, and so only once: that ends it.
    """
    arcs, cost, adoptions = costs
    label = np.zeros(n_nodes(arrays), dtype=cost.dtype)
    searched_at = label + 1
    with progress.Bar("Verifying", None) as bar:
        while True:
            if cycle := settle(arcs.tail, arcs.head, cost, label):
                return moves_of(arrays, arcs.where(np.array(cycle))), arcs, label
            if adoptions is None:
                break
            more, their_cost = adoptions.best(label, label < searched_at)
            if not len(their_cost):
                break
            searched_at = label.copy()
            arcs, cost = arcs.plus(more), np.append(cost, their_cost)
            bar.update(0)
    return [], arcs.where(label[arcs.tail] + cost == label[arcs.head]), label


def _count_costs(arrays: Arrays, arcs: Arcs, aim: str, rank: np.ndarray | None) -> np.ndarray:
    """For the aims to which one adoption is as good as another."""
    cost = np.zeros(len(arcs.tail), dtype=np.int64)
    is_paired = arcs.child != NOBODY
    if aim == "housed":
        cost[arcs.parent == n_nodes(arrays) - 2] = -1  # from the sink to the source
    elif aim in ("adoptions", "places"):
        paired = arcs.where(is_paired)
        own = np.sort(pair_keys(arrays.link_parent, arrays.link_couple, arrays.n_couples))
        keys = pair_keys(paired.parent, arrays.couple[paired.child], arrays.n_couples)
        cost[is_paired] = paired.sign * among(keys, own)
    elif rank is not None:
        at_source = ~is_paired & (arcs.parent < arrays.n_parents)
        cost[at_source] = -arcs.sign[at_source] * rank[arcs.parent[at_source]]
    return cost


def _scores(arcs: Arcs, scorer: Scorer, alone: np.ndarray | None) -> np.ndarray:
    """By arc: the score of the pairing, or of being alone, that it begins or ends; or else 0."""
    is_paired = arcs.child != NOBODY
    paired = arcs.where(is_paired)
    scores = scorer.of_any(paired.parent, paired.child)
    if alone is not None:
        scores = np.concatenate(alike(scores, alone))
    scores = np.append(scores, np.zeros(1, dtype=scores.dtype))
    place = np.where(is_paired, np.cumsum(is_paired) - 1, -1)
    if alone is not None:
        at_source = ~is_paired & (arcs.parent < len(alone))
        place[at_source] = len(paired.child) + arcs.parent[at_source]
    return scores[place]


def _paid(arcs: Arcs, scores: np.ndarray, slack: int = 0) -> np.ndarray:
    """Each arc's cost: it gains the score of what it begins, and loses that of what it ends."""
    return arcs.sign * scores + slack * (arcs.child != NOBODY)


def _in_steps(scorer: Scorer, alone: np.ndarray) -> np.ndarray | None:
    """In 64 bits, if they can be. A gap that no distances could make up is as good as any wider."""
    levels, level = np.unique(np.append(scorer.in_steps(alone), 0), return_inverse=True)
    gaps = np.minimum(np.diff(levels), (len(alone) + 1) << (DISTANCE_BITS + 1))
    if sum(gaps.tolist()) >= 2**60:
        return None
    steps = np.append(0, np.cumsum(gaps)).astype(np.int64)[level]
    return steps[:-1] - steps[-1]


class _Outside:
    """The adoptions that cost the aims so far nothing."""

    def __init__(self, eligible: Eligibility) -> None:
        self._eligible = eligible
        arrays = self._arrays = eligible.arrays
        parents = np.flatnonzero(eligible.may_adopt & (eligible.rules.fixed == NOBODY))
        children = np.flatnonzero(eligible.has_room[arrays.couple])
        self.pool = Pool(parents, children, 0 * parents, 0 * children)
        self.keep_neutral(np.zeros(n_nodes(arrays), dtype=int))  # which empties a one-sided pool

    def keep_neutral(self, label: np.ndarray) -> None:
        couples = self._arrays.n_parents + self._arrays.couple[self.pool.children]
        self.pool = self.pool.split_by(label[self.pool.parents], label[couples])

    @property
    def calls(self) -> int:
        return sum(len(children) for _, children in self.pool.rows())

    def free(self) -> Adoptions:
        return self._searched(np.zeros(len(self.pool.children), dtype=np.int64), self._barred)

    def scored(self, arcs: Arcs, scorer: Scorer, alone: np.ndarray | None) -> _Costs:
        if scorer.is_function:
            return self._by_function(arcs, scorer, alone)
        if scorer.is_distance:
            return self._by_distance(arcs, scorer, alone)
        return self._by_list(arcs, scorer, alone)

    def _by_function(self, arcs: Arcs, scorer: Scorer, alone: np.ndarray | None) -> _Costs:
        rows, answers = [], []
        for parent, children in self.pool.rows():
            whose = np.full(len(children), parent)
            allowed = self._eligible.allows(whose, children, self._barred)
            rows.append((parent, children[allowed]))
            answers.append(scorer.of_pairs(whose[allowed], children[allowed]))
        known, *answers = _whole(self._arrays, _scores(arcs, scorer, alone), *answers)
        table = Tabled(self._eligible, rows, [-row for row in answers])
        return _Costs(arcs, _paid(arcs, known), table)

    def _by_distance(self, arcs: Arcs, scorer: Scorer, alone: np.ndarray | None) -> _Costs:
        points = scorer.points(self.pool.parents, self.pool.children, scored=True)
        known = scorer.in_steps(_scores(arcs, scorer, None))
        steps = None if alone is None else _in_steps(scorer, alone)
        if steps is not None:
            at_source = (arcs.child == NOBODY) & (arcs.parent < len(steps))
            known[at_source] = steps[arcs.parent[at_source]]
        slack = np.full(len(self.pool.children), _SLACK)
        search = Searched(self._eligible, self.pool, slack, points, self._barred)
        return _Costs(arcs, _paid(arcs, known, _SLACK), search)

    def _by_list(self, arcs: Arcs, scorer: Scorer, alone: np.ndarray | None) -> _Costs:
        """Listed pairings become arcs. To any other adopter, a child is worth the same."""
        arrays, pool = self._arrays, self.pool
        parent_group, child_group = np.full(arrays.n_parents, -1), np.full(arrays.n_children, -2)
        parent_group[pool.parents], child_group[pool.children] = pool.parent_group, pool.child_group
        parent, child = scorer.listed()
        keys = pair_keys(parent, arrays.couple[child], arrays.n_couples)
        is_open = parent_group[parent] == child_group[child]
        is_open &= self._eligible.allows(parent, child, self._barred)
        arcs = arcs.plus(moving_in(arrays, parent[is_open], child[is_open]))
        known, worth = _whole(arrays, _scores(arcs, scorer, alone), scorer.unlisted(pool.children))
        return _Costs(
            arcs, _paid(arcs, known), self._searched(-worth, np.append(self._barred, keys))
        )

    def _searched(self, cost: np.ndarray, barred: np.ndarray) -> Adoptions:
        """Distance does not count, but its limit holds."""
        pool = self.pool
        points = self._eligible.scorer.points(pool.parents, pool.children, scored=False)
        return Searched(self._eligible, pool, cost, points, barred)

    @cached_property
    def _barred(self) -> np.ndarray:
        return self._eligible.barred(np.flatnonzero(self._eligible.may_adopt))


def _whole(arrays: Arrays, *parts: np.ndarray) -> list[np.ndarray]:
    """Scores over one denominator, in a type that can hold any label."""
    codes, distinct = pd.factorize(joined(*parts))
    ratios = [value.as_integer_ratio() for value in distinct.tolist()]
    common = math.lcm(*{bottom for _, bottom in ratios})
    whole = [top * (common // bottom) for top, bottom in ratios]
    is_small = max(map(abs, whole), default=0) * n_nodes(arrays) < 2**59
    values = np.array(whole, dtype=np.int64 if is_small else object)[codes]
    return np.split(values, np.cumsum([len(part) for part in parts])[:-1])
