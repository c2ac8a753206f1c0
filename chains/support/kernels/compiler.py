"""All that needs Numba. Run as a program, this module carries out an `Errand`."""

import contextlib
import ctypes
import gc
import pickle
import sys
import threading
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

import llvmlite.binding as llvm
import numba
import numba.extending

from chains.support.kernels import machine_code, store
from chains.support.kernels.marks import HELPERS, STOP, is_long

# Kernels allocate nothing, have no array expressions, never divide by 0 and are not called from C.
# Without reference counting they need none of Numba's runtime, and their helpers inline well.
_OPTIONS: dict[str, Any] = {
    "_nrt": False,
    "no_rewrites": True,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
}
_NUMBERS = {"i64": ctypes.c_int64, "double": ctypes.c_double}
_TRIAL = 0.05  # seconds
_one_at_a_time = threading.Lock()


def in_this_process(loop: Callable[..., Any], args: tuple[Any, ...]) -> Callable[..., Any]:
    """Numba's usual way, for where an object file cannot be made or loaded."""
    _register_helpers()
    with contextlib.suppress(Exception):  # its cache may be damaged or unwritable in any way
        code = numba.njit(cache=True, nogil=True, **_OPTIONS)(loop)
        code.compile(tuple(map(numba.typeof, args)))
        return code
    return numba.njit(nogil=True, **_OPTIONS)(loop)


def compile_to(path: Path, loop: Callable[..., Any], args: tuple[Any, ...]) -> None:
    """Keep the object file only once it has been tried, here where a crash harms nobody."""
    try:
        object_file = _object_file(loop, args)
    except Exception:
        store.write(path, store.UNUSABLE)
        raise
    if store.read(path):  # another process was quicker
        return
    store.write(path, store.UNUSABLE)
    if is_long(loop):
        threading.Timer(_TRIAL, args[-1].put, (STOP, 1)).start()
    machine_code.Linked(object_file, loop)(*args)
    store.write(path, object_file)


def _object_file(loop: Callable[..., Any], args: tuple[Any, ...]) -> bytes:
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


if __name__ == "__main__":
    gc.disable()  # looking for garbage among Numba's objects takes a tenth of its time
    module_name, name, file = sys.argv[1:]
    kernel = getattr(import_module(module_name), name)
    compile_to(Path(file), kernel.__wrapped__, pickle.load(sys.stdin.buffer))
