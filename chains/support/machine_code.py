"""A kernel's compiled code, from disk or from Numba. To import this is to load Numba."""

import contextlib
import functools
import threading
from collections.abc import Callable
from typing import Any

import numba
import numba.extending
from numba.core import event

from chains.support.notes import log

_one_at_a_time = threading.Lock()


class _NotOnDisk(BaseException):
    """No Exception, so that it is not taken for a damaged cache."""


def of(
    loop: Callable[..., Any],
    args: tuple[Any, ...],
    new_helpers: list[Callable[..., Any]],
    *,
    may_compile: bool,
) -> Callable[..., Any] | None:
    """The loop for arguments like these. None if it is not on disk, and may not be compiled."""
    with _one_at_a_time, event.install_listener("numba:compile", _Gate(loop, may_compile)):
        while new_helpers:
            # Without reference counting, helpers inline to a few instructions.
            numba.extending.register_jitable(_nrt=False, forceinline=True)(new_helpers.pop())
        try:
            return _for_types(loop, tuple(map(numba.typeof, args)))
        except _NotOnDisk:
            return None


def _for_types(loop: Callable[..., Any], types: tuple[Any, ...]) -> Callable[..., Any]:
    for afresh in (False, True):
        # A cache may be damaged or unwritable in any way. Recompiling empties it.
        with contextlib.suppress(Exception):
            compiled = numba.njit(cache=True, nogil=True)(loop)
            if afresh:
                compiled.recompile()
            compiled.compile(types)
            return compiled
    compiled = numba.njit(nogil=True)(loop)
    compiled.compile(types)
    return compiled


class _Gate(event.Listener):
    """Hears Numba begin to compile a loop, which it does only when the disk has no code for it."""

    def __init__(self, loop: Callable[..., Any], is_open: bool) -> None:
        self._loop, self._is_open = loop, is_open

    def on_start(self, event: Any) -> None:
        if event.data["dispatcher"].py_func is not self._loop:
            return
        if not self._is_open:
            raise _NotOnDisk
        _say_once()

    def on_end(self, event: Any) -> None:
        """Nothing is left to do."""


@functools.cache
def _say_once() -> None:
    log.warning("Compiling the solver. This takes some seconds; later runs find it on disk.")
