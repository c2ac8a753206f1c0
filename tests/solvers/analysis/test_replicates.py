"""Many simulated populations."""

from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest
from scipy import stats

import chains
import solvers

RUN = {
    "families": 300,
    "sizes": [1, 3, 4, 2],
    "vary": {"married": [0.5, 0.9], "mixing": ["random", chains.Mixing.blend(0.5)]},
    "solvers": ["partial", "assignment"],
    "replicates": 4,
    "progress": False,
}


def test_intervals_are_students(capsys):
    table, each = solvers.replicate(**RUN | {"progress": True}), solvers.replicate(**RUN, each=True)
    assert "16/16" in capsys.readouterr().err
    chosen = (
        "married == 0.9 and mixing == 'random' and solver == 'partial' and measure == 'parents_net'"
    )
    values, row = each.query(chosen)["value"], table.query(chosen).iloc[0]
    assert values.nunique() == row["replicates"] == 4
    assert (row["low"], row["high"]) == pytest.approx(
        stats.t.interval(0.95, 3, values.mean(), stats.sem(values))
    )


@pytest.mark.parametrize(
    "pool", [ThreadPoolExecutor, lambda n: ProcessPoolExecutor(n, get_context("spawn"))]
)
def test_pools_give_the_same_numbers(pool):
    with pool(2) as executor:
        assert solvers.replicate(**RUN, executor=executor).equals(solvers.replicate(**RUN))


def test_a_dask_cluster_gives_the_same_numbers():
    distributed = pytest.importorskip("distributed")
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        assert solvers.replicate(**RUN, executor=client.get_executor()).equals(
            solvers.replicate(**RUN)
        )


@pytest.mark.parametrize(
    ("error", "kept", "said"),
    [(RuntimeError, 4, "RuntimeError"), (KeyboardInterrupt, 2, "interrupted")],
)
def test_finished_replicates_are_kept(error, kept, said):
    calls = []

    def third_fails(population):
        calls.append(population)
        if len(calls) == 3:
            raise error
        return solvers.full(population)

    with pytest.warns(chains.ChainsWarning, match=f"only {kept} of 5.*{said}"):
        table = solvers.replicate(
            families=50, sizes=[1, 1], replicates=5, solvers=[third_fails], progress=False
        )
    assert set(table["replicates"]) == {kept}


def test_a_run_with_nothing_finished_raises_the_cause():
    with pytest.raises(chains.ChainsError, match="married: 2"):
        solvers.replicate(families=5, sizes=[1, 1], married=2, progress=False)
    with pytest.raises(chains.ChainsError, match="did you mean 'married'"):
        solvers.replicate(families=5, sizes=[1, 1], vary={"maried": [1]})
