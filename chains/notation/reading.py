"""From notation to a population."""

import difflib
import re
from collections import Counter
from typing import NamedTuple

from chains.errors import ChainsError, listing, warn
from chains.notation.brackets import Child, entries, read_children
from chains.notation.families import Family, Spouse, free_names, population_of
from chains.notation.signs import LETTER, WORD, with_plain_signs
from chains.population import Population
from chains.support import limits
from chains.support.guesses import guiding

_TOKEN = re.compile(
    rf"""(?P<dashes>[-—=](?:\s*[-—=])*)
    | (?P<comma>[,;、])
    | (?P<family>(?={LETTER}|[0-9"(])
        (?:(?P<name>{WORD}) | "(?P<quoted>[^"]+)")?
        (?:\ ?(?P<size>[0-9]{{1,9}}))?
        (?:\ ?\((?P<children>(?:"[^"]*"|\([^()]*\)|[^"()])*)\))?
        (?:\[(?P<order>(?:"[^"]*"|[^"\[\]])+)\])?
        (?<=\S))
    | \S""",
    re.VERBOSE,
)
_FILE_NAME = re.compile(r"[^\"(),]*\w\.[A-Za-z]{2,7}")
_FIGURE = re.compile(r"(?i)(?:fig(?:ure|\.)?[-_ :]?)?[45][AB]|fig(?:ure)?(?:\. ?|[-_:])[1-5]")
_FAMILY_OR_FIGURE = re.compile(r"(?i)fig(?:ure)? ?[1-5]")
_EXAMPLES = "1-2-1 or Smith(Anna,Tom)-Jones(Ben)"


class _Mention(NamedTuple):
    """One place where a family stands in the text."""

    name: str | None
    children: list[Child] | None  # if it gives them, or their number
    called: list[int | str]
    dashes: int  # marriages with the family before it
    long_dash: bool
    place: str


class _Side(NamedTuple):
    """What a dash joins: a family, or one child of it by name."""

    family: Family
    child: str | None = None

    def marry(self, unlike: str | None, place: str) -> Spouse:
        if self.child is not None:
            self.family.call([self.child], place)
        return Spouse(self.family, self.family.marry(unlike, place))


@guiding
def parse(notation: str) -> Population:
    """Read families joined by dashes, each dash one marriage.

    A family is its number of children, and may have a name: ``2``, ``Smith2``, ``Smith(2)``. Its
    brackets may list the children, eldest first: ``Smith(Anna,Tom)``, ``Smith(son,daughter)``,
    ``Smith(MF)`` or ``Smith(Anna:F,Tom:M)``. Commas or new lines separate chains. A family is met
    again by its name alone, which makes branches and cycles: ``A2-2-2-A``.

    Children marry eldest first, and the other sex where they can. To choose, write
    ``Smith(Anna,Tom)[Tom]`` or ``Smith2[2]``, or later on ``Tom-Ben``.

    Parameters
    ----------
    notation : such as "1-2-1" or "Smith(Anna,Tom)-Jones(Ben)"

    Examples
    --------
    >>> parse("Smith(Anna,Tom)-Jones(Ben), 2--2")
    Population: 4 parents, 7 children, 4 couples, 2 chains
      Smith: Anna = Ben, Tom
      Jones: Ben = Anna
      A: a1 = b1, a2 = b2
      B: b1 = a1, b2 = a2
    """
    if not isinstance(notation, str):
        raise ChainsError(
            f"notation: expected text such as '1-2-1', got {notation!r:.60}; for a mapping of "
            "families, use mc.build"
        )
    shown = repr(notation if len(notation) <= 40 else notation[:37] + "...")
    _check_meant_as_notation(notation, shown)
    tokens = [token for token in _TOKEN.finditer(with_plain_signs(notation)) if token[0]]
    mentions = _mentions(tokens, shown)
    reader = _Reader(mentions)
    for mention in mentions:
        reader.read(mention)
    reader.warn_of_long_dashes()
    return population_of(list(reader.families.values()), reader.marriages, shown)


def _check_meant_as_notation(text: str, shown: str) -> None:
    if _FILE_NAME.fullmatch(text):
        raise ChainsError(f"{shown}: is not notation; to open a file, call mc.read({shown})")
    advice = f"for the paper's figure, call mc.figure({shown})"
    if _FIGURE.fullmatch(text):
        raise ChainsError(f"{shown}: is not notation; {advice}")
    if _FAMILY_OR_FIGURE.fullmatch(text):
        warn(f"{shown}: is read as one family of that name; {advice}")


def _mentions(tokens: list[re.Match[str]], shown: str) -> list[_Mention]:
    mentions: list[_Mention] = []
    dashes = ""
    after_family = False
    total = last_end = 0
    for token in tokens:
        place = f"{shown}, character {token.start() + 1}"
        if token["dashes"] or token["comma"]:
            if not after_family:
                raise ChainsError(f"{place}: expected a sibship size before {token[0]!r}")
            dashes = "".join((token["dashes"] or "").split())
            after_family = False
            continue
        if not token["family"]:
            raise ChainsError(f"{place}: {_unexpected(token[0])}")
        if after_family and "\n" not in token.string[last_end : token.start()]:
            raise ChainsError(f"{place}: expected a dash or a comma before {token[0]!r}")
        children = _children(token, place)
        total += len(children or ())
        limits.refuse_above(limits.NOTATION_CHILDREN, total, f"{shown}: children")
        name = token["name"] or token["quoted"]
        called = _called(token["order"] or "")
        mentions.append(_Mention(name, children, called, len(dashes), "—" in dashes, place))
        dashes = ""
        after_family = True
        last_end = token.end()
    if dashes or not mentions:
        raise ChainsError(f"{shown}: expected a sibship size at the end")
    return mentions


def _unexpected(sign: str) -> str:
    if sign in '(["':
        return f"this {sign} is not closed, or not in its place, as in Smith(Anna,Tom)[Tom]"
    return f"unexpected {sign!r}; write families and dashes, as in {_EXAMPLES}"


def _children(token: re.Match[str], place: str) -> list[Child] | None:
    listed = None if token["children"] is None else read_children(token["children"], place)
    if token["size"] is None:
        return listed
    size = int(token["size"])
    limits.refuse_above(limits.NOTATION_CHILDREN, size, f"{place}: children")
    if listed is not None and len(listed) != size:
        what = "names" if any(child.name for child in listed) else "sexes"
        raise ChainsError(f"{place}: this family has {size} children but {len(listed)} {what}")
    return listed or [Child()] * size


def _called(text: str) -> list[int | str]:
    called: list[int | str] = []
    for entry in entries(text):
        if re.fullmatch(r"[0-9]{1,9}(\s+[0-9]{1,9})*", entry):
            called += map(int, entry.split())
        else:
            called.append(entry.strip('"'))
    return called


class _Reader:
    """Follows the mentions in turn, founding families and marrying their children."""

    def __init__(self, mentions: list[_Mention]) -> None:
        self.families: dict[str, Family] = {}
        self.marriages: list[tuple[Spouse, Spouse]] = []
        self._families_of: dict[str, list[Family]] = {}  # by a child's name
        self._last: _Side | None = None
        self._long_dashes: list[tuple[str, Family, Family]] = []
        given = {child.name for m in mentions for child in m.children or () if child.name}
        named = {m.name.upper() for m in mentions if m.name and (m.children or m.name not in given)}
        self._free_names = free_names(named | given)

    def read(self, mention: _Mention) -> None:
        here = self._meet(mention)
        if self._last is not None and mention.dashes:
            for _ in range(mention.dashes):
                self._marry(self._last, here, mention.place)
            if mention.long_dash:
                self._long_dashes.append((mention.place, self._last.family, here.family))
        self._last = here

    def warn_of_long_dashes(self) -> None:
        for place, one, other in self._long_dashes:
            if one.waiting and other.waiting:
                warn(
                    f"{place}: the long dash before this counts as one marriage; for two, write - -"
                )

    def _meet(self, mention: _Mention) -> _Side:
        name = mention.name or next(self._free_names)
        if name in self.families:
            _meet_again(self.families[name], mention)
        elif mention.children is not None:
            self._found(name, mention.children, mention.place)
        elif not mention.called and name in self._families_of:
            return _Side(self._family_of(name, mention.place), name)
        else:
            raise ChainsError(f"{mention.place}: {self._stranger(name)}")
        self.families[name].call(mention.called, mention.place)
        return _Side(self.families[name])

    def _stranger(self, name: str) -> str:
        known = [*self.families, *self._families_of]
        if any(name.startswith(f"{one}ー") for one in known):
            return f"{name} is read as one name; after kana, write ＝ for a marriage"
        if close := difflib.get_close_matches(name, known, n=1, cutoff=0.75):
            return f"nobody is called {name} (did you mean {close[0]}?); a new family needs a size"
        return (
            f"family {name} needs a size, as in {name}2, or children, as in {name}(MF). A name "
            'with a hyphen or a digit goes in quotes: "Saxe-Coburg"2'
        )

    def _found(self, name: str, children: list[Child], place: str) -> None:
        family = self.families[name] = Family(name, children)
        for child, times in Counter(child.name for child in children if child.name).items():
            if times > 1:
                raise ChainsError(f"{place}: family {name} has two children called {child}")
            self._families_of.setdefault(child, []).append(family)

    def _family_of(self, child: str, place: str) -> Family:
        families = self._families_of[child]
        if len(families) > 1:
            choices = listing(f"{family.name}[{child}]" for family in families)
            raise ChainsError(
                f"{place}: several children are called {child}; choose from {choices}"
            )
        return families[0]

    def _marry(self, left: _Side, right: _Side, place: str) -> None:
        if right.child or right.family.called:  # whoever is named chooses first
            left, right = right, left
        first = left.marry(right.family.only_sex_waiting(), place)
        second = right.marry(first.family.children[first.child].sex, place)
        self.marriages.append((first, second))


def _meet_again(family: Family, mention: _Mention) -> None:
    """Brackets may repeat what is known, or name those who marry here."""
    children = mention.children
    if children is None or children == family.children:
        return
    names = [child.name for child in children if child.name]
    if strangers := [name for name in names if name not in family.place_of]:
        raise ChainsError(
            f"{mention.place}: family {family.name} has no child {strangers[0]}; list all its "
            "children where it first stands, or give another family another name"
        )
    if names and children == [Child(name) for name in names]:
        family.call(names, mention.place)
    elif len(children) != len(family.children):
        size = len(family.children)
        raise ChainsError(f"{mention.place}: family {family.name} already has size {size}")
    elif any(child != Child() for child in children):
        raise ChainsError(
            f"{mention.place}: give the sexes of family {family.name} once, where it first stands"
        )
