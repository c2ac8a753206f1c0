"""A GEDCOM file's lines as columns, so that millions of them need no object each."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from chains.arrays import NOBODY
from chains.node_ids import object_array
from chains.support import progress
from chains.support.notes import Notes

# Level, id, tag, and a pointer or a value; or a line that is none of these.
_LINE = re.compile(
    r"[ \t]*(?:([0-9]{1,2})[ \t]+(?:@([^@\n]+)@[ \t]+)?([A-Za-z_][A-Za-z0-9_]*)"
    r"(?:[ \t]+(?:@([^@\n]+)@[ \t]*|(.*)))?|(.*))\n"
)
_RECORDS = ("HEAD", "TRLR", "INDI", "FAM")
# Their values are never read, and can be most of a file.
_PROSE = frozenset(
    {"NOTE", "CONC", "CONT", "TEXT", "PLAC", "ADDR", "PAGE", "FILE", "TIME", "RIN", "_UID", "_UPD"}
)
_CHUNK, _DEEPEST = 1 << 19, 4
BLANK = 0


class Found(NamedTuple):
    """Lines, in file order, and for each the place of its superior among those asked about."""

    rows: np.ndarray
    owner: np.ndarray

    def where(self, chosen: np.ndarray) -> "Found":
        return Found(self.rows[chosen], self.owner[chosen])


class Lines:
    """A row is a line of the file, counted from 0. Values are codes into `words`."""

    def __init__(self, text: str, notes: Notes) -> None:
        self._tags: dict[str, int] = {"": 0}
        vocabulary, chunks = {"": BLANK}, []
        with progress.Bar("Reading GEDCOM", len(text)) as bar:
            for chunk in _chunks(text):
                chunks.append(self._columns(chunk, vocabulary))
                bar.update(len(chunk))
        self.words = object_array(vocabulary)
        del vocabulary
        level, self.tag, self.value, has_id = map(np.concatenate, zip(*chunks, strict=True))
        del chunks
        self._drop_damage(level, has_id, "0 HEAD" in text[:100], notes)
        self.above = _superiors(level)
        self._by_tag = np.argsort(self.tag, kind="stable").astype(np.int32)
        self._tag_starts = np.append(0, np.bincount(self.tag, minlength=len(self._tags)).cumsum())
        self._is_record = level == 0

    def tagged(self, *tags: str) -> np.ndarray:
        codes = [self._tags[tag] for tag in tags if tag in self._tags]
        parts = [self._by_tag[self._tag_starts[c] : self._tag_starts[c + 1]] for c in codes]
        return np.sort(np.concatenate([self._by_tag[:0], *parts]), kind="stable")

    def records(self, tag: str) -> np.ndarray:
        rows = self.tagged(tag)
        return rows[self._is_record[rows]]

    def under(self, superiors: np.ndarray, *tags: str) -> Found:
        """The lines with these tags directly under some rows, which must be in file order."""
        rows = self.tagged(*tags) if len(superiors) else self._by_tag[:0]
        place = np.searchsorted(superiors, self.above[rows]).clip(max=len(superiors) - 1)
        return Found(rows, place).where(superiors[place] == self.above[rows])

    def first(self, superiors: np.ndarray, *tags: str) -> np.ndarray:
        """The value of the first such line under each row."""
        rows, owner = self.under(superiors, *tags)
        values = np.full(len(superiors), BLANK, dtype=np.int32)
        values[owner[::-1]] = self.value[rows[::-1]]
        return values

    def mapped(self, values: np.ndarray, meaning: Callable[[str], Any], dtype: Any) -> np.ndarray:
        """What each value means, working out each distinct one once."""
        codes, distinct = pd.factorize(values)
        return np.fromiter(map(meaning, self.words[distinct]), dtype, len(distinct))[codes]

    def tag_names(self, rows: np.ndarray) -> np.ndarray:
        return np.array(list(self._tags), dtype=object)[self.tag[rows]]

    def by_tag(self, rows: np.ndarray, meaning: Callable[[str], Any], dtype: Any) -> np.ndarray:
        """What each row's tag means."""
        return np.fromiter(map(meaning, self._tags), dtype)[self.tag[rows]]

    def quoted(self, value: int, row: int) -> str:
        return f"{self.words[value][:40]!r}, line {row + 1}"

    @property
    def tags(self) -> set[str]:
        return set(self._tags) - {""}

    def _columns(self, chunk: str, vocabulary: dict[str, int]) -> tuple[np.ndarray, ...]:
        """Level, tag, value, and whether there is an id, which stands as a record's value."""
        line, distinct = pd.factorize(object_array(chunk.split("\n")))
        pieces = object_array(_LINE.split("\n".join(distinct) + "\n"))[:-1].reshape(-1, 7)
        _, levels, ids, tags, pointers, values, damage = pieces.T
        code, spelt = pd.factorize(levels)
        level = np.array([*map(int, spelt), NOBODY], dtype=np.int8)[code]
        level[damage == ""] = -2  # an empty line is no damage
        code, spelt = pd.factorize(tags)
        numbers = [self._tags.setdefault(tag, len(self._tags)) for tag in spelt]
        has_id = ids.astype(bool)
        values = np.where(has_id, ids, np.where(pointers.astype(bool), pointers, values))
        values[np.array([*(tag in _PROSE for tag in spelt), True])[code]] = ""
        value = [vocabulary.setdefault(word, len(vocabulary)) if word else BLANK for word in values]
        columns = level, np.array([*numbers, 0], np.int32)[code], np.array(value, np.int32), has_id
        return tuple(column[line] for column in columns)

    def _drop_damage(
        self, level: np.ndarray, has_id: np.ndarray, capitals: bool, notes: Notes
    ) -> None:
        """The loose end of a note may start with a number, as in "2 sons were born"."""
        spelt = list(self._tags)
        small = np.array([not tag.isupper() for tag in spelt])[self.tag]
        own = np.array([tag.startswith("_") for tag in spelt])[self.tag]
        record = np.array([tag.upper() in _RECORDS for tag in spelt])[self.tag]
        level[small & np.where(level == 0, ~has_id & ~record, (level > 0) & capitals & ~own)] = (
            NOBODY
        )
        rows = np.flatnonzero(level >= 0)
        levels, done = np.append(NOBODY, level[rows]).astype(np.int8), 0
        for start in np.flatnonzero(np.diff(levels) > 1).tolist():
            place = start if start >= done else len(rows)
            while place < len(rows) and levels[place + 1] > levels[start] + 1:
                level[rows[place]], place = NOBODY, place + 1
                done = place + 1
        damaged = np.flatnonzero(level == NOBODY)
        notes.count(
            "lines that are not GEDCOM, skipped",
            len(damaged),
            (f"line {row + 1}" for row in damaged),
        )
        self._tags = {tag: code for code, tag in enumerate(dict.fromkeys(t.upper() for t in spelt))}
        narrow = np.int16 if len(self._tags) < 2**15 else np.int32  # which sorts in linear time
        self.tag = np.array([self._tags[tag.upper()] for tag in spelt], dtype=narrow)[self.tag]
        self.tag[level < 0] = 0


def note_rows(notes: Notes, text: str, rows: np.ndarray) -> None:
    notes.count(text, len(rows), (f"line {row + 1}" for row in rows), about=rows)


def _chunks(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = text.find("\n", start + _CHUNK) + 1 or len(text)
        yield text[start:end].removesuffix("\n")
        start = end


def _superiors(level: np.ndarray) -> np.ndarray:
    above = np.full(len(level), NOBODY, dtype=np.int32)
    for depth in range(1, _DEEPEST + 1):
        superiors, rows = np.flatnonzero(level == depth - 1), np.flatnonzero(level == depth)
        above[rows] = superiors[np.searchsorted(superiors, rows) - 1]
    return above
