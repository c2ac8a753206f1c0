"""Sexes from a column of words or codes."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from chains.arrays import FEMALE, MALE, UNRECORDED
from chains.building import sex_code
from chains.errors import listing
from chains.io.parsing.codes import spelling
from chains.io.parsing.labels import Value, distinct_values
from chains.io.parsing.tables import Table
from chains.support.notes import Notes
from chains.vocabulary import sexes_of

NO_KNOWN_SEX = "is not a known sex; give sex_codes, such as {1: 'M', 2: 'F'}"


def read_sexes(
    table: Table,
    column: int | None,
    is_father: np.ndarray,
    is_mother: np.ndarray,
    meanings: Mapping[Any, str] | None,
    notes: Notes,
) -> np.ndarray:
    """Words speak for themselves. Tools disagree on numbers, so parents settle those."""
    if column is None:
        return np.zeros(len(table.cells), dtype=np.int8)
    place, values = distinct_values(table, column)
    given = given_sexes(meanings)
    sexes = sexes_by_value(values, given)
    if not given:
        for number, sex_of_code in _by_parents(place, values, is_father, is_mother, notes).items():
            sexes[number] = sex_of_code
    for number, value in enumerate(values):
        if sexes[number] is not None:
            continue
        if value.label is not None:
            cause = f"{value} under {table.headings[column]!r} {NO_KNOWN_SEX}"
            raise table.error(np.argmax(place == number), cause)
        cases = int(np.sum(place == number))
        notes.count("sexes not understood, left unrecorded", cases, [value.code.lower()])
    sex = np.array([own or UNRECORDED for own in sexes], dtype=np.int8)[place]
    wrong = np.flatnonzero((sex == FEMALE) & is_father | (sex == MALE) & is_mother)
    notes.count("fathers recorded as female or mothers as male", len(wrong), map(table.line, wrong))
    return sex


def given_sexes(meanings: Mapping[Any, str] | None) -> dict[str, int]:
    return {spelling(str(code)): sex_code(sex, code) for code, sex in (meanings or {}).items()}


def sexes_by_value(values: list[Value], given: dict[str, int]) -> list[int | None]:
    """By the user's codes, or else by the words. None where neither tells."""
    by_word = sexes_of(value.word for value in values)
    return [
        given.get(spelling(value.code), given.get(spelling(value.word), sex))
        for value, sex in zip(values, by_word, strict=True)
    ]


def _by_parents(
    place: np.ndarray,
    values: list[Value],
    is_father: np.ndarray,
    is_mother: np.ndarray,
    notes: Notes,
) -> dict[int, int]:
    """The sexes of the values that are only codes, by their places among the values."""
    coded = [number for number, value in enumerate(values) if _is_code(value)]
    names = np.array([spelling(value.word) for value in values])
    letters = {name: number for number, name in enumerate(names.tolist())}
    if "h" in letters and "m" in letters:  # hombre and mujer, or hembra and macho
        is_lettered = np.isin(place, [letters["h"], letters["m"]])
        if (is_lettered & (is_father | is_mother)).any():
            coded += [letters["h"], letters["m"]]
    if not coded:
        return {}
    rows = {name: (names == name)[place] for name in sorted(set(names[coded].tolist()))}
    tally = {name: (is_father[own].sum(), is_mother[own].sum()) for name, own in rows.items()}
    settled = _settle(tally, notes)
    return {number: settled.get(names[number], UNRECORDED) for number in coded}


def _is_code(value: Value) -> bool:
    word = spelling(value.word)
    return word.isdecimal() or word in ("true", "false")


def _settle(tally: dict[str, tuple[int, int]], notes: Notes) -> dict[str, int]:
    """Each code's meaning, from how many fathers and mothers carry it."""
    meaning = {code: MALE for code, (men, women) in tally.items() if men > 2 * women}
    meaning |= {code: FEMALE for code, (men, women) in tally.items() if women > 2 * men}
    if len(tally) == 2 and len(meaning) == 1 and not any(tally[min(set(tally) - set(meaning))]):
        ((code, sex),) = meaning.items()
        meaning = dict.fromkeys(tally, MALE + FEMALE - sex) | {code: sex}
    if len(meaning) > 2:  # a code for "unknown" that a few parents carry
        by_sex = {meaning[code]: code for code in sorted(meaning, key=lambda c: sum(tally[c]))}
        meaning = {code: sex for sex, code in by_sex.items()}
    if meaning:
        words = (f"{c} is {'male' if s == MALE else 'female'}" for c, s in sorted(meaning.items()))
        notes.say(f"sex codes, settled from who is a father or a mother: {listing(words)}")
    if unsettled := [code for code in tally if code not in meaning]:
        notes.say(
            f"sex codes that are ambiguous, and left unrecorded: {listing(unsettled)}; "
            "give their meaning with `sex_codes`"
        )
    return meaning
