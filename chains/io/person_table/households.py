"""Each row's household and weight."""

import re

import numpy as np
import pandas as pd

from chains.errors import ChainsError, warn
from chains.io.parsing.codes import spelling
from chains.io.parsing.events import read_events
from chains.io.parsing.ids import warn_if_rounded
from chains.io.parsing.labels import Value, distinct_values
from chains.io.parsing.tables import Table
from chains.io.parsing.values import read_weights
from chains.io.person_table.roles import Columns
from chains.node_ids import object_array
from chains.support.notes import Notes
from chains.vocabulary import AT_HOME, AWAY, names_nothing, says_nothing

_MOST_IN_A_HOUSEHOLD = 25
_SMALL_HOUSEHOLD = 4
_LIKE_A_CODE = re.compile(r"0+|9+[6-9]|88+")


def with_one_key(people: Table, columns: Columns) -> tuple[Table, Columns]:
    """A household that several columns name gets one, with keys such as "A-12"."""
    parts = columns.get("household", [])
    for column in parts:
        warn_if_rounded(people, column)
    if len(parts) < 2:
        return people, columns
    names = [_names(people, column) for column in parts]
    letters = "".join({name for part in names for name in part if name})
    separator = next((mark for mark in "-/:|" if mark not in letters), "\x1f")
    keys = [separator.join(key) if all(key) else "" for key in zip(*names, strict=True)]
    heading = " + ".join(people.headings[column] for column in parts)
    column = len(people.headings)
    people = people.with_column(column, object_array(keys), heading)
    return people, columns | {"household": [column]}


def household_details(
    people: Table, columns: Columns, missing: frozenset[str], notes: Notes
) -> dict[str, np.ndarray]:
    found = {}
    if "household" in columns:
        names = _without_codes(_names(people, columns["household"][0]), missing, notes)
        if "sample" in columns and len(set(samples := people.text(columns["sample"][0]))) > 1:
            names = object_array([n and f"{s}:{n}" for s, n in zip(samples, names, strict=True)])
        names[_lives_elsewhere(people, columns, notes)] = None
        found["household"] = names
    if "weight" in columns:
        weights = read_weights(people, columns["weight"][0])
        found["weight"] = weights.astype(object)
        found["weight"][np.isnan(weights)] = None
    return found


def _names(people: Table, column: int) -> np.ndarray:
    """With None for no household."""

    def name(value: Value) -> str | None:
        is_blank = names_nothing(value.code) if value.label is None else says_nothing(value.label)
        return None if is_blank or re.fullmatch(r"-\d+", spelling(value.code)) else value.code

    place, values = distinct_values(people, column, as_typed=True)
    return object_array([name(value) for value in values])[place]


def _without_codes(names: np.ndarray, missing: frozenset[str], notes: Notes) -> np.ndarray:
    """There may be a household 99, even if that code is declared. Its size tells."""
    place, distinct = pd.factorize(names)
    words = [spelling(name) for name in distinct]
    sizes = np.bincount(place[place >= 0], minlength=len(words))
    is_declared = np.array([word in missing for word in words], dtype=bool)
    is_like_a_code = np.array([bool(_LIKE_A_CODE.fullmatch(word)) for word in words], dtype=bool)
    largest = max(sizes[~is_like_a_code].max(initial=0), _SMALL_HOUSEHOLD)
    is_code = is_like_a_code & (sizes > 2 * largest)
    text = "households far larger than the rest, taken as codes for none"
    notes.count(text, is_code.sum(), distinct[is_code])
    is_code |= is_declared & (sizes > _MOST_IN_A_HOUSEHOLD)
    is_code |= is_declared & np.array([word == "0" for word in words], dtype=bool)
    kept = [None if code else name for name, code in zip(distinct, is_code, strict=True)]
    return object_array([*kept, None])[place]


def _lives_elsewhere(people: Table, columns: Columns, notes: Notes) -> np.ndarray:
    """Those whom a household lists, although they do not live in it."""
    is_away = np.zeros(len(people.cells), dtype=bool)
    try:
        if "resident" in columns:
            at_home = read_events(people, columns["resident"][0], notes, yes=AT_HOME, no=AWAY)
            is_away |= at_home.denied
        if "elsewhere" in columns:
            away = read_events(people, columns["elsewhere"][0], notes, yes=AWAY, no=AT_HOME)
            is_away |= away.happened & ~away.unknown
    except ChainsError as error:  # it may ask something else, such as citizenship
        warn(f"{error}. The column is not used, so all count as living in their household")
    rows = np.flatnonzero(is_away)
    notes.count("listed in a household, but living elsewhere", len(rows), map(people.line, rows))
    return is_away
