"""Sexes from a column of words or codes."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from chains.arrays import FEMALE, MALE, UNRECORDED
from chains.building import sex_code
from chains.errors import listing
from chains.io.parsing.frames import cell_text
from chains.io.parsing.tables import Table
from chains.support.notes import Notes
from chains.vocabulary import sexes_of, tidy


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
    codes, values = pd.factorize(table.cells[column])
    words = {} if meanings else table.labels.get(column, {})
    labels = [_sex_label(words.get(str(cell_text(value)), value)) for value in values]
    known = {
        label: sex for label, sex in zip(labels, sexes_of(labels), strict=True) if sex is not None
    }
    known |= {_sex_label(code): sex_code(sex, code) for code, sex in (meanings or {}).items()}
    coded = [] if meanings else sorted({label for label in labels if _is_code(label)})
    if coded:
        rows = {code: np.isin(codes, np.flatnonzero(np.array(labels) == code)) for code in coded}
        tally = {code: (is_father[r].sum(), is_mother[r].sum()) for code, r in rows.items()}
        known |= _settle(tally, notes)
    sex = np.array([*(known.get(label, UNRECORDED) for label in labels), UNRECORDED], np.int8)
    for code, label in enumerate(labels):
        if label not in (*known, *coded):
            notes.count("sexes not understood, left unrecorded", (codes == code).sum(), [label])
    wrong = np.flatnonzero((sex[codes] == FEMALE) & is_father | (sex[codes] == MALE) & is_mother)
    notes.count("fathers recorded as female or mothers as male", len(wrong), map(table.line, wrong))
    return sex[codes]


def _sex_label(value: object) -> str:
    return re.sub(r"[.,]0+$", "", tidy(str(value)).lower())


def _is_code(label: str) -> bool:
    return label.isdecimal() or label in ("true", "false")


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
