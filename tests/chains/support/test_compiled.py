"""Kernels compile only for real work, survive a bad cache, and hear Ctrl-C."""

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
    "import numpy; own = numpy.arange(200_000)\n"
    "pairs = chains.from_arrays(parent=own, child=own, spouse=own ^ 1)\n"
    "print(solvers.assignment(pairs).summary['housed'])"
)


def run(code, cache):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache)}
    command = [sys.executable, "-c", f"import sys, chains, solvers\n{code}"]
    return subprocess.run(command, env=environment, text=True, capture_output=True, check=True)


def test_toys_never_load_numba(tmp_path):
    code = (
        "chains.support.compiled.LOAD_AFTER = 0\n"
        "toy = chains.simulate(20, [1, 2, 5, 2])\n"
        "solvers.compare(toy), solvers.lottery(toy, need=[0])\n"
        "solvers.verify(solvers.adoption(toy, scores=lambda p, c: c / 7, capacity=2))\n"
        "print('numba' in sys.modules)"
    )
    assert run(code, tmp_path).stdout == "False\n"


def test_compiling_is_told_of_once_and_a_damaged_cache_is_survived(tmp_path):
    assert run(SOLVE, tmp_path).stderr.count("Compiling the solver") == 1
    assert "Compiling" not in run(SOLVE, tmp_path).stderr
    cached = sorted(tmp_path.rglob("*.nb?"))
    assert len(cached) >= 4
    for path in cached:
        path.write_bytes(b"")
    cached[-1].unlink()
    cached[-1].mkdir()  # can be neither read nor replaced
    assert run(SOLVE, tmp_path).stdout == "100000\n"


def test_a_village_with_much_work_is_not_left_to_python(tmp_path):
    code = (
        "import numpy as np, pandas as pd; own = np.arange(1500)\n"
        "spouse = np.append(own ^ 1, np.full(900, -1))\n"
        "village = chains.from_arrays(parent=own, child=own, spouse=spouse)\n"
        "places = pd.DataFrame(np.random.default_rng(0).random((3900, 2)))\n"
        "solvers.adoption(village, scores=solvers.Distance(places))"
    )
    run(code, tmp_path)
    assert list(tmp_path.rglob("bidding._bid_until_full*"))


def test_code_on_disk_is_loaded_without_the_compiler(tmp_path):
    code = f"{SOLVE}\nprint('numba.np.arraymath' in sys.modules)"
    assert run(code, tmp_path).stdout == "100000\nTrue\n"
    assert run(code, tmp_path).stdout == "100000\nFalse\n"


@kernel
def count_up(values: np.ndarray, times: int, watch: np.ndarray) -> None:
    for _ in range(times):
        if watch[STOP]:
            return
        values[0] += 1


def test_long_work_on_a_small_array_starts_again_compiled():
    values = np.zeros(compiled.TOY)
    count_up(values, 10**8, compiled.watch())
    assert values[0] == 10**8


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
        endless(np.zeros(10**6), watch)
    assert watch[STOP]
