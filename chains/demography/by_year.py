"""Options that may vary by year or cohort."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from chains.errors import ChainsError
from chains.support import checks


def interpolated(rows: Mapping[int, ArrayLike], years: ArrayLike) -> np.ndarray:
    """Straight lines between the listed years, and the nearest beyond them."""
    listed = sorted(rows)
    values = np.array([rows[year] for year in listed], dtype=float)
    place = np.interp(np.asarray(years), listed, np.arange(len(listed)))
    below, share = place.astype(int), (place % 1).reshape(-1, *[1] * (values.ndim - 1))
    return values[below] * (1 - share) + values[np.ceil(place).astype(int)] * share


def listed(given: Any, name: str, check: Callable[[Any, str], Any]) -> dict[int, Any]:
    """A mapping or Series by year, checked. A single value stands under the year 0."""
    if not hasattr(given, "items"):
        return {0: check(given, name)}
    rows = {
        checks.whole(year, f"{name}: year"): check(v, f"{name}[{year}]")
        for year, v in given.items()
    }
    if not rows or len(rows) < len(given) or min(rows) < 1000:
        raise ChainsError(f"{name}: expected one value, or values by year with each year once")
    return rows
