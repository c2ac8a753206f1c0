"""What a reader or a simulation left out or assumed."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

log = logging.getLogger("chains")


@dataclass(frozen=True)
class Note:
    """One finding: what it is, how often it occurred (None if uncounted), and the first cases."""

    text: str
    cases: int | None = None
    examples: tuple[str, ...] = ()

    def __str__(self) -> str:
        count = "" if self.cases is None else f": {self.cases:,}"
        more = "; ..." if (self.cases or 0) > len(self.examples) else ""
        examples = f" ({'; '.join(self.examples)}{more})" if self.examples else ""
        return self.text + count + examples


class Report(tuple[Note, ...]):
    """A tuple of notes that prints one to a line."""

    def __repr__(self) -> str:
        return "\n".join(f"- {note}" for note in self)


class Notes:
    """Collects notes, adding up those with the same text."""

    def __init__(self, earlier: Iterable[Note] = ()) -> None:
        self._by_text = {note.text: note for note in earlier}

    def say(self, text: str) -> None:
        self._by_text[text] = Note(text)

    def count(self, text: str, cases: int = 1, examples: Iterable[object] = ()) -> None:
        if cases:
            old = self._by_text.get(text, Note(text))
            shown = old.examples + tuple(map(str, islice(examples, 3 - len(old.examples))))
            self._by_text[text] = Note(text, (old.cases or 0) + int(cases), shown)

    def report(self) -> Report:
        for note in self._by_text.values():
            log.info("%s", note)
        return Report(self._by_text.values())
