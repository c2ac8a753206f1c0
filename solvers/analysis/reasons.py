"""One parent's causes in sentences."""

import numpy as np

from chains import Population
from chains.arrays import NOBODY
from chains.support.arithmetic import as_fraction
from solvers.housing.causes import RIVALS, Causes, Obstacle, cause_of
from solvers.presentation.voice import Voice

_CHILDREN_TOLD = 3
_RULES = {
    Obstacle.FORBIDDEN: "child forbidden",
    Obstacle.TOO_FAR: "child too far",
    Obstacle.DECLINED: "child declined",
    Obstacle.NO_ROOM: "child full",
    Obstacle.FIXED: "child fixed",
}


def fates(causes: Causes, voice: Voice, parent: int, *, before: Population | None = None) -> str:
    """In an assignment, what has become of each of a parent's children.

    `before` has the real marriages, if the assignment has changed any.
    """
    return _of_children(
        causes, voice, voice.population.arrays.links_from(parent), before or voice.population
    )


def chance(causes: Causes, voice: Voice, parent: int, *, year: str | None = None) -> str:
    """Under rates, a parent's chance, whom it competes with, and the rules that bar it.

    Under turns, a sentence on its `year` takes the place of the chance.
    """
    links = voice.population.arrays.links_from(parent)
    barred = causes.rules_against(links) > 0
    couples = voice.population.arrays.link_couple[links[~barred]]
    rivals = dict.fromkeys(one for couple in couples for one in causes.guests(couple))
    rivals.pop(parent, None)
    parents = voice.join(map(voice.parent, rivals))
    if year is None:
        key = "chance" if rivals else "bare chance"
        own = voice.say(key, chance=as_fraction(causes.net[parent]), parents=parents)
    else:
        own = voice.run_on([year, voice.say("competes", parents=parents) if rivals else ""])
    return voice.run_on([own, _of_children(causes, voice, links[barred], voice.population)])


def _of_children(causes: Causes, voice: Voice, links: np.ndarray, real: Population) -> str:
    obstacles = causes.obstacles(links)
    # The child who gives the parent its cause is always among those told of.
    told = np.sort(np.argsort(cause_of(obstacles), kind="stable")[:_CHILDREN_TOLD])
    children = voice.population.arrays.link_child[links]
    sentences = [
        _of_child(causes, voice, children[n], Obstacle(int(obstacles[n])), real) for n in told
    ]
    if len(links) > len(told):
        sentences.append(voice.say("more children", n=len(links) - len(told)))
    return voice.run_on(sentences)


def _of_child(
    causes: Causes, voice: Voice, child: int, obstacles: Obstacle, real: Population
) -> str:
    arrays = voice.population.arrays
    guests = causes.guests(arrays.couple[child])
    names = {"child": voice.child(child), "parents": voice.join(map(voice.parent, guests))}
    if not obstacles:
        return voice.say("child free", **names)
    if not obstacles & RIVALS:
        return voice.run_on(
            voice.say(key, **names) for rule, key in _RULES.items() if rule in obstacles
        )
    if arrays.spouse[child] == NOBODY:
        return voice.say("single child", **names)
    key = (
        "married child" if arrays.spouse[child] == real.arrays.spouse[child] else "re-paired child"
    )
    return voice.say(key, spouse=voice.child(arrays.spouse[child]), **names)
