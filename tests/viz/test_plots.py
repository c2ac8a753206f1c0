"""Plots of whole populations."""

import chains
import solvers
import viz


def test_plots_show_the_computed_numbers():
    rates = solvers.population_rates([0, 1, 1], mixing="homogamous")
    assert viz.plots.by_size(rates).lines[0].get_ydata().tolist() == [0, 0.5, 1]
    assert viz.plots.matrix("Y").images[0].get_array()[0, :2].tolist() == [2, 1.5]
    earlier, zeng, full, partial = (line.get_ydata() for line in viz.plots.by_fertility().lines)
    assert (
        (earlier >= zeng - 1e-9).all() and (zeng >= full - 1e-9).all() and (full >= partial).all()
    )
    enough, short = viz.plots.chain_sizes(chains.figure("5A")).lines
    assert (enough.get_xydata().tolist(), short.get_xydata().tolist()) == ([[2, 1]], [[2, 2]])
    run = chains.demography.households.simulate([0, 0, 1], steps=5, households=9)
    assert sum(line.get_ydata() for line in viz.plots.households(run).lines).tolist() == list(
        range(9, 15)
    )


def test_groups_are_stacked_to_one():
    table = solvers.assignment(chains.parse("1-1, 0, 2")).by("children")
    bars = [[bar.get_height() for bar in layer] for layer in viz.plots.by_group(table).containers]
    assert bars == [[0, 0.5, 1], [0, 0.5, 0], [1, 0, 0]]
    assert viz.plots.by_group(table, language="ja").get_xlabel().startswith("子の数")
