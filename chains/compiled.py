"""Loops over arrays that run as plain Python when small and through Numba when large.

A toy chain therefore never waits for Numba to load or compile. Compiled code is cached on disk.
"""

import functools
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

import numpy as np

Parameters = ParamSpec("Parameters")
Returned = TypeVar("Returned")

COMPILE_FROM = 12_000  # array entries
_unregistered_helpers: list[Callable[..., Any]] = []


def kernel(loop: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    @functools.wraps(loop)
    def run(*args: Parameters.args, **kwargs: Parameters.kwargs) -> Returned:
        large = any(isinstance(a, np.ndarray) and a.size >= COMPILE_FROM for a in args)
        return (_compile(loop) if large else loop)(*args, **kwargs)

    return run


def helper(function: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    """Mark a function that kernels of the same file may call."""
    _unregistered_helpers.append(function)
    return function


@functools.cache
def _compile(loop: Callable[..., Any]) -> Callable[..., Any]:
    import numba.extending

    for function in tuple(_unregistered_helpers):
        # Helpers allocate nothing; without reference counting they inline to a few instructions.
        numba.extending.register_jitable(_nrt=False, forceinline=True)(function)
    _unregistered_helpers.clear()
    try:
        return numba.njit(cache=True, nogil=True)(loop)
    except RuntimeError:  # nowhere to write the cache
        return numba.njit(nogil=True)(loop)
