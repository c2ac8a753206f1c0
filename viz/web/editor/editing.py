"""What each click or key in the editor does. No widgets here."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import partial
from typing import Any

from chains import ChainsError, Population, edits, renaming
from chains.errors import unknown
from chains.io.graphml import from_graphml
from chains.io.json_format import from_json
from chains.node_ids import spouses_of
from chains.notation.families import free_names, with_family
from chains.population import all_details
from solvers.wishes.preferences import PRESETS
from viz.web.editor.draft import Draft
from viz.web.editor.state import SEXES, SHOWS, State
from viz.web.editor.view import view_of
from viz.worked import name_of


class Editing:
    """Holds the state and its view. Each action is a function from one state to the next."""

    def __init__(self, population: Population, language: str, show: str = "homes") -> None:
        if show not in SHOWS:
            raise unknown("choice of what to show", show, SHOWS)
        self.state = State(Draft.tidy(population, {}), language, show)
        self.complaint = ""
        self.view = view_of(self.state) | {"turn": 0}

    @property
    def population(self) -> Population:
        return self.state.population

    def act(self, action: str, value: Any = None) -> None:
        """An action that cannot be done or drawn changes nothing, and says why."""
        turn = self.view["turn"] + 1
        try:
            state = _after(self.state, action, value)
            view = view_of(state)
        except ChainsError as error:
            self.complaint = str(error)
            self.state = replace(self.state, courting=False, before_click=None)
            view = self.view | {"status": self.complaint}
        else:
            self.complaint = ""
            self.state = state
        self.view = view | {"turn": turn, "complains": bool(self.complaint)}


def _after(state: State, action: str, value: Any) -> State:
    if action == "second_click":
        # A double click asks to rename, so what its first half did to a marriage is taken back.
        state, action = state.before_click or state, "select"
    state = replace(state, remark="", before_click=None)
    if action == "pick":
        return _pick(state, _node(state, value))
    state = replace(state, courting=False)  # only a click can be the first of the two that marry
    if action == "remove":
        state = _select(state, value)
    if not state.possible().get(action, True):
        is_history = action in ("undo", "redo")
        raise ChainsError(state.say(f"nothing to {action}" if is_history else "choose first"))
    if action in _WITH_VALUE:
        return _WITH_VALUE[action](state, value)
    if action not in _PLAIN:
        raise unknown("action", action, [*_PLAIN, *_WITH_VALUE])
    return _PLAIN[action](state)


def _node(state: State, key: str) -> Hashable:
    return next((node for node, own in state.draft.keys.items() if own == key), None)


def _pick(state: State, node: Hashable) -> State:
    is_child = node in state.population.children
    if node == state.selected and (state.courting or not is_child):
        return replace(state, selected=None, courting=False)
    if state.courting and is_child:
        return _marry_or_part(state, state.selected, node)
    return replace(state, selected=node, courting=is_child)


def _marry_or_part(state: State, first: Hashable, second: Hashable) -> State:
    """Where neither can be, the second is selected instead."""
    population = state.population
    spouse = spouses_of(population.marriages)

    def say(key: str, one: Hashable, other: Hashable) -> str:
        return state.say(key, name=name_of(population, one), other=name_of(population, other))

    if spouse.get(first) == second:
        parted = state.edited(population.divorce(first))
        return replace(parted, remark=say("parted", first, second), before_click=state)
    if taken := [child for child in (first, second) if child in spouse]:
        remark = say("already married", taken[0], spouse[taken[0]])
        return replace(state, selected=second, remark=remark)
    if any(first in own and second in own for own in population.families.values()):
        return replace(state, selected=second, remark=say("siblings", first, second))
    married = state.edited(population.marry(first, second))
    return replace(married, remark=say("married", first, second), before_click=state)


def _select(state: State, key: str | None) -> State:
    return state if key is None else replace(state, selected=_node(state, key))


def _add_family(state: State) -> State:
    population = state.population
    taken = {str(node).upper() for node in (*population.parents, *population.children)}
    name = next(free_names(taken))
    return state.edited(population.add_family(name, 1), selected=name)


def _add_child(state: State) -> State:
    parent = state.family()
    draft = state.draft.edited(edits.in_family_order(state.population.add_child(parent)))
    draft = draft.renamed(draft.following(parent, parent))
    return state.changed(draft, selected=draft.population.families[parent][-1])


def _remove(state: State) -> State:
    population = state.population
    if len(population.parents) + len(population.children) == 1:
        raise ChainsError(state.say("last one"))
    if state.selected in population.parents:
        return state.edited(population.remove_parent(state.selected))
    parent = state.family()
    draft = state.draft.edited(population.remove_child(state.selected))
    return state.changed(draft.renamed(draft.following(parent, parent)))


def _set_sex(state: State, sex: str | None) -> State:
    population = edits.with_sex(state.population, state.selected, sex)
    return state.edited(population, selected=state.selected)


def _rename(state: State, typed: str | None) -> State:
    population, node = state.population, state.selected
    name = " ".join((typed or "").split())
    if name in ("", name_of(population, node), node):
        return state
    if "name" in all_details(population).get(node, {}):  # a genealogy's people keep their ids
        return state.edited(renaming.with_name(population, node, name), selected=node)
    taken = {str(one) for one in (*population.parents, *population.children) if one != node}
    if name in taken and node in population.children and _may_share(state, name):
        name = with_family(name, name_of(population, state.family()))
    if name in taken:
        raise ChainsError(state.say("name taken", name=name))
    names = state.draft.following(node, name) | {node: name}
    return state.changed(state.draft.renamed(names), selected=name)


def _may_share(state: State, name: str) -> bool:
    parent = state.family()
    return parent is not None and name not in state.population.families[parent]


def _open(state: State, file: dict[str, str]) -> State:
    text = file["text"].lstrip("\ufeff \r\n\t")
    if not text.startswith(("{", "<")):
        raise ChainsError(state.say("cannot open", name=file["name"]))
    read = from_json if text.startswith("{") else from_graphml
    return _load(state, read(text, file["name"]))


def _load(state: State, population: Population) -> State:
    return state.changed(Draft.tidy(population, state.draft.keys))


_PLAIN: dict[str, Callable[[State], State]] = {
    "add_family": _add_family,
    "add_child": _add_child,
    "remove": _remove,
    **{action: partial(_set_sex, sex=sex) for action, sex in SEXES.items()},
    "undo": State.undone,
    "redo": State.redone,
    "tidy": lambda state: _load(state, state.population),
    "deselect": lambda state: replace(state, selected=None),
}
_WITH_VALUE: dict[str, Callable[[State, Any], State]] = {
    "select": _select,
    "rename": _rename,
    "open": _open,
    "load": _load,
    "show": lambda state, show: replace(state, show=show) if show in SHOWS else state,
    "prefer": lambda state, name: replace(state, preference=name) if name in PRESETS else state,
}
