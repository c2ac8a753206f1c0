"""Kernels survive a bad cache, and hear Ctrl-C."""

import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

from chains.support import compiled
from chains.support.compiled import DONE, STOP, kernel

SOLVE = (
    "import chains, solvers; print(solvers.assignment(chains.parse('1-1,' * 7000 + "
    "'1')).summary['housed'])"
)


def test_a_damaged_cache(tmp_path):
    def solve():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        return subprocess.check_output([sys.executable, "-c", SOLVE], env=environment, text=True)

    solve()
    cached = sorted(tmp_path.rglob("*.nb?"))
    assert len(cached) >= 4
    for path in cached:
        path.write_bytes(b"")
    cached[-1].unlink()
    cached[-1].mkdir()  # can be neither read nor replaced
    assert solve() == "7001\n"


@kernel
def endless(values: np.ndarray, watch: np.ndarray) -> int:
    while not watch[STOP]:
        watch[DONE] += len(np.sort(values))
    return 0


def test_ctrl_c_stops_a_kernel():
    watch = compiled.watch()

    def interrupt():
        while not watch[DONE]:
            threading.Event().wait(0.05)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        endless(np.zeros(compiled.COMPILE_FROM), watch)
    assert watch[STOP]
