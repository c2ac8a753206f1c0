"""What a release offered keeps working: names, arguments, flags, results and saved files."""

import inspect
import json
import pickle
import pkgutil

import pytest
import typer.main

import chains
import solvers
from marriage_chains.app import app, run
from tests.chains.genealogy.royals import without_the_proven
from tests.paths import FIXTURES, ROOT, SHARED

RELEASE = FIXTURES / "release-0cf369c"
OFFERED = json.loads((RELEASE / "offered.json").read_text("utf-8"))
LATER = json.loads((FIXTURES / "release-7d9281b" / "offered.json").read_text("utf-8"))
SAVED = chains.build(
    {"A": ["a"], ("B", 2): ["b1", 7], "廣嶋": ["c"], "D": []},
    [("a", "b1"), (7, "c"), ("x", "y")],
    sex={"a": "M", "b1": "F"},
    details={"A": {"name": "=1+1", "age": 80}, "a": {"name": "Aiko"}},
)


@pytest.mark.parametrize("offered", [OFFERED, LATER])
def test_every_name_and_argument_is_kept(offered):
    for name, arguments in offered["interface"].items():
        if " " in name:
            continue
        path, _, last = name.rpartition(".")
        owner = attribute(path)
        assert hasattr(owner, last) or last in owner.__dataclass_fields__, name
        if not arguments:
            continue
        now = inspect.signature(getattr(owner, last)).parameters
        placed = [argument for argument, kind, _ in arguments if kind == "POSITIONAL_OR_KEYWORD"]
        assert list(now)[: len(placed)] == placed, name
        for argument, kind, default in arguments:
            if not kind.startswith("VAR"):
                assert default in (None, repr(now[argument].default)), (name, argument)


def attribute(path):
    package, _, rest = path.partition(".")
    return pkgutil.resolve_name(f"{package}:{rest}")


@pytest.mark.parametrize(
    "path",
    [
        *(
            f"solvers.{n}:{n}"
            for n in ("full", "partial", "assignment", "ideal_marriage", "adoption")
        ),
        "chains.errors:ChainsError",
        "chains.population:Population",
        "chains.sibships:thin",
        "chains.demography.parity:parity_table",
        "chains.io.years:read_year",
        "solvers.equations:x",
        "solvers.paper:paper_tables",
        "viz.plots:by_size",
        "marriage_chains.app:run",
    ],
)
def test_import_paths_are_kept(path):
    assert callable(pkgutil.resolve_name(path))


def test_every_flag_is_kept():
    commands = typer.main.get_command(app).commands
    flags = {f"{n} {flag}" for n, c in commands.items() for p in c.params for flag in p.opts}
    assert {name for name in OFFERED["interface"] | LATER["interface"] if " " in name} <= flags


def leaves(value, path=()):
    if not isinstance(value, dict):
        return {path: value}
    return {p: v for key, item in value.items() for p, v in leaves(item, (*path, key)).items()}


COMMANDS = [line for line in OFFERED["results"] if " " in line and "royal92" not in line]


@pytest.mark.filterwarnings("default::chains.ChainsWarning")
@pytest.mark.parametrize("line", COMMANDS)
def test_commands_print_the_same_numbers(line, capsys, request):
    if "../data" in line:
        request.getfixturevalue("data")
    assert run([word.replace("..", str(SHARED)) for word in line.split()]) == 0
    old, new = leaves(OFFERED["results"][line]), leaves(json.loads(capsys.readouterr().out))
    assert {path: new[path] for path in old} == pytest.approx(old, abs=1e-9)


def test_the_royals_differ_only_by_those_who_are_proven_alive(data):
    (line,) = (line for line in OFFERED["results"] if "royal92" in line)
    population = without_the_proven(chains.read(data / "gedcom" / "royal92.ged", year=1900))
    old = OFFERED["results"][line]
    new = solvers.solve(population, line.split("--solver ")[1].split()[0]).summary
    assert {key: new[key] for key in old} == pytest.approx(old, abs=1e-9)


def test_the_default_solvers_and_their_ties_are_kept():
    assert ",".join(solvers.compare(SAVED).index) == OFFERED["results"]["compare"]
    homes = solvers.assignment(SAVED).parents["lives_with"]
    assert {str(p): str(c) for p, c in homes.items()} == OFFERED["results"]["assignment"]


@pytest.mark.parametrize("name", ["saved.json", "saved.graphml"])
def test_saved_files_open_whole(name):
    assert chains.read(RELEASE / name) == SAVED


def test_a_released_snapshot_opens_whole():
    folder = FIXTURES / "release-7d9281b"
    village = chains.read(ROOT / "examples" / "village.csv", year=2020, elders=65)
    pickled = pickle.loads((folder / "village.pickle").read_bytes())
    for stored in (pickled, chains.read(folder / "village.json")):
        assert stored == village
        assert repr(stored.report) == "- 19 of the 19 people counted as living have no death record"


def test_released_results_unpickle():
    """Of "1-1, 2": an assignment in which B is needier, an adoption, and a lottery."""
    stored = (FIXTURES / "release-7d9281b" / "results.pickle").read_bytes()
    needy, adopting, drawn = pickle.loads(stored)
    assert needy.parents["lives_with"].tolist() == [None, "b", "c2"]
    assert "follows from need" in solvers.explain(needy, "A")
    assert solvers.verify(needy) and solvers.verify(adopting)
    assert "the chance 1/2" in solvers.explain(drawn, "A")
