"""From notation to a population."""

import re
import unicodedata
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, product
from string import ascii_uppercase

from chains.building import build, child_names
from chains.errors import ChainsError, warn
from chains.population import Population
from chains.support import limits

_LETTER = r"(?:[^\W\d_]|[\u0300-\u036f\u0900-\u0963\u0e31-\u0e4e])"
WORD = rf"{_LETTER}+(?:['’ _]{_LETTER}+)*"
_TOKEN = re.compile(
    rf"""(?P<dashes>[-—](?:\s*[-—])*) | (?P<comma>[,;、]) | (?P<family>(?={_LETTER}|[0-9"(])
    (?:(?P<name>{WORD}) | "(?P<quoted>[^"]+)")? (?:\ ?(?P<size>[0-9]{{1,9}}))?
    (?:\((?P<sexes>[MFmf男女?\ ,]+)\))? (?:\[(?P<order>[0-9]{{1,9}}(?:[\ ,]+[0-9]{{1,9}})*)\])?
    (?<=\S)) | \S""",
    re.VERBOSE,
)
# Outside quotes. After kana, the long-vowel mark belongs to the name.
_DASH = re.compile(r'("[^"]*")|[‐‑‒–―−─]|(?<![ぁ-ヺ])ー')
_SEXES = {"M": "M", "F": "F", "男": "M", "女": "F", "?": None}


@dataclass
class _Family:
    name: str
    children: list[str]
    sex: dict[str, str | None]
    waiting: deque[str]  # the unmarried, in the order in which they will marry
    called: int = 0  # how many at the front were named in brackets

    def marry(self, unlike: str | None) -> str:
        eligible = (child for child in self.waiting if self.sex.get(child) != unlike)
        child = self.waiting[0] if self.called or not unlike else next(eligible, self.waiting[0])
        self.waiting.remove(child)
        self.called = max(0, self.called - 1)
        return child


def parse(notation: str) -> Population:
    """Read sibship sizes joined by dashes, each dash one marriage.

    Commas separate chains. A family may have a name, as in ``Smith2``, and be met again by its
    name alone, which makes branches and cycles: ``A2-2-2-A``. Sexes, eldest first, go in round
    brackets: ``Smith(MF)``. Children marry eldest first, and the other sex where they can;
    ``Smith3[3,1]`` has the third marry and then the first.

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
    text = re.sub("[“”]", '"', unicodedata.normalize("NFKC", notation))
    tokens = [t for t in _TOKEN.finditer(_DASH.sub(lambda m: m[1] or "-", text)) if t[0]]
    total = sum(int(token["size"] or 0) for token in tokens)
    limits.refuse_above(limits.NOTATION_CHILDREN, total, f"{shown}: children")
    names = free_names({(token["name"] or token["quoted"] or "").upper() for token in tokens})
    families: dict[str, _Family] = {}
    marriages, long_dashes = [], []
    previous, dashes = None, ""
    for token in tokens:
        place = f"{shown}, character {token.start() + 1}"
        if token["dashes"] or token["comma"]:
            if previous is None or dashes:
                raise ChainsError(f"{place}: expected a sibship size before {token[0]!r}")
            previous, dashes = (previous, token[0]) if token["dashes"] else (None, "")
            continue
        if not token["family"]:
            raise ChainsError(
                f"{place}: unexpected {token[0]!r}; write sizes and dashes, as in 1-2-1 or "
                "Smith(MF)-Jones1"
            )
        if previous is not None and not dashes:
            raise ChainsError(f"{place}: expected a dash or a comma before {token[0]!r}")
        family = _meet(families, token["name"] or token["quoted"] or next(names), token, place)
        if previous is not None:
            marriages += [_marry(previous, family, place) for _ in "".join(dashes.split())]
            long_dashes += [(place, previous, family)] * ("—" in dashes)
        previous, dashes = family, ""
    if dashes or not families:
        raise ChainsError(f"{shown}: expected a sibship size at the end")
    for place, one, other in long_dashes:
        if one.waiting and other.waiting:
            warn(f"{place}: the long dash before this counts as one marriage; for two, write - -")
    return _population(families, marriages, shown)


def _meet(families: dict[str, _Family], name: str, token: re.Match[str], place: str) -> _Family:
    sexes = [_SEXES[letter] for letter in (token["sexes"] or "").upper() if letter in _SEXES]
    size = int(token["size"]) if token["size"] else len(sexes) or None
    if sexes and len(sexes) != size:
        raise ChainsError(f"{place}: family {name} has {size} children but {len(sexes)} sexes")
    if name not in families:
        if size is None:
            raise ChainsError(
                f"{place}: family {name} needs a size, as in {name}2. A name with a hyphen or a "
                'digit goes in quotes: "Saxe-Coburg"2'
            )
        children = child_names(name, size)
        sex = dict(zip(children, sexes, strict=False))
        families[name] = _Family(name, children, sex, deque(children))
    family = families[name]
    if size not in (None, len(family.children)):
        raise ChainsError(f"{place}: family {name} already has size {len(family.children)}")
    if sexes and sexes != list(family.sex.values()):
        raise ChainsError(f"{place}: give the sexes of family {name} once, where it first stands")
    orders = [int(order) for order in re.findall("[0-9]+", token["order"] or "")]
    for order in reversed(orders):
        child = family.children[order - 1] if 1 <= order <= len(family.children) else None
        if child not in family.waiting or orders.count(order) > 1:
            raise ChainsError(f"{place}: family {name} has no unmarried child number {order}")
        family.waiting.remove(str(child))
        family.waiting.appendleft(str(child))
    family.called = len(orders) or family.called
    return family


def _marry(one: _Family, other: _Family, place: str) -> list[str]:
    pair: list[str] = []
    if other.called:  # whoever is named chooses first
        one, other = other, one
    for family in (one, other):
        if not family.waiting:
            raise ChainsError(
                f"{place}: family {family.name} has more marriages than children "
                f"({len(family.children)})"
            )
        if pair:
            pair.append(family.marry(one.sex.get(pair[0])))
        else:
            offered = {other.sex.get(child) for child in other.waiting} if other.sex else set()
            pair.append(family.marry(offered.pop() if len(offered) == 1 else None))
    return pair


def _population(families: dict[str, _Family], marriages: list[list[str]], shown: str) -> Population:
    spelt: dict[str, str] = {}
    for name in families:
        if spelt.setdefault(name.lower(), name) != name:
            raise ChainsError(f"{shown}: {spelt[name.lower()]} and {name} differ only in capitals")
    listed = list(families.values())
    if all(re.fullmatch("[A-Z]+", name) for name in families):
        listed.sort(key=lambda family: (len(family.name), family.name))
    sex = {child: sex for family in listed for child, sex in family.sex.items()}
    return build({family.name: len(family.children) for family in listed}, marriages, sex=sex)


def free_names(taken: set[str]) -> Iterator[str]:
    names = ("".join(name) for n in count(1) for name in product(ascii_uppercase, repeat=n))
    return (name for name in names if name not in taken)
