"""What it is worth to each parent to have no home."""

from decimal import Decimal
from typing import Any

import numpy as np

from chains import ChainsError, Population
from chains.support.arithmetic import exact_integers, rational
from chains.support.deferred import is_frame, is_series
from solvers.wishes.constraints import by_id
from solvers.wishes.score_tables import exact_values, is_number, parents_values
from solvers.wishes.scorer import Scorer, joined


def read_alone(population: Population, alone: Any, scorer: Scorer) -> np.ndarray:
    """A score for each parent."""
    if is_series(alone) or is_frame(alone):
        alone = by_id(alone, "alone", "parent", "score")
    elif callable(alone):
        alone = {parent: alone(parent) for parent in population.parents}
    if hasattr(alone, "items"):
        values = parents_values(population, alone, "alone")
    elif is_number(alone) and not isinstance(alone, bool | np.bool_):
        values = exact_values([alone], str)
    else:
        raise ChainsError(f"alone: expected a score, or scores by parent, got {alone!r:.60}")
    if _are_decimals(scorer.choices()):  # so that 0.1 equals a file's 0.1
        values = np.array([rational(value) for value in values.tolist()], dtype=object)
    return values if hasattr(alone, "items") else np.repeat(values, len(population.parents))


def _are_decimals(scores: np.ndarray) -> bool:
    kinds = set(map(type, scores)) if scores.dtype == object else set()
    return Decimal in kinds and float not in kinds


def gains(scores: np.ndarray, alone: np.ndarray) -> np.ndarray:
    """How much each score exceeds the one for being alone beside it, in whole units."""
    whole, _ = exact_integers(np.concatenate(alike(scores, alone)))
    return whole[: len(scores)] - whole[len(scores) :]


def is_worth_it(scores: np.ndarray, alone: np.ndarray) -> np.ndarray:
    """Whether each score is at least the one for being alone beside it."""
    return np.greater_equal(*alike(scores, alone))


def alike(scores: np.ndarray, alone: np.ndarray) -> list[np.ndarray]:
    """In one type that loses no digit. Floats are much quicker than a mixture."""
    if scores.dtype == float and alone.dtype.kind == "i" and (np.abs(alone) < 2**53).all():
        alone = alone.astype(float)
    return np.split(joined(scores, alone), [len(scores)])
