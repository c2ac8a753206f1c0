"""One entry for each person, from rows that repeat: copies, person-years or spells."""

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, mask_of
from chains.io.parsing.tables import Table
from chains.io.person_table.identities import Identities
from chains.io.person_table.lives import Lives
from chains.support.notes import Notes


class Rows:
    def __init__(self, table: Table, found: Identities, lives: Lives, notes: Notes) -> None:
        self.table, self.ids, self.row_of, self.lives = table, found.ids, found.row_of, lives
        self.person, self.cross_sections = found.named["id"], found.cross_sections
        self.again = np.flatnonzero(self.row_of[self.person] != np.arange(len(self.person)))
        self.over_time = lives.when is not None and len(self.again) > 0
        if not self.over_time:
            notes.count("repeated rows, read once", len(self.again), map(table.line, self.again))

    def first(self, values: np.ndarray, absent: object) -> np.ndarray:
        return np.append(values, np.array([absent], dtype=values.dtype))[self.row_of]

    def constant(
        self, role: str, values: np.ndarray, absent: float, *, within: int = 0
    ) -> np.ndarray:
        """What a person's rows must agree on. Over time, a row may leave it blank."""
        rows, first = self.again, self.row_of
        if self.over_time:
            rows = np.flatnonzero((values != absent) & (values == values))
            first = np.full(len(self.ids), NOBODY)
            first[self.person[rows[::-1]]] = rows[::-1]
        earlier = first[self.person[rows]]
        same = np.isclose(values[rows], values[earlier], rtol=0, atol=within, equal_nan=True)
        for row, other in zip(rows[~same], earlier[~same], strict=True):
            hint = "; list several marriages in a table of unions" if role == "spouse" else ""
            cause = (
                f"id {self.ids[self.person[row]]} is also on {self.table.line(other)}, with "
                f"another {role}"
            )
            raise self.table.error(row, cause + hint)
        return np.append(values, np.array([absent], dtype=values.dtype))[first]

    def extreme(self, pick: np.ufunc, values: np.ndarray) -> np.ndarray:
        found = np.full(len(self.ids), np.nan)
        pick.at(found, self.person, values)
        return found

    def dead(self) -> np.ndarray:
        if not self.over_time:
            return self.constant("state of life", self.lives.dead, False)
        return mask_of(self.person[self.lives.dead], len(self.ids))

    def first_with(self, is_stated: np.ndarray) -> np.ndarray:
        """Of the rows that state something, each person's first."""
        rows = np.flatnonzero(is_stated)
        if not len(self.again):
            return rows
        return rows[~pd.Index(self.person[rows]).duplicated()]

    def last_with(self, is_stated: np.ndarray, years: np.ndarray) -> np.ndarray:
        """Of the rows that state something, each person's latest."""
        return self.first_with(
            years == self.extreme(np.fmax, np.where(is_stated, years, np.nan))[self.person]
        )

    def observed(self) -> tuple[np.ndarray | None, np.ndarray | None]:
        """The first and the last year in which each is followed, where the table limits them."""
        lives = self.lives
        if lives.exit is not None:  # an open spell has no end
            return None, np.floor(self.extreme(np.fmax, np.nan_to_num(lives.exit, nan=np.inf)))
        if lives.when is None or not (self.over_time or self.cross_sections):
            return None, None
        waves, last = np.append(np.unique(lives.when), np.inf), self.extreme(np.fmax, lives.when)
        following = waves[np.searchsorted(waves, last, side="right").clip(max=len(waves) - 1)]
        return last if self.cross_sections else None, following - 1

    def changing(self, spouse: np.ndarray) -> bool:
        return self.over_time and bool((spouse != spouse[self.row_of[self.person]]).any())

    def runs(self, spouse: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For each row, its run of rows with one spouse, and when that began and ended."""
        assert self.lives.when is not None
        order = np.lexsort((self.lives.when, self.person))
        person, spouse, when = self.person[order], spouse[order], self.lives.when[order]
        same_person = np.append(False, person[1:] == person[:-1])
        changed = np.append(True, spouse[1:] != spouse[:-1])
        for place in np.flatnonzero(same_person & changed & (when == np.roll(when, 1)))[:1]:
            earlier = self.table.line(order[place - 1])
            raise self.table.error(
                order[place],
                f"id {self.ids[person[place]]} is also on {earlier}, with another spouse at "
                f"the same time",
            )
        starts = np.flatnonzero(changed | ~same_person)
        # Nothing says when a union began that stood at the first observation.
        from_the_start = ~same_person if self.lives.exit is not None else when == when.min()
        begin = np.where(from_the_start, np.nan, np.floor(when))[starts]
        end = np.append(np.where(same_person, np.floor(when), np.nan)[starts[1:]], np.nan)
        run = pd.Series(np.cumsum(changed | ~same_person) - 1, index=order).sort_index().to_numpy()
        return run, begin, end
