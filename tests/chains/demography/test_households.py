"""Households over generations."""

import numpy as np
import pytest

from chains import ChainsError
from chains.demography import households

PROPOSITIONS = [
    ([0, 0, 1], [1, 0, 0]),
    ([0, 0, 0, 1], [16 / 35, 8 / 35, 6 / 35, 1 / 7]),
    ([0, 0, 0, 0, 1], [1 / 5] * 5),
]


@pytest.mark.parametrize(("births", "slopes"), PROPOSITIONS)
def test_the_three_propositions(births, slopes):
    assert households.growth(births) == pytest.approx(slopes)
    counts = households.simulate(births, steps=100_000, households=3000).counts
    assert (counts.loc[100_000] - counts.loc[50_000]).to_numpy() / 50_000 == pytest.approx(
        slopes, abs=0.01
    )
    if len(births) == 3:
        assert counts.loc[50_000:, [1, 2]].mean().tolist() == pytest.approx(
            [6000 / 2, 6000 / 4], rel=0.02
        )


@pytest.mark.parametrize(
    ("births", "ratios"),
    [
        ([1, 1, 2, 4, 2], [60.21, 12.93, 7.02, 3.85, 1]),
        ([1, 1, 1, 1, 1], [16, 6, 8 / 3, 1]),
        ([1, 2, 3, 2, 1], [32, 12, 4, 1]),
    ],
)
def test_the_ratios_of_section_6(births, ratios):
    state = households.steady_state(births)[-len(ratios) :]
    assert state / state[-1] == pytest.approx(ratios, abs=0.005)
    start = 500 if len(ratios) == 5 else 12_000
    counts = (
        households.simulate(births, steps=150_000, households=start).counts.loc[100_000:].mean()
    )
    assert (counts / counts[4]).to_numpy()[-len(ratios) :] == pytest.approx(ratios, rel=0.05)


def test_a_run_of_households_is_a_population():
    run = households.simulate([1, 1, 2, 4, 2], steps=200, households=30, seed=3)
    population = run.population()
    assert (len(population.parents), len(population.marriages)) == (230, 200)
    married = {child for pair in population.marriages for child in pair}
    at_home = [len(set(kids) - married) for kids in population.families.values()]
    assert np.bincount(at_home, minlength=5).tolist() == run.counts.iloc[-1].tolist()
    assert not any(
        set(pair) <= set(kids)
        for pair in population.marriages
        for kids in population.families.values()
    )
    assert (
        population
        == households.simulate([1, 1, 2, 4, 2], steps=200, households=30, seed=3).population()
    )


def test_running_out_of_children():
    with pytest.raises(ChainsError, match="ran out at step 1 of 5"):
        households.simulate([0, 0, 1], steps=5, households=1)
    with pytest.raises(ChainsError, match="below 2"):
        households.steady_state([1, 1, 1])
