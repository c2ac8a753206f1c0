"""Remembers what each diagram was drawn from, so that it can be set again as native slides."""

from collections.abc import Callable, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from matplotlib.figure import Figure

from chains.errors import warn
from viz.diagram.pages import Page
from viz.rendering import render, slides_of


class _Origin(NamedTuple):
    as_slides: Callable[[], Sequence[Page]]
    as_drawn: Callable[[], Figure]  # a fresh copy, which shows whether the user has changed it


_known: WeakKeyDictionary[Figure, _Origin] = WeakKeyDictionary()


def remember(
    figure: Figure, *, as_slides: Callable[[], Sequence[Page]], as_drawn: Callable[[], Figure]
) -> None:
    _known[figure] = _Origin(as_slides, as_drawn)


def as_slides(figure: Figure) -> list[Page | Figure]:
    """Pages of marks; or the figure itself, where those would not show what it does."""
    found: list[Page | Figure] = []
    for sheet in slides_of(figure):
        origin = _known.get(sheet)
        if origin and _look_alike(sheet, origin.as_drawn()):
            found += origin.as_slides()
            continue
        if origin:
            warn("the diagram was changed after it was drawn, so its slide is a picture of it")
        found.append(sheet)
    return found


def _look_alike(figure: Figure, fresh: Figure) -> bool:
    def titles(one: Figure) -> list[str]:
        """These may lie beyond the edge, where a notebook still shows them."""
        return [ax.get_title(side) for ax in one.axes for side in ("left", "center", "right")]

    is_same_picture = render(figure, "png", dpi=72) == render(fresh, "png", dpi=72)
    return is_same_picture and titles(figure) == titles(fresh)
