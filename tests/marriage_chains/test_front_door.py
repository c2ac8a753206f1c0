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


def test_every_public_name_is_the_packages_own():
    assert all(getattr(mc, name) is getattr(package, name) for package, name in NAMES)
    assert dir(mc) == mc.__all__ == sorted(name for _, name in NAMES)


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
        ("import marriage_chains as mc; mc.assignment(mc.parse('1-1'))", {"matplotlib", "numba"}),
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
