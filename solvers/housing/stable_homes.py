"""Homes that no parent and couple would both leave."""

import numpy as np

from chains.arrays import Arrays
from chains.support.arithmetic import ranks
from solvers.flow.deferred_acceptance import deferred_acceptance
from solvers.flow.matching import Bipartite, picked
from solvers.wishes.constraints import Rules, pair_keys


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
        links = rng.permutation(links)
        luck = rng.permutation(luck)

    liking = ranks(scores).take(links)
    levels = int(liking.max(initial=0)) + 1
    first_choice_first = pair_keys(arrays.link_parent.take(links), levels - 1 - liking, levels)
    links = links.take(np.argsort(first_choice_first, kind="stable"))
    parent = arrays.link_parent.take(links)
    couple = arrays.link_couple.take(links)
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
