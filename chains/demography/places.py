"""The UN's countries and regions, by their codes and their everyday names."""

import difflib
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from chains.demography.data import read_rows
from chains.errors import ChainsError
from chains.vocabulary import fold

FIRST_REGION = 900


@dataclass(frozen=True)
class Place:
    code: int  # the UN's, which is also ISO's
    un_name: str
    en: str
    ja: str
    within: int | None
    other_names: tuple[str, ...]

    @property
    def regions(self) -> list["Place"]:
        """Those that hold it, from the smallest to the world."""
        found = [self]
        while (within := found[-1].within) is not None:  # ends at the world
            found.append(by_code()[within])
        return found[1:]

    @property
    def countries(self) -> list["Place"]:
        """Itself, or those of a region."""
        every = (place for place in by_code().values() if place.code < FIRST_REGION)
        return [place for place in every if place is self or self in place.regions]

    def name(self, language: str) -> str:
        return self.ja if language == "ja" else self.en


@cache
def by_code() -> dict[int, Place]:
    places = (
        Place(
            int(row["code"]),
            row["un_name"],
            row["en"],
            row["ja"],
            int(row["within"]) if row["within"] else None,
            tuple(filter(None, [row["iso2"], row["iso3"], *row["also"].split(";")])),
        )
        for row in read_rows("places.csv")
    )
    return {place.code: place for place in places}


def recognised(name: object) -> Place | None:
    """The place with this name or code. A name that a country shares means the country."""
    return _by_spelling().get(spelling(name))


def named(name: object) -> Place:
    place = recognised(name)
    if place is None:
        raise unknown_country(name, {key: one.en for key, one in _by_spelling().items()})
    return place


def shown(label: object, language: str) -> str:
    """The everyday name for the UN's own; any other label is the user's, and stays."""
    place = recognised(label)
    return place.name(language) if place and label == place.un_name else str(label)


def unknown_country(name: object, offered: Mapping[str, str]) -> ChainsError:
    """The error, with hints from names by their `spelling`."""
    wanted = spelling(name)
    words = [key for key in offered if len(key) > 3 and not key.isdigit()]
    close = [key for key in words if len(wanted) > 3 and wanted in key]
    close = close or difflib.get_close_matches(wanted, words, cutoff=0.78)
    hints = list(dict.fromkeys(repr(offered[key]) for key in close))[:4]
    advice = f"did you mean {' or '.join(hints)}?" if hints else "give its name or its ISO code"
    return ChainsError(f"unknown country {name!r}; {advice}")


def spelling(name: object) -> str:
    """A name without what people write in different ways."""
    letters = unicodedata.normalize("NFKD", str(name)).strip().lower().replace("&", " and ")
    letters = re.sub("[\u0300-\u036f]", "", letters)
    letters = re.sub(r"^st\b", "saint", re.sub(r"^the\s", "", letters))
    return fold(letters).lstrip("0")


@cache
def _by_spelling() -> dict[str, Place]:
    found: dict[str, Place] = {}
    for place in by_code().values():  # countries come first
        for name in (place.en, place.un_name, place.ja, place.code, *place.other_names):
            found.setdefault(spelling(name), place)
    return found
