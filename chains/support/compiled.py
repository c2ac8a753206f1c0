"""Loops over arrays that run as plain Python when small and through Numba when large.

A toy chain therefore never waits for Numba to load or compile. Compiled code is cached on disk, and
runs in a thread of its own, so that Ctrl-C is heard at once.
"""

import contextlib
import functools
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, ParamSpec, TypeVar

import numpy as np

from chains.support import progress

Parameters = ParamSpec("Parameters")
Returned = TypeVar("Returned")

COMPILE_FROM = 12_000  # array entries
_BRIEF_PASS = 3_000_000  # entries that a kernel with no `watch`, being linear, does in a second
# A long kernel takes `watch()` last. It returns once STOP is set, and may count what is DONE.
STOP, DONE, TOTAL = 0, 1, 2
_unregistered_helpers: list[Callable[..., Any]] = []
_ready: dict[tuple[Any, ...], Callable[..., Any]] = {}
_compiling = threading.Lock()


def watch(total: int = 0) -> np.ndarray:
    return np.array([0, 0, total], dtype=np.int64)


def kernel(loop: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    watched = "watch" in loop.__annotations__

    @functools.wraps(loop)
    def run(*args: Parameters.args, **kwargs: Parameters.kwargs) -> Returned:
        size = max(a.size for a in args if isinstance(a, np.ndarray))
        # Code that is loaded anyway pays off much sooner, and ends too soon to need a thread.
        brief = 3 * COMPILE_FROM if watched else _BRIEF_PASS
        ready = COMPILE_FROM / 50 < size < brief and _ready.get(_signature(loop, args))
        if ready or size < COMPILE_FROM:
            return (ready or loop)(*args, **kwargs)
        return _in_thread(lambda: _compiled(loop, args)(*args), args[-1] if watched else watch())

    return run


def helper(function: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    """Mark a function that kernels of the same file may call."""
    _unregistered_helpers.append(function)
    return function


def _in_thread(job: Callable[[], Returned], watched: Any) -> Returned:
    outcome: Future[Returned] = Future()

    def work() -> None:
        try:
            outcome.set_result(job())
        except BaseException as error:
            outcome.set_exception(error)

    try:
        threading.Thread(target=work, daemon=True).start()
        if not wait([outcome], timeout=0.2).done:
            with progress.bar("Solving", int(watched[TOTAL])) as bar:
                while not wait([outcome], timeout=0.2).done:
                    bar.update(int(watched[DONE]) - bar.n)
    except BaseException:
        watched[STOP] = 1
        raise
    return outcome.result()


def _compiled(loop: Callable[..., Any], args: tuple[Any, ...]) -> Callable[..., Any]:
    if (signature := _signature(loop, args)) not in _ready:
        import numba

        with _compiling:
            _ready[signature] = _for_types(loop, tuple(map(numba.typeof, args)))
    return _ready[signature]


def _signature(loop: Callable[..., Any], args: tuple[Any, ...]) -> tuple[Any, ...]:
    arrays = (a for a in args if isinstance(a, np.ndarray))
    return loop, *((a.dtype, a.ndim, a.flags.writeable, a.flags.c_contiguous) for a in arrays)


def _for_types(loop: Callable[..., Any], types: tuple[Any, ...]) -> Callable[..., Any]:
    import numba.extending

    while _unregistered_helpers:
        # Helpers allocate nothing; without reference counting they inline to a few instructions.
        numba.extending.register_jitable(_nrt=False, forceinline=True)(_unregistered_helpers.pop())
    for afresh in (False, True):
        # A cache may be damaged or unwritable in any way. Recompiling empties it.
        with contextlib.suppress(Exception):
            compiled = numba.njit(cache=True, nogil=True)(loop)
            if afresh:
                compiled.recompile()
            compiled.compile(types)
            return compiled
    return numba.njit(nogil=True)(loop)
