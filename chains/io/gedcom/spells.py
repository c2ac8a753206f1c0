"""The times that one pair was together, from their weddings and divorces."""

import math
from itertools import groupby
from typing import NamedTuple


class Step(NamedTuple):
    """A wedding or an ending. What is not known of its date is NaN."""

    year: float
    day: float  # its order within the year
    is_wedding: bool
    has_type: bool  # such as "religious"


def spells(steps: list[Step]) -> list[tuple[float, float]]:
    """Each beginning and end. A further wedding is a remarriage only after an ending."""
    found = []
    begin = end = math.nan
    has_wed = False
    for step in _in_order(steps):
        if not step.is_wedding:
            if not end > -math.inf:  # the first ending with a date counts
                end = -math.inf if math.isnan(step.year) else step.year
            continue
        is_parted = end > -math.inf or (end == -math.inf and has_wed)
        if is_parted and not _is_second_rite(step, begin, end):
            found.append((begin, end))
            begin = end if math.isnan(step.year) and end > -math.inf else step.year
            end = math.nan
        elif math.isnan(begin):
            begin = step.year
        has_wed = True
    return [*found, (begin, end)]


def _is_second_rite(wedding: Step, begin: float, end: float) -> bool:
    """Such as a church wedding after a civil one, which the file lists after the divorce."""
    if math.isnan(wedding.year):
        return wedding.has_type
    return wedding.year <= begin + 1 if end == -math.inf else wedding.year < end


def _in_order(steps: list[Step]) -> list[Step]:
    """By date if all have one, and otherwise as in the file."""
    if any(math.isnan(step.year) for step in steps):
        return steps
    ordered: list[Step] = []
    by_year = sorted(steps, key=lambda step: step.year)
    for year, group in groupby(by_year, key=lambda step: step.year):
        same_year = list(group)
        if not any(math.isnan(step.day) for step in same_year):
            same_year.sort(key=lambda step: step.day)
        elif not ordered or not ordered[-1].is_wedding:
            same_year.sort(key=lambda step: not step.is_wedding)
        elif year > ordered[-1].year + 1:  # those long married must part before they wed again
            same_year.sort(key=lambda step: step.is_wedding)
        ordered += same_year
    return ordered
