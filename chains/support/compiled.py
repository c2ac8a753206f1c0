"""Loops over arrays that run as plain Python until they have done enough work to repay Numba.

Loading Numba takes a third of a second and compiling takes several, so time in Python decides.
Both ways run the same code and give the same answer. Compiled code is cached on disk, and runs in
a thread of its own, so that Ctrl-C is heard at once.
"""

import functools
import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, ParamSpec, TypeVar

import numpy as np

from chains.support import progress

Parameters = ParamSpec("Parameters")
Returned = TypeVar("Returned")

TOY = 1_000  # array entries, below which no amount of work loads Numba
LOAD_AFTER = 0.1  # seconds in Python, of all kernels together
COMPILE_AFTER = 0.3  # seconds of one long kernel, if its code is not on disk
# A long kernel takes `watch()` last. It returns once STOP is set, and may count what is DONE.
# Any other is linear.
STOP, DONE, TOTAL = 0, 1, 2
_LINEAR_SECONDS, _LONG_SECONDS = 1.5e-6, 4e-6  # for each entry in Python, at the least
_BRIEF_LINEAR, _BRIEF_LONG = 3_000_000, 36_000  # entries that compiled code does in a second
_UNFINISHED = object()
_helpers: list[Callable[..., Any]] = []


def watch(total: int = 0) -> np.ndarray:
    return np.array([0, 0, total], dtype=np.int64)


def kernel(loop: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    """Mark a loop over arrays, numbers and named tuples of those, all given by position.

    Arrays within a named tuple may only be indexed. Copying an array into a slice costs Numba two
    seconds to compile, so write a loop.
    """
    runner = _Runner(loop)

    @functools.wraps(loop)
    def run(*args: Parameters.args, **_: Parameters.kwargs) -> Returned:
        return runner.run(args)

    return run


def helper(function: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    """Mark a function that kernels of the same file may call. It must allocate nothing."""
    _helpers.append(function)
    return function


class _Runner:
    spent_by_all = 0.0  # seconds in Python; infinite once Numba is loaded

    def __init__(self, loop: Callable[..., Any]) -> None:
        self._loop = loop
        self._is_long = "watch" in loop.__annotations__
        self._spent = 0.0
        # By the arrays' types; None where the disk was found not to have it.
        self._code: dict[tuple[Any, ...], Callable[..., Any] | None] = {}

    def run(self, args: tuple[Any, ...]) -> Any:
        arrays = _arrays_in(args)
        size = max(array.size for array in arrays)
        if size < TOY / 4 or any(array.dtype == object for array in arrays):
            return self._as_python(*args)
        types = tuple((a.dtype, a.ndim, a.flags.writeable, a.flags.c_contiguous) for a in arrays)
        if size < TOY:
            return (self._code.get(types) or self._as_python)(*args)
        if types not in self._code:
            outcome = self._in_python(args, size, LOAD_AFTER - _Runner.spent_by_all)
            if outcome is not _UNFINISHED:
                return outcome
            self._code[types] = self._load(args, may_compile=False)
        if self._code[types] is None:
            allowed = COMPILE_AFTER if self._is_long else COMPILE_AFTER / 4  # it compiles sooner
            outcome = self._in_python(args, size, allowed - self._spent)
            if outcome is not _UNFINISHED:
                return outcome
            self._code[types] = self._load(args, may_compile=True)
        code = self._code[types]
        assert code is not None
        if size < (_BRIEF_LONG if self._is_long else _BRIEF_LINEAR):
            return code(*args)
        return _in_thread("Solving", lambda: code(*args), args[-1] if self._is_long else watch())

    def _as_python(self, *args: Any) -> Any:
        return self._loop(*(_with_views(arg) if isinstance(arg, tuple) else arg for arg in args))

    def _in_python(self, args: tuple[Any, ...], size: int, seconds: float) -> Any:
        """The outcome, if it comes in about so many seconds. If not, no array has changed."""
        if size * (_LONG_SECONDS if self._is_long else _LINEAR_SECONDS) >= seconds:
            return _UNFINISHED
        start = time.thread_time()
        outcome = self._until(args, seconds) if self._is_long else self._as_python(*args)
        spent = time.thread_time() - start
        self._spent += spent
        _Runner.spent_by_all += spent
        return outcome

    def _until(self, args: tuple[Any, ...], seconds: float) -> Any:
        saved = [(array, array.copy()) for array in _arrays_in(args) if array.flags.writeable]
        deadline = _Deadline(seconds)
        outcome = self._as_python(*args[:-1], deadline)
        if not deadline.has_stopped:
            return outcome
        for array, before in saved:
            array[...] = before
        return _UNFINISHED

    def _load(self, args: tuple[Any, ...], *, may_compile: bool) -> Callable[..., Any] | None:
        def load() -> Callable[..., Any] | None:
            from chains.support import machine_code

            if may_compile:
                return machine_code.afresh(self._loop, args, _helpers)
            return machine_code.from_disk(self._loop, args)

        _Runner.spent_by_all = math.inf
        return _in_thread("Compiling" if may_compile else "Loading", load, watch())


class _Deadline:
    """Stands for a watch, and says STOP once the time is up."""

    def __init__(self, seconds: float) -> None:
        self._end = time.perf_counter() + seconds
        self.has_stopped = False

    def __getitem__(self, part: int) -> int:
        if part == STOP:
            self.has_stopped = time.perf_counter() > self._end
        return self.has_stopped

    def __setitem__(self, part: int, value: int) -> None:
        """No bar shows so short a run."""


def _arrays_in(args: tuple[Any, ...]) -> list[np.ndarray]:
    parts = (part for arg in args for part in (arg if isinstance(arg, tuple) else (arg,)))
    return [part for part in parts if isinstance(part, np.ndarray)]


def _with_views(arrays: Any) -> Any:
    """Python indexes a memoryview three times as fast as an array."""
    return arrays._make(
        part.data if isinstance(part, np.ndarray) and part.dtype != object else part
        for part in arrays
    )


def _in_thread(name: str, job: Callable[[], Returned], watched: np.ndarray) -> Returned:
    outcome: Future[Returned] = Future()

    def work() -> None:
        try:
            outcome.set_result(job())
        except BaseException as error:
            outcome.set_exception(error)

    try:
        threading.Thread(target=work, daemon=True).start()
        if not wait([outcome], timeout=0.2).done:
            with progress.Bar(name, int(watched[TOTAL])) as bar:
                while not wait([outcome], timeout=0.2).done:
                    bar.update(int(watched[DONE]) - bar.done)
    except BaseException:
        watched[STOP] = 1
        raise
    return outcome.result()
