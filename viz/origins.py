"""Remembers what each diagram was drawn from, so that it can be set again as native slides."""

from collections.abc import Callable, Sequence
from weakref import WeakKeyDictionary

from matplotlib.figure import Figure

from chains.errors import warn
from viz.diagram.pages import Page
from viz.rendering import slides_of

Setting = Callable[[], Sequence[Page]]
_known: WeakKeyDictionary[Figure, tuple[Setting, list[object]]] = WeakKeyDictionary()


def remember(figure: Figure, setting: Setting) -> None:
    _known[figure] = setting, _looks(figure)


def as_slides(figure: Figure) -> list[Page | Figure]:
    """Pages of marks; or the figure itself, where those would not show what it does."""
    found: list[Page | Figure] = []
    for sheet in slides_of(figure):
        setting, looks = _known.get(sheet, (None, None))
        if setting and looks == _looks(sheet):
            found += setting()
            continue
        if setting:
            warn("the diagram was changed after it was drawn, so its slide is a picture of it")
        found.append(sheet)
    return found


def _looks(figure: Figure) -> list[object]:
    """Enough to notice that marks were added, reworded or recoloured."""
    looks: list[object] = [len(figure.get_children())]
    for ax in figure.axes:
        looks += [len(ax.get_children()), ax.get_title(), ax.get_xlim(), ax.get_ylim()]
        looks += [(text.get_text(), str(text.get_color())) for text in ax.texts]
        looks += [(patch.get_facecolor(), patch.get_edgecolor()) for patch in ax.patches]
        looks += [(str(line.get_color()), line.get_linewidth()) for line in ax.lines]
    return looks
