"""All that needs Numba."""

import contextlib
import ctypes
import functools
import math
import threading
from collections.abc import Callable
from typing import Any

import llvmlite.binding as llvm
import numba
import numba.extending
import numpy as np

from chains.support.kernels import machine_code
from chains.support.kernels.marks import HELPERS

# Kernels allocate nothing, have no array expressions, never divide by 0 and are not called from C.
# Without reference counting they need none of Numba's runtime, and their helpers inline well.
_OPTIONS: dict[str, Any] = {
    "_nrt": False,
    "no_rewrites": True,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
}
_NUMBERS = {"i64": ctypes.c_int64, "double": ctypes.c_double}
_one_at_a_time = threading.Lock()


def in_this_process(loop: Callable[..., Any], args: tuple[Any, ...]) -> Callable[..., Any]:
    """Numba's usual way, for where an object file cannot be made or loaded."""
    _register_helpers()
    with contextlib.suppress(Exception):  # its cache may be damaged or unwritable in any way
        code = numba.njit(cache=True, nogil=True, **_OPTIONS)(loop)
        code.compile(tuple(map(numba.typeof, args)))
        return code
    return numba.njit(nogil=True, **_OPTIONS)(loop)


def object_file(loop: Callable[..., Any], args: tuple[Any, ...]) -> bytes:
    """Code that has been seen to link. Call this where a crash harms nobody."""
    _try_this_system()
    compiled = _compiled(loop, args)
    machine_code.Linked(compiled, loop)
    return compiled


@functools.cache
def _try_this_system() -> None:
    """Numba does not promise its calling convention, nor llvmlite its linker on every system."""
    sines = np.arange(6).reshape(2, 3) / 6
    marks = np.ones(100, dtype=np.int32)
    args = sines, marks, 1000.5, 1
    outcome = machine_code.Linked(_compiled(_trial, args), _trial)(*args)
    if marks.any() or outcome != _trial(*args):
        raise RuntimeError("object files give wrong answers on this system")


def _trial(sines: np.ndarray, marks: np.ndarray, factor: float, row: int) -> int:
    for place in range(len(marks)):
        marks[place] = 0
    return int(factor * math.asin(sines[row, -1])) + len(sines)


def _compiled(loop: Callable[..., Any], args: tuple[Any, ...]) -> bytes:
    _register_helpers()
    returns = numba.void if loop.__annotations__["return"] is None else numba.int64
    signature = returns(*map(numba.typeof, args))
    options: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True}
    code: Any = numba.njit(signature, **options)(loop)
    module = llvm.parse_assembly(code.inspect_llvm(signature.args))
    function = module.get_function(code.overloads[signature.args].fndesc.mangled_name)
    function.name = machine_code.SYMBOL
    _check_convention(function, args)
    target = llvm.Target.from_triple(llvm.get_process_triple())
    return target.create_target_machine(opt=3, jit=True).emit_object(module)


def _check_convention(function: Any, args: tuple[Any, ...]) -> None:
    taken = [
        ctypes.c_void_p if argument.type.is_pointer else _NUMBERS.get(str(argument.type))
        for argument in function.arguments
    ]
    given = [ctypes.c_void_p, ctypes.c_void_p, *map(type, machine_code.flattened(args))]
    if taken != given:
        raise RuntimeError("this Numba passes arguments in another way")


def _register_helpers() -> None:
    with _one_at_a_time:
        while HELPERS:
            numba.extending.register_jitable(forceinline=True, **_OPTIONS)(HELPERS.pop())
