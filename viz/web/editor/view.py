"""What the editor shows of a state, as plain data for pages/editor.js."""

from collections.abc import Hashable
from typing import Any

import solvers
from chains import ChainsError, Population
from chains.io.json_format import to_json
from chains.notation.code import as_code
from chains.showing import shared_children
from chains.support.arithmetic import as_fraction
from chains.support.language import joined, run_on
from solvers.wishes.preferences import PRESETS
from viz.diagram.canvas import Mark
from viz.diagram.scene import Scene
from viz.diagram.spacing import STEADY_PITCH
from viz.diagrams import scene_of
from viz.styles import style_named
from viz.web.drawings import drawing
from viz.web.editor.state import SEXES, SHOWS, State
from viz.worked import name_of

_BUTTONS = (
    *("add_family", "add_child", "rename", *SEXES, "remove", "undo", "redo", "tidy"),
    *("open", "save", "picture", "copy", "restore", "dismiss"),
)
_WORDS = ("name", "no answer", "too large", "copied", "offer")


def view_of(state: State) -> dict[str, Any]:
    worked = state.worked
    population = state.population
    scene = scene_for(state)
    chains = _chains(state, scene)
    scene.chain_of = {}  # beside the drawing, they would change its width at every marriage

    def working(mark: Mark) -> str:
        nodes: Any = mark.about
        return "\n".join(map(worked.working, nodes))

    return {
        "drawing": drawing(
            scene,
            worked.label,
            key=state.draft.keys.__getitem__,
            working=working,
            reach=STEADY_PITCH / 2,
            style=style_named("screen"),
        ),
        "chains": chains,
        "selected": _selected(state),
        "status": state.remark or _status(state),
        "summary": _summary(state),
        "code": as_code(population) or f"# {state.say('no code')}\npop = mc.read('family.json')",
        "saved": _saved(state),
        "buttons": _buttons(state),
        "choices": {
            "show": _choice(state, "show", SHOWS, state.show),
            "prefer": _choice(state, "preference", tuple(PRESETS), state.preference),
        },
        "words": {key: state.say(key) for key in _WORDS},
    }


def scene_for(state: State) -> Scene:
    subject: solvers.Result | Population = state.population
    if state.show != "nothing":
        subject = state.worked.best if state.show == "homes" else state.worked.rates
    scene = scene_of(subject, title="", language=state.language)
    scene.blocks = state.draft.blocks
    if state.show != "fractions":
        scene.chain_of = {}
    return scene


def _summary(state: State) -> str:
    sentences = []
    if state.population.parents and state.show == "homes":
        sentences.append(state.say("at best", **state.worked.counts))
        if alone := state.worked.best.alone:
            names = joined(map(state.worked.name, alone), state.language)
            sentences.append(state.say("alone here", names=names))
    elif state.population.parents and state.show == "fractions":
        net = as_fraction(state.worked.rates.summary["parents_net"])
        sentences.append(state.say("on average", net=net))
    if state.preference != "equal" and not state.population.sex:
        sentences.append(state.say("no sexes"))
    return run_on([*sentences, *shared_children(state.population)], state.language)


def _chains(state: State, scene: Scene) -> list[dict[str, str]]:
    members: dict[tuple[int, str], list[Hashable]] = {}
    for parent, chain in scene.chain_of.items():
        members.setdefault(chain, []).append(parent)
    chains = []
    for (_, g), parents in members.items():
        names = joined(map(state.worked.name, parents), state.language, most=3)
        text = state.say("chain", g=g, names=names)
        chains.append({"text": text, "working": state.worked.working_of_g(parents[0])})
    return chains


def _selected(state: State) -> dict[str, Any] | None:
    if state.selected is None:
        return None
    return {
        "key": state.draft.keys[state.selected],
        "name": name_of(state.population, state.selected),
        "name_is_above": state.selected in state.population.parents,
    }


def _status(state: State) -> str:
    node = state.selected
    if node is None:
        hints = ["start", "point"] if state.show == "fractions" else ["start"]
        return run_on(map(state.say, hints), state.language)
    if node in state.population.children:
        return state.say(
            "courting" if state.courting else "child chosen", name=state.worked.name(node)
        )
    if (
        state.show == "homes"
        and node in state.worked.best.alone
        and state.population.families[node]
    ):
        return state.worked.why_alone(node)
    return state.say("parent chosen", name=state.worked.name(node))


def _buttons(state: State) -> dict[str, dict[str, Any]]:
    possible = state.possible()
    buttons = {
        action: {"label": state.say(action), "enabled": possible.get(action, True)}
        for action in _BUTTONS
    }
    for action, sex in SEXES.items():
        is_its_sex = state.population.sex.get(state.selected) == sex
        buttons[action]["pressed"] = possible[action] and is_its_sex
    return buttons


def _choice(state: State, label: str, options: tuple[str, ...], value: str) -> dict[str, Any]:
    labelled = [[option, state.say(option)] for option in options]
    return {"label": state.say(label), "options": labelled, "value": value}


def _saved(state: State) -> dict[str, Any]:
    """The page holds the file itself, so that Save works after the kernel has gone."""
    population = state.population
    nodes = population.parents or population.children
    names = joined((name_of(population, node) for node in nodes), state.language, most=6)
    counts = {"n": len(population.children), "married": 2 * len(population.marriages)}
    saved = {
        "edited": population != state.first_population,
        "began_as": repr(state.first_population),  # tells an editor its own earlier work
        "label": state.say("people", names=names, **counts),
        "show": state.show,
    }
    try:
        return saved | {"text": to_json(population).decode()}
    except ChainsError as error:
        return saved | {"error": str(error)}
