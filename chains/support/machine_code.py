"""A kernel's compiled code, from disk or from Numba. To import this is to load Numba."""

import contextlib
import functools
import gc
import threading
from collections.abc import Callable, Iterator
from typing import Any

import numba
import numba.extending

from chains.support.notes import log

# Each shortens compiling: kernels have no array expressions, never divide by 0 and are called
# from Python alone.
_OPTIONS: dict[str, Any] = {"no_rewrites": True, "error_model": "numpy", "no_cfunc_wrapper": True}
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
    with _one_at_a_time, _without_collecting():
        while new_helpers:
            # Without reference counting, helpers inline to a few instructions.
            register = numba.extending.register_jitable(_nrt=False, forceinline=True, **_OPTIONS)
            register(new_helpers.pop())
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


@contextlib.contextmanager
def _without_collecting() -> Iterator[None]:
    """Numba makes so many objects that looking for garbage among them takes a tenth of its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _dispatcher(loop: Callable[..., Any], *, cache: bool) -> Any:
    return numba.njit(cache=cache, nogil=True, **_OPTIONS)(loop)


def _types(args: tuple[Any, ...]) -> tuple[Any, ...]:
    return tuple(map(numba.typeof, args))


@functools.cache
def _say_once() -> None:
    log.warning("Compiling the solver. This takes some seconds; later runs find it on disk.")
