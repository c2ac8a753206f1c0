"""Chains written as one line of text, and the paper's figures in that notation."""

import re
from collections.abc import Iterator
from itertools import count, product
from string import ascii_uppercase

from chains import limits
from chains.building import build
from chains.errors import ChainsError, unknown
from chains.population import Population

FIGURES = {
    "1": "1-2-2-2-1",
    "2": "1-1, 3---3",
    "3": "A1-C3--D3-B1",
    "4A": "2--2, 3---3",
    "4B": "C3-A2-D3, C-B2-D, C-D",
    "5A": "1-1, 3---3, 1-1",
    "5B": "A1-C3--D3-B1, 1-1",
}
_TOKEN = re.compile(
    r"(?P<dashes>-(?:\s*-)*)|(?P<comma>[,;])|(?=[A-Z0-9])(?P<name>[A-Z]*)(?P<size>[0-9]{0,9})|\S"
)


def parse(notation: str) -> Population:
    """Read sibship sizes joined by dashes, each dash one marriage.

    Commas separate chains. A family may be named in capitals, as in ``A2``, and met again by its
    name alone, which makes branches and cycles: ``A2-2-2-A``. Children marry eldest first.

    Parameters
    ----------
    notation : such as "1-2-1" or "1-1, 3---3"

    Examples
    --------
    >>> parse("1-1, 3---3")
    Population: 4 parents, 8 children, 4 couples, 2 chains
      A: a = b
      B: b = a
      C: c1 = d1, c2 = d2, c3 = d3
      D: d1 = c1, d2 = c2, d3 = c3
    """
    if not isinstance(notation, str):
        raise ChainsError(f"notation: expected text such as '1-2-1', got {notation!r}")
    shown = repr(notation if len(notation) <= 40 else notation[:37] + "...")
    tokens = list(_TOKEN.finditer(notation))
    total = sum(int(token["size"] or 0) for token in tokens)
    limits.refuse_above(limits.NOTATION_CHILDREN, total, f"{shown}: children")
    names = _free_names({token["name"] for token in tokens})
    families: dict[str, list[str]] = {}
    unmarried: dict[str, Iterator[str]] = {}
    marriages = []
    previous, dashes = None, 0
    for token in tokens:
        place = f"{shown}, character {token.start() + 1}"
        if token["dashes"] or token["comma"]:
            if previous is None or dashes:
                raise ChainsError(f"{place}: expected a sibship size before {token[0]!r}")
            previous, dashes = (previous, token[0].count("-")) if token["dashes"] else (None, 0)
            continue
        if token["name"] is None:
            raise ChainsError(f"{place}: unexpected {token[0]!r}; write sizes and dashes: 1-2-1")
        if previous is not None and not dashes:
            raise ChainsError(f"{place}: expected a dash or a comma before {token[0]!r}")
        name = token["name"] or next(names)
        if name not in families:
            if not token["size"]:
                raise ChainsError(f"{place}: family {name} needs a size, as in {name}2")
            families[name] = _children(name, int(token["size"]))
            unmarried[name] = iter(families[name])
        elif token["size"] and int(token["size"]) != len(families[name]):
            raise ChainsError(f"{place}: family {name} already has size {len(families[name])}")
        for _ in range(dashes):
            sides = (str(previous), name)
            pair = [next(unmarried[side], None) for side in sides]
            if None in pair:
                full = sides[pair.index(None)]
                raise ChainsError(
                    f"{place}: family {full} has more marriages than children "
                    f"({len(families[full])})"
                )
            marriages.append(pair)
        previous, dashes = name, 0
    if dashes or not families:
        raise ChainsError(f"{shown}: expected a sibship size at the end")
    return build(dict(sorted(families.items(), key=lambda f: (len(f[0]), f[0]))), marriages)


def figure(name: str | int) -> Population:
    """The population of one of the paper's figures: 1, 2, 3, 4A, 4B, 5A or 5B.

    For 4A, 4B and 5B the paper's text fixes the families and the rates, but not the wiring.

    Parameters
    ----------
    name : the figure's number, with the panel's letter
    """
    if str(name).upper() not in FIGURES:
        raise unknown("figure", name, FIGURES)
    return parse(FIGURES[str(name).upper()])


def _free_names(taken: set[str]) -> Iterator[str]:
    names = ("".join(name) for n in count(1) for name in product(ascii_uppercase, repeat=n))
    return (name for name in names if name not in taken)


def _children(name: str, size: int) -> list[str]:
    return [name.lower()] if size == 1 else [f"{name.lower()}{n + 1}" for n in range(size)]
