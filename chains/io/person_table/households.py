"""Each row's household and weight."""

import numpy as np

from chains.io.parsing import codes
from chains.io.parsing.events import read_events
from chains.io.parsing.ids import warn_if_rounded
from chains.io.parsing.labels import Value, distinct_values
from chains.io.parsing.tables import Table
from chains.io.parsing.values import read_weights
from chains.io.person_table.roles import Columns
from chains.node_ids import object_array
from chains.support.notes import Notes
from chains.vocabulary import says_nothing

_MOST_IN_A_HOUSEHOLD = 25


def with_one_key(people: Table, columns: Columns) -> tuple[Table, Columns]:
    """A household that several columns name gets one, with keys such as "A-12"."""
    parts = columns.get("household", [])
    for column in parts:
        warn_if_rounded(people, column)
    if len(parts) < 2:
        return people, columns
    names = [_names(people, column, frozenset()) for column in parts]
    letters = "".join({name for part in names for name in part if name})
    separator = next((mark for mark in "-/:|" if mark not in letters), "\x1f")
    keys = [separator.join(key) if all(key) else "" for key in zip(*names, strict=True)]
    heading = " + ".join(people.headings[column] for column in parts)
    column = len(people.headings)
    return people.with_column(column, object_array(keys), heading), columns | {
        "household": [column]
    }


def household_details(
    people: Table, columns: Columns, missing: frozenset[str], notes: Notes
) -> dict[str, np.ndarray]:
    found = {}
    if "household" in columns:
        names = _names(people, columns["household"][0], missing)
        if "sample" in columns and len(set(samples := people.text(columns["sample"][0]))) > 1:
            names = object_array([n and f"{s}:{n}" for s, n in zip(samples, names, strict=True)])
        names[_lives_elsewhere(people, columns, notes)] = None
        found["household"] = names
    if "weight" in columns:
        weights = read_weights(people, columns["weight"][0])
        found["weight"] = weights.astype(object)
        found["weight"][np.isnan(weights)] = None
    return found


def _names(people: Table, column: int, missing: frozenset[str]) -> np.ndarray:
    """With None for no household."""

    def name(value: Value, rows: int) -> str | None:
        word = codes.spelling(value.code)
        # With 99 declared missing in every column, there may still be a household 99.
        is_code = word in missing and (word == "0" or rows > _MOST_IN_A_HOUSEHOLD)
        is_negative = word.startswith("-") and word[1:].isdigit()
        return None if is_code or is_negative or says_nothing(value.word) else value.code

    place, values = distinct_values(people, column, as_typed=True)
    return object_array(list(map(name, values, np.bincount(place))))[place]


def _lives_elsewhere(people: Table, columns: Columns, notes: Notes) -> np.ndarray:
    """Those whom a household lists, although they do not live in it."""
    is_away = np.zeros(len(people.cells), dtype=bool)
    if "resident" in columns:
        is_away |= read_events(people, columns["resident"][0], notes).denied
    if "elsewhere" in columns:
        away = read_events(people, columns["elsewhere"][0], notes)
        is_away |= away.happened & ~away.unknown
    rows = np.flatnonzero(is_away)
    notes.count("listed in a household, but living elsewhere", len(rows), map(people.line, rows))
    return is_away
