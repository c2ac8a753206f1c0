"""Loops over arrays that run as plain Python until they have done enough work to repay compiling.

Both ways run the same code and give the same answer. Another process compiles a loop with Numba
and keeps it on disk; meanwhile Python goes on, and whichever is ready first gives the answer.
A large job's machine code runs in a thread, so that Ctrl-C is heard at once.
"""

import contextlib
import functools
import threading
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import numpy as np

from chains.support import progress
from chains.support.kernels import errands, interpreted, machine_code, store
from chains.support.kernels.interpreted import UNFINISHED, Deadline
from chains.support.kernels.marks import DONE, HELPERS, STOP, TOTAL, is_long
from chains.support.notes import log

__all__ = ["DONE", "STOP", "helper", "kernel", "watch"]

Parameters = ParamSpec("Parameters")
Returned = TypeVar("Returned")

TOY = 1_000  # array entries, below which no amount of work is compiled
COMPILE_AFTER = 0.03  # seconds that one kernel has spent in Python
NUMBA_AFTER = 0.5  # the same, where no object file can be used and Numba itself must be loaded
WAIT_FROM = 0.6  # seconds that a linear kernel is sure to take, from which it waits to be compiled
_LINEAR_SECONDS, _LONG_SECONDS = 0.7e-6, 4e-6  # for each entry in Python, at the least
_BRIEF_LINEAR, _BRIEF_LONG = 3_000_000, 36_000  # entries that machine code does in a second


def watch(total: int = 0) -> np.ndarray:
    """What a long kernel takes last. It returns once STOP is set, and may count what is DONE.

    A kernel without a watch is linear.
    """
    return np.array([0, 0, total], dtype=np.int64)


def kernel(loop: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    """Mark a loop over arrays, numbers and named tuples of those, all given by position.

    It returns None, an int or a bool, and allocates nothing. Arrays may only be indexed and
    sliced, by whole numbers.
    """
    if loop.__annotations__["return"] not in (None, int, bool):
        raise TypeError(f"{loop.__name__}: a kernel returns None, int or bool, and not in quotes")
    runners: dict[Any, _Runner] = defaultdict(lambda: _Runner(loop))

    @functools.wraps(loop)
    def run(*args: Parameters.args, **_: Parameters.kwargs) -> Returned:
        arrays = interpreted.arrays_in(args)
        size = max(array.size for array in arrays)
        if size < TOY / 4 or any(array.dtype == object for array in arrays):
            return interpreted.run(loop, args)
        plain = interpreted.mapped(machine_code.plain, args)
        outcome = runners[machine_code.layout(plain)].run(plain, size)
        for array, passed in zip(arrays, interpreted.arrays_in(plain), strict=True):
            if passed is not array and array.flags.writeable:
                array[...] = passed
        return outcome

    return run


def helper(function: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    """Mark a function that kernels may call by its bare name. It must allocate nothing."""
    HELPERS.append(function)
    return function


class _Runner:
    """One kernel, for arguments of one layout."""

    def __init__(self, loop: Callable[..., Any]) -> None:
        self._loop = loop
        self._is_long = is_long(loop)
        self._spent = 0.0  # seconds in Python
        self._path: Path | None = None  # of its object file, if one can be kept
        self._code: Callable[..., Any] | None = None

    def run(self, args: tuple[Any, ...], size: int) -> Any:
        if self._code is None:
            outcome = self._while_python_pays(args, size)
            if outcome is not UNFINISHED:
                return outcome
            self._code = self._from_disk() or self._from_numba(args)
        job = functools.partial(self._code, *args)
        if size < (_BRIEF_LONG if self._is_long else _BRIEF_LINEAR):
            return job()
        return _in_thread("Solving", job, args[-1] if self._is_long else watch())

    def _while_python_pays(self, args: tuple[Any, ...], size: int) -> Any:
        """The outcome in Python, or UNFINISHED once it is time for machine code."""
        if size < TOY:
            return interpreted.run(self._loop, args)
        seconds = size * (_LONG_SECONDS if self._is_long else _LINEAR_SECONDS)
        outcome = self._within(COMPILE_AFTER, args, seconds)
        if outcome is UNFINISHED and not self._is_on_disk(args):
            outcome = self._while_compiling(args, seconds)
        if outcome is UNFINISHED and not self._is_on_disk(args):
            outcome = self._within(NUMBA_AFTER, args, seconds)
        return outcome

    def _within(self, budget: float, args: tuple[Any, ...], seconds: float) -> Any:
        """The outcome in Python, which takes at least `seconds`, unless the budget runs out."""
        allowed = budget - self._spent
        if seconds >= allowed:
            return UNFINISHED
        start = time.thread_time()
        outcome = self._in_python(args, Deadline(allowed))
        self._spent += time.thread_time() - start
        return outcome

    def _while_compiling(self, args: tuple[Any, ...], seconds: float) -> Any:
        """The outcome in Python, if it comes before the second process has done or failed."""
        path = self._path
        if path is None:
            return UNFINISHED
        errands.order(path, self._loop, args)
        # A long kernel can be cut short, and so loses little by beginning.
        if seconds >= (4 * WAIT_FROM if self._is_long else WAIT_FROM):
            errands.wait_for(path)
        if not errands.is_awaited(path):
            return UNFINISHED
        return self._in_python(args, Deadline(0, lambda: not errands.is_awaited(path)))

    def _in_python(self, args: tuple[Any, ...], deadline: Deadline) -> Any:
        if self._is_long:
            return interpreted.run_until(deadline, self._loop, args)
        return interpreted.run(self._loop, args)

    def _is_on_disk(self, args: tuple[Any, ...]) -> bool:
        folder = store.folder()
        if self._path is None and folder is not None:
            self._path = folder / store.file_name(self._loop, args)
        return self._path is not None and store.read(self._path) is not None

    def _from_disk(self) -> Callable[..., Any] | None:
        object_file = None if self._path is None else store.read(self._path)
        if object_file is not None:
            with contextlib.suppress(RuntimeError):
                return machine_code.Linked(object_file, self._loop)
        return None

    def _from_numba(self, args: tuple[Any, ...]) -> Callable[..., Any]:
        def compile_here() -> Callable[..., Any]:
            from chains.support.kernels import compiler

            return compiler.in_this_process(self._loop, args)

        log.info("No object file for %s can be used, so Numba is loaded.", self._loop.__name__)
        return _in_thread("Compiling", compile_here, watch())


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
