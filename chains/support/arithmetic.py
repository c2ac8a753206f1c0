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


def exact_integers(values: np.ndarray) -> tuple[np.ndarray, int]:
    """Integers of any size, and the one denominator that turns them back into the values."""
    if values.dtype.kind in "biu" or not len(values):
        is_small = int(values.min(initial=0)) > -(2**53) and int(values.max(initial=0)) < 2**53
        return values.astype(np.int64 if is_small else object), 1
    if values.dtype.kind == "f" and values.itemsize <= 8:
        return _binary_integers(values.astype(float))
    ratios = [value.as_integer_ratio() for value in values.tolist()]
    common = math.lcm(*{bottom for _, bottom in ratios})
    return np.array([top * (common // bottom) for top, bottom in ratios], dtype=object), common


def _binary_integers(values: np.ndarray) -> tuple[np.ndarray, int]:
    largest = np.abs(values).max()
    for denominator, limit in ((1, 2**53), (1024, 2**30)):
        if largest < limit and (values * denominator == np.rint(values * denominator)).all():
            return (values * denominator).astype(np.int64), denominator
    fraction, exponent = np.frexp(values)
    lowest = min(int(exponent.min()) - 53, 0)
    digits = np.ldexp(fraction, 53).astype(np.int64).astype(object)
    return digits << (exponent - 53 - lowest).astype(object), 1 << -lowest


def nearest_integers(values: np.ndarray) -> np.ndarray:
    """Floats of any size, rounded. Those that are too large for a float count as the largest."""
    rounded = np.rint(np.nan_to_num(values))
    if np.abs(rounded).max(initial=0) < 2**53:
        return rounded.astype(np.int64)
    return np.array(list(map(int, rounded.tolist())), dtype=object)


def times(whole: np.ndarray, factor: int) -> np.ndarray:
    """The products, as Python's integers if 64 bits would leave no room to add to them."""
    is_safe = whole.dtype == object or int(np.abs(whole).max(initial=0)) * factor < 2**60
    return (whole if is_safe else whole.astype(object)) * factor


def ranks(values: np.ndarray) -> np.ndarray:
    """Whole numbers from 0 and below 2**31, in the same order and with the same ties."""
    if values.dtype == object:
        values, _ = exact_integers(values)
    if values.dtype == np.int64 and len(values) and int(values.max()) - int(values.min()) < 2**31:
        return values - values.min()
    return np.unique(values, return_inverse=True)[1]


def exact_sum(values: np.ndarray) -> Fraction:
    integers, denominator = exact_integers(values)
    if integers.dtype != object and int(np.abs(integers).max(initial=0)) * len(integers) < 2**63:
        return Fraction(int(integers.sum()), denominator)
    return Fraction(sum(integers.tolist()), denominator)


def group_sum(group: np.ndarray, values: np.ndarray, groups: int) -> np.ndarray:
    sums = as_numbers(np.zeros(groups), True) if values.dtype == object else np.zeros(groups)
    np.add.at(sums, group, values)
    return sums


def ratio(top: np.ndarray, bottom: np.ndarray) -> np.ndarray:
    """top / bottom, or 0 where the bottom is 0."""
    return np.divide(top, bottom, out=np.asarray(top * 0), where=bottom != 0)


def quotients(top: np.ndarray, bottom: np.ndarray, exact: bool) -> np.ndarray:
    """Of whole numbers, as fractions or as the nearest floats."""
    if not exact:
        return top / bottom
    return np.array(list(map(Fraction, top.tolist(), bottom.tolist())), dtype=object)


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
