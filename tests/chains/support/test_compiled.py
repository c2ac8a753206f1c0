"""Kernels compile only for real work, survive a bad cache, and hear Ctrl-C."""

import os
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pytest

import chains
import solvers
from chains.support import compiled
from chains.support.compiled import DONE, STOP
from chains.support.kernels import store
from tests.chains.support.loops import count_up, endless, write_at
from tests.paths import ROOT

SUM = """
import sys, numpy
from chains.support import compiled
from tests.chains.support.loops import sum_angles
compiled.WAIT_FROM = compiled.NUMBA_AFTER = 0
print(sum_angles(numpy.ones(100_000)), "numba" in sys.modules)"""
# Each angle is 90 degrees, and the second word says whether Numba was loaded.
WITHOUT_NUMBA, WITH_NUMBA = "9000000 False\n", "9000000 True\n"


def run(code, cache):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache)}
    command = [sys.executable, "-c", code]
    return subprocess.run(
        command, env=environment, cwd=ROOT, text=True, capture_output=True, check=True
    )


def test_toys_are_never_compiled(tmp_path):
    code = (
        "import sys, chains, solvers\n"
        "chains.support.compiled.COMPILE_AFTER = 0\n"
        "toy = chains.simulate(20, [1, 2, 5, 2])\n"
        "solvers.compare(toy), solvers.lottery(toy, need=[0])\n"
        "solvers.verify(solvers.adoption(toy, scores=lambda p, c: c / 7, capacity=2))\n"
        "print({'numba', 'llvmlite'} & set(sys.modules))"
    )
    done = run(code, tmp_path)
    assert (done.stdout, done.stderr) == ("set()\n", "")


def test_compiling_is_told_of_once_and_a_damaged_file_is_replaced(tmp_path):
    first, second = run(SUM, tmp_path), run(SUM, tmp_path)
    assert first.stdout == second.stdout == WITHOUT_NUMBA
    assert first.stderr.count("Compiling the solver") == 1
    assert second.stderr == ""
    [path] = tmp_path.iterdir()
    path.write_bytes(path.read_bytes()[:-9])
    assert store.read(path) is None
    assert run(SUM, tmp_path).stdout == WITHOUT_NUMBA
    assert store.read(path)


def test_numba_serves_for_a_day_after_a_trial_has_failed(tmp_path):
    run(SUM, tmp_path)
    [path] = tmp_path.iterdir()
    store.write(path, store.UNUSABLE)
    assert run(SUM, tmp_path).stdout == WITH_NUMBA
    two_days_ago = time.time() - 48 * 3600
    os.utime(path, (two_days_ago, two_days_ago))
    assert run(SUM, tmp_path).stdout == WITHOUT_NUMBA
    store.write(path, b"no object file of this machine's")
    assert run(SUM, tmp_path).stdout == WITH_NUMBA


def test_numba_serves_where_nothing_can_be_kept_or_started(tmp_path):
    (tmp_path / "file").touch()
    assert run(SUM, tmp_path / "file" / "folder").stdout == WITH_NUMBA
    assert run(f"import sys; sys.executable = 'office'{SUM}", tmp_path).stdout == WITH_NUMBA


def test_a_crash_in_the_trial_spares_the_users_process(tmp_path):
    code = (
        "import numpy; from chains.support.kernels.errand import Errand; import pathlib, sys\n"
        "from tests.chains.support.loops import write_at\n"
        f"path = pathlib.Path({str(tmp_path / 'kept')!r})\n"
        "Errand(write_at, (numpy.zeros(1), 1 << 50), path, urgent=True).wait()"
    )
    run(code, tmp_path)
    assert store.read(tmp_path / "kept") == store.UNUSABLE


def test_python_answers_while_another_process_compiles(tmp_path):
    code = SUM.replace("compiled.WAIT_FROM = ", "") + "\nprint('llvmlite' in sys.modules)"
    assert run(code, tmp_path).stdout == f"{WITHOUT_NUMBA}False\n"
    for _ in range(600):
        if any(map(store.read, tmp_path.glob("*.kernel"))):
            break
        time.sleep(0.1)
    assert run(code, tmp_path).stdout == f"{WITHOUT_NUMBA}True\n"


def test_the_solvers_run_from_object_files(monkeypatch, both_methods):
    for name in ("TOY", "COMPILE_AFTER", "WAIT_FROM", "NUMBA_AFTER"):
        monkeypatch.setattr(compiled, name, 0)
    monkeypatch.delattr(compiled._Runner, "_from_numba")
    population = chains.simulate(300, [1, 2, 5, 2], married=1)
    people = [*population.parents, *population.children]
    points = dict(zip(people, np.random.default_rng(0).random((len(people), 2)), strict=True))
    assert solvers.verify(solvers.adoption(population, scores=solvers.Distance(points)))
    assert solvers.verify(solvers.assignment(population, scores="sons", capacity=2))
    assert solvers.verify(solvers.assignment(population, need=[3, 1, 2], seed=0))
    assert solvers.verify(solvers.ideal_marriage(population))


def test_arrays_and_numbers_of_any_form_reach_machine_code(both_kernels):
    table = np.zeros((4, 3))
    write_at(table[::-1, 1], np.int8(1))
    assert np.argwhere(table).tolist() == [[2, 1]]


def test_long_work_on_a_small_array_starts_again_compiled():
    values = np.zeros(compiled.TOY)
    count_up(values, 10**8, compiled.watch())
    assert values[0] == 10**8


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
