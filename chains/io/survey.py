"""A survey with one row for each married respondent."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from chains.arrays import FEMALE, MALE
from chains.building import sex_code
from chains.errors import ChainsError
from chains.io.parsing import codes
from chains.io.parsing.events import distinct_words
from chains.io.parsing.headings import Headings, column_named, not_used
from chains.io.parsing.sources import TableSource, read_table
from chains.io.parsing.tables import Table
from chains.io.parsing.values import plain_values, read_weights
from chains.support import checks
from chains.support.notes import Notes
from chains.vocabulary import (
    ALIVE,
    DEAD,
    NO,
    SEX_HEADINGS,
    WEIGHT_HEADINGS,
    YES,
    fold,
    looks_like_a_weight,
    says,
    says_missing,
    says_unknown,
    sexes_of,
)

SIDES = ("", "spouse_")
_LARGEST_SIBSHIP = 30
_OF_A_SIDE = {
    "sibship": "{}sibship {}sibshipsize",
    "siblings": "{}siblings {}sibs",
    "older_brothers": "{}olderbrothers {}elderbrothers",
    "younger_brothers": "{}youngerbrothers",
    **{
        f"{who}_alive": f"{{}}{who}alive {{}}{who}living" for who in ("parents", "father", "mother")
    },
}
_ROLES = {
    "sex": SEX_HEADINGS,
    "weight": WEIGHT_HEADINGS,
    "cluster": "cluster psu",
    **{s + role: names.replace("{}", fold(s)) for s in SIDES for role, names in _OF_A_SIDE.items()},
    **{
        f"lives_with_{s}{who}": fold(f"liveswith{s}{who}")
        for s in SIDES
        for who in ("parents", "father", "mother")
    },
}


class Survey:
    """Each method gives a column of numbers, with NaN where there is no answer."""

    def __init__(
        self,
        source: TableSource,
        columns: Mapping[str, str | None],
        missing: Any,
        groups: Sequence[str],
        encoding: str | None,
    ) -> None:
        self.notes, headings = Notes(), Headings(_ROLES, columns)
        expected = "sibship and spouse_sibship (name other headings with `columns` or --column)"
        table = read_table(source, headings.recognise, expected, self.notes, encoding=encoding)
        self._columns = headings.one_each(table)
        self._groups = {name: column_named(table, name) for name in groups}
        used = {*self._columns.values(), *self._groups.values()}
        if "weight" not in {*self._columns, *columns}:
            for column, heading in enumerate(table.headings):
                if column not in used and looks_like_a_weight(heading):
                    raise ChainsError(not_used(table, column, "weight"))
        # A cluster may be numbered 99, and so may a weight be.
        coded = used - {self._columns.get("cluster"), self._columns.get("weight")}
        self._missing = codes.declared(missing)
        self.table: Table = codes.blanked(table, self._missing, sorted(coded), self.notes)

    def has(self, role: str) -> bool:
        return role in self._columns

    def sibship(self, side: str, counts_self: bool | None, top_code: Any) -> np.ndarray:
        role = next((side + one for one in ("sibship", "siblings") if self.has(side + one)), None)
        if role is None:
            raise self._lacking(f"{side}sibship")
        counts, adds = (
            self.count(role, top_code),
            not (role.endswith("sibship") if counts_self is None else counts_self),
        )
        heading = self.table.headings[self._columns[role]]
        for row in np.flatnonzero(counts + adds == 0):
            raise self.table.error(
                row, f"{heading!r} is 0, so it cannot count oneself; give counts_self=False"
            )
        if adds:
            self.notes.say(f"{heading!r} is taken not to count oneself, so 1 is added")
        if adds and counts_self is None and len(counts) >= 200 and not (counts == 0).any():
            raise ChainsError(
                f"{self.table.source}: {heading!r} is never 0; say whether it counts "
                f"oneself, with counts_self"
            )
        return counts + adds

    def count(self, role: str, top_code: Any = None) -> np.ndarray:
        """`top_code` is the code for "so many or more", or a mapping from it to a size."""
        tops = (
            top_code
            if isinstance(top_code, Mapping)
            else {}
            if top_code is None
            else {top_code: top_code}
        )
        tops = {
            checks.whole(k, "top_code"): checks.whole(v, "top_code", least=1)
            for k, v in tops.items()
        }
        largest = min([_LARGEST_SIBSHIP, *tops])

        def meaning(word: str) -> float | None:
            match = re.fullmatch(r"(\d{1,9})(\+| or more| and over|人?以上)?", word)
            if match and (match[2] or int(match[1]) in tops):
                self.notes.say(
                    f"the top code {word} is taken as exactly {tops.get(int(match[1]), match[1])}"
                )
            if not match or (int(match[1]) > largest and int(match[1]) not in tops):
                return None
            return tops.get(int(match[1]), int(match[1]))

        return self._decoded(
            role,
            meaning,
            "is not a number of siblings; if it is a code, declare it in `missing` or `top_code`",
        )

    def any_of(self, pattern: str, yes_no: Sequence[Any] | None) -> np.ndarray | None:
        """Yes if it holds of the parents, or of the father or the mother. None without a column."""
        given = {"1": 1.0, "0": 0.0}
        if yes_no is not None:
            if isinstance(yes_no, str) or len(yes_no) != 2:
                raise ChainsError("yes_no: expected the codes for yes and for no, such as (1, 2)")
            given = {codes.spelling(str(code)): 1.0 - no for no, code in enumerate(yes_no)}

        def meaning(word: str) -> float | None:
            if word in given:
                return given[word]
            if says(f"{YES}|{ALIVE}", word):
                return 1.0
            return 0.0 if says(f"{NO}|{DEAD}", word) else None

        both, *each = (pattern.format(who) for who in ("parents", "father", "mother"))
        if not self.has(both) and sum(map(self.has, each)) == 1:
            raise self._lacking(next(role for role in each if not self.has(role)))
        roles = [both] if self.has(both) else [role for role in each if self.has(role)]
        advice = (
            "is neither yes nor no; declare it in `missing`, or give both codes, as in "
            "yes_no=(1, 2)"
        )
        answers = np.array([self._decoded(role, meaning, advice) for role in roles])
        return np.where((answers == 1).any(axis=0), 1, answers.max(axis=0)) if roles else None

    def alive(self, side: str, yes_no: Sequence[Any] | None) -> np.ndarray:
        if (found := self.any_of(side + "{}_alive", yes_no)) is None:
            raise self._lacking(f"{side}parents_alive")
        return found

    def is_male(self, sex_codes: Mapping[Any, str] | None) -> np.ndarray:
        words = distinct_words(self.table, self._columns["sex"])[1] if self.has("sex") else []
        sexes = dict(zip(map(codes.spelling, words), sexes_of(words), strict=True))
        sexes |= {codes.spelling(str(c)): sex_code(sex, c) for c, sex in (sex_codes or {}).items()}
        male = {
            word: {MALE: 1.0, FEMALE: 0.0}.get(sex, np.nan)
            for word, sex in sexes.items()
            if sex is not None
        }
        advice = "is not a known sex; give sex_codes, such as {1: 'M', 2: 'F'}"
        return self._decoded("sex", male.get, advice)

    def weights(self) -> np.ndarray:
        if not self.has("weight"):
            self.notes.say("there is no weight column, so every row counts alike")
            return np.ones(len(self.table.cells))
        return read_weights(self.table, self._columns["weight"], self._missing)

    def labels(self, name: str) -> pd.Series:
        """A grouping column, or the clusters. Numbers stay numbers, and blanks are None."""
        return pd.Series(
            plain_values(self.table, (self._columns | self._groups)[name]), dtype=object
        )

    def _decoded(self, role: str, meaning: Any, complaint: str) -> np.ndarray:
        """A labelled code goes by its label, or else by itself."""
        if not self.has(role):
            return np.full(len(self.table.cells), np.nan)
        column = self._columns[role]
        place, cells = pd.factorize(self.table.text(column))
        values, labels = np.full(len(cells), np.nan), self.table.labels.get(column, {})
        for code, cell in enumerate(cells):
            words = [
                codes.spelling(word) for word in (labels.get(codes.spelling(cell), cell), cell)
            ]
            if words[0] != words[1] and words[0] == "none":  # a label for no siblings
                words = words[1:]
            if says_missing(words[0]) or says_unknown(words[0]):
                continue
            if (value := next((v for v in map(meaning, words) if v is not None), None)) is None:
                cause = f"{cell!r} under {self.table.headings[column]!r} {complaint}"
                raise self.table.error(int(np.argmax(place == code)), cause)
            values[code] = value
        return values[place]

    def _lacking(self, role: str) -> ChainsError:
        return ChainsError(
            f"{self.table.source}: no column for {role!r}; name one with "
            f"columns={{{role!r}: HEADING}} or --column {role}=HEADING"
        )
