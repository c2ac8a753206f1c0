"""Checked ways to make a population from Python data."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from chains.arrays import FEMALE, NOBODY, UNRECORDED, Arrays, offsets_of
from chains.errors import ChainsError, listing
from chains.mistyped_ids import warn_of_slips
from chains.node_ids import object_array
from chains.population import Population
from chains.support import checks, limits
from chains.support.guesses import guiding
from chains.vocabulary import sex_of

_MAPPINGS = {
    "families": "{'Smith': ['Anna', 'Tom']}",
    "sex": "{'Anna': 'F'}",
    "details": "{'Anna': {'age': 40}}",
}
_RESERVED_DETAILS = ("kind", "sex")


@guiding
def build(
    families: Mapping[Any, Iterable[Hashable] | int],
    marriages: Iterable[Sequence[Hashable]] = (),
    *,
    sex: Mapping[Any, str | None] | None = None,
    children: Iterable[Hashable] = (),
    details: Mapping[Any, Mapping[str, Any]] | None = None,
) -> Population:
    """Make a population from ids, which may be anything hashable but None.

    Parameters
    ----------
    families : each parent unit's children, eldest first, or their number
    marriages : pairs of children; an id found nowhere else is a spouse with no parent node
    sex : "M" or "F" for any of the children
    children : children to number first, which may be in no family and no marriage
    details : further values for any node, such as ``{"a": {"name": "Aiko"}}``

    Examples
    --------
    >>> build({"A": ["a"], "B": ["b1", "b2"]}, [("a", "b1"), ("b2", "x")])
    Population: 2 parents, 4 children, 2 couples, 1 chain
      A: a = b1
      B: b1 = a, b2 = x
    """
    for name, given in {"families": families, "sex": sex or {}, "details": details or {}}.items():
        if not isinstance(given, Mapping):
            hint = "; for notation, use mc.parse" if isinstance(given, str) else ""
            raise ChainsError(
                f"{name}: expected a mapping by id, as in {_MAPPINGS[name]}, got "
                f"{type(given).__name__}{hint}"
            )
    numbers: dict[Hashable, int] = {}

    def number(child: Hashable) -> int:
        if checked_id(child) in families:
            raise ChainsError(f"{child!r}: is used both as a parent and as a child")
        return numbers.setdefault(child, len(numbers))

    for child in _items(children, "children"):
        number(child)
    offsets, link_child = [0], []
    for parent, family in _with_names(families).items():
        seen: set[int] = set()
        for child in _items(family, f"family {checked_id(parent)!r}"):
            link_child.append(number(child))
            if link_child[-1] in seen:
                raise ChainsError(f"{child!r}: is listed twice among the children of {parent!r}")
            seen.add(link_child[-1])
        offsets.append(len(link_child))

    listed, given_pairs = len(numbers), [_pair(pair) for pair in _items(marriages, "marriages")]
    for pair in given_pairs:
        if named := [node for node in pair if checked_id(node) in families]:
            own = listing(map(repr, _with_names(families)[named[0]]), most=4) or "none yet"
            raise ChainsError(
                f"{named[0]!r}: is used both as a parent and as a child, in the marriage "
                f"{tuple(pair)!r}. It names a family; marry one of its children ({own})"
            )
    pairs = [[number(child) for child in pair] for pair in given_pairs]
    ids, spouses = tuple(numbers), _spouses(pairs, tuple(numbers))
    if len(ids) > listed:
        warn_of_slips(ids[listed:], [ids[c] for c in link_child if spouses[c] == NOBODY])
    codes = np.zeros(len(ids), dtype=np.int8)
    for child, label in (sex or {}).items():
        if child not in numbers:
            raise ChainsError(f"{child!r}: has a sex but is not a child in this population")
        codes[numbers[child]] = sex_code(label, child)
    for node in details or {}:
        if node not in numbers and node not in families:
            raise ChainsError(f"{node!r}: has details but is not in this population")
    arrays = Arrays(np.array(offsets), np.array(link_child), spouses, codes)
    parents = tuple(families)
    return Population(arrays, parents, ids, _columns(parents, details), _columns(ids, details))


def child_name(parent: Hashable, order: int) -> str:
    stem = str(parent).lower()
    return f"{stem}.{order}" if stem[-1:].isdigit() else f"{stem}{order}"


def child_names(parent: Hashable, size: int) -> list[str]:
    """An only child needs no number, unless it would then have its parent's name."""
    if size == 1 and isinstance(parent, str) and parent[-1:].isalpha() and parent.lower() != parent:
        return [parent.lower()]
    return [child_name(parent, order + 1) for order in range(size)]


def has_made_up_name(parent: Hashable, child: Hashable) -> bool:
    """Whether a child is merely called after its parent, as `child_names` does."""
    pattern = re.escape(str(parent).lower()) + r"(\.?[0-9]+)?"
    return isinstance(child, str) and re.fullmatch(pattern, child) is not None


def _with_names(families: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Name the children of families that are given by their size."""
    sizes = {
        parent: checks.whole(size, f"family {parent!r}")
        for parent, size in families.items()
        if isinstance(size, Integral)
    }
    if not sizes:
        return families
    limits.refuse_above(limits.NOTATION_CHILDREN, sum(sizes.values()), "children given by number")
    named = {
        parent: child_names(parent, sizes[parent])
        if parent in sizes
        else list(_items(family, f"family {parent!r}"))
        for parent, family in families.items()
    }
    uses = Counter(checked_id(child) for family in named.values() for child in family)
    for parent in sizes:
        if taken := [child for child in named[parent] if uses[child] > 1]:
            raise ChainsError(
                f"family {parent!r}: the name {taken[0]!r} is taken; list its children"
            )
    return named


@guiding
def from_arrays(
    *,
    parent: ArrayLike,
    child: ArrayLike,
    spouse: ArrayLike,
    sex: ArrayLike | None = None,
    parents: int | None = None,
) -> Population:
    """Make a large population from integer arrays.

    Parameters
    ----------
    parent, child : one entry for each descent edge, numbered from 0, elder children first
    spouse : for each child, the spouse's number or -1
    sex : for each child, 0 (unrecorded), 1 (male) or 2 (female)
    parents : their number, where the last ones are childless

    Parent p gets the id p, and child c the id ``parents + c``.

    >>> from_arrays(parent=[0, 1], child=[0, 1], spouse=[1, 0]).marriages
    ((2, 3),)
    """
    total = np.size(spouse)
    spouses = _integers(spouse, "spouse", NOBODY, total)
    most = limits.FAMILIES if parents is None else checks.whole(parents, "parents")
    limits.refuse_above(limits.FAMILIES, most, "parents")
    rows, columns = _integers(parent, "parent", 0, most), _integers(child, "child", 0, total)
    codes = np.zeros(total) if sex is None else _integers(sex, "sex", UNRECORDED, FEMALE + 1)
    if len(rows) != len(columns) or len(codes) != total:
        raise ChainsError("parent and child must have one length, and so must spouse and sex")
    married = np.flatnonzero(spouses != NOBODY)
    wrong = married[(spouses[spouses[married]] != married) | (spouses[married] == married)]
    if len(wrong):
        cause = "is the child itself" if spouses[wrong[0]] == wrong[0] else "does not point back"
        raise ChainsError(f"spouse[{wrong[0]}]: {spouses[wrong[0]]} {cause}")
    keys = np.sort(rows.astype(np.int64) * total + columns)
    if len(repeated := keys[1:][keys[1:] == keys[:-1]]):
        row, column = divmod(int(repeated[0]), total)
        raise ChainsError(f"child {column}: is linked twice to parent {row}")
    n_parents = int(rows.max(initial=-1)) + 1 if parents is None else most
    by_parent = columns[np.argsort(rows, kind="stable")]
    return numbered(Arrays(offsets_of(rows, n_parents), by_parent, spouses, codes))


def numbered(arrays: Arrays) -> Population:
    """A population whose ids are ranges, and so take no memory."""
    first_child = arrays.n_parents
    return Population(
        arrays, range(first_child), range(first_child, first_child + arrays.n_children)
    )


def sex_code(label: object, child: Hashable) -> int:
    if label is None:
        return UNRECORDED
    sex = sex_of(str(label))
    if not sex:
        raise ChainsError(f"{child!r}: sex must be 'M', 'F' or None, got {label!r}")
    return sex


def checked_id(node: Any) -> Hashable:
    if node is None or (isinstance(node, float) and node != node):
        raise ChainsError(f"{node!r}: a missing value cannot be an id")
    try:
        hash(node)
    except TypeError:
        raise ChainsError(f"{node!r}: an id must be hashable, such as one name") from None
    return node


def _items(values: Any, place: str) -> Iterable[Any]:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise ChainsError(f"{place}: expected a list, got {values!r}")
    return values.items() if place == "marriages" and isinstance(values, Mapping) else values


def _pair(marriage: Any) -> list[Hashable]:
    pair = list(marriage) if isinstance(marriage, Iterable) else []
    if len(pair) != 2 or isinstance(marriage, str | bytes):
        raise ChainsError(
            f"marriage {marriage!r}: expected exactly two children, as in [('Anna', 'Ben')]"
        )
    return pair


def _spouses(pairs: list[list[int]], ids: Sequence[Hashable]) -> np.ndarray:
    spouse = [NOBODY] * len(ids)
    for pair in pairs:
        for one, other in (pair, pair[::-1]):
            if one == other:
                raise ChainsError(
                    f"{ids[one]!r}: cannot marry themselves; two people need two names"
                )
            if spouse[one] not in (NOBODY, other):
                both = f"{ids[spouse[one]]!r} and {ids[other]!r}"
                raise ChainsError(f"{ids[one]!r}: has two spouses, {both}")
            spouse[one] = other
    return np.array(spouse)


def _columns(
    ids: Sequence[Hashable], details: Mapping[Any, Mapping[str, Any]] | None
) -> dict[str, np.ndarray]:
    if not details:
        return {}
    rows = [details.get(node, {}) for node in ids]
    for node, row in zip(ids, rows, strict=True):
        if not isinstance(row, Mapping) or any(name in row for name in _RESERVED_DETAILS):
            raise ChainsError(f"{node!r}: details must be a mapping without 'kind' or 'sex'")
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: object_array([row.get(name) for row in rows]) for name in names}


def _integers(values: ArrayLike, name: str, least: int, stop: int) -> np.ndarray:
    array = np.asarray(values)
    if array.ndim != 1 or (array.size and array.dtype.kind not in "iu"):
        raise ChainsError(f"{name}: expected a list of integers")
    if len(bad := np.flatnonzero((array < least) | (array >= stop))):
        raise ChainsError(f"{name}[{bad[0]}]: {array[bad[0]]} is outside {least} to {stop - 1}")
    return array.astype(np.int32)
