"""Seeded toy chains that grow harder, each kind with its own lesson."""

from itertools import islice
from typing import NamedTuple

import numpy as np

from chains import Population, build
from chains.building import child_names
from chains.notation.reading import free_names
from chains.support import checks, limits


class _Chain(NamedTuple):
    families: int
    further_marriages: int = 0  # beyond those of a tree
    unmarried: int = 0


_GRADES = (
    [_Chain(2, unmarried=1)],  # shares differ, and all are housed
    [_Chain(3)],  # a tree is one couple short
    [_Chain(4, unmarried=1)],  # one spare couple serves the whole chain
    [_Chain(4, further_marriages=1)],  # so does a cycle
    [_Chain(3), _Chain(2, 1, 1)],  # couples enough, but in the wrong chain
    [_Chain(6)],  # a shortage reaches large families too
)


def graded_chains(count: int, seed: int) -> list[Population]:
    limits.refuse_above(60, checks.whole(count, "problems", least=1), "problems")
    rng, found = np.random.default_rng(checks.whole(seed, "seed")), list[Population]()
    for number in range(count):
        grade = _GRADES[number * len(_GRADES) // max(count, len(_GRADES))]
        candidates = [_drawn(grade, rng, spare=attempt // 10) for attempt in range(60)]
        found.append(next((one for one in candidates if one not in found), candidates[0]))
    return found


def _drawn(grade: list[_Chain], rng: np.random.Generator, spare: int) -> Population:
    """`spare` adds unmarried children, for when the plain chains of a grade are used up."""
    pairs, sizes = [], list[int]()
    for chain in grade:
        first, size = len(sizes), chain.families
        links = [(int(rng.integers(max(0, n - 2), n)), n) for n in range(1, size)]
        links += [(0, size - 1)] * chain.further_marriages
        ends = [*np.ravel(links), *rng.integers(0, size, chain.unmarried + spare)]
        sizes += np.bincount(ends).tolist()
        pairs += [(first + one, first + other) for one, other in links]
    names = list(islice(free_names(set()), len(sizes)))
    waiting = [iter(child_names(name, size)) for name, size in zip(names, sizes, strict=True)]
    marriages = [[next(waiting[family]) for family in pair] for pair in pairs]
    return build(dict(zip(names, sizes, strict=True)), marriages)
