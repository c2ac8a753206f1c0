"""The working of `stable`: why each parent is with no couple that it would rather have."""

from dataclasses import dataclass

import numpy as np

from chains import Population
from chains.arrays import NOBODY
from chains.support.arithmetic import ranks
from solvers.housing.stable_homes import by_couple
from solvers.housing.working import Housing
from solvers.presentation.voice import Voice
from solvers.wishes.constraints import no_rules
from solvers.wishes.scorer import Scorer

_CHILDREN_TOLD = 3


@dataclass(frozen=True, eq=False, kw_only=True)
class Stable(Housing):
    couple_scorer: Scorer
    link: np.ndarray  # by which each parent who is not fixed has its home, or -1

    @property
    def is_by_choice(self) -> bool:
        return True

    def explain_parent(self, population: Population, parent: int, language: str) -> list[str]:
        """Why it is not with any couple that it would rather have."""
        voice = Voice(population, language)
        arrays = population.arrays
        rules, home = self.rules or no_rules(arrays), self.link[parent]
        links = arrays.links_from(parent)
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
        if not len(links):
            return []
        welcome = by_couple(arrays, ranks(self.couple_scorer.of_links()))
        sentences = [self._refusal(voice, welcome, link) for link in links[:_CHILDREN_TOLD]]
        if len(links) > _CHILDREN_TOLD:
            sentences.append(voice.say("more refusals", n=len(links) - _CHILDREN_TOLD))
        return [voice.run_on(sentences)]

    def _refusal(self, voice: Voice, welcome: np.ndarray, link: int) -> str:
        arrays = voice.population.arrays
        made = self.link[self.link != NOBODY]
        guests = made[arrays.link_couple[made] == arrays.link_couple[link]]
        return voice.say(
            "prefers others" if welcome[guests].min() > welcome[link] else "lost a tie",
            parent=voice.parent(arrays.link_parent[link]),
            couple=voice.couple(arrays.link_child[link]),
            guests=voice.join(map(voice.parent, arrays.link_parent[guests])),
        )
