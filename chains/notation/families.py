"""The families of a notation while it is read: who is left to marry, and what each is called."""

import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, product
from string import ascii_uppercase
from typing import NamedTuple

from chains.building import build, child_names
from chains.errors import ChainsError
from chains.notation.brackets import Child
from chains.population import Population


class Family:
    """Its children go by their places in birth order, from 0."""

    def __init__(self, name: str, children: Sequence[Child]) -> None:
        self.name = name
        self.children = children
        self.place_of = {child.name: place for place, child in enumerate(children) if child.name}
        self.has_sexes = any(child.sex for child in children)
        self.waiting = deque(range(len(children)))  # the unmarried, in the order they will marry
        self.called = 0  # how many at the front were named in brackets

    def call(self, chosen: Sequence[int | str], place: str) -> None:
        """Have these marry next. Each is a name, or a birth order from 1."""
        found = [self._unmarried(one, place) for one in chosen]
        if len(set(found)) < len(found):
            raise ChainsError(f"{place}: a child of family {self.name} is named twice to marry")
        for child in reversed(found):
            self.waiting.remove(child)
            self.waiting.appendleft(child)
        self.called = len(found) or self.called

    def marry(self, unlike: str | None, place: str) -> int:
        """The next child: one who was called, or else the eldest who is not of that sex."""
        if not self.waiting:
            raise ChainsError(
                f"{place}: family {self.name} has more marriages than children "
                f"({len(self.children)}); each dash marries off one child on either side"
            )
        child = self.waiting[0]
        if unlike and not self.called:
            child = next((one for one in self.waiting if self.children[one].sex != unlike), child)
        self.waiting.remove(child)
        self.called = max(0, self.called - 1)
        return child

    def only_sex_waiting(self) -> str | None:
        sexes = {self.children[child].sex for child in self.waiting} if self.has_sexes else set()
        return sexes.pop() if len(sexes) == 1 else None

    def _unmarried(self, chosen: int | str, place: str) -> int:
        child = chosen - 1 if isinstance(chosen, int) else self.place_of.get(chosen)
        if child is None or child not in self.waiting:
            who = f"number {chosen}" if isinstance(chosen, int) else chosen
            raise ChainsError(f"{place}: family {self.name} has no unmarried child {who}")
        return child


class Spouse(NamedTuple):
    family: Family
    child: int


def population_of(
    families: Sequence[Family], marriages: Sequence[Sequence[Spouse]], shown: str
) -> Population:
    spelt: dict[str, str] = {}
    for name in (family.name for family in families):
        if spelt.setdefault(name.lower(), name) != name:
            raise ChainsError(f"{shown}: {spelt[name.lower()]} and {name} differ only in capitals")
    if are_letters(spelt.values()):
        families = sorted(families, key=lambda family: (len(family.name), family.name))
    ids = _child_ids(families, shown)
    sex = {
        node: child.sex
        for family in families
        if family.has_sexes
        for node, child in zip(ids[family.name], family.children, strict=True)
    }
    pairs = [[ids[family.name][child] for family, child in pair] for pair in marriages]
    return build(ids, pairs, sex=sex)


def are_letters(names: Iterable[str]) -> bool:
    """Families that are only lettered come in the order of their letters."""
    return all(re.fullmatch("[A-Z]+", name) for name in names)


def _child_ids(families: Sequence[Family], shown: str) -> dict[str, list[str]]:
    """Two who are given one name stay two people."""
    ids = {}
    for family in families:
        made_up = child_names(family.name, len(family.children))
        both = zip(family.children, made_up, strict=True)
        ids[family.name] = [child.name or name for child, name in both]
    uses = _uses(ids)
    for family in families:
        for name, child in family.place_of.items():
            if uses[name] > 1:
                ids[family.name][child] = with_family(name, family.name)
    if repeated := [name for name, times in _uses(ids).items() if times > 1]:
        raise ChainsError(f"{shown}: the name {repeated[0]!r} is taken twice; name the children")
    return ids


def _uses(ids: dict[str, list[str]]) -> Counter[str]:
    return Counter(name for family, children in ids.items() for name in (family, *children))


def with_family(name: str, family: object) -> str:
    """The id of a child whose name someone else has too."""
    return f"{name} ({family})"


def free_names(taken: set[str]) -> Iterator[str]:
    names = ("".join(name) for n in count(1) for name in product(ascii_uppercase, repeat=n))
    return (name for name in names if name not in taken)
