"""Marriage patterns."""

import numpy as np
import pandas as pd
import pytest

from chains import ChainsError, Mixing
from solvers import population_rates


def test_patterns():
    shares = np.array([0.2, 0.5, 0.3])
    couples = Mixing.only_children(4).couples(shares)
    assert couples.sum(axis=1) == pytest.approx(shares)
    assert couples[0, 0] * couples[1:, 1:].sum() / couples[0, 1:].sum() ** 2 == pytest.approx(4)
    with pytest.raises(ChainsError, match=r"cell \(1, 2\).*balance=True"):
        population_rates([0, 1, 1], mixing=[[0.5, 0.5], [0.5, 0.5]])
    balanced = Mixing.table([[9, 1], [1, 4]], balance=True).couples([1, 2])
    assert balanced.sum(axis=0) == pytest.approx([1 / 3, 2 / 3])
    assert balanced[0, 0] * balanced[1, 1] / balanced[0, 1] ** 2 == pytest.approx(36)
    with pytest.raises(ChainsError, match="too many to avoid"):
        population_rates([0, 1], mixing=Mixing.only_children(0))
    with pytest.raises(ChainsError, match="cannot be balanced"):
        population_rates([0, 1, 1], mixing=Mixing.table([[0, 1], [1, 0]], balance=True))
    labelled = pd.DataFrame([[4, 2], [2, 1]], index=[2, 1], columns=[2, 1])
    for table in (
        labelled,
        [[1, 2], [2, 4]],
        [[1 / 3, 2 / 3]] * 2,
        [[0, 0, 0], [0, 1, 2], [0, 2, 4]],
    ):
        assert population_rates([0, 1, 1], mixing=table).summary == pytest.approx(
            population_rates([0, 1, 1]).summary
        )
