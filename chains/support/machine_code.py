"""A kernel's compiled code, from disk or from Numba. To import this is to load Numba."""

import contextlib
import functools
import threading
from collections.abc import Callable
from typing import Any

import numba
import numba.extending

from chains.support.notes import log

_one_at_a_time = threading.Lock()


def from_disk(loop: Callable[..., Any], args: tuple[Any, ...]) -> Callable[..., Any] | None:
    """The loop for arguments like these, if an earlier run has compiled it.

    Numba's public way first loads its whole compiler, which takes longer than most jobs. This way
    is private to Numba, so any failure means "not found", and `afresh` then takes the public way.
    """
    with _one_at_a_time, contextlib.suppress(Exception):
        from numba.core.runtime import rtsys

        code: Any = _dispatcher(loop, cache=True)
        rtsys.initialize(code.targetctx)
        found = code._cache._load_overload(_types(args), code.targetctx)
        if found is not None:
            code.add_overload(found)
            return code
    return None


def afresh(
    loop: Callable[..., Any], args: tuple[Any, ...], new_helpers: list[Callable[..., Any]]
) -> Callable[..., Any]:
    """Compile the loop for arguments like these, and keep it on disk if that can be done."""
    _say_once()
    with _one_at_a_time:
        while new_helpers:
            # Without reference counting, helpers inline to a few instructions.
            numba.extending.register_jitable(_nrt=False, forceinline=True)(new_helpers.pop())
        for emptied in (False, True):
            # A cache may be damaged or unwritable in any way. Recompiling empties it.
            with contextlib.suppress(Exception):
                code = _dispatcher(loop, cache=True)
                if emptied:
                    code.recompile()
                code.compile(_types(args))
                return code
        code = _dispatcher(loop, cache=False)
        code.compile(_types(args))
        return code


def _dispatcher(loop: Callable[..., Any], *, cache: bool) -> Any:
    return numba.njit(cache=cache, nogil=True)(loop)


def _types(args: tuple[Any, ...]) -> tuple[Any, ...]:
    return tuple(map(numba.typeof, args))


@functools.cache
def _say_once() -> None:
    log.warning("Compiling the solver. This takes some seconds; later runs find it on disk.")
