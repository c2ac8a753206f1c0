"""Homes outside the family, from a mapping, a table or a file."""

from __future__ import annotations

import math
import os
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from chains import ChainsError, Population
from chains.arrays import NOBODY, Arrays
from chains.io.parsing.headings import Headings
from chains.node_ids import id_index
from chains.support import checks
from chains.support.deferred import is_frame, is_missing, pd
from chains.support.notes import Notes

_HEADINGS = Headings({"id": "place id name", "place": "place", "capacity": "capacity"})
_EXPECTED = "places: expected capacities by place, such as {'Sunrise': 20}, or a table of them"


class PlaceList(NamedTuple):
    ids: tuple[Hashable, ...]
    capacity: tuple[float, ...]  # whole numbers, or infinite
    details: pd.DataFrame | None = None  # a table's other columns, by id
    notes: tuple[str, ...] = ()  # on how a file was read


def read_places(population: Population, places: Any) -> PlaceList:
    details = None
    reading = Notes()
    if isinstance(places, str | os.PathLike):
        places = _from_file(places, reading)
    elif isinstance(places, list) and places and all(isinstance(row, dict) for row in places):
        places = pd.DataFrame(places)
    if is_frame(places):
        places, details = _from_table(places)
    rows = list(places.items()) if hasattr(places, "items") else places
    rows = list(rows) if isinstance(rows, Iterable) else [rows]
    if not all(isinstance(row, tuple | list) and len(row) == 2 for row in rows):
        raise ChainsError(_EXPECTED)
    ids = tuple(place for place, _ in rows)
    _check_ids(population, ids)
    capacity = tuple(_capacity(place, room) for place, room in rows)
    notes = (str(note).replace("give `encoding`", "save it as UTF-8") for note in reading.report())
    return PlaceList(ids, capacity, details, tuple(f"places: {note}" for note in notes))


def with_places(population: Population, places: PlaceList) -> Population:
    """The places follow the children, each as an unmarried child of nobody.

    Scores, bans and fixed pairings can then name a place just as they name a child.
    """
    arrays, added = population.arrays, (0, len(places.ids))
    spouse = np.pad(arrays.spouse, added, constant_values=NOBODY)
    wider = Arrays(arrays.offsets, arrays.link_child, spouse, np.pad(arrays.sex, added))
    return Population(wider, population.parents, (*population.children, *places.ids))


@contextmanager
def naming_places() -> Iterator[None]:
    """Within this, the error for an unknown id allows that a place may have been meant."""
    try:
        yield
    except ChainsError as error:
        raise ChainsError(str(error).replace("no child has", "no child or place has")) from None


def _capacity(place: Hashable, room: Any) -> float:
    if isinstance(room, float) and room == math.inf:
        return room
    return checks.whole(room, f"places: capacity of {place!r}")


def _check_ids(population: Population, ids: tuple[Any, ...]) -> None:
    seen = set()
    for place in ids:
        if not isinstance(place, Hashable) or is_missing(place) or place == "":
            raise ChainsError(f"places: {place!r:.60} cannot be the id of a place")
        if place in seen:
            raise ChainsError(f"places: {place!r} is listed twice")
        seen.add(place)
    for kind, people in (("child", population.children), ("parent", population.parents)):
        if shared := _shared(ids, people):
            raise ChainsError(
                f"places: {shared[0]!r} is the id of a {kind}; give the place another"
            )


def _shared(ids: tuple[Hashable, ...], people: Sequence[Hashable]) -> list[Hashable]:
    """A file gives ids as text, so one that is spelt like a person's would be taken for theirs."""
    if isinstance(people, range):
        numbers = (str(place).removesuffix(".0") for place in ids)
        people = [int(text) for text in numbers if text.isdecimal() and int(text) in people]
    same = set(ids).intersection(people)
    spelt_alike = set(map(str, ids)).intersection(map(str, people))
    return [place for place in ids if place in same or str(place) in spelt_alike]


def _from_table(table: pd.DataFrame) -> tuple[pd.Series, pd.DataFrame]:
    """The capacities and the other columns, by id."""
    headings = {role: table.columns[c] for role, c in _HEADINGS.best(table.columns).items()}
    if "capacity" not in headings or not table.columns.is_unique:
        raise ChainsError("places: expected the columns place and capacity, each once")
    is_numbered = isinstance(table.index, pd.RangeIndex)
    # A named index yields only to a column headed "place".
    key = headings.get("id" if is_numbered or not table.index.name else "place")
    if key is not None:
        table = table.drop(columns=key).set_axis(id_index(table[key].tolist()))
    elif is_numbered:
        raise ChainsError("places: expected a column headed place, or their ids as the index")
    return table[headings["capacity"]], table.drop(columns=headings["capacity"])


def _from_file(path: str | os.PathLike[str], notes: Notes) -> pd.DataFrame:
    from chains.io.parsing import sources
    from solvers.wishes.coordinates import is_coordinate

    def recognise(row: Iterable[str]) -> int:
        return {"id", "capacity"} <= set(_HEADINGS.candidates(row))

    table = sources.read_table(path, recognise, "place and capacity", notes)
    found = _HEADINGS.best(table.headings)
    ids = [cell.strip() for cell in table.text(found["id"])]
    capacity = table.numbers(found["capacity"])
    for row, (place, room) in enumerate(zip(ids, capacity.tolist(), strict=True)):
        if not place:
            raise table.error(row, "the place has no name")
        if not (room == math.inf or (room >= 0 and room.is_integer())):
            typed = table.text(found["capacity"])[row]
            raise table.error(row, f"the capacity of {place!r} is {typed!r}, not 0, 1, 2 or more")
    columns = {"place": ids, "capacity": capacity}
    for column, heading in enumerate(table.headings):
        if is_coordinate(heading):
            columns[heading] = table.numbers(column)
    return pd.DataFrame(columns)
