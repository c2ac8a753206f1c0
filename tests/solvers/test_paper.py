"""The paper's tables and worked example."""

import numpy as np
import pytest

import solvers
from chains import sibships
from solvers import equations, population_rates
from solvers.paper import BIRTHS, EXAMPLE

PRINTED = {
    1: """7.4 - 7.8 - 8.3 - | 17.9 9.3 19.6 10.4 21.5 11.7 | 52.6 54.8 51.7 54.9 50.6 55.0
        | 19.8 30.9 18.8 29.9 17.7 28.8 | 2.0 4.1 1.9 3.9 1.7 3.7 | .3 .9 .3 .8 .3 .7
        | 0 0 0 0 0 0 | 1.921 2.325 1.883 2.298 1.839 2.269 | 1.037 - 1.021 - 1.003 -""",
    2: """0 0 0 - - | .704 .704 .704 .999 1.430 | .990 .556 1.112 .896 .942
        | 1 .465 1.395 .750 .780 | 1 .403 1.613 .676 .698 | 1 .358 1.792 .632 .649
        | 1 .324 1.946 .603 .617 | .859 - 1.010 .852 .932 | .826 - .971 - -""",
    3: """0 0 0 - - | .536 .536 .536 .999 1.903 | 1 .536 1.073 .952 .952 | 1 .536 1.609 .634 .634
        | 1 .536 2.146 .476 .476 | 1 .536 2.682 .381 .381 | 1 .536 3.218 .317 .317
        | .831 - 1.010 .838 .932 | .800 - .971 - -""",
}


@pytest.mark.parametrize("number", PRINTED)
def test_every_cell_of_the_papers_tables(number):
    rows = [row.replace("-", "nan").split() for row in PRINTED[number].split("|")]
    printed, allowed = np.array(rows, dtype=float), np.full(np.shape(rows), 0.003)
    if number == 1:
        allowed[:7] = 0.15
    if number == 2:  # the miscalculated cells
        printed[[2, 3, 7, 8], 0], allowed[[2, 3, 7, 8], 0] = [0.9804, 0.9990, 0.8538, 0.8214], 5e-5
    computed = solvers.paper_tables()[number].to_numpy()
    assert (np.isnan(computed) == np.isnan(printed)).all()
    assert not (np.abs(computed - printed) > allowed).any()


def test_how_the_printed_0_990_arises():
    spouse = 0.95 * sibships.child_shares(sibships.thin(BIRTHS, 0.98))

    def net(combinations):
        shares = {m: equations.x(2, m, parent_survival=0.976) for m in (1, 2, 3)}
        return 1 - sum(spouse[a] * spouse[b] * (1 - shares[a] - shares[b]) for a, b in combinations)

    assert round(net([(1, 1), (2, 1)]), 3) == 0.990
    assert round(net([(1, 1), (2, 1), (1, 2), (3, 1), (1, 3)]), 4) == 0.9804


def test_section_10_and_the_competing_models():
    rates = population_rates(BIRTHS, **EXAMPLE | {"married": 1})
    assert rates.summary["children_net"] == pytest.approx(0.872, abs=0.0015)
    assert rates.models.loc["earlier", "children_net"] == pytest.approx(0.956, abs=0.0015)
    assert rates.models.loc[["zeng", "earlier"], "parents_net"].tolist() == pytest.approx(
        [0.922] * 2, abs=0.0015
    )
    low = population_rates([1, 2, 1], parents_married=0.5)  # G = 2/3
    assert low.models.loc["zeng"].tolist() == pytest.approx([0.5, 1])
    assert population_rates([0, 1]).realisation(0.25) == 0.5
    assert sibships.couple_survival(to_marriage=0.98, to_now=0.49) == pytest.approx(0.98 * 0.75)
