"""What a population taken from a genealogy remembers of it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

# Where this share of the parents is under this age, the answer is not about the old.
MANY_YOUNG, YOUNG = 0.2, 60


@dataclass(frozen=True, eq=False)
class Origin:
    """It is not saved, and an edited population has none."""

    year: int | None
    elders: int | None
    estimated: bool
    other_reading: Callable[[], Any]  # the population with or without estimates, if many lack dates
