"""A population's notation, where it has one."""

import re
from collections import Counter

import numpy as np

from chains.arrays import NOBODY, SEX_LABELS
from chains.errors import ChainsError
from chains.notation.reading import WORD, free_names, parse
from chains.population import Population

Step = tuple[int, list[int], int]  # a family, the children it marries off here, and dashes before


def notation_of(population: Population) -> str | None:
    """The shortest of a few spellings that parses to the same families and marriages."""
    if (np.bincount(population.arrays.link_child, minlength=len(population.children)) != 1).any():
        return None
    trails, own = _trails(population), [str(parent) for parent in population.parents]
    letters = [name for name, _ in zip(free_names(set()), own, strict=False)]
    for names in (
        (own, letters) if all(isinstance(p, str) for p in population.parents) else [letters]
    ):
        wanted = _shape(population, names)
        for named, ordered in ((False, False), (True, False), (False, True), (True, True)):
            text = _spelt(population, trails, names, named=named, ordered=ordered)
            try:
                again = parse(text)
            except ChainsError:
                continue
            if _shape(again, list(map(str, again.parents))) == wanted:
                return text
    return None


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
    population: Population, trails: list[list[Step]], names: list[str], named: bool, ordered: bool
) -> str:
    arrays, met = population.arrays, set()
    visits = Counter(parent for trail in trails for parent, _, _ in trail)

    def word(parent: int, marrying: list[int], dashes: int) -> str:
        name, children = names[parent], arrays.children_of(parent).tolist()
        text = name if re.fullmatch(WORD, name) else f'"{name}"'
        text *= named or visits[parent] > 1
        if parent not in met:
            sexes = "".join(SEX_LABELS[arrays.sex[child]] or "?" for child in children)
            text += f"({sexes})" if sexes.strip("?") else str(len(children))
            met.add(parent)
        if ordered and marrying and len(children) > 1:
            text += f"[{','.join(str(children.index(child) + 1) for child in marrying)}]"
        return "-" * dashes + text

    return ", ".join("".join(word(*step) for step in trail) for trail in trails)


def _shape(population: Population, names: list[str]) -> tuple[object, ...]:
    """All but the children's ids and details."""
    place = {
        child: (name, order)
        for name, children in zip(names, population.families.values(), strict=True)
        for order, child in enumerate(children)
    }
    sexes = {place[child]: population.sex.get(child) for child in place}
    return set(names), sexes, {frozenset(map(place.get, pair)) for pair in population.marriages}
