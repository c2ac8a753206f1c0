"""One import offers everything, and costs nothing until it is used."""

import subprocess
import sys

import jedi
import mypy.api
import pytest

import chains
import marriage_chains as mc
import solvers
import viz
from tests.paths import ROOT

NAMES = [(package, name) for package in (chains, solvers, viz) for name in package.__all__]
HEAVY = {"matplotlib", "networkx", "numba", "scipy.sparse", "scipy.special"}
SOLVING = """
import marriage_chains as mc
pop = mc.parse("1-2-1")
for name in mc.available():
    repr(mc.solve(pop, name))
mc.assignment(pop, scores="sons", need={"A": 1}, forbid={"A": "a"}, capacity={"c": 2}).alone
mc.lottery(pop, need=["A"], forbid={"A": None}).summary"""


def test_every_public_name_is_the_packages_own():
    assert all(getattr(mc, name) is getattr(package, name) for package, name in NAMES)
    assert dir(mc) == mc.__all__ == sorted(name for _, name in NAMES)


@pytest.mark.parametrize("package", ["chains", "solvers"])
def test_names_that_load_late_are_listed_from_the_start(package):
    program = f"import {package} as p; print(set(p.__all__) - set(dir(p)), hasattr(p, 'xyzzy'))"
    printed = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert printed == "set() False\n"


def test_a_submodule_is_found_whatever_was_used_before():
    program = "import chains, solvers; print(solvers.registry.solve, chains.estimation.estimate)"
    printed = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert printed.count("<function") == 2


def test_an_editor_completes_every_name_without_running_it():
    script = jedi.Script("import marriage_chains as mc\nmc.", project=jedi.Project(ROOT))
    assert {name for _, name in NAMES} <= {found.name for found in script.complete()}


def test_a_type_checker_sees_types_and_misspellings(monkeypatch):
    monkeypatch.chdir(ROOT)
    program = "import marriage_chains as mc\nreveal_type(mc.assignment('1-1'))\nmc.prase"
    report = mypy.api.run(["--config-file=", "--ignore-missing-imports", "--command", program])[0]
    assert 'Revealed type is "solvers.result.Result"' in report
    assert 'has no attribute "prase"' in report


@pytest.mark.parametrize(
    ("program", "unwanted"),
    [
        ("import marriage_chains", {"numpy"}),
        ("from marriage_chains import app", {"numpy"}),
        (SOLVING, HEAVY | {"pandas"}),
        ("import marriage_chains as mc; mc.compare('1-2-1')", HEAVY),
    ],
)
def test_only_what_is_used_is_imported(program, unwanted):
    command = [sys.executable, "-c", f"{program}; import sys; print(*sys.modules)"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert not unwanted.intersection(loaded)


@pytest.mark.parametrize(
    ("guess", "advice"),
    [
        ("load", "mc.read"),
        ("read_csv", "mc.read"),
        ("plot", "mc.draw"),
        ("assigment", "mc.assignment"),
        ("max_flow", "mc.assignment"),
        ("full_propagation", "mc.full"),
        ("Chain", "mc.parse"),
        ("marry", "pop.marry"),
        ("viz", "its names directly"),
        ("xyzzy", r"dir\(mc\)"),
    ],
)
def test_a_wrong_name_is_told_the_right_one(guess, advice):
    assert not hasattr(mc, guess)
    with pytest.raises(mc.ChainsError, match=advice):
        getattr(mc, guess)
