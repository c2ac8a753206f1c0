"""Each command, run as a user would."""

import json
import math
import subprocess
import sys
import tomllib
from pathlib import Path

import pandas as pd
import pytest

import chains
from marriage_chains.app import run
from tests.chains.demography.samples import HFD, HMD
from tests.paths import ROOT

EXAMPLES = ROOT / "examples"
pytestmark = pytest.mark.filterwarnings("default::chains.ChainsWarning")


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("village.csv", "wishes.csv"):
        Path(name).write_bytes((EXAMPLES / name).read_bytes())

    def command(line, *more):
        code = run([*line.split(), *map(str, more)])
        out, err = capsys.readouterr()
        assert code == 0, err
        return json.loads(out) if "--json" in line else out

    return command


def test_analyse(command):
    assert command("analyse 1-2-2-2-1 --solver partial --json")["parents_net"] == pytest.approx(0.8)
    assert command("analyse figure-2 --json")["ideal_marriage"]["housed"] == 4
    assert command("analyse 2 --json") == command("analyse figure-2 --json")
    assert command("analyse 0 --solver full --json")["G"] is None
    answer, table, terms = command("analyse 5A --verbose").split("\n\n")
    assert answer.startswith("Of 6 parent units, 4 (67%) can live with a child.")
    assert table.split()[:6] == ["full", "partial", "assignment", "ideal", "marriage", "adoption"]
    with_ages = command("analyse village.csv --year 2020 --verbose").split("\n\n")[1]
    assert "_" not in with_ages and "adopted who are no younger" in with_ages
    assert all(f"- {term}: " in terms for term in ("G", "gross", "net"))
    # By hand: 1+2 with 11 (9), 4+ with 13 (8), 7+8 with 17 (7) and 9+ with 18 (10).
    assert (
        command("analyse village.csv --year 2020 --solver assignment --scores wishes.csv --json")[
            "score"
        ]
        == 34
    )


def test_analyse_writes_tables_diagram_and_report(command):
    command("analyse village.csv --year 2020 --solver adoption --out o --save p.json")
    assert len(pd.read_csv("o/adoptions.csv")) == 1
    assert (
        "Aiko" in Path("o/report.html").read_text(encoding="utf-8")
        and Path("o/diagram.png").exists()
    )
    assert chains.read("p.json") == chains.read("village.csv", year=2020)
    assert "2000" in command("analyse village.csv --years 1960:2020:20 --out o --xlsx")
    assert set(pd.read_excel("o/over_time.xlsx")["year"]) == {1980, 2000, 2020}


def test_the_royal_family_in_1900(command, data):
    printed = command("analyse --year 1900 --verbose --out o", data / "gedcom" / "royal92.ged")
    assert "left out, with no birth year" in printed
    assert pd.read_csv("o/summary.csv").set_index("solver").loc["assignment", "housed"] == 67 + 2
    assert len(list(Path("o").glob("*/diagram.png"))) == 5


@pytest.mark.parametrize("name", ["royal92.ged", "Ragusan.ged"])
def test_the_answer_fits_one_screen_and_says_where_the_rest_is(command, data, name):
    year = 1900 if name == "royal92.ged" else 1450
    line = f"analyse --year {year} --elders 65"
    printed = command(line, data / "gedcom" / name)
    assert sum(max(1, math.ceil(len(row) / 100)) for row in printed.splitlines()) <= 30
    assert printed.splitlines()[-1].startswith("--verbose prints the rest, with ")
    assert len(command(f"{line} --verbose", data / "gedcom" / name)) > 2 * len(printed)


def test_the_folder_has_the_lives_and_the_range(command):
    command("analyse village.csv --year 2020 --elders 65 --solver assignment --out o")
    lives = pd.read_csv("o/lives.csv", index_col="id")
    assert lives.loc[3, ["in_2020", "died_by_source"]].tolist() == ["dead", "death 2015, line 5"]
    assert pd.read_csv("o/certainty.csv").loc[0, ["housed_low", "housed_high"]].tolist() == [4, 4]


def test_the_old_of_the_village(command):
    printed = command(
        "analyse village.csv --year 2020 --elders 80 --by age:80,82 --language ja --out o"
    )
    assert printed.startswith("2020年の80歳以上の単身者・夫婦2組のうち、子と同居できるのは2組")
    assert pd.read_csv("o/by_group.csv")["age"].tolist() == ["80-81", "82+"]
    assert (
        command("analyse village.csv --years 2020:2020 --elders 80 --estimate-dates --json")[0][
            "parents"
        ]
        == 2
    )


def test_figures(command):
    command("figures --out o")
    starts = {path.suffix: path.read_bytes()[:4] for path in Path("o").iterdir()}
    assert starts == {".png": b"\x89PNG", ".svg": b"<?xm", ".pdf": b"%PDF"}
    assert len(list(Path("o").iterdir())) == 15


def test_whole_population_commands(command):
    assert "0.9804" in command("tables --out o") and Path("o/table-3.csv").exists()
    found = command("population --sizes 0,1,1 --mixing odds:0 --observed 0.3 --json")
    assert all(
        f"- {term}: " in command("population --sizes 0,1,1") for term in ("giant share", "Zeng")
    )
    assert found["ladder"]["ideal_marriage"] == 0.75
    assert "Competing models" in command(
        "population --sizes 0,1,1 --mixing balance:1,2/2,1 --out o"
    )
    command("simulate --sizes 0,1,1 --families 500 --save p.graphml")
    assert command("analyse p.graphml --json") == command(
        "simulate --sizes 0,1,1 --families 500 --json"
    )
    command("simulate --sizes 0,1,3,2 --families 500 --solver partial --out big")
    assert Path("big/overview.png").exists() and Path("big/diagram.png").exists()


def test_ages(command):
    Path("mx.txt").write_text(HMD)
    Path("asfr.txt").write_text(HFD)
    assert "assumed Poisson" in command(
        "ages --mortality mx.txt --fertility asfr.txt --year 2000 --out o"
    )
    assert pd.read_csv("o/by_age.csv")["age"].tolist() == list(range(50, 91, 5))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("analyse", "Missing argument"),
        ("analyse 1-1-1", "more marriages than children"),
        ("analyse missing.ged", "No such file"),
        ("analyse .", "cannot be read"),
        ("analyse figure-9", "valid: 1, 2, 3"),
        ("analyse 1-1 --solver ful", "did you mean 'full'"),
        ("analyse 1-1 --year 1900", "not a file"),
        ("analyse 1-1 --year soon", "--year"),
        ("analyse 1-1 --solver full --capacity 2", "unknown option"),
        ("analyse village.csv --year 1800", "covers 1938 to 2015"),
        ("analyse village.csv --years 2000", "FIRST:LAST"),
        ("analyse village.csv --column dad=x", "unknown column role"),
        ("analyse 1-1 --out village.csv", "cannot be written"),
        ("figures --format bmp", "valid: png, svg, pdf"),
        ("population --sizes a,b", "not a list of numbers"),
        ("population --sizes 0,1,1 --mixing table:1,1/1,1", "cell (1, 2)"),
        ("simulate --sizes 1,1 --families 999999999", "above the limit"),
        ("simulate --sizes 1,1 --seed -1", "seed"),
        ("ages --mortality village.csv", "either --fertility or --parity"),
    ],
)
def test_a_mistake_gives_one_line(command, capsys, line, message):
    assert run(line.split()) != 0
    (complaint,) = capsys.readouterr().err.splitlines()
    assert complaint.startswith("error: ") and message in complaint


def test_help_and_toy_chains_load_nothing_heavy():
    def loaded(arguments):
        code = f"import sys, marriage_chains.app as a; a.run({arguments}); print(*sys.modules)"
        return set(
            subprocess.run(
                [sys.executable, "-c", code], capture_output=True, text=True, check=True
            ).stdout.split()
        )

    assert not loaded(["analyse", "--help"]) & {"matplotlib", "pandas", "scipy", "numpy"}
    assert not loaded(["analyse", "1-1"]) & {"matplotlib", "numba"}


def test_version(command):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert command("--version") == f"marriage-chains {project['version']}\n"
