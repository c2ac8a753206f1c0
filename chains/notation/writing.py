"""A population's notation, where it has one."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY
from chains.building import child_names, has_made_up_name
from chains.errors import ChainsError
from chains.notation.brackets import spelt_name
from chains.notation.families import are_letters, free_names, with_family
from chains.notation.reading import parse
from chains.notation.signs import WORD, with_plain_signs
from chains.population import Population

Step = tuple[int, list[int], int]  # a family, the children it marries off here, and dashes before


class _Names(NamedTuple):
    """What one spelling calls the families, and by id, the children whom it names."""

    families: list[str]
    children: dict[Hashable, str]


class _Shape(NamedTuple):
    """All but the children's ids and details."""

    order: list[str]  # of the families
    ties: tuple[object, ...]  # families, sexes and marriages, in no order


def notation_of(population: Population) -> str | None:
    """Text that parses to the same families and marriages, with the families in the same order.

    The order decides ties in an assignment. Chains read best, but only a list can keep any order.
    """
    if (np.bincount(population.arrays.link_child, minlength=len(population.children)) != 1).any():
        return None
    for names in _namings(population):
        listed = _as_list(population, names)
        wanted = _read_back(listed, names)
        if wanted is not None and wanted.ties == _shape(population, names.families).ties:
            chains = _as_chains(population, names, wanted.order)
            return next((text for text in chains if _read_back(text, names) == wanted), listed)
    return None


def _read_back(text: str, names: _Names) -> _Shape | None:
    try:
        again = parse(text)
    except ChainsError:
        return None
    has_the_names = names.children.keys() <= set(again.children)
    return _shape(again, list(map(str, again.parents))) if has_the_names else None


def _as_list(population: Population, names: _Names) -> str:
    """Every family, and then every marriage."""
    families = dict(
        zip(map(_family_name, names.families), population.families.values(), strict=True)
    )
    family_of = {child: family for family, children in families.items() for child in children}
    uses = Counter([*names.families, *names.children.values()])

    def called(child: Hashable) -> str:
        return _called(child, families[family_of[child]], names)

    def spouse(child: Hashable) -> str:
        if child in names.children and uses[names.children[child]] == 1:
            return _family_name(names.children[child])
        is_only_child = len(families[family_of[child]]) == 1
        return family_of[child] + ("" if is_only_child else f"[{called(child)}]")

    parts = [name + _children(population, children, names) for name, children in families.items()]
    for one, other in population.marriages:
        if (family := family_of[one]) == family_of[other]:
            parts.append(f"{family}-{family}[{called(one)},{called(other)}]")
        else:
            parts.append(f"{spouse(one)}-{spouse(other)}")
    return ", ".join(parts)


def _as_chains(population: Population, names: _Names, order: list[str]) -> Iterator[str]:
    """Spellings along the marriages, the shortest first, unless they would change the order."""
    trails = _trails(population)
    met = dict.fromkeys(names.families[parent] for trail in trails for parent, _, _ in trail)
    if list(met) == order or are_letters(order):
        for calls, named in product(("none", "out of turn", "all"), (False, True)):
            yield _spelt(population, trails, names, named=named, calls=calls)


def _family_name(name: str) -> str:
    is_plain = re.fullmatch(WORD, with_plain_signs(name)) and name.lower() not in ("fig", "figure")
    return name if is_plain else f'"{name}"'


def _namings(population: Population) -> Iterator[_Names]:
    """From keeping every name to keeping none, as not every id can be spelt."""
    given = _given_names(population)
    letters = list(islice(free_names(set(given.values())), len(population.parents)))
    if all(isinstance(parent, str) for parent in population.parents):
        own = list(map(str, population.parents))
        if (short := _without_families(population, given)) != given:
            yield _Names(own, short)
        yield _Names(own, given)
        if given:
            yield _Names(own, {})
    yield _Names(letters, given)
    if given:
        yield _Names(list(islice(free_names(set()), len(letters))), {})


def _given_names(population: Population) -> dict[Hashable, str]:
    """The children who are not just called after their parent and numbered in birth order."""
    given: dict[Hashable, str] = {}
    for parent, children in population.families.items():
        if not _are_numbered(parent, children):
            for child, made_up in zip(children, child_names(parent, len(children)), strict=True):
                if isinstance(child, str) and child != made_up:
                    given[child] = child
    return given


def _are_numbered(parent: Hashable, children: Sequence[Hashable]) -> bool:
    in_order = sorted(map(str, children), key=lambda name: (len(name), name)) == list(children)
    return in_order and all(has_made_up_name(parent, child) for child in children)


def _without_families(population: Population, given: dict[Hashable, str]) -> dict[Hashable, str]:
    """The names as they were typed, before `parse` told two Annas apart."""
    return {
        child: given[child].removesuffix(with_family("", parent))
        for parent, children in population.families.items()
        for child in children
        if child in given
    }


def _trails(population: Population) -> list[list[Step]]:
    """Walks that take every marriage once."""
    arrays = population.arrays
    family = dict(zip(arrays.link_child.tolist(), arrays.link_parent.tolist(), strict=True))
    spouse, trails, met = arrays.spouse.tolist(), [], set()
    left = [
        [child for child in arrays.children_of(parent).tolist() if spouse[child] != NOBODY]
        for parent in range(arrays.n_parents)
    ]
    in_laws = [len({family[spouse[child]] for child in children}) for children in left]
    chain = arrays.chains.of_parent
    for start in sorted(range(len(left)), key=lambda p: (chain[p], in_laws[p] % 2 == 0)):
        while left[start] or start not in met:
            trail: list[Step] = [(start, [], 0)]
            while left[here := trail[-1][0]]:
                there = family[spouse[left[here][0]]]
                going = [child for child in left[here] if family[spouse[child]] == there]
                going = going[:1] if there == here else going
                for child in going:
                    left[here].remove(child)
                    left[there].remove(spouse[child])
                trail[-1][1].extend(going)
                trail.append((there, [spouse[child] for child in going], len(going)))
                if there == here:  # the later brackets govern both siblings
                    trail[-1][1].insert(0, trail[-2][1].pop())
            met |= {parent for parent, _, _ in trail}
            trails.append(trail)
    return trails


def _spelt(
    population: Population, trails: list[list[Step]], names: _Names, named: bool, calls: str
) -> str:
    """`named` names every family, and `calls` says which marriages get square brackets."""
    waiting: dict[int, list[Hashable]] = {}  # the unmarried of each family met so far
    visits = Counter(parent for trail in trails for parent, _, _ in trail)

    def word(parent: int, marrying: list[int], dashes: int) -> str:
        name = names.families[parent]
        children = population.families[population.parents[parent]]
        text = ""
        if named or visits[parent] > 1:
            text = _family_name(name)
        if parent not in waiting:
            text += _children(population, children, names)
            waiting[parent] = list(children)
        chosen = [population.children[child] for child in marrying]
        in_turn = chosen == waiting[parent][: len(chosen)]
        waiting[parent] = [child for child in waiting[parent] if child not in chosen]
        is_called = calls == "all" or (calls == "out of turn" and not in_turn)
        if is_called and chosen and len(children) > 1:
            text += f"[{','.join(_called(child, children, names) for child in chosen)}]"
        return "-" * dashes + text

    return ", ".join("".join(word(*step) for step in trail) for trail in trails)


def _children(population: Population, children: Sequence[Hashable], names: _Names) -> str:
    sexes = [population.sex.get(child) or "?" for child in children]
    if not any(child in names.children for child in children):
        return str(len(children)) if set(sexes) <= {"?"} else f"({''.join(sexes)})"
    entries = []
    for child, sex in zip(children, sexes, strict=True):
        if child not in names.children:
            entries.append({"M": "son", "F": "daughter"}.get(sex, sex))
        else:
            entries.append(spelt_name(names.children[child]) + ("" if sex == "?" else f":{sex}"))
    return f"({','.join(entries)})"


def _called(child: Hashable, siblings: Sequence[Hashable], names: _Names) -> str:
    if child in names.children:
        return spelt_name(names.children[child])
    return str(siblings.index(child) + 1)


def _shape(population: Population, names: list[str]) -> _Shape:
    place = {
        child: (name, order)
        for name, children in zip(names, population.families.values(), strict=True)
        for order, child in enumerate(children)
    }
    sexes = {place[child]: population.sex.get(child) for child in place}
    marriages = {frozenset(map(place.get, pair)) for pair in population.marriages}
    return _Shape(names, (set(names), sexes, marriages))
