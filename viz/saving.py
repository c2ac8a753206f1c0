"""One call that saves a figure, a population or a result."""

from pathlib import Path
from typing import Any, cast

from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase

import chains
from chains import ChainsError
from chains.errors import unknown
from chains.io.parsing import disk
from chains.io.writing import DATA_ENDINGS, PICTURE_ENDINGS, known_ending
from chains.support import checks
from chains.support.guesses import guiding
from solvers import Projection
from viz.diagrams import panels, scene_of
from viz.origins import as_slides
from viz.rendering import write_figure
from viz.web.atlas import write_atlas
from viz.web.report import write_report


@guiding
def save(figure: Any, path: disk.PathLike, *, dpi: float = 300, **options: Any) -> Path:
    """Save a figure, a population or a result, in the form that the file's ending names.

    .png, .svg and .pdf give the figure or the diagram, with its fonts embedded. Several slides
    become the pages of one PDF, or further files: talk.png, talk-2.png and so on. .pptx gives
    slides of native shapes, with the working in the speaker's notes, and needs the `slides` extra.
    .html gives the page of `write_report`, or of `write_atlas` for a projection.
    .json, .graphml, .xlsx and .csv give the data, as `write` does.

    Parameters
    ----------
    figure : a Figure or an Axes; or a result, a population or its notation; for .pptx, also a
        list of these
    path : the file to write
    dpi : dots to the inch, for PNG and for a plot on a slide
    options : those of `draw` for a diagram, or of `write_report` for a page
    """
    ending = known_ending(path)
    if isinstance(figure, Projection):
        if ending != "html":
            raise ChainsError(
                f"{path}: a projection is saved as an .html atlas; for a picture use mc.plots, "
                "and for data mc.write_tables(projection.tables, path)"
            )
        return write_atlas(figure, path, **options)
    if ending == "pptx":
        subjects = figure if isinstance(figure, list | tuple) else [figure]
        return _write_deck([_figure_of(one, "slide", options) for one in subjects], path, dpi)
    if ending in PICTURE_ENDINGS:
        return write_figure(_figure_of(figure, "screen", options), Path(path), dpi=_checked(dpi))
    if isinstance(figure, Axes | FigureBase):
        raise unknown("figure format", ending, PICTURE_ENDINGS)
    if ending in DATA_ENDINGS:
        _refuse_any(options)
        return chains.write(figure, path)
    return write_report(figure, path, **options)


def _figure_of(subject: Any, style: str, options: dict[str, Any]) -> Figure:
    if isinstance(subject, Axes | FigureBase):
        _refuse_any(options)
        # An Axes may lie in a subfigure, whose own `figure` is the whole.
        return cast(Figure, cast(FigureBase, subject.figure).figure)
    look = {name: value for name, value in options.items() if name != "style"}
    return panels([scene_of(subject, **look)], options.get("style", style))


def _write_deck(figures: list[Figure], path: disk.PathLike, dpi: float) -> Path:
    if not figures:
        raise ChainsError(f"{path}: give at least one figure")
    try:
        from viz.powerpoint import deck
    except ImportError:
        raise ChainsError(f"{path}: needs python-pptx; install the 'slides' extra") from None
    slides = [slide for figure in figures for slide in as_slides(figure)]
    return disk.write_bytes(path, deck(slides, _checked(dpi)))


def _refuse_any(options: dict[str, Any]) -> None:
    if options:
        raise ChainsError(f"{next(iter(options))}: applies only where `save` itself draws")


def _checked(dpi: float) -> int:
    return checks.whole(dpi, "dpi", least=10)
