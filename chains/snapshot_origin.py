"""What a population taken from a genealogy remembers of it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

# Where this share of the parents is under this age, the answer is not about the old.
MANY_YOUNG, YOUNG = 0.2, 60


class Lineage(NamedTuple):
    """The people behind a population, by their places in the genealogy."""

    members: np.ndarray  # of each parent unit; the second may be -1
    as_child: np.ndarray  # each person's place among the children, or -1
    parent: np.ndarray  # of each link, among the living and the dead
    child: np.ndarray


@dataclass(frozen=True, eq=False)
class Origin:
    """It is not saved, and an edited population has none."""

    year: int | None
    elders: int | None
    estimated: bool
    lineage: Lineage
    other_reading: Callable[[], Any]  # the population with or without estimates, if many lack dates
