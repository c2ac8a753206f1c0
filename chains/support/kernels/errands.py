"""Having kernels compiled by a second process, while this one goes on.

The second process takes orders through a pipe, and ends once that is closed and all are done. An
order holds the arguments' types, and none of the user's data.
"""

import contextlib
import gc
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path
from typing import IO, Any

import numpy as np

from chains.support import progress
from chains.support.kernels import interpreted, store
from chains.support.notes import log

OPEN_FOR = 30.0  # seconds in which one process takes orders
_LONGEST_TURN = 30  # seconds, after which a process compiles although another holds the lock
# Ctrl-C reaches both processes, and is meant for the user's alone.
_PROGRAM = (
    "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN); "
    f"import {__name__} as errands; errands.serve()"
)


class _Errands:
    """What this process has ordered."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.process: subprocess.Popen[bytes] | None = None
        self.taken_by: dict[Path, subprocess.Popen[bytes] | None] = {}


_errands = _Errands()


def order(path: Path, loop: Callable[..., Any], args: tuple[Any, ...]) -> None:
    """Ask for the object file, unless this process has asked already."""
    with _errands.lock:
        if path in _errands.taken_by:
            return
        if not _errands.taken_by:
            log.warning(
                "Compiling the solver. This takes some seconds; later runs find it on disk."
            )
        _errands.taken_by[path] = None
        message = loop.__module__, loop.__name__, interpreted.mapped(_specimen, args), str(path)
        with contextlib.suppress(OSError):  # it could not start, or it has just failed
            if _errands.process is None:
                _errands.process = _started()
            process = _errands.process
            if process.poll() is None and process.stdin is not None:
                process.stdin.write(pickle.dumps(message))
                _errands.taken_by[path] = process


def is_awaited(path: Path) -> bool:
    """Whether the file is not there yet, and may still come."""
    process = _errands.taken_by.get(path)
    return process is not None and process.poll() is None and store.read(path) is None


def wait_for(path: Path) -> None:
    with progress.Bar("Compiling", None) as bar:
        while is_awaited(path):
            time.sleep(0.02)
            bar.update(0)


def _specimen(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return np.zeros((1,) * value.ndim, dtype=value.dtype)
    return type(value)(0)


def _started() -> subprocess.Popen[bytes]:
    if not Path(sys.executable or "").name.lower().startswith("python"):
        raise FileNotFoundError("in a frozen or an embedding program, that is the executable")
    # The user's settings for Numba must not be built into files that every run will load.
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")
    }
    environment["NUMBA_CPU_NAME"] = "generic"  # a cluster's machines may share the folder
    environment["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, sys.path))
    environment["PYTHONOPTIMIZE"] = str(sys.flags.optimize)
    process = subprocess.Popen(
        [sys.executable, "-P", "-c", _PROGRAM],
        env=environment,
        bufsize=0,
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    threading.Thread(target=_dismiss, args=(process,), daemon=True).start()
    return process


def _dismiss(process: subprocess.Popen[bytes]) -> None:
    """Numba's memory is not to be held for as long as a notebook is open."""
    time.sleep(OPEN_FOR)
    with _errands.lock:
        _close(process)
        _errands.process = None
    process.wait()


def _close(process: subprocess.Popen[bytes] | None) -> None:
    if process is not None and process.stdin is not None:
        process.stdin.close()


def _forget() -> None:
    """A forked worker gives its own orders, and must not keep its parent's pipe open."""
    global _errands
    _close(_errands.process)
    _errands = _Errands()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget)


def serve() -> None:
    """All that the second process does. Any failure ends it, and its orders with it."""
    gc.disable()  # looking for garbage among Numba's objects takes a tenth of its time
    for module, name, args, file in _orders(sys.stdin.buffer):
        loop = getattr(import_module(module), name).__wrapped__
        path = Path(file)
        if path.name != store.file_name(loop, args):
            raise RuntimeError(f"{module} has changed since the user's process imported it")
        with _turn(path.parent):
            if store.read(path) is None:
                from chains.support.kernels import compiler

                store.write(path, compiler.object_file(loop, args))


def _orders(pipe: IO[bytes]) -> Iterator[Any]:
    with contextlib.suppress(EOFError):
        while True:  # until the pipe is closed
            yield pickle.load(pipe)


@contextlib.contextmanager
def _turn(folder: Path) -> Iterator[None]:
    """The workers of a pool all want the same files, so one process compiles at a time."""
    from filelock import FileLock

    with contextlib.ExitStack() as stack:
        with contextlib.suppress(OSError, NotImplementedError):  # some file systems have no locks
            stack.enter_context(FileLock(folder / "compiling.lock", timeout=_LONGEST_TURN))
        yield
