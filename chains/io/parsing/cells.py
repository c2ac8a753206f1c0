"""Ids, years and sexes from the columns of a table."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from chains.arrays import FEMALE, MALE, NOBODY, UNRECORDED
from chains.building import sex_code
from chains.errors import listing
from chains.io.parsing import dates
from chains.io.parsing.tables import Table, fold
from chains.notes import Notes

_BLANK = {"", "na", "n/a", "#n/a", "<na>", "nan", "nat", "null", "none", ".", "-", "--", "\u2014"}
_UNKNOWN = {"?", "??", "unknown", "unk", "missing", "不明", "不詳"}
_NOT_YET = {"0", "0.0", "9999", "no", "n", "false", "alive", "living", "存命", "生存", "なし"}
_MEN = "m male man men boy son masculine homme h masculino männlich 男 男性"
_WOMEN = "f female woman women girl daughter feminine femme w femenino weiblich 女 女性"
_SEXES = dict.fromkeys(_MEN.split(), MALE) | dict.fromkeys(_WOMEN.split(), FEMALE)
_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,17}")
_RESPELT = re.compile(r"(0|-?[1-9][0-9]*)[.,]0+|[1-9](\.[0-9]+)?[eE]\+[01][0-9]")


def read_ids(columns: Sequence[tuple[Table, int]]) -> tuple[np.ndarray, list[np.ndarray]]:
    """The distinct ids of several columns, and each cell's place among them (-1 if blank).

    Ids are integers if all of them are, and otherwise text as typed.
    """
    numbers = [_whole_numbers(table, column) for table, column in columns]
    if all(column is not None for column in numbers):
        codes, distinct = _factorize_whole(np.concatenate([n for n in numbers if n is not None]))
    else:
        codes, distinct = pd.factorize(np.concatenate([t.text(c) for t, c in columns]))
        tidy = np.array([_tidy_id(value) for value in distinct], dtype=object)
        merged, distinct = pd.factorize(tidy)
        codes = merged[codes]
        if all(map(_WHOLE.fullmatch, distinct)):
            distinct = distinct.astype(np.int64)
    ends = np.cumsum([len(table.cells) for table, _ in columns])
    return distinct, np.split(codes, ends[:-1])


def _factorize_whole(numbers: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """As `pandas.factorize`, but by direct lookup where the ids are small enough."""
    if np.fmin.reduce(numbers) >= 0 and np.fmax.reduce(numbers) < 4 * len(numbers):
        values = np.where(np.isnan(numbers), NOBODY, numbers).astype(np.int64)
        first = first_rows(values, values.max() + 1)
        distinct = values[np.sort(first[first != NOBODY])]
        return first_rows(distinct, len(first) + 1)[values], distinct
    codes, distinct = pd.factorize(numbers)
    return codes, distinct.astype(np.int64)


def _whole_numbers(table: Table, column: int) -> np.ndarray | None:
    if table.cells[column].dtype.kind not in "iuf" or table.has_padded_numbers():
        return None
    numbers = table.numbers(column)
    exact = (np.abs(numbers) < 2**53) & (numbers == np.floor(numbers))
    return numbers if (exact | np.isnan(numbers)).all() else None


def _tidy_id(value: str) -> str | None:
    if not value.isascii():
        value = unicodedata.normalize("NFKC", value).replace("\u200b", "")
    value = value.strip()
    if (lower := value.lower()) in _BLANK or lower in _UNKNOWN or lower == "なし":
        return None
    if value[0] <= "9" and _RESPELT.fullmatch(value):  # 12.0, and R's 1e+05
        return str(int(Decimal(value.replace(",", "."))))
    return value


def read_years(table: Table, column: int | None, notes: Notes) -> tuple[np.ndarray, np.ndarray]:
    """Each row's year (NaN if none), and whether its cell says that the event took place."""
    if column is None:
        return np.full(len(table.cells), np.nan), np.zeros(len(table.cells), dtype=bool)
    heading = table.headings[column]
    if table.cells[column].dtype.kind in "iuf":
        numbers = table.numbers(column)
        fractional = numbers != np.floor(numbers)
        # 1.900 and 03.1900 need their spelling, as do 19000315 and codes for "unknown".
        if not ((np.abs(numbers) >= 9999) | (numbers < 13) & (fractional | (numbers < 0))).any():
            numbers = np.where(numbers == 0, np.nan, np.floor(numbers))
            return numbers, ~np.isnan(numbers)
    codes, spelt = pd.factorize(table.text(column))
    found, happened = np.full(len(spelt), np.nan), np.ones(len(spelt), dtype=bool)
    cases, first = np.bincount(codes), first_rows(codes, len(spelt))
    for code, date in enumerate(spelt):
        word = date.strip().lower()
        if word in _BLANK or word in _NOT_YET or word.startswith(("0000-00", "9999-")):
            happened[code] = False
            continue
        year, remark = dates.read_year(date.strip())
        if remark == dates.TWO_DIGITS or re.fullmatch(r"\d{5}(\.\d+)?", word):
            cause = remark if remark == dates.TWO_DIGITS else "looks like a spreadsheet day number"
            raise table.error(
                first[code],
                f"{date!r} under {heading!r} {cause}; write dates with four-digit years",
            )
        if re.fullmatch(r"-(1|9+)(\.0)?", word):
            happened[code], year, remark = False, None, "codes such as -9, taken as blank"
        found[code] = np.nan if year is None else year
        if remark:
            example = f"{date!r}, {table.line(first[code])}"
            notes.count(f"under {heading!r}, {remark}", cases[code], [example])
    return found[codes], happened[codes]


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
    labels = [_sex_label(value) for value in values]
    known = _SEXES | {_sex_label(code): sex_code(s, code) for code, s in (meanings or {}).items()}
    coded = [] if meanings else sorted({label for label in labels if _is_code(label)})
    # In Spanish and Portuguese, M beside H is a woman.
    if not meanings and {"h", "m"} <= set(labels):
        coded, known = ["h", "m"], {}
    if coded:
        rows = {code: np.isin(codes, np.flatnonzero(np.array(labels) == code)) for code in coded}
        tally = {code: (is_father[r].sum(), is_mother[r].sum()) for code, r in rows.items()}
        known |= _settle(tally, notes)
    sex = np.array([*(known.get(label, UNRECORDED) for label in labels), UNRECORDED], np.int8)
    for code, label in enumerate(labels):
        if not sex[code] and label not in (*coded, "", "u", "na", "unknown", "不明"):
            notes.count("sexes not understood, left unrecorded", (codes == code).sum(), [label])
    wrong = np.flatnonzero((sex[codes] == FEMALE) & is_father | (sex[codes] == MALE) & is_mother)
    notes.count("fathers recorded as female or mothers as male", len(wrong), map(table.line, wrong))
    return sex[codes]


def _sex_label(value: object) -> str:
    return fold(re.sub(r"[.,]0+$", "", str(value).strip()).replace("-", "minus"))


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


def first_rows(codes: np.ndarray, total: int) -> np.ndarray:
    """The first row that holds each code, or -1."""
    first = np.full(total + 1, NOBODY, dtype=np.int32)
    first[codes[::-1]] = np.arange(len(codes), dtype=np.int32)[::-1]
    return first[:total]
