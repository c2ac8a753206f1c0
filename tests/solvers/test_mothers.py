"""The steps that `rates_by_age` and `project` share, where in-laws are of another kind."""

import numpy as np
import pytest

import solvers
from chains import Mixing, sibships
from solvers.aggregate import mothers


def columns(own, in_laws, *, mixing=None, survival=1.0, married=1.0, in_laws_alive=1.0):
    women = mothers.Mothers(np.array([survival]), np.array([married]), np.array([in_laws_alive]))
    model = women.model(np.array([own], float), np.array([in_laws], float), mixing or Mixing())
    return {name: values.item() for name, values in mothers.columns(model).items()}


def test_two_children_who_marry_only_children():
    """Three parents draw lots for two couples; by pulls, each child gives a third."""
    found = columns([0, 0, 1], [0, 1, 0])
    rungs = [found[name] for name in ("parents_net", "assignment", "ideal_marriage")]
    assert rungs == pytest.approx([2 / 3] * 3)


def test_homogamy_leaves_the_in_laws_sizes_no_say():
    found = columns([0, 1, 0], [0, 0.1, 0.9], mixing=Mixing.blend(1))
    assert (found["parents_net"], found["assignment"]) == pytest.approx((1 / 2, 1 / 2))


def test_a_tables_last_size_stands_for_larger_ones():
    sizes = [0.1, 0.3, 0.3, 0.2, 0.1]
    odds = (1 * 9) / (4 * 4)
    table = columns(sizes, sizes, mixing=Mixing.table([[1, 4], [4, 9]], balance=True))
    assert table == pytest.approx(columns(sizes, sizes, mixing=Mixing.only_children(odds)))


@pytest.mark.parametrize("homogamy", [0, 0.5, 1])
@pytest.mark.parametrize("sizes", [[0.1, 0.4, 0.4, 0.1], [0, 1e-3, 1, 1e-3], [0, 0.9, 0, 0.1]])
def test_lots_within_trees_leave_as_many_alone_as_there_are_trees(sizes, homogamy):
    """Trees are counted as their parents less their couples."""
    families = sibships.parent_shares(sizes)[1:]
    n = np.arange(1, 4)
    spouses = Mixing.blend(homogamy).matrix(families * n)
    ends = np.zeros(3)
    for _ in range(30_000):
        ends = spouses @ ends ** (n - 1)
    trees = families @ (ends**n * (1 - n / 2))
    found = solvers.population_rates(sizes, mixing=Mixing.blend(homogamy)).ladder["assignment"]
    assert found == pytest.approx(families.sum() - trees, abs=1e-9)


@pytest.mark.parametrize("ends", [1e-2, 1e-4, 1e-6, 1e-9])
def test_very_long_lines_each_leave_one_alone(ends):
    """Families of two make lines, and each line ends in two only children."""
    found = solvers.population_rates([0, ends, 1 - ends]).ladder["assignment"]
    assert found == pytest.approx(1 - ends / 2, abs=1e-9)
