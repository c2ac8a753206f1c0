"""How parents and children are called in a sentence, and found by name."""

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any

import numpy as np

from chains import ChainsError, Population
from chains.arrays import NOBODY
from chains.errors import listing
from chains.snapshot_origin import Fate
from chains.support.language import checked, joined, run_on
from solvers.presentation.fates import fates_of
from solvers.presentation.sentences import say


class Voice:
    """Speaks of one population in one language. Parents and children go by their places.

    A name replaces the id, and keeps the id beside it where two share the name.
    """

    def __init__(self, population: Population, language: str = "en") -> None:
        self.population, self.language = population, checked(language)

    def say(self, key: str, **values: object) -> str:
        return say(key, self.language, **values)

    def join(self, items: Iterable[object]) -> str:
        return joined(items, self.language)

    def run_on(self, sentences: Iterable[str]) -> str:
        return run_on(sentences, self.language)

    def parent(self, place: Any) -> str:
        return self._called(0, self.population.parents[place], place)

    def child(self, place: Any) -> str:
        return self._called(1, self.population.children[place], place)

    def couple(self, child: Any) -> str:
        """The couple of a child, who comes first."""
        both = child, self.population.arrays.spouse[child]
        return " = ".join(self.child(one) for one in both if one != NOBODY)

    def spouses(self, child: Any) -> str:
        """The same for a line of arithmetic, where "=" would mean two things."""
        both = child, self.population.arrays.spouse[child]
        return self.join(self.child(one) for one in both if one != NOBODY)

    def of_fate(self, form: str, parent: Any) -> str:
        """Why a parent has no child, as a clause ("why"), a "heading" or a "sentence"."""
        return self.say(f"{form} {Fate(self.fates[parent]).name}")

    def no_child(self, parent: Any, *, untold: str = "no child") -> str:
        """`untold` is the phrase for a parent whose children's fates nothing records."""
        if self.fates[parent] == Fate.UNTOLD:
            return self.say(untold, parent=self.parent(parent))
        why = self.of_fate("why", parent)
        return self.say("no child, because", parent=self.parent(parent), why=why)

    @cached_property
    def fates(self) -> np.ndarray:
        return fates_of(self.population)

    def parent_with_age(self, place: Any) -> str:
        details = self.population.parent_details
        age = details["age"][place] if "age" in details else None
        if age is None or age != age:
            return self.parent(place)
        estimated = "age_estimated" in details and details["age_estimated"][place]
        return self.say("aged about" if estimated else "aged", name=self.parent(place), age=age)

    def _called(self, side: int, node: Hashable, place: Any) -> str:
        names = self._names[side]
        name = names[place] if len(names) else None
        if name is None or name != name or name == "":
            return str(node)
        return f"{name} [{node}]" if self._uses[side][str(name)] > 1 else str(name)

    @cached_property
    def _names(self) -> list[Any]:
        return [
            d.get("name", ())
            for d in (self.population.parent_details, self.population.child_details)
        ]

    @cached_property
    def _uses(self) -> list[Counter[str]]:
        return [Counter(map(str, names)) for names in self._names]


def find(population: Population, node: Any, *, children: bool = True) -> tuple[bool, int]:
    """Whether an id or a name is a parent's, and its place. A part of a name will do if unique."""
    if node in population.parents:
        return True, population.parent_number(node)
    if children and node in population.children:
        return False, population.child_number(node)
    voice, wanted = Voice(population), _words(node) if isinstance(node, str) else []
    sides = [(True, population.parent_details, population.parents)]
    sides += [(False, population.child_details, population.children)] * children
    whole, partly = [], []
    for is_parent, details, ids in sides if wanted else ():
        for place, name in enumerate(details.get("name", ())):
            if isinstance(name, str):
                people = [_words(one) for one in name.split(" & ")]
                if wanted in (*people, _words(name), _words(f"{name} {ids[place]}")):
                    whole.append((is_parent, place))
                elif any(set(wanted) <= set(one) for one in people):
                    partly.append((is_parent, place))
    found = whole or partly
    if len(found) == 2 and found[0][0] and not found[1][0] and _is_member(population, *found):
        found = found[:1]  # one person, as a parent and as a child
    if len(found) == 1:
        return found[0]
    if found:
        ids_and_names = (
            f"{population.parents[p]!r} ({voice.parent_with_age(p)})"
            if is_parent
            else f"{population.children[p]!r} ({voice.child(p)})"
            for is_parent, p in found
        )
        raise ChainsError(f"{node!r}: could be {listing(ids_and_names)}; give the id")
    raise ChainsError(f"{node!r}: no parent {'or child ' * children}has this id or name")


def _is_member(population: Population, parent: tuple[bool, int], child: tuple[bool, int]) -> bool:
    return str(population.children[child[1]]) in str(population.parents[parent[1]]).split("+")


def _words(name: str) -> list[str]:
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name.casefold()))
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFC", plain))
