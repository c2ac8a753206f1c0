"""Arithmetic that serves arrays of floats and arrays of exact fractions alike."""

import math
from fractions import Fraction
from typing import Any

import numpy as np


def rational(value: Any) -> Fraction:
    """A float counts as the decimal that it prints as, so 0.976 is 122/125."""
    return Fraction(str(value)) if isinstance(value, float) else Fraction(value)


def as_numbers(values: np.ndarray, exact: bool) -> np.ndarray:
    if not exact:
        return values.astype(float)
    return np.array([rational(value) for value in values.tolist()], dtype=object)


def group_sum(group: np.ndarray, values: np.ndarray, groups: int) -> np.ndarray:
    sums = as_numbers(np.zeros(groups), True) if values.dtype == object else np.zeros(groups)
    np.add.at(sums, group, values)
    return sums


def ratio(top: np.ndarray, bottom: np.ndarray) -> np.ndarray:
    """top / bottom, or 0 where the bottom is 0."""
    return np.divide(top, bottom, out=top * 0, where=bottom != 0)


def mean(total: Any, count: int) -> Any:
    if not count:
        return math.nan
    return total / count if isinstance(total, Fraction) else float(total) / count


def as_fraction(value: Any, *, largest: int = 999) -> str:
    """Such as "2/3" where a short fraction is the value, and three decimals otherwise."""
    if not math.isfinite(value):
        return "-"
    short = Fraction(value).limit_denominator(largest)
    return str(short) if abs(short - value) < 1e-12 else f"{float(value):.3f}"
