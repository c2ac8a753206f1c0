"""What is known of the parents' children, and how much of the answer rests on what is not."""

import numpy as np

from chains.arrays import NOBODY, Arrays, mask_of
from chains.genealogy.bounds import State
from chains.genealogy.families import Units, families
from chains.genealogy.living import Living, current_spouses
from chains.genealogy.records import Records
from chains.snapshot_origin import Doubt, Fate
from chains.support.notes import Notes


def fates(
    people: Records, lives: Living, units: Units, is_recorded: np.ndarray, arrays: Arrays
) -> np.ndarray:
    """For each unit, why it has no child in the population. `is_recorded` picks the links."""
    unit = units.of_person[people.parent[is_recorded]]
    child = people.child[is_recorded]
    state = lives.state[child]
    found = np.full(arrays.n_parents, Fate.NONE_RECORDED, dtype=np.int8)
    found[unit[state == State.DEAD]] = Fate.ALL_DIED
    found[unit[state == State.OPEN]] = Fate.UNKNOWN
    found[unit[lives.alive[child] | (state == State.ALIVE)]] = Fate.NOT_COUNTED
    found[arrays.sibship > 0] = Fate.UNTOLD
    return found


def doubt(
    people: Records,
    now: int,
    lives: Living,
    units: Units,
    spouse: np.ndarray,
    is_counted: np.ndarray,
    may_count: np.ndarray,
) -> Doubt | None:
    """The same units and couples, with the open children all dead, and all alive.

    The last two are links: those of the answer, and those that would be if the child lived.
    """
    # A burial only bounds a death, but a register of burials would otherwise prove nobody alive.
    is_open = (lives.state == State.OPEN) & ~(lives.alive & people.death_by_burial)
    is_doubtful = (is_counted | may_count) & is_open[people.child]
    if not is_doubtful.any():
        return None
    open_children = mask_of(people.child[is_doubtful], len(spouse))
    if_dead, _ = families(people, units, is_counted & ~is_doubtful, spouse)
    is_free = (lives.alive | open_children) & (spouse == NOBODY)
    new_spouse = current_spouses(people, now, is_free, np.zeros_like(is_free), Notes())
    with_new = np.where(is_free, new_spouse, spouse)
    if_alive, _ = families(people, units, is_counted | is_doubtful, with_new)
    return Doubt(int(open_children.sum()), if_dead, if_alive)
