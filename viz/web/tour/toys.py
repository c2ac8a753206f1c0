"""What a reader plays with, as a table of every state that it can reach."""

import json
from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from viz.diagram import svg
from viz.diagram.canvas import Canvas
from viz.styles import THEMED
from viz.web.drawings import marks_of
from viz.web.tour.words import say


class View(NamedTuple):
    canvas: Canvas
    status: str
    is_goal: bool


class Hint(NamedTuple):
    """The answer to a tap that changes nothing."""

    text: str


class Slider(NamedTuple):
    label: str
    values: Sequence[str]  # as the reader sees them


class Marks:
    """Each distinct mark of a page once, as states differ in few of theirs."""

    def __init__(self) -> None:
        self.table: list[dict[str, Any]] = []
        self._numbers: dict[str, int] = {}

    def numbers(self, canvas: Canvas) -> list[int]:
        return list(map(self._number, marks_of(canvas)))

    def _number(self, mark: dict[str, Any]) -> int:
        spelling = json.dumps(mark)
        if spelling not in self._numbers:
            self._numbers[spelling] = len(self.table)
            self.table.append(mark)
        return self._numbers[spelling]


class Toy(ABC):
    start: Hashable

    def __init__(self, language: str, caption: str = "") -> None:
        self.language, self.caption = language, caption

    def say(self, key: str, **values: object) -> str:
        return say(key, self.language, **values)

    @abstractmethod
    def view(self, state: Any) -> View: ...

    @abstractmethod
    def data(self, marks: Marks) -> dict[str, Any]:
        """For pages/tour.js."""

    def _table(self, states: Sequence[Hashable], marks: Marks) -> dict[str, Any]:
        views = list(map(self.view, states))
        frame = Canvas(THEMED)  # holds every state, so that nothing jumps
        for view in views:
            frame.frame(*np.reshape(view.canvas.box, (2, 2)))
        return {
            "box": svg.view_box(frame),
            "font": svg.FONTS,
            "start": states.index(self.start),
            "goals": [number for number, view in enumerate(views) if view.is_goal],
            "states": [{"marks": marks.numbers(v.canvas), "status": v.status} for v in views],
        }


class TapToy(Toy):
    """A move is a tap on a person; or, where there are `prompts`, on two."""

    @abstractmethod
    def targets(self) -> dict[str, Any]:
        """The `targets` and their `reach`, as pages/drawing.js takes them."""

    @abstractmethod
    def moves(self, state: Any) -> Mapping[str, Hashable]:
        """The next state or a Hint, by the keys of the targets with a space between."""

    def prompts(self) -> dict[str, str]:
        """What to say after the first of two taps."""
        return {}

    def data(self, marks: Marks) -> dict[str, Any]:
        states, numbers = [self.start], {self.start: 0}
        moves: list[dict[str, int | str]] = []
        for state in states:  # grows as it goes, so the first goal is the nearest
            moves.append({})
            for taps, outcome in self.moves(state).items():
                if isinstance(outcome, Hint):
                    moves[-1][taps] = outcome.text
                    continue
                if outcome not in numbers:
                    numbers[outcome] = len(states)
                    states.append(outcome)
                moves[-1][taps] = numbers[outcome]
        controls = {"moves": moves, "prompts": self.prompts(), "sliders": []}
        return self._table(states, marks) | self.targets() | controls


class SliderToy(Toy):
    """A state is each slider's position."""

    @abstractmethod
    def sliders(self) -> list[Slider]: ...

    def data(self, marks: Marks) -> dict[str, Any]:
        sliders = self.sliders()
        states = list(product(*(range(len(slider.values)) for slider in sliders)))
        controls = {"targets": [], "sliders": [s._asdict() for s in sliders], "positions": states}
        return self._table(states, marks) | controls
