"""Who may adopt and who may be adopted, once the rest of a problem is settled."""

from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY, Arrays
from solvers.wishes.eligibility import Eligibility


class Market(NamedTuple):
    eligible: Eligibility
    rank: np.ndarray | None
    rng: np.random.Generator | None  # to break ties
    parents: np.ndarray  # who may come to adopt
    children: np.ndarray  # and be adopted
    start: np.ndarray  # homes that keep the rules
    housed: int | None = None  # how many of the unfixed the answer houses, as `start` then does
    exposed: np.ndarray | None = None  # who is at risk, if families are known to house all they can
    alone: np.ndarray | None = None  # each parent's score for no home, if the total is the one aim
    open_links: np.ndarray | None = None  # with the next, what need leaves to the scores
    is_sure: np.ndarray | None = None  # of a home, by parent


def adopters(arrays: Arrays, home: np.ndarray) -> np.ndarray:
    adopts = home != NOBODY
    couple = np.append(arrays.couple, NOBODY)[home]
    adopts[arrays.link_parent[couple[arrays.link_parent] == arrays.link_couple]] = False
    return adopts
