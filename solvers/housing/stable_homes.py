"""Homes that no parent and couple would both leave, and the working of such an answer."""

from dataclasses import dataclass

import numpy as np

from chains import Population
from chains.arrays import NOBODY, Arrays
from chains.support.arithmetic import ranks
from solvers.flow.deferred_acceptance import deferred_acceptance
from solvers.flow.matching import Bipartite, picked
from solvers.housing.working import Housing
from solvers.presentation.voice import Voice
from solvers.wishes.constraints import Rules, no_rules, pair_keys
from solvers.wishes.scorer import Scorer

_CHILDREN_TOLD = 3


def stable_links(
    arrays: Arrays,
    rules: Rules | None,
    scores: np.ndarray,
    couple_scores: np.ndarray,
    rng: np.random.Generator | None,
) -> np.ndarray:
    """Each parent's descent link, or -1. The scores go by link, and fixed pairings are left out."""
    links = np.arange(len(scores))
    if rules is not None:
        links = np.flatnonzero(rules.allows(arrays.link_parent, arrays.link_couple))
    luck = np.arange(arrays.n_parents)[::-1]
    if rng is not None:
        links, luck = rng.permutation(links), rng.permutation(luck)

    liking = ranks(scores).take(links)
    levels = int(liking.max(initial=0)) + 1
    first_choice_first = pair_keys(arrays.link_parent.take(links), levels - 1 - liking, levels)
    links = links.take(np.argsort(first_choice_first, kind="stable"))
    parent, couple = arrays.link_parent.take(links), arrays.link_couple.take(links)
    welcome = by_couple(arrays, ranks(couple_scores)).take(links)
    welcome = pair_keys(welcome, luck.take(parent), arrays.n_parents)

    room = None if rules is None else rules.room(arrays)
    graph = Bipartite.of(parent, couple, arrays.n_parents, arrays.n_couples, room)
    return picked(links, deferred_acceptance(graph, welcome))


def by_couple(arrays: Arrays, levels: np.ndarray) -> np.ndarray:
    """By link. Where both spouses are a parent's children, the higher level counts for both."""
    keys = pair_keys(arrays.link_parent, arrays.link_couple, arrays.n_couples)
    order = np.argsort(keys, kind="stable")
    twin = np.flatnonzero(np.diff(keys.take(order)) == 0)
    one, other = order[twin], order[twin + 1]
    levels = levels.copy()
    levels[one] = levels[other] = np.maximum(levels[one], levels[other])
    return levels


@dataclass(frozen=True, eq=False, kw_only=True)
class Stable(Housing):
    couple_scorer: Scorer
    link: np.ndarray  # by which each parent who is not fixed has its home, or -1

    @property
    def aims(self) -> list[str]:
        """Its scores are each side's wishes, and no total is aimed at."""
        return []

    def explain_parent(self, population: Population, parent: int, language: str) -> list[str]:
        """Why it is not with any couple that it would rather have."""
        voice, arrays = Voice(population, language), population.arrays
        rules, home = self.rules or no_rules(arrays), self.link[parent]
        links = np.arange(arrays.offsets[parent], arrays.offsets[parent + 1])
        couples = arrays.link_couple[links]
        links = links[
            rules.allows(arrays.link_parent[links], couples) & (rules.room(arrays)[couples] > 0)
        ]
        if home != NOBODY:
            scores = (self.scorer or Scorer(population)).of_links()
            links = links[scores[links] > scores[home]]
            if not len(links):
                return [voice.say("first choice")]
        _, first = np.unique(arrays.link_couple[links], return_index=True)
        links = links[np.sort(first)]
        sentences = [self._refusal(voice, link) for link in links[:_CHILDREN_TOLD]]
        if len(links) > _CHILDREN_TOLD:
            sentences.append(voice.say("more refusals", n=len(links) - _CHILDREN_TOLD))
        return [voice.run_on(sentences)] if sentences else []

    def _refusal(self, voice: Voice, link: int) -> str:
        arrays = voice.population.arrays
        made = self.link[self.link != NOBODY]
        guests = made[arrays.link_couple[made] == arrays.link_couple[link]]
        welcome = by_couple(arrays, ranks(self.couple_scorer.of_links()))
        return voice.say(
            "prefers others" if welcome[guests].min() > welcome[link] else "lost a tie",
            parent=voice.parent(arrays.link_parent[link]),
            couple=voice.couple(arrays.link_child[link]),
            guests=voice.join(map(voice.parent, arrays.link_parent[guests])),
        )
