"""What a reader or a simulation left out or assumed."""

import logging
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from typing import TypeAlias

import numpy as np

log = logging.getLogger("chains")

# By a note's text, a row for each of its cases with the one or two people in it, or -1.
Concerned: TypeAlias = Mapping[str, np.ndarray]


@dataclass(frozen=True)
class Note:
    """One finding: what it is, how often it occurred (None if uncounted), and the first cases.

    In a snapshot, `touches` is how many of the cases are in the families that it is about.
    """

    text: str
    cases: int | None = None
    examples: tuple[str, ...] = ()
    touches: int | None = None

    def __str__(self) -> str:
        more = "; ..." if (self.cases or 0) > len(self.examples) else ""
        examples = f" ({'; '.join(self.examples)}{more})" if self.examples else ""
        count = "" if self.cases is None else f": {self.cases:,}"
        return self.text + count + examples + self.reach

    @property
    def reach(self) -> str:
        if self.touches is None or self.touches == self.cases:
            return ""
        touches = f"{self.touches:,}" if self.touches else "none"
        return f", of which {touches} in this answer"


class Report(tuple[Note, ...]):
    """A tuple of notes that prints one to a line."""

    def __repr__(self) -> str:
        return "\n".join(f"- {note}" for note in self)


class Notes:
    """Collects notes, adding up those with the same text."""

    def __init__(self, earlier: Iterable[Note] = (), concerned: Concerned | None = None) -> None:
        self._by_text = {note.text: note for note in earlier}
        self._leading: list[str] = []
        self.concerned = dict(concerned or {})

    def say(self, text: str, *, leads: bool = False) -> None:
        """A note that `leads` changes the meaning of the whole answer."""
        self._by_text[text] = Note(text)
        if leads:
            self._leading.append(text)

    def count(
        self,
        text: str,
        cases: int = 1,
        examples: Iterable[object] = (),
        *,
        about: np.ndarray | None = None,
    ) -> None:
        """`about` has each case's person or pair of people, or its row until `locate` is called."""
        if not cases:
            return
        old = self._by_text.get(text, Note(text))
        shown = old.examples + tuple(map(str, islice(examples, 3 - len(old.examples))))
        self._by_text[text] = Note(text, (old.cases or 0) + int(cases), shown)
        if about is not None:
            about = about.reshape(len(about), -1).astype(np.int32)
            self.concerned[text] = np.concatenate([self.concerned.get(text, about[:0]), about])

    def locate(self, people_on: Callable[[np.ndarray], np.ndarray]) -> None:
        """Turn the rows that the notes so far are about into people."""
        for text, rows in self.concerned.items():
            self.concerned[text] = people_on(rows[:, 0]).reshape(len(rows), -1)

    def report(self) -> Report:
        for note in self._by_text.values():
            log.info("%s", note)
        return Report(self._by_text.values())

    def ranked(self, matters: np.ndarray) -> Report:
        """The report in order of how many cases touch the people who matter to an answer."""
        matters = np.append(matters, False)
        notes = []
        for note in self.report():
            if note.text in self.concerned:
                touches = matters[self.concerned[note.text]].any(axis=1).sum()
                note = replace(note, touches=int(touches))
            notes.append(note)

        def rank(note: Note) -> tuple[bool, int, bool]:
            return note.text not in self._leading, -(note.touches or 0), note.touches == 0

        return Report(sorted(notes, key=rank))
