"""Which questions a lesson asks: of seeded toy chains, or of the lecturer's own populations."""

import itertools
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from chains import ChainsError, Population, build
from chains.building import child_names
from chains.errors import unknown, warn
from chains.notation.reading import free_names
from viz.diagram import seating
from viz.diagrams import scene_of
from viz.lesson.housing_questions import HouseTheMost, MendByASwap, NameTheBottleneck
from viz.lesson.question import Question
from viz.lesson.rate_questions import FindG, FindShares, SpotTheError
from viz.worked import Worked, g_of

Kind = type[Question]


class Problem(NamedTuple):
    question: Question
    title: str = ""  # of the lecturer's own population


class _Chain(NamedTuple):
    families: int
    further_marriages: int = 0  # beyond those of a tree, which is one couple short
    unmarried: int = 0


# For each kind, in the order of teaching, the populations that make it worth asking.
_RECIPES: dict[Kind, list[list[_Chain]]] = {
    FindG: [
        [_Chain(3), _Chain(2, 1, 1)],
        [_Chain(2), _Chain(3, 1, 2)],
        [_Chain(3), _Chain(3, 0, 1)],
        [_Chain(4), _Chain(2), _Chain(1, 0, 2)],
        [_Chain(3, 0, 2), _Chain(2, 1)],
        [_Chain(2), _Chain(2), _Chain(3, 1)],
    ],
    FindShares: [[_Chain(3, 0, 1)], [_Chain(3, 1)], [_Chain(3, 0, 2)], [_Chain(4)]],
    HouseTheMost: [[_Chain(5, 1)], [_Chain(6, 0, 1)], [_Chain(6)], [_Chain(3), _Chain(3, 1)]],
    NameTheBottleneck: [
        [_Chain(4), _Chain(3, 1)],
        [_Chain(3), _Chain(4, 1)],
        [_Chain(3), _Chain(3, 1, 1)],
    ],
    # One chain is short, one has just enough, and only the third has a couple to spare.
    MendByASwap: [
        [_Chain(2), _Chain(2, 1), _Chain(2, 1, 1)],
        [_Chain(3), _Chain(2, 0, 1), _Chain(2, 1, 1)],
        [_Chain(2), _Chain(2, 0, 1), _Chain(2, 1, 2)],
    ],
    SpotTheError: [[_Chain(4, 0, 1)], [_Chain(4, 1)], [_Chain(4, 0, 2)], [_Chain(5)]],
}
_MOST_ADDED_FAMILIES = 2
_ATTEMPTS, _ATTEMPTS_AT_A_SIZE = 200, 40


def kinds_named(names: str | Iterable[str] | None) -> list[Kind]:
    if names is None:
        return list(_RECIPES)
    known = {kind.kind.lower(): kind for kind in _RECIPES}
    if isinstance(names, str) or not isinstance(names, Iterable):
        names = str(names).split(",")
    kinds = []
    for name in names:
        if str(name).strip().lower() not in known:
            raise unknown("kind of problem", name, [kind.kind for kind in _RECIPES])
        kinds.append(known[name.strip().lower()])
    if not kinds:
        raise ChainsError("kinds: give at least one")
    return kinds


def made_up(count: int, kinds: Sequence[Kind], seed: int, language: str) -> list[Problem]:
    """The kinds take turns, and the chains are longer in later rounds."""
    rng = np.random.default_rng(seed)
    questions: list[Question] = []
    for number in range(count):
        rounds, place = divmod(number, len(kinds))
        added = min(rounds, _MOST_ADDED_FAMILIES)
        questions.append(_fresh(kinds[place], added, questions, rng, language))
    return list(map(Problem, questions))


def _fresh(
    kind: Kind, added: int, earlier: Sequence[Question], rng: np.random.Generator, language: str
) -> Question:
    """One with a new population; and, if one is soon found, another G than the one before it."""
    recipes = _RECIPES[kind]
    for attempt in range(_ATTEMPTS):
        first, *others = recipes[rng.integers(len(recipes))]
        # Where the small chains are used up, larger ones follow.
        first = first._replace(families=first.families + added + attempt // _ATTEMPTS_AT_A_SIZE)
        population = _drawn([first, *others], rng)
        if any(population == question.population for question in earlier):
            continue
        is_choosy = earlier and attempt < _ATTEMPTS_AT_A_SIZE / 2
        if is_choosy and g_of(population) == g_of(earlier[-1].population):
            continue
        question = kind(Worked(population, language), int(rng.integers(2**31)))
        if question.can_be_asked():
            return question
    raise ChainsError(f"problems: found no new one of the kind {kind.kind!r}; ask for fewer")


def _drawn(recipe: Sequence[_Chain], rng: np.random.Generator) -> Population:
    families: list[list[int]] = []
    marriages = []
    serial = itertools.count()

    def born_to(family: int) -> int:
        families[family].append(next(serial))
        return families[family][-1]

    for place in rng.permutation(len(recipe)):
        chain = recipe[place]
        own = np.arange(chain.families) + len(families)
        families += [[] for _ in own]
        links = [(rng.choice(own[max(0, n - 2) : n]), own[n]) for n in range(1, len(own))]
        links += [tuple(rng.permutation(own)[:2]) for _ in range(chain.further_marriages)]
        marriages += [(born_to(one), born_to(other)) for one, other in links]
        for family in rng.choice(own, chain.unmarried):
            born_to(family)
    return _lettered(build({f"family {n}": own for n, own in enumerate(families)}, marriages))


def _lettered(population: Population) -> Population:
    """Named from left to right, as it is drawn. No family is called G."""
    blocks = seating.as_drawn(scene_of(population).cast)
    families: dict[str, list[str]] = {}
    called: dict[Hashable, str] = {}
    for block, name in zip(blocks, free_names({"G"}), strict=False):
        families[name] = child_names(name, len(block.children))
        called |= dict(zip(block.children, families[name], strict=True))
    return build(families, [[called[child] for child in pair] for pair in population.marriages])


def about(
    populations: Sequence[tuple[str, Population]],
    count: int,
    kinds: Sequence[Kind],
    seed: int,
    language: str,
) -> list[Problem]:
    """Each kind in turn goes to the population that it suits and that has been asked least.

    Every population is asked something, so there may be more than `count`. None is asked the same
    thing twice, so there may be fewer.
    """
    unasked: dict[tuple[int, Kind], Question] = {}
    for number, (title, population) in enumerate(populations):
        worked = Worked(population, language)
        questions = (kind(worked, seed) for kind in kinds)
        suited = {(number, type(one)): one for one in questions if one.can_be_asked()}
        if not suited:
            place = title or f"population {number + 1}"
            raise ChainsError(f"{place}: nothing can be asked of it; {_needs(kinds)}")
        unasked |= suited
    if len(kinds) < len(_RECIPES):
        _warn_of_unsuited(kinds, {kind for _, kind in unasked})

    problems: list[Problem] = []
    uses = Counter(dict.fromkeys(range(len(populations)), 0))
    for kind in list(kinds) * len(populations):
        candidates = [number for number in uses if (number, kind) in unasked]
        unused = [number for number in uses if not uses[number]]
        if len(problems) + len(unused) >= count:
            candidates = [number for number in candidates if number in unused]
        if not candidates:
            continue
        number = min(candidates, key=uses.__getitem__)
        uses[number] += 1
        problems.append(Problem(unasked.pop((number, kind)), populations[number][0]))
        if kind in (FindShares, SpotTheError):  # the second would print the answers of the first
            unasked.pop((number, FindShares), None)
            unasked.pop((number, SpotTheError), None)
    return problems


def _warn_of_unsuited(kinds: Sequence[Kind], suited: set[Kind]) -> None:
    if unsuited := [kind for kind in kinds if kind not in suited]:
        warn(f"kinds: not all can be asked of these populations; {_needs(unsuited)}")


def _needs(kinds: Sequence[Kind]) -> str:
    return "; ".join(f"{kind.kind!r} needs {kind.needs}" for kind in kinds)
