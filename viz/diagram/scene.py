"""What a diagram says: its cast, numbers and marks, taken from a population or a result."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

import solvers
from chains import Population
from chains.arrays import NOBODY, SEX_LABELS, mask_of
from chains.errors import unknown
from chains.graphs import PopulationLike, as_population
from chains.support import limits
from chains.support.arithmetic import as_fraction
from chains.support.language import joined, run_on
from solvers import Bottleneck, Result
from solvers.analysis.observation import Seen
from solvers.housing.placing import Placing
from solvers.housing.turns_working import Turns
from solvers.housing.working import Housing
from solvers.presentation.voice import find
from viz.captions import say
from viz.diagram import selection
from viz.diagram.seating import Block, Cast, Node

Subject: TypeAlias = "Result | PopulationLike"
UNFOLDED = 1e6  # a width at which no chain folds


@dataclass
class Scene:
    cast: Cast
    language: str
    order: Sequence[Node] | None = None
    blocks: Sequence[Block] = ()  # where everyone stands, if that is not left to the layout
    narrow: bool = False  # each column is only as wide as its own labels
    low: bool = False  # lines are as short as their numbers allow
    g_below: bool = False  # G stands under each chain, which saves width
    large_names: bool = False  # names and shares are as large as the other numbers
    width: float | None = None  # long chains fold to stay within it
    title: str = ""
    caption: str = ""
    has_key: bool = True
    names: dict[Node, str] = field(default_factory=dict)
    sex: dict[Node, str | None] = field(default_factory=dict)
    chain_of: dict[Node, tuple[int, str]] = field(default_factory=dict)  # number and G, by parent
    parent_rates: dict[Node, str] = field(default_factory=dict)
    shares: dict[Any, str] = field(default_factory=dict)
    couple_rates: dict[Any, str] = field(default_factory=dict)
    homes: set[tuple[Node, Node]] = field(default_factory=set)
    hosts: set[Node] = field(default_factory=set)
    alone: set[Node] = field(default_factory=set)
    placed: set[Node] = field(default_factory=set)
    at_risk: set[Node] = field(default_factory=set)
    made: set[Any] = field(default_factory=set)
    undone: set[Any] = field(default_factory=set)
    highlighted: set[Node] = field(default_factory=set)
    arrows: set[Node] = field(default_factory=set)
    centre: set[Node] = field(default_factory=set)
    elsewhere: dict[Node, str] = field(default_factory=dict)  # stand-ins, and where each is drawn
    exercise: bool = False  # numbers are drawn as question marks
    explains_terms: bool = True
    peers: Sequence["Scene"] = ()  # all the panels that are compared, if it is one
    population: Population | None = None  # these two give its working, unless it hides the names
    result: Result | None = None


def compose(
    subject: Subject,
    *,
    chain: int | str | None = None,
    around: Hashable = None,
    steps: int = 1,
    bottleneck: Hashable = None,
    labels: str | None = "names",
    exercise: bool = False,
    order: Sequence[Hashable] | None = None,
    title: str | None = None,
    key: bool = True,
    language: str = "en",
) -> Scene:
    if labels not in ("names", "ids", None):
        raise unknown("labels", labels, ("names", "ids", "None"))
    if bottleneck is not None and not isinstance(subject, Result):
        subject = as_population(subject)
        left_out = subject.parents[find(subject, bottleneck, children=False)[1]]
        best = solvers.assignment(subject, need={left_out: -1})
        # That need is only our means, and no cause to be told.
        subject = replace(best, working=replace(Housing.of(best.working), rank=None))
    result = subject if isinstance(subject, Result) else None
    population = as_population(subject)
    arrays, adopted = population.arrays, np.full(len(population.parents), NOBODY)
    if result and result.home is not None and not exercise:
        adopted[:] = result.home
        own = arrays.couple[result.home[arrays.link_parent]] == arrays.link_couple
        adopted[arrays.link_parent[own]] = NOBODY
    if result and exercise and result.before is not None:
        population, arrays = result.before, result.before.arrays
    for parent in order or ():
        population.parent_number(parent)

    parents, couples = selection.chosen_parents(population, chain, around, steps)
    neck = (
        solvers.bottleneck(result, bottleneck, language=language)
        if result and bottleneck is not None
        else None
    )
    if neck and chain is None and around is None and parents.sum() > limits.READABLE_PARENTS:
        numbers = np.array([population.parent_number(parent) for parent in neck.parents])
        parents, couples = mask_of(numbers, arrays.n_parents), np.zeros_like(couples)
    cast, links = selection.cast_of(population, parents, couples, adopted)
    scene = Scene(cast, language, has_key=key, exercise=exercise)
    scene.order = None if order is None else [parent for parent in order if parent in cast.parents]
    scene.title = _title(result, language) if title is None else str(title)
    scene.centre = set() if around is None else {around}
    _describe(scene, population, labels)
    if labels == "names":
        scene.population, scene.result = population, result
    if result:
        if result.home is None:
            _add_rates(scene, result, links, population)
            if isinstance(result.working, Turns):
                _add_turns(scene)
        elif exercise:
            scene.caption = say("who", language)
        else:
            add_homes(scene, result, result.home)
            if isinstance(result.working, Placing):
                _add_places(scene, population, result.working)
        if result.before is not None and not exercise:
            scene.made = changed(cast, result.before)
        if neck and not exercise:
            scene.highlighted = set(people_in(neck))
            sizes = {"parents": len(neck.parents), "couples": len(neck.couples)}
            scene.caption = repr(neck) if labels == "names" else say("short", language, **sizes)
    if exercise:
        scene.caption = f"{scene.caption} {say('exercise', language)}".strip()
    return scene


def people_in(neck: Bottleneck) -> list[Node]:
    return [*neck.parents, *(child for couple in neck.couples for child in couple)]


def changed(one: Cast | Population, other: Population) -> set[Any]:
    """The marriages that the other population lacks."""
    kept = set(map(frozenset, other.marriages))
    return {pair for pair in one.marriages if frozenset(pair) not in kept}


def _title(result: Result | None, language: str) -> str:
    title = say(result.solver if result else "", language)
    preference = getattr(result and result.working, "preference", "equal")
    if preference in ("equal", ""):
        return title
    return say("preferring", language, title=title, whom=say(preference, language))


def _describe(scene: Scene, population: Population, labels: str | None) -> None:
    arrays = population.arrays
    sides = (
        (scene.cast.parents, population.parent_number, population.parent_details),
        (scene.cast.children, population.child_number, population.child_details),
    )
    for nodes, number, details in sides if labels else ():
        for node in nodes:
            name = (
                details["name"][number(node)] if labels == "names" and "name" in details else None
            )
            text = str(node if name is None or name != name else name)
            scene.names[node] = "#" * bool(re.fullmatch(r"[\d\s+./-]+", text)) + text  # no rate
    scene.sex = {c: SEX_LABELS[arrays.sex[population.child_number(c)]] for c in scene.cast.children}
    n_parents, n_couples = arrays.chain_sizes()
    for parent in scene.cast.parents:
        chain = int(arrays.chains.of_parent[population.parent_number(parent)])
        scene.chain_of[parent] = (
            chain,
            as_fraction(Fraction(int(n_couples[chain]), int(n_parents[chain]))),
        )


def _add_rates(scene: Scene, result: Result, links: np.ndarray, population: Population) -> None:
    arrays, cast = population.arrays, scene.cast
    for parent in cast.parents:
        scene.parent_rates[parent] = as_fraction(
            result.parents_gross[population.parent_number(parent)]
        )
    for child in cast.children:
        couple = arrays.couple[population.child_number(child)]
        scene.couple_rates[population.members(couple)] = as_fraction(result.couples_gross[couple])
    if result.link_share is not None:
        scene.shares = dict(
            zip(cast.descents, map(as_fraction, result.link_share[links]), strict=True)
        )
    scene.caption = say("shares" if scene.shares else "numbers", scene.language)


def _add_turns(scene: Scene) -> None:
    scene.caption = say("shares of the year", scene.language)
    if scene.exercise:
        return
    scene.shares = {link: share for link, share in scene.shares.items() if share != "0"}
    scene.homes = set(scene.shares)
    scene.hosts = {c for pair, load in scene.couple_rates.items() if load != "0" for c in pair}
    scene.alone = {parent for parent, rate in scene.parent_rates.items() if rate == "0"}


def _add_places(scene: Scene, population: Population, placing: Placing) -> None:
    """The caption says who is where, unless the names are hidden."""
    residents: dict[Hashable, list[Node]] = {}
    for parent in scene.cast.parents:
        place = placing.place[population.parent_number(parent)]
        if place != NOBODY:
            residents.setdefault(placing.places.ids[place], []).append(parent)
            scene.placed.add(parent)
    scene.alone -= scene.placed
    if scene.names:
        language = scene.language
        sentences = (
            say(
                "residents",
                language,
                place=place,
                parents=joined(map(scene.names.get, who), language),
            )
            for place, who in residents.items()
        )
        scene.caption = run_on(sentences, language)


def add_homes(scene: Scene, result: Result, home: np.ndarray) -> None:
    population, arrays = result.population, result.population.arrays
    at_risk = Housing.of(result.working).at_risk
    for parent in scene.cast.parents:
        number = population.parent_number(parent)
        if home[number] == NOBODY:
            scene.alone.add(parent)
            continue
        # A user's solver may name the child-in-law; the line runs to the own child.
        own = arrays.own_children(number, arrays.couple[home[number]]).tolist()
        if isinstance(result.working, Seen):
            own = arrays.children_of(number)[
                result.working.shared[arrays.link_parent == number]
            ].tolist()
        else:
            own = own[:1] or [home[number]]
        scene.homes |= {(parent, population.children[child]) for child in own}
        if at_risk is not None and at_risk[number]:
            scene.at_risk.add(parent)
    for child in scene.cast.children:
        if result.couples_gross[arrays.couple[population.child_number(child)]]:
            scene.hosts.add(child)
