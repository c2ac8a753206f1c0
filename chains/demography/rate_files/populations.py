"""Whose rates a table holds, and whether several tables agree on it."""

import re
from collections.abc import Iterable

from chains.demography import places

# The parts of countries that HMD and HFD publish, with their codes and other spellings.
_PARTS = {
    "England and Wales": ("GBRTENW", "GBRCENW"),
    "Scotland": ("GBR_SCO",),
    "Northern Ireland": ("GBR_NIR",),
    "East Germany": ("DEUTE", "Eastern Germany", "Germany East"),
    "West Germany": ("DEUTW", "Western Germany", "Germany West"),
}
_PART_NAMED = {
    places.spelling(spelt): name for name, others in _PARTS.items() for spelt in (name, *others)
}
_PAST_THE_NAME = re.compile(r"(?i)\b(rates|tables?|population|deaths|exposures?|modified)\b")
# Under any other heading, CA may be California and 8 a prefecture.
_HEADINGS_OF_CODES = re.compile(r"loc(ation)?id|country(code)?|iso.*|geo.*|spatialdim.*")


def known_as(name: object) -> str | None:
    """The everyday name of a country, or of such a part of one."""
    place = places.recognised(name)
    return place.en if place else _PART_NAMED.get(places.spelling(name))


def in_title(title: str, *, is_of_hmd_or_hfd: bool) -> str | None:
    """Their titles start with it, unless the file holds all their populations."""
    phrases = []
    for phrase in title.strip().partition("\n")[0].split(",")[:-1]:
        if _PAST_THE_NAME.search(phrase):
            break
        phrases.append(phrase.strip())
    if not phrases:
        return None
    whole = ", ".join(phrases)
    return known_as(whole) or known_as(phrases[-1]) or (whole if is_of_hmd_or_hfd else None)


def in_column(heading: str, cell: str, *, is_of_hmd_or_hfd: bool) -> str | None:
    holds_codes = is_of_hmd_or_hfd or _HEADINGS_OF_CODES.fullmatch(heading)
    return known_as(cell) if holds_codes or not is_code(cell) else None


def is_code(name: object) -> bool:
    return bool(re.fullmatch(r"[A-Za-z]{1,3}|\d+", str(name)))


def mixture(stated: Iterable[tuple[str, str | None]]) -> str | None:
    """From each table's source and population, a sentence on two that differ."""
    named = [(source, name) for source, name in stated if name]
    for source, name in named[1:]:
        first_source, first = named[0]
        if places.spelling(name) != places.spelling(first):
            return f"{source}: is for {name}, but {first_source} is for {first}"
    return None
