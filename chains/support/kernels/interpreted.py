"""A kernel run as plain Python, which can be cut short and undone."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np

from chains.support.kernels.marks import STOP

UNFINISHED = object()
_ASK_EVERY = 0.02  # seconds


class Deadline:
    """Stands for a watch. After so many seconds it says STOP, as soon as `may_stop` agrees."""

    def __init__(self, seconds: float, may_stop: Callable[[], bool] = lambda: True) -> None:
        self._ask_at = time.perf_counter() + seconds
        self._may_stop = may_stop
        self.has_stopped = False

    def __getitem__(self, part: int) -> int:
        if part == STOP and time.perf_counter() > self._ask_at:
            self.has_stopped = self._may_stop()
            self._ask_at = time.perf_counter() + _ASK_EVERY
        return self.has_stopped

    def __setitem__(self, part: int, value: int) -> None:
        """No bar shows so short a run."""


def run(loop: Callable[..., Any], args: tuple[Any, ...]) -> Any:
    return loop(*mapped(_view, args))


def run_until(deadline: Deadline, loop: Callable[..., Any], args: tuple[Any, ...]) -> Any:
    """A long kernel's outcome; or UNFINISHED, and then no array has changed."""
    saved = [(array, array.copy()) for array in arrays_in(args) if array.flags.writeable]
    outcome = run(loop, (*args[:-1], deadline))
    if not deadline.has_stopped:
        return outcome
    for array, before in saved:
        array[...] = before
    return UNFINISHED


def arrays_in(args: tuple[Any, ...]) -> list[np.ndarray]:
    parts = (part for arg in args for part in (arg if isinstance(arg, tuple) else (arg,)))
    return [part for part in parts if isinstance(part, np.ndarray)]


def mapped(change: Callable[[Any], Any], value: Any) -> Any:
    """The arguments, with each array and number changed so."""
    if isinstance(value, tuple):
        return getattr(value, "_make", tuple)(mapped(change, part) for part in value)
    return change(value)


def _view(value: Any) -> Any:
    """Python indexes a memoryview three times as fast as an array."""
    is_viewable = isinstance(value, np.ndarray) and value.dtype != object and value.flags.aligned
    return value.data if is_viewable else value
