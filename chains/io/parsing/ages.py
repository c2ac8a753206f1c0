"""An age as records give it: "50y 3m", "< 1y", "stillborn"."""

import math
import re
from typing import Any, NamedTuple

import numpy as np

from chains.io.parsing.date_words import plain

_OLDEST = 125
_UNITS = {"Y(?:RS?|EARS?)?": 1, "M(?:OS?|ONTHS?)?": 12, "W(?:EEKS?)?": 52, "D(?:AYS?)?": 365}
_LENGTH = re.compile(" ?".join(rf"(?:(\d{{1,3}}) ?{unit})?" for unit in _UNITS))
STILLBORN = r"STILL.?(?:BORN|BIRTH)|TOT ?GEB(?:OREN|URT)|MORTE?.NEE?|DOODGEBOREN|LEVENLOOS|死産"
_INFANT = r"(?:DIED )?(?:AS AN? |IN )?INFAN(?:T|CY)"
_CHILD = r"(?:DIED )?(?:AS A |IN )?CHILD(?:HOOD)?"


class Age(NamedTuple):
    """How many years an event's year lies after the year of birth: likely, at least and at most."""

    years: float
    low: float
    high: float


NO_AGE = Age(math.nan, -math.inf, math.inf)
_YOUNG = r"DIED YOUNG"
_BY_WORD = {
    _YOUNG: Age(math.nan, 0, 18),
    STILLBORN: Age(0, 0, 0),
    _INFANT: Age(0, 0, 1),
    _CHILD: Age(math.nan, 0, 8),
}


def early_death(text: str) -> Age:
    """What a word such as "stillborn" says, wherever it stands in place of a date or a cause."""
    word = plain(text[:40]).strip(" ().")
    return next((age for pattern, age in _BY_WORD.items() if re.fullmatch(pattern, word)), NO_AGE)


def read_age(text: str) -> Age:
    sign = text.strip()[:1]
    length = text.strip().upper().lstrip("<> ")
    match = _LENGTH.fullmatch(f"{length}Y" if length.isdecimal() else length)
    if not match or not any(match.groups()):
        return early_death(text)
    counts = zip(match.groups(), _UNITS.values(), strict=True)
    years = sum(int(count or 0) / in_a_year for count, in_a_year in counts)
    if years > _OLDEST:
        return NO_AGE
    if sign == "<":
        return Age(0 if years <= 1 else math.nan, 0, math.ceil(years))
    if sign == ">":
        return Age(math.nan, math.floor(years), math.inf)
    return stated(math.floor(years))


def stated(years: Any) -> Age:
    """Adults misstate their age, so it may be a year off from 10, and two from 20."""
    doubt = np.minimum(years // 10, 2)
    return Age(years, years - doubt, years + 1 + doubt)
