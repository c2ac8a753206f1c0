"""Finding, running and adding solvers."""

import sys

import numpy as np
import pandas as pd
import pytest

import chains
import solvers
import viz
from chains import ChainsError
from solvers import registry


def eldest_only(population, *, skip=()):
    return {p: kids[0] for p, kids in population.families.items() if kids and p not in skip}


@pytest.fixture
def own_registry(monkeypatch):
    monkeypatch.setattr(registry, "_registered", dict(registry._registered))


def test_a_users_solver_works_everywhere(own_registry):
    population = chains.parse("1, 2")
    assert solvers.solve(population, eldest_only, skip="A").summary["housed"] == 1
    solvers.register("eldest", eldest_only)
    assert solvers.compare(population, skip="A").loc["eldest", "housed"] == 1
    ax = viz.draw(solvers.solve(population, "eldest"))
    assert sum(line.get_gid() == "descents-home" for line in ax.lines) == 2
    with pytest.raises(ChainsError, match="built-in"):
        solvers.register("full", eldest_only)


def test_a_solver_attaches_its_own_working():
    class Tickets(solvers.Working):
        def columns(self):
            return {"ticket": np.array([7, 8])}

        def tables(self, population):
            return {"draws": pd.DataFrame({"winner": [population.parents[0]]})}

        def explain_parent(self, population, parent, language):
            return [f"ticket {7 + parent}"]

    result = solvers.Result(chains.parse("1-1"), [1, 0], [1], solver="raffle", working=Tickets())
    assert result.parents["ticket"].to_dict() == {"A": 7, "B": 8}
    assert result.tables["draws"]["winner"].tolist() == ["A"]
    assert solvers.explain(result, "B") == "ticket 8\ngross 0, net 0"
    assert "raffle gives no working" in solvers.explain(result, "a")


def test_a_solver_from_an_entry_point(tmp_path, monkeypatch, capsys):
    from marriage_chains.app import run

    (tmp_path / "plug.py").write_text("def nobody(population):\n    return {}\n")
    info = tmp_path / "plug-1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: plug\nVersion: 1\n")
    (info / "entry_points.txt").write_text(
        "[marriage_chains.solvers]\nnobody = plug:nobody\nbroken = gone:x\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "plug", raising=False)
    with pytest.warns(chains.ChainsWarning, match="broken"):
        assert solvers.compare(chains.figure(1)).loc["nobody", "housed"] == 0
    assert run(["analyse", "1-1", "--solver", "nobody", "--json"]) == 0
    assert '"housed": 0' in capsys.readouterr().out


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda p: solvers.solve(p, "parital"), "valid: full, partial, assignment"),
        (lambda p: solvers.solve(p, "partial", survival=1), "valid: parent_survival, preference"),
        (lambda p: solvers.compare(p, survival=1), "unknown option"),
        (lambda p: solvers.solve(p, lambda population: 3), "returned int"),
        (lambda p: solvers.Result(p, [1], [1]), "expected 5 rates"),
        (lambda p: solvers.Result(p, np.full(5, np.nan), np.ones(4)), "finite"),
        (lambda p: solvers.partial(p, parent_survival=97.6), "write 0.976"),
    ],
)
def test_misuse_of_solvers(call, message):
    with pytest.raises(ChainsError, match=message):
        call(chains.figure(1))
