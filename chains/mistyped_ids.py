"""Ids that look like a slip of the pen for one another."""

import re
from collections.abc import Hashable, Sequence

from chains.errors import listing, warn

_MOST_CHILDREN = 5000  # more than anyone types


def warn_of_slips(outsiders: Sequence[Hashable], unmarried: Sequence[Hashable]) -> None:
    """Warn where a spouse with no parents may have been meant for an unmarried child."""
    if len(unmarried) > _MOST_CHILDREN:
        return
    known = {key: child for child in unmarried for key in _near(child)}
    meant = {new: known[key] for new in outsiders for key in sorted(_near(new)) if key in known}
    if meant:
        pairs = listing((f"{new!r} for {child!r}" for new, child in meant.items()), most=3)
        warn(
            f"a spouse in no family may be a slip: {pairs}. If not, list the spouse in "
            "build's `children`"
        )


def warn_of_new_family(new: Hashable, parents: Sequence[Hashable]) -> None:
    """Warn where a parent who is not there may have been meant for one who is."""
    keys = _near(new)
    for parent in parents[:_MOST_CHILDREN]:
        if not keys.isdisjoint(_near(parent)):
            warn(f"{new!r} is a new family; did you mean {parent!r}? If not, use add_family")
            return


def _near(node: Hashable) -> set[str]:
    """Two ids share one of these if they differ by a letter, or in capitals or spaces."""
    text = re.sub(r"[\s_]", "", str(node).casefold())
    if not isinstance(node, str) or sum(map(str.isalpha, text)) < 3:
        return {text}
    return {text, *(text[:at] + text[at + 1 :] for at in range(len(text)) if text[at].isalpha())}
