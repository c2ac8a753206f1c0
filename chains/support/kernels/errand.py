"""Having a kernel compiled by another process, while this one goes on."""

import contextlib
import os
import pickle
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from chains.support import progress

_NICENESS = 6
_COMPILER = "chains.support.kernels.compiler"
# So that the file suits every processor of its kind, as in a cluster's shared home.
_ANY_PROCESSOR = {"NUMBA_CPU_NAME": "generic", "NUMBA_CPU_FEATURES": ""}


class Errand:
    """It may outlive this process by a few seconds. One that could not start has ended."""

    def __init__(
        self, loop: Callable[..., Any], args: tuple[Any, ...], path: Path, *, urgent: bool
    ) -> None:
        self._waiter = threading.Thread(daemon=True)
        with contextlib.suppress(OSError, RuntimeError):
            process = _started(loop, args, path)
            self._waiter = threading.Thread(target=process.wait, daemon=True)
            self._waiter.start()
            if not urgent and sys.platform != "win32":  # the user's own work comes first
                os.setpriority(os.PRIO_PROCESS, process.pid, _NICENESS)

    def has_ended(self) -> bool:
        return not self._waiter.is_alive()

    def wait(self) -> None:
        with progress.Bar("Compiling", None) as bar:
            while not self.has_ended():
                self._waiter.join(0.2)
                bar.update(0)


def _started(
    loop: Callable[..., Any], args: tuple[Any, ...], path: Path
) -> subprocess.Popen[bytes]:
    if not Path(sys.executable or "").name.lower().startswith("python"):
        raise RuntimeError("in a frozen or an embedding program, the executable is that program")
    same_modules = {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    with tempfile.TemporaryFile() as arguments:
        pickle.dump(args, arguments, protocol=pickle.HIGHEST_PROTOCOL)
        arguments.seek(0)
        return subprocess.Popen(
            [sys.executable, "-P", "-m", _COMPILER, loop.__module__, loop.__name__, path],
            env=os.environ | same_modules | _ANY_PROCESSOR,
            stdin=arguments,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
