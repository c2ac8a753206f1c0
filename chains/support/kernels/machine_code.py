"""Calling a kernel's machine code without Numba, which takes longer to load than most jobs take.

The code follows Numba's calling convention: it takes a place for its result, a place for an
exception and then its arguments, flattened, and it returns a status.
"""

import ctypes
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

SYMBOL = "marriage_chains_kernel"
Argument = ctypes.c_void_p | ctypes.c_int64 | ctypes.c_double
_RETURNED = (0, -2)  # a number; None


def plain(value: Any) -> Any:
    """An array or a number, in the one form that machine code takes. An array may be a copy."""
    if isinstance(value, np.ndarray):
        return np.require(value, requirements=["C_CONTIGUOUS", "ALIGNED"])
    return float(value) if isinstance(value, float | np.floating) else int(value)


def layout(value: Any) -> Any:
    """What code compiled for these arguments depends on."""
    if isinstance(value, np.ndarray):
        return value.dtype.str, value.ndim
    if isinstance(value, tuple):
        return getattr(value, "_fields", None), *map(layout, value)
    return type(value).__name__


def flattened(value: Any) -> Iterator[Argument]:
    if isinstance(value, np.ndarray):
        # Null in place of an array's owners, as a kernel counts no references.
        yield from (ctypes.c_void_p(), ctypes.c_void_p())
        yield from map(ctypes.c_int64, (value.size, value.itemsize))
        yield ctypes.c_void_p(value.ctypes.data)
        yield from map(ctypes.c_int64, (*value.shape, *value.strides))
    elif isinstance(value, tuple):
        for part in value:
            yield from flattened(part)
    else:
        yield ctypes.c_double(value) if isinstance(value, float) else ctypes.c_int64(value)


class Linked:
    """An object file, loaded into this process. RuntimeError means that it could not be."""

    def __init__(self, object_file: bytes, loop: Callable[..., Any]) -> None:
        import llvmlite.binding as llvm

        llvm.initialize_native_target()
        llvm.initialize_native_asmprinter()
        self._name = loop.__name__
        self._returns = loop.__annotations__["return"]
        # The code stays in memory as long as these two do.
        self._engine = llvm.create_lljit_compiler()
        builder = llvm.JITLibraryBuilder().add_object_img(object_file).add_current_process()
        self._library = builder.export_symbol(SYMBOL).link(self._engine, self._name)

    def __call__(self, *args: Any) -> Any:
        """The arguments must be `plain`. Other threads may run meanwhile."""
        result, exception = ctypes.c_int64(), ctypes.c_void_p()
        values = [ctypes.pointer(result), ctypes.pointer(exception), *flattened(args)]
        function = ctypes.CFUNCTYPE(ctypes.c_int32, *map(type, values))(self._library[SYMBOL])
        status = function(*values)
        if status not in _RETURNED:
            raise RuntimeError(f"the compiled loop {self._name} failed")
        return None if self._returns is None else self._returns(result.value)
