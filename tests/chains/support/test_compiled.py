"""Kernels compile only for real work, survive a bad cache, and hear Ctrl-C."""

import itertools
import os
import signal
import subprocess
import sys
import threading
import time
from collections import namedtuple

import numpy as np
import pytest

import chains
import solvers
from chains.support import compiled
from chains.support.compiled import DONE, STOP
from chains.support.kernels import interpreted, store
from tests.chains.support import loops
from tests.paths import ROOT

START = """
import sys, numpy
from chains.support import compiled
from tests.chains.support import loops
compiled.WAIT_FROM = compiled.NUMBA_AFTER = 0
def add_up(_=None):
    return f"{loops.sum_angles(numpy.ones(100_000))} {'numba' in sys.modules}"
"""
SUM = f"{START}print(add_up())"
# Each angle is 90 degrees, and the second word says whether Numba was loaded.
WITHOUT_NUMBA, WITH_NUMBA = "9000000 False\n", "9000000 True\n"


def run(code, cache, **settings):
    environment = os.environ | settings | {"NUMBA_CACHE_DIR": str(cache)}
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
    first = run(SUM, tmp_path, NUMBA_DISABLE_JIT="1")
    second = run(SUM, tmp_path)
    assert first.stdout == second.stdout == WITHOUT_NUMBA
    assert first.stderr.count("Compiling the solver") == 1
    assert second.stderr == ""
    [path] = tmp_path.glob("*.kernel")
    path.write_bytes(path.read_bytes()[:-9])
    assert store.read(path) is None
    assert run(SUM, tmp_path).stdout == WITHOUT_NUMBA
    assert store.read(path)


@pytest.mark.parametrize(
    "obstacle",
    [
        "compiled.store.folder = lambda: None",
        "sys.executable = 'office'",
        "compiled.errands._PROGRAM = 'import os; os.abort()'",
        "compiled.errands._PROGRAM = 'from chains.support.kernels import machine_code as m; "
        "m.Linked.__call__ = lambda *_: 0; ' + compiled.errands._PROGRAM",
    ],
    ids=["no folder", "no Python", "a crash", "a wrong answer in the trial"],
)
def test_numba_serves_where_no_object_file_can_be_made(tmp_path, obstacle):
    assert run(f"{START}{obstacle}\nprint(add_up())", tmp_path).stdout == WITH_NUMBA
    assert not list(tmp_path.glob("*.kernel"))


def test_numba_serves_where_an_object_file_cannot_be_linked(tmp_path):
    run(SUM, tmp_path)
    [path] = tmp_path.glob("*.kernel")
    store.write(path, b"no object file of this machine's")
    assert run(SUM, tmp_path).stdout == WITH_NUMBA


def test_a_folder_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "file").touch()
    done = run(SUM, tmp_path / "file" / "folder")
    assert done.stdout == WITHOUT_NUMBA
    assert f"{tmp_path / 'file' / 'folder'} cannot be written" in done.stderr


def test_a_changed_constant_is_never_served_by_other_code(tmp_path):
    # As after an upgrade under an open notebook: the source and the loop in memory differ.
    changed = f"{START}loops.RIGHT_ANGLE = 100\nprint(add_up())"
    assert run(changed, tmp_path).stdout == "10000000 True\n"
    assert not list(tmp_path.glob("*.kernel"))


def test_a_files_name_follows_the_code_and_the_types(monkeypatch):
    def name(args, loop=loops.sum_angles.__wrapped__):
        return store.file_name(loop, args)

    one, other = (namedtuple("Pair", fields)(0, 0) for fields in ("low high", "high low"))
    arrays = np.ones(3), np.ones(3, dtype=np.float32), np.ones((3, 1))
    names = [name((value,)) for value in (*arrays, 1, 1.0, one, other)]
    assert name((np.zeros(9),)) == names[0]
    monkeypatch.setattr(loops, "RIGHT_ANGLE", 100)
    names.append(name((np.ones(3),)))
    monkeypatch.setattr(loops, "_angle", lambda sine: sine)
    names.append(name((np.ones(3),)))
    assert len(set(names)) == len(names)


def test_python_answers_while_another_process_compiles(tmp_path):
    code = SUM.replace("compiled.WAIT_FROM = ", "") + "\nprint('llvmlite' in sys.modules)"
    assert run(code, tmp_path).stdout == f"{WITHOUT_NUMBA}False\n"
    give_up = time.time() + 120
    while not list(tmp_path.glob("*.kernel")):
        assert time.time() < give_up, "the second process kept no file"
        time.sleep(0.1)
    assert run(code, tmp_path).stdout == f"{WITHOUT_NUMBA}True\n"


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
def test_workers_forked_in_a_first_run_share_one_compiling(tmp_path):
    noting = (
        "from chains.support.kernels import store; write = store.write; "
        "store.write = lambda path, code: "
        "(print(path, file=open(path.parent / 'written', 'a')), write(path, code)); "
    )
    code = f"""{START}
import multiprocessing
compiled.errands._PROGRAM = {noting!r} + compiled.errands._PROGRAM
compiled.WAIT_FROM = 1000
add_up()
compiled.WAIT_FROM = 0
with multiprocessing.get_context("fork").Pool(3) as pool:
    print(*set(pool.map(add_up, range(3))))"""
    assert run(code, tmp_path).stdout == WITHOUT_NUMBA
    assert len((tmp_path / "written").read_text().splitlines()) == 1


def test_the_second_process_ends_by_itself_and_another_can_follow(tmp_path):
    code = f"""{START}
compiled.errands.OPEN_FOR = 0.1
add_up()
[first] = compiled.errands._errands.taken_by.values()
print(first.wait(60))
loops.write_at(numpy.ones(100_000), 0)
print("numba" in sys.modules)"""
    assert run(code, tmp_path).stdout == "0\nFalse\n"


def test_a_kernel_that_returns_a_float_is_refused():
    def half(values: np.ndarray) -> float:
        return 0.5

    with pytest.raises(TypeError, match="half: a kernel returns None, int or bool"):
        compiled.kernel(half)


@pytest.mark.parametrize("looks", [1, 40])
def test_a_solver_cut_short_in_python_gives_the_same_homes(monkeypatch, both_methods, looks):
    population = chains.simulate(150, [1, 2, 5, 2], married=1, seed=0)
    points = np.random.default_rng(0).random((1000, 2))
    people = [*population.parents, *population.children]
    scores = solvers.Distance(dict(zip(people, points, strict=False)))
    monkeypatch.setattr(compiled, "TOY", 10**9)
    whole = solvers.adoption(population, scores=scores).home
    cuts = []

    def cut_and_begin_again(loop, args):
        if "watch" in loop.__annotations__ and isinstance(args[-1], np.ndarray):
            asked = itertools.count(1)
            deadline = interpreted.Deadline(-1, lambda: next(asked) >= looks)
            outcome = interpreted.run_until(deadline, loop, args)
            if outcome is not interpreted.UNFINISHED:
                return outcome
            cuts.append(loop)
        return run_whole(loop, args)

    run_whole = interpreted.run
    monkeypatch.setattr(interpreted, "_ASK_EVERY", -1)
    monkeypatch.setattr(interpreted, "run", cut_and_begin_again)
    assert solvers.adoption(population, scores=scores).home.tolist() == whole.tolist()
    assert cuts


def test_a_village_with_much_work_is_not_left_to_python(tmp_path):
    code = """
import chains, solvers, numpy as np, pandas as pd
from chains.support.kernels import errands
own = np.arange(1500)
village = chains.from_arrays(parent=own, child=own, spouse=np.append(own ^ 1, np.full(900, -1)))
places = pd.DataFrame(np.random.default_rng(0).random((3900, 2)))
solvers.adoption(village, scores=solvers.Distance(places))
for path in errands._errands.taken_by:
    errands.wait_for(path)"""
    run(code, tmp_path)
    assert list(tmp_path.glob("bid_until_full.*.kernel"))


def test_the_solvers_run_from_object_files(monkeypatch, both_methods):
    for name in ("TOY", "COMPILE_AFTER", "WAIT_FROM", "NUMBA_AFTER"):
        monkeypatch.setattr(compiled, name, 0)
    monkeypatch.delattr(compiled._Runner, "_from_numba")
    population = chains.simulate(300, [1, 2, 5, 2], married=1, seed=0)
    people = [*population.parents, *population.children]
    points = dict(zip(people, np.random.default_rng(0).random((len(people), 2)), strict=True))
    assert solvers.verify(solvers.adoption(population, scores=solvers.Distance(points)))
    assert solvers.verify(solvers.assignment(population, scores="sons", capacity=2))
    assert solvers.verify(solvers.assignment(population, need=[3, 1, 2], seed=0))
    assert solvers.verify(solvers.ideal_marriage(population))


def test_arrays_and_numbers_of_any_form_reach_machine_code(both_kernels):
    table = np.zeros((4, 3))
    loops.write_at(table[::-1, 1], np.int8(1))
    assert np.argwhere(table).tolist() == [[2, 1]]
    unaligned = np.zeros(17, dtype=np.uint8)[1:].view(np.int32)
    loops.write_at(unaligned, 2)
    assert unaligned.tolist() == [0, 0, 1, 0]


def test_long_work_on_a_small_array_starts_again_compiled():
    values = np.zeros(compiled.TOY)
    loops.count_up(values, 10**8, compiled.watch())
    assert values[0] == 10**8


def test_ctrl_c_stops_a_kernel():
    watch = compiled.watch()

    def interrupt():
        while not watch[DONE]:
            threading.Event().wait(0.05)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        loops.endless(np.zeros(10**6), watch)
    assert watch[STOP]
