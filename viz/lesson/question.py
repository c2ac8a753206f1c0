"""What every kind of problem has."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import replace
from functools import cached_property
from typing import ClassVar, NamedTuple

from chains.support.language import joined
from viz.diagram.scene import Scene, Subject
from viz.diagrams import scene_of
from viz.lesson.typesetting import Blank
from viz.lesson.words import say
from viz.worked import Worked

NUMBER_BOX, NAME_BOX, LIST_BOX = 42.0, 110.0, 500.0  # points


class Row(NamedTuple):
    """A line of the key."""

    subject: str
    working: str
    answer: str


class Question(ABC):
    """One thing to ask about one population. The seed decides whatever is left to chance."""

    kind: ClassVar[str]
    needs: ClassVar[str] = "a parent with a child"  # in words, for `can_be_asked`

    def __init__(self, worked: Worked, seed: int = 0) -> None:
        self.worked, self.seed = worked, seed
        self.population = worked.population

    def can_be_asked(self) -> bool:
        return bool(self.population.arrays.sibship.any())

    def task(self) -> str:
        return self.say(f"ask {self.kind}")

    def given(self) -> Scene:
        """The diagram on the worksheet."""
        return replace(self.scene(self.population), chain_of={}, low=True)

    @abstractmethod
    def blanks(self) -> list[list[Blank]]:
        """Boxes, in groups that each start a line."""

    @abstractmethod
    def solved(self) -> Scene:
        """The diagram in the key."""

    @abstractmethod
    def rows(self) -> list[Row]: ...

    def say(self, key: str, **values: object) -> str:
        return say(key, self.worked.language, **values)

    def scene(self, subject: Subject) -> Scene:
        return replace(self._bare(subject), names=self.names)

    @cached_property
    def names(self) -> dict[Hashable, str]:
        """As in any diagram, but namesakes are told apart."""
        names = self._bare(self.population).names
        uses = Counter((name, node in self.population.parents) for node, name in names.items())
        for node, name in names.items():
            if uses[name, node in self.population.parents] > 1:
                names[node] = self.worked.name(node)
        return names

    @cached_property
    def couple_of(self) -> dict[Hashable, tuple[Hashable, ...]]:
        return {child: couple for couple in self.population.couples for child in couple}

    def listed(self, nodes: Iterable[Hashable]) -> str:
        """Within a sentence, where a long list is cut short."""
        return joined((self.names[node] for node in nodes), self.worked.language)

    def couple(self, members: Iterable[Hashable]) -> str:
        """Never with "=", which the key keeps for arithmetic."""
        return self.say("&").join(self.names[child] for child in members)

    def _bare(self, subject: Subject) -> Scene:
        return scene_of(subject, title="", key=False, language=self.worked.language)
