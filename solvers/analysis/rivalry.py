"""The homes for which parents compete within their families."""

import numpy as np

from chains.arrays import NOBODY
from solvers.housing.working import Housing
from solvers.result import Result


def own_homes(result: Result) -> np.ndarray:
    """A result's homes without the adoptions that the solver chose."""
    assert result.home is not None
    working = Housing.of(result.working)
    if working.adopted is None:
        return result.home
    fixed = NOBODY if working.rules is None else working.rules.fixed
    return np.where(working.adopted == NOBODY, result.home, fixed)
