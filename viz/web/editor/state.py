"""All that the editor knows at one moment."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property

from chains import Population
from viz.web.editor.draft import Draft
from viz.web.editor.words import say
from viz.worked import Worked

SHOWS = ("homes", "fractions", "nothing")
SEXES = {"M": "M", "F": "F", "no_sex": None}  # by action


@dataclass(frozen=True)
class State:
    draft: Draft
    language: str
    show: str
    preference: str = "equal"
    history: tuple[Draft, ...] = ()
    future: tuple[Draft, ...] = ()  # what was undone
    selected: Hashable = None
    courting: bool = False  # the selected child was just clicked, so the next one marries it
    before_click: "State | None" = None  # if the last click made or ended a marriage
    remark: str = ""

    @property
    def population(self) -> Population:
        return self.draft.population

    @cached_property
    def worked(self) -> Worked:
        preference = self.preference if self.population.sex else "equal"
        return Worked(self.population, self.language, preference)

    @property
    def first_population(self) -> Population:
        return (self.history[0] if self.history else self.draft).population

    @property
    def appearance(self) -> tuple[object, ...]:
        """What a picture of it depends on."""
        return self.draft, self.show, self.preference

    def say(self, key: str, **values: object) -> str:
        return say(key, self.language, **values)

    def family(self) -> Hashable:
        """The selected parent, or the selected child's."""
        families = self.population.families.items()
        return next((parent for parent, own in families if self.selected in (parent, *own)), None)

    def possible(self) -> dict[str, bool]:
        """The actions that depend on a selection or a history, and whether each can be done."""
        return {
            "add_child": self.family() is not None,
            **dict.fromkeys(("rename", "remove"), self.selected is not None),
            **dict.fromkeys(SEXES, self.selected in self.population.children),
            "undo": bool(self.history),
            "redo": bool(self.future),
        }

    def changed(self, draft: Draft, *, selected: Hashable = None) -> "State":
        history = (*self.history, self.draft)
        return replace(self._at(draft, history, ()), selected=selected)

    def edited(self, population: Population, *, selected: Hashable = None) -> "State":
        return self.changed(self.draft.edited(population), selected=selected)

    def undone(self) -> "State":
        return self._at(self.history[-1], self.history[:-1], (*self.future, self.draft))

    def redone(self) -> "State":
        return self._at(self.future[-1], (*self.history, self.draft), self.future[:-1])

    def _at(self, draft: Draft, history: tuple[Draft, ...], future: tuple[Draft, ...]) -> "State":
        return State(draft, self.language, self.show, self.preference, history, future)
