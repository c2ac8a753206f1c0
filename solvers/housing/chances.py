"""The fairest chances of a home, which `lottery` draws and `turns` spreads over the year."""

from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY, Arrays
from chains.support.arithmetic import as_numbers, ratio
from solvers.flow.fair_shares import Shares, contest, fair_shares
from solvers.housing.best_homes import homes, neediest_matching
from solvers.housing.problem import Problem
from solvers.housing.seats import own_seats


class Chances(NamedTuple):
    home: np.ndarray  # in one assignment that houses the most, and the neediest
    at_risk: np.ndarray
    link: np.ndarray | slice  # of each edge
    blocks: Shares  # those who are sure of a home are in none
    contested_block: np.ndarray  # the same, with those whom only their need makes sure

    def as_rates(self, exact: bool) -> np.ndarray:
        block, places, size, *_ = self.blocks
        # The last entry is for those in no block.
        top, bottom = (as_numbers(np.append(part, 1), exact) for part in (places, size))
        return ratio(top, bottom)[block]


def fairest_chances(arrays: Arrays, problem: Problem) -> Chances:
    rules = problem.rules
    graph, link = own_seats(arrays, rules)
    chosen, exposed = neediest_matching(arrays, rules, graph, problem.rank)
    home, at_risk = homes(arrays, rules, link, chosen, exposed)
    if rules is not None:
        exposed &= rules.fixed == NOBODY
    rivals = contest(graph, chosen, exposed, problem.rank)
    shares = fair_shares(rivals)
    blocks = shares._replace(block=np.where(rivals.sure, NOBODY, shares.block))
    return Chances(home, at_risk, link, blocks, shares.block)
