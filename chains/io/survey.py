"""A survey with one row for each married respondent."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from chains.arrays import FEMALE, MALE, UNRECORDED
from chains.errors import ChainsError
from chains.io.parsing import codes, sexes
from chains.io.parsing.headings import (
    Headings,
    OwnHeadings,
    advice,
    column_named,
    not_used,
    report_columns,
)
from chains.io.parsing.labels import Value, decoded, distinct_values, rows_saying
from chains.io.parsing.sources import TableSource, read_table
from chains.io.parsing.tables import Table
from chains.io.parsing.values import plain_values, read_weights
from chains.support import checks
from chains.support.notes import Notes
from chains.vocabulary import (
    ALIVE,
    AT_HOME,
    AWAY,
    DEAD,
    NO,
    SEX_HEADINGS,
    WEIGHT_HEADINGS,
    YES,
    Amount,
    amount_in,
    fold,
    looks_like_a_weight,
    says,
    says_missing,
    says_no_answer,
    says_not_asked,
    says_nothing,
)

SIDES = ("", "spouse_")
_WHO = ("parents", "father", "mother")
_LARGEST_SIBSHIP = 30
_OF_A_SIDE = {
    "sibship": "{}sibship {}sibshipsize",
    "siblings": "{}siblings {}sibs",
    "older_brothers": "{}olderbrothers {}elderbrothers",
    "younger_brothers": "{}youngerbrothers",
    **{f"{who}_alive": f"{{}}{who}alive {{}}{who}living" for who in _WHO},
}
_ROLES = {
    "sex": SEX_HEADINGS,
    "weight": WEIGHT_HEADINGS,
    "cluster": "cluster psu vpsu",
    "stratum": "stratum strata strat vstrat 層",
    **{s + role: names.replace("{}", fold(s)) for s in SIDES for role, names in _OF_A_SIDE.items()},
    **{f"lives_with_{s}{who}": fold(f"liveswith{s}{who}") for s in SIDES for who in _WHO},
}
_OF_THE_DESIGN = ("weight", "cluster", "stratum")  # these may well be numbered 99
_USUAL_CODES = {"1": 1.0, "0": 0.0}
_OF_BOTH = r"(, (both|neither|either|at least one)\b.*)?"
_SAID_OF_LIFE = (rf"({YES}){_OF_BOTH}|(both )?({ALIVE})", rf"({NO}){_OF_BOTH}|(both )?({DEAD})")
_SAID_OF_HOME = (rf"({YES}){_OF_BOTH}|{AT_HOME}", rf"({NO}){_OF_BOTH}|(both )?({DEAD})|{AWAY}")


class Survey:
    """Each method gives a column of numbers, with NaN where there is no answer."""

    def __init__(
        self,
        source: TableSource,
        columns: OwnHeadings,
        missing: Any,
        groups: Sequence[str],
        encoding: str | None,
    ) -> None:
        self.notes = Notes()
        headings = Headings(_ROLES, columns)
        expected = "sibship and spouse_sibship (name other headings with `columns` or --column)"
        table = read_table(source, headings.recognise, expected, self.notes, encoding=encoding)
        self._columns = headings.one_each(table, lenient=_OF_THE_DESIGN)
        self._groups = {name: column_named(table, name) for name in groups}
        used = {*self._columns.values(), *self._groups.values()}
        if "weight" not in {*self._columns, *columns}:
            for column, heading in enumerate(table.headings):
                if column not in used and looks_like_a_weight(heading):
                    raise ChainsError(not_used(table, column, "weight"))
        roles = {column: role for role, column in self._columns.items()}
        report_columns(table, roles, self._groups.values(), self.notes)
        by_role = {role: [column] for role, column in self._columns.items()}
        declared = codes.Missing(missing)
        declared.check([(table, by_role)])
        general = sorted(used - {self._columns.get(role) for role in _OF_THE_DESIGN})
        by_column = declared.by_column(table, by_role, general)
        self.table: Table = codes.blanked(table, by_column, self.notes)

    def has(self, role: str) -> bool:
        return role in self._columns

    def sibship(self, side: str, counts_self: bool | None, top_code: Any) -> np.ndarray:
        role = self._sibship_role(side)
        omits_self = not (role.endswith("sibship") if counts_self is None else counts_self)
        counts = self.count(role, top_code, least=0 if omits_self else 1)
        heading = self.table.headings[self._columns[role]]
        if not omits_self:
            if (counts == 0).any():
                cause = f"{heading!r} is 0, so it cannot count oneself; give counts_self=False"
                raise self.table.error(np.argmax(counts == 0), cause)
            return counts
        self.notes.say(f"{heading!r} is taken not to count oneself, so 1 is added")
        if counts_self is None and len(counts) >= 200 and not (counts == 0).any():
            raise ChainsError(
                f"{self.table.source}: {heading!r} is never 0; say whether it counts "
                f"oneself, with counts_self"
            )
        return counts + 1

    def sibship_is_skipped(self, side: str) -> np.ndarray:
        return self._is_skipped(self._sibship_role(side))

    def count(self, role: str, top_code: Any = None, *, least: int = 0) -> np.ndarray:
        """`top_code` is the code for "so many or more", and `least` is an only child's count."""
        tops = _top_codes(top_code)
        largest = min([_LARGEST_SIBSHIP, *map(int, tops)])
        # Without a label, "None" may be a program's word for a blank. If so, 0 occurs too.
        is_none_zero = not least and all(value.word != "0" for value in self._values(role)[1])

        def meaning(value: Value) -> float | None:
            code = codes.spelling(value.code)
            amount = amount_in(value.word)
            if code in tops and not says_nothing(value.word):
                amount = Amount(tops[code], or_more=True)
            elif says("only child", value.word):
                return least
            elif says_nothing(value.word):
                is_answer = amount is not None and (value.label is not None or is_none_zero)
                return 0 if is_answer else np.nan
            elif amount is None or amount.number not in range(largest + 1):
                return None
            if amount.or_more:
                self.notes.say(f"the top code {value.word} is taken as exactly {amount.number:g}")
            return amount.number

        remedy = "if it is a code, declare it in `missing` or `top_code`"
        return self._decoded(role, meaning, f"is not a number of siblings; {remedy}")

    def parents(
        self, side: str, yes_no: Sequence[Any] | None
    ) -> tuple[np.ndarray, np.ndarray | None]:
        """Whether either parent is alive, and whether either lives with the couple, if asked.

        Surveys skip the question whose answer follows from the other's.
        """
        given = _yes_no_codes(yes_no)
        alive = self._answers(side + "{}_alive", _SAID_OF_LIFE, given)
        if not alive:
            raise self._lacking(f"{side}parents_alive")
        at_home = self._answers(f"lives_with_{side}{{}}", _SAID_OF_HOME, given)
        either_alive = _either(alive.values())
        if not at_home:
            return either_alive, None
        for who, answers in at_home.items():
            is_dead = (either_alive == 0) | (alive.get(who, either_alive) == 0)
            if who not in alive and "parents" in alive:  # "does not apply" tells which has died
                column = self._columns[f"lives_with_{side}{who}"]
                is_dead |= rows_saying(self.table, column, says_not_asked)
            answers[np.isnan(answers) & is_dead] = 0
        either_at_home = _either(at_home.values())
        is_skipped = np.any([self._is_skipped(f"{side}{who}_alive") for who in alive], axis=0)
        either_alive[np.isnan(either_alive) & is_skipped & (either_at_home == 1)] = 1
        return either_alive, either_at_home

    def home_is_skipped(self, side: str) -> np.ndarray:
        asked = filter(self.has, (f"lives_with_{side}{who}" for who in _WHO))
        return np.asarray(np.any([self._is_skipped(role) for role in asked], axis=0))

    def is_male(self, sex_codes: Mapping[Any, str] | None) -> np.ndarray:
        values = self._values("sex")[1]
        found = sexes.sexes_by_value(values, sexes.given_sexes(sex_codes))
        as_number = {MALE: 1.0, FEMALE: 0.0, UNRECORDED: np.nan, None: None}
        meanings = {value: as_number[sex] for value, sex in zip(values, found, strict=True)}
        return self._decoded("sex", meanings.get, sexes.NO_KNOWN_SEX)

    def weights(self) -> np.ndarray:
        if not self.has("weight"):
            self.notes.say("there is no weight column, so every row counts alike")
            return np.ones(len(self.table.cells))
        return read_weights(self.table, self._columns["weight"])

    def labels(self, name: str) -> pd.Series:
        """A grouping column, or one of the design. Numbers stay numbers, and blanks are None."""
        return pd.Series(
            plain_values(self.table, (self._columns | self._groups)[name]), dtype=object
        )

    def _sibship_role(self, side: str) -> str:
        for role in (f"{side}sibship", f"{side}siblings"):
            if self.has(role):
                return role
        raise self._lacking(f"{side}sibship")

    def _answers(
        self, pattern: str, words: tuple[str, str], given: Mapping[str, float] | None
    ) -> dict[str, np.ndarray]:
        """Yes or no for the parents, or else for the father and for the mother."""
        asked = [who for who in _WHO if self.has(pattern.format(who))]
        if "parents" in asked:
            asked = ["parents"]
        elif len(asked) == 1:
            raise self._lacking(pattern.format("mother" if asked == ["father"] else "father"))

        def meaning(value: Value) -> float | None:
            code = codes.spelling(value.code)
            if value.label is None and given is not None and code in given:
                return given[code]
            for answer, said in zip((1.0, 0.0), words, strict=True):
                if says(said, value.word):
                    return answer
            if given is not None and code in given:  # only the user can explain a label
                return given[code]
            if says_nothing(value.word):
                return np.nan
            return _USUAL_CODES.get(codes.spelling(value.word)) if given is None else None

        remedy = "declare it in `missing`, or give both codes, as in yes_no=(1, 2)"
        complaint = f"is neither yes nor no; {remedy}"
        return {who: self._decoded(pattern.format(who), meaning, complaint) for who in asked}

    def _is_skipped(self, role: str) -> np.ndarray:
        """Blank or "not applicable", as against "don't know" or a code declared missing."""

        def is_skip(word: str) -> bool:
            return says_missing(word) and not says_no_answer(word)

        column = self._columns[role]
        return rows_saying(self.table, column, is_skip) & ~self.table.is_withheld(column)

    def _values(self, role: str) -> tuple[np.ndarray, list[Value]]:
        if not self.has(role):
            return np.zeros(len(self.table.cells), dtype=int), [Value("")]
        return distinct_values(self.table, self._columns[role])

    def _decoded(
        self, role: str, meaning: Callable[[Value], float | None], complaint: str
    ) -> np.ndarray:
        if not self.has(role):
            return np.full(len(self.table.cells), np.nan)
        return decoded(self.table, self._columns[role], meaning, complaint).astype(float)

    def _lacking(self, role: str) -> ChainsError:
        return ChainsError(
            f"{self.table.source}: no column for {role!r}; name one with {advice(role)}"
        )


def _yes_no_codes(yes_no: Sequence[Any] | None) -> Mapping[str, float] | None:
    if yes_no is None:
        return None
    if not isinstance(yes_no, Iterable) or isinstance(yes_no, str) or len(yes_no) != 2:
        raise ChainsError("yes_no: expected the codes for yes and for no, such as (1, 2)")
    yes, no = map(codes.spellings, yes_no)
    return dict.fromkeys(yes, 1.0) | dict.fromkeys(no, 0.0)


def _top_codes(top_code: Any) -> dict[str, int]:
    """The size to use for each."""
    if top_code is None:
        return {}
    sizes = top_code if isinstance(top_code, Mapping) else {top_code: top_code}
    return {
        str(checks.whole(code, "top_code")): checks.whole(size, "top_code", least=1)
        for code, size in sizes.items()
    }


def _either(answers: Iterable[np.ndarray]) -> np.ndarray:
    """Yes if any is, no if all are, and otherwise NaN."""
    stacked = np.array(list(answers))
    return np.where((stacked == 1).any(axis=0), 1, stacked.max(axis=0))
