"""Checks on the numbers that users pass in."""

import math
from collections.abc import Mapping
from numbers import Integral
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from chains.errors import ChainsError

Value = TypeVar("Value")


def finite(value: Any, name: str) -> float:
    try:
        number = math.nan if isinstance(value, str | bytes) else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise ChainsError(f"{name}: expected a finite number, got {value!r}")
    return number


def probability(value: Any, name: str) -> float:
    number = finite(value, name)
    if not 0 <= number <= 1:
        hint = f" (for {number:g}%, write {number / 100:g})" if 2 <= number <= 100 else ""
        raise ChainsError(f"{name}: {number:g} is not between 0 and 1{hint}")
    return number


def whole(value: Any, name: str, *, least: int | None = 0) -> int:
    integral = isinstance(value, Integral) or finite(value, name).is_integer()
    if not integral or isinstance(value, bool):
        raise ChainsError(f"{name}: expected a whole number, got {value!r}")
    if least is not None and value < least:
        raise ChainsError(f"{name}: must be at least {least}, got {value!r}")
    return int(value)


def non_negative(values: Any, name: str, *, ndim: int = 1) -> np.ndarray:
    """A fresh float array with nothing negative, missing or infinite in it."""
    shape = "a list" if ndim == 1 else "a table"
    try:
        array = np.array(values, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise ChainsError(f"{name}: expected {shape} of numbers") from None
    if array.size == 0:
        raise ChainsError(f"{name}: is empty")
    if array.ndim != ndim:
        raise ChainsError(f"{name}: expected {shape} of numbers")
    bad = np.argwhere(~np.isfinite(array) | (array < 0))
    if len(bad):
        value = array[tuple(bad[0])]
        cause = "negative" if np.isfinite(value) else "not a finite number"
        raise ChainsError(f"{name}{bad[0].tolist()}: {value:g} is {cause}")
    return array


def probabilities(values: ArrayLike, name: str) -> np.ndarray:
    array = non_negative(values, name)
    probability(array.max(), f"{name}[{array.argmax()}]")
    return array


def shares(weights: Any, name: str) -> np.ndarray:
    """Counts, shares or percentages for 0, 1, 2, ..., scaled to sum to 1.

    A mapping or a pandas Series is read by its labels, as `value_counts` would give them.
    """
    if isinstance(weights, Mapping) or hasattr(weights, "items"):
        by_label = {whole(label, f"{name}: label"): weight for label, weight in weights.items()}
        if max(by_label, default=0) > 10_000:
            raise ChainsError(f"{name}: label {max(by_label)} is not a family size")
        weights = [by_label.get(n, 0) for n in range(max(by_label, default=-1) + 1)]
    array = non_negative(weights, name)
    if not array.any():
        raise ChainsError(f"{name}: every weight is zero")
    array /= array.max()  # so that the sum cannot overflow
    return array / array.sum()


def by_age(values: Any, name: str, *, zeros_before: bool = False) -> Any:
    """A Series or DataFrame in the order of its ages. Row numbers left by a filter are no ages."""
    index = getattr(values, "index", None)
    if not hasattr(index, "dtype") or index is None or not len(index):
        return values
    numbers = index.dtype.kind in "iuf"
    unnamed = index.name is None and numbers
    if unnamed and index.min() > 0 and not (zeros_before and 8 <= index.min() <= index.max() <= 60):
        return values
    first = int(index.min()) if numbers and zeros_before and index.notna().all() else 0
    if not numbers or sorted(index) != list(range(first, first + len(index))):
        raise ChainsError(f"{name}: its labels must be single ages from {first}, each once")
    return values.reindex(range(first + len(index)), fill_value=0)


def in_label_order(values: Any) -> Any:
    """A Series or DataFrame sorted by its numeric labels, unlike `value_counts`."""
    for axis, labels in enumerate(getattr(values, "axes", ())):
        values = values.sort_index(axis=axis) if labels.dtype.kind in "iuf" else values
    return values


def given_by(function: str, kind: type[Value], value: object) -> Value:
    if not isinstance(value, kind):
        raise ChainsError(f"expected what mc.{function} gives, got {type(value).__name__}")
    return value


def generator(seed: Any) -> np.random.Generator:
    try:
        return np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ChainsError(f"seed: expected a whole number from 0 up, got {seed!r}") from None
