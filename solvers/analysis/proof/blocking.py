"""The parents and couples who would both rather have each other."""

import numpy as np

from chains.arrays import NOBODY, Arrays
from chains.support.arithmetic import ranks
from solvers.wishes.alone import alike
from solvers.wishes.constraints import Rules, pair_keys
from solvers.wishes.scorer import Scorer, joined


def blocking_pairs(
    arrays: Arrays,
    home: np.ndarray,
    rules: Rules,
    sides: tuple[Scorer, Scorer],
    alone: np.ndarray | None,
) -> list[tuple[int, int]]:
    """Parents, each with a child of its own, or with -1 if it would rather be alone.

    `sides` are the parents' scores and the couples'. A tie does not block, and the fixed stay put.
    """
    is_free = rules.fixed == NOBODY
    housed = np.flatnonzero(is_free & (home != NOBODY))
    offered, held, if_alone = _levels(arrays, sides[0], home, housed, alone)
    now = if_alone.copy()
    now[housed] = held
    is_wanted = (offered > now[arrays.link_parent]) & (offered >= if_alone[arrays.link_parent])

    asking, staying, _ = _levels(arrays, sides[1], home, housed, None)
    hosts = arrays.couple[home[housed]]
    least_welcome = np.full(arrays.n_couples, np.iinfo(np.int64).max)
    np.minimum.at(least_welcome, hosts, staying)
    least_welcome[np.bincount(hosts, minlength=arrays.n_couples) < rules.room(arrays)] = -1
    is_welcome = asking > least_welcome[arrays.link_couple]

    is_open = rules.allows(arrays.link_parent, arrays.link_couple)
    links = np.flatnonzero(is_wanted & is_welcome & is_open)
    keys = pair_keys(arrays.link_parent[links], arrays.link_couple[links], arrays.n_couples)
    links = links[np.sort(np.unique(keys, return_index=True)[1])]
    pairs = zip(arrays.link_parent[links].tolist(), arrays.link_child[links].tolist(), strict=True)
    leaving = [(parent, NOBODY) for parent in housed[held < if_alone[housed]].tolist()]
    return sorted([*pairs, *leaving], key=lambda pair: pair[0])


def _levels(
    arrays: Arrays, scorer: Scorer, home: np.ndarray, housed: np.ndarray, alone: np.ndarray | None
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Scores as ranks: by link, of these parents' homes, and of being alone, or else -1.

    Where both spouses are a parent's children, the higher counts for both.
    """
    scores = joined(scorer.of_links(), scorer.of_any(housed, home[housed]))
    level = ranks(scores if alone is None else np.concatenate(alike(scores, alone)))
    parent = np.append(arrays.link_parent, housed)
    couple = np.append(arrays.link_couple, arrays.couple[home[housed]])
    _, pairing = np.unique(pair_keys(parent, couple, arrays.n_couples), return_inverse=True)
    highest = np.zeros(len(pairing), dtype=np.int64)
    np.maximum.at(highest, pairing, level[: len(scores)])
    by_link, of_homes = np.split(highest[pairing], [len(arrays.link_child)])
    return by_link, of_homes, np.full(len(home), -1) if alone is None else level[len(scores) :]
