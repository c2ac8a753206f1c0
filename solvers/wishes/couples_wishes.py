"""The couples' own scores, which are read just as the parents' are."""

from typing import Any, NamedTuple

import numpy as np

from chains import ChainsError, Population
from solvers.wishes.places import PlaceList
from solvers.wishes.scorer import Scorer
from solvers.wishes.scores import scorer


class CoupleScores(NamedTuple):
    scorer: Scorer
    of_links: np.ndarray
    notes: tuple[str, ...]


def read_couple_scores(
    population: Population, scores: Any, places: PlaceList | None = None
) -> CoupleScores:
    """An error or a note says which of the two sides' scores it is about."""
    try:
        scoring = scorer(population, scores, None if places is None else places.details)
        values = scoring.of_links()
        notes = scoring.notes(adopting=False)
    except ChainsError as error:
        prefix = "couple_" if str(error).startswith("scores") else "couple_scores: "
        raise ChainsError(f"{prefix}{error}") from None
    return CoupleScores(scoring, values, tuple(f"couple_scores: {note}" for note in notes))
