"""What each click in the editor does, and what is shown next. No widgets here."""

from collections.abc import Hashable
from typing import Any

from chains import ChainsError, Population, edits
from chains.notation.families import free_names
from chains.support.arithmetic import as_fraction
from chains.support.language import run_on
from solvers.wishes.preferences import PRESETS
from viz.diagram.canvas import Mark
from viz.diagram.seating import spouses_of
from viz.web.drawings import drawing, key_of
from viz.web.editor.words import say
from viz.worked import Worked

_SEXES = {"M": "M", "F": "F", "no_sex": None}


class Editing:
    def __init__(self, population: Population, language: str) -> None:
        self.population, self.language = population, language
        self.history: list[Population] = []
        self.selected: Hashable = None
        self.preference, self.complaint, self.turn = "equal", "", 0
        self.view = self._view()

    def act(self, action: str, value: Any = None) -> None:
        """An action that cannot be done or drawn changes nothing, and says why."""
        before = self.population, [*self.history], self.selected, self.preference
        self.complaint, self.turn = "", self.turn + 1
        try:
            self._apply(action, value)
            self.view = self._view()
        except ChainsError as error:
            self.population, self.history, self.selected, self.preference = before
            self.complaint = str(error)
            self.view = self._view()

    def _apply(self, action: str, value: Any) -> None:
        population, selected = self.population, self.selected
        if not self._buttons().get(action, True):
            raise ChainsError(self._say("nothing to undo" if action == "undo" else "choose first"))
        if action == "pick":
            nodes = {key_of(node): node for node in (*population.parents, *population.children)}
            self._pick(nodes.get(value))
        elif action == "prefer" and value in PRESETS:
            self.preference = value
        elif action == "undo":
            self.population, self.selected = self.history.pop(), None
        elif action == "load":
            self._change(value)
        elif action == "add_family":
            taken = {str(node).upper() for node in (*population.parents, *population.children)}
            name = next(free_names(taken))
            self._change(population.add_child(name), name)
        elif action == "add_child":
            self._change(population.add_child(self._family()), selected)
        elif action == "remove":
            is_parent = selected in population.parents
            self._change(
                (population.remove_parent if is_parent else population.remove_child)(selected)
            )
        elif action in _SEXES:
            self._change(edits.with_sex(population, selected, _SEXES[action]))
        else:
            self.selected = None

    def _pick(self, node: Hashable) -> None:
        population, first = self.population, self.selected
        if node == first or first not in population.children or node not in population.children:
            self.selected = None if node == first else node
            return
        spouse = spouses_of(population.marriages)
        name = self._worked().name
        if spouse.get(first) == node:
            self._change(population.divorce(first))
        elif married := [child for child in (first, node) if child in spouse]:
            self.selected = None
            self.complaint = self._say(
                "already married", name=name(married[0]), spouse=name(spouse[married[0]])
            )
        elif any(first in own and node in own for own in population.families.values()):
            self.selected, self.complaint = (
                node,
                self._say("siblings", name=name(first), other=name(node)),
            )
        else:
            self._change(population.marry(first, node))

    def _change(self, population: Population, selected: Hashable = None) -> None:
        self.history.append(self.population)
        self.population, self.selected = population, selected

    def _family(self) -> Hashable:
        """The selected parent, or the selected child's."""
        families = self.population.families.items()
        return next((p for p, own in families if self.selected in (p, *own)), None)

    def _buttons(self) -> dict[str, bool]:
        return {
            "add_family": True,
            "add_child": self._family() is not None,
            "remove": self.selected is not None,
            **dict.fromkeys(_SEXES, self.selected in self.population.children),
            "undo": bool(self.history),
        }

    def _worked(self) -> Worked:
        return Worked(
            self.population, self.language, self.preference if self.population.sex else "equal"
        )

    def _say(self, key: str, **values: object) -> str:
        return say(key, self.language, **values)

    def _view(self) -> dict[str, Any]:
        worked, parents = self._worked(), self.population.parents

        def working(mark: Mark) -> str:
            nodes: Any = mark.about
            return "\n".join(map(worked.working_of_g if mark.gid == "G" else worked.working, nodes))

        status = self._say("start")
        if self.selected is not None:
            kind = "parent" if self.selected in parents else "child"
            status = self._say(f"{kind} chosen", name=worked.name(self.selected))
        sentences = [
            self._say("no sexes") * (self.preference != "equal" and not self.population.sex)
        ]
        if parents:
            net = as_fraction(worked.rates.summary["parents_net"])
            sentences.insert(0, self._say("summary", net=net, **worked.counts))
        # Families stay in the order of their making, so that none jumps from under the pointer.
        scene = worked.scene(title="", order=list(parents))
        return {
            "turn": self.turn,
            "drawing": drawing(scene, worked.label, working=working),
            "selected": key_of(self.selected),
            "status": self.complaint or status,
            "summary": run_on(sentences, self.language),
            "hint": self._say("point"),
            "buttons": {
                a: {"label": self._say(a), "enabled": on} for a, on in self._buttons().items()
            },
            "preference": self.preference,
            "preference_label": self._say("preference"),
            "preferences": [[name, self._say(name)] for name in PRESETS],
        }
