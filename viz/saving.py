"""One call that saves a figure, a population or a result."""

from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import FigureBase

import chains
from chains import ChainsError
from chains.errors import unknown
from chains.io.parsing import disk
from chains.io.writing import DATA_ENDINGS, PICTURE_ENDINGS, known_ending
from chains.support import checks
from chains.support.guesses import guiding
from viz.diagrams import panels, scene_of
from viz.rendering import write_figure
from viz.web.report import write_report


@guiding
def save(figure: Any, path: disk.PathLike, *, dpi: float = 300, **options: Any) -> Path:
    """Save a figure, a population or a result, in the form that the file's ending names.

    .png, .svg and .pdf give the figure or the diagram, with its fonts embedded. Several slides
    become the pages of one PDF, or further files: talk.png, talk-2.png and so on. .html gives the
    page of `write_report`. .json, .graphml, .xlsx and .csv give the data, as `write` does.

    Parameters
    ----------
    figure : a Figure or an Axes; or a result, a population or its notation
    path : the file to write
    dpi : dots to the inch, for PNG
    options : those of `draw` for a diagram, or of `write_report` for a page
    """
    ending = known_ending(path)
    is_drawn = isinstance(figure, Axes | FigureBase)
    if is_drawn and ending not in PICTURE_ENDINGS:
        raise unknown("figure format", ending, PICTURE_ENDINGS)
    if options and (is_drawn or ending in DATA_ENDINGS):
        raise ChainsError(f"{next(iter(options))}: applies only where `save` itself draws")
    if ending in DATA_ENDINGS:
        return chains.write(figure, path)
    if ending not in PICTURE_ENDINGS:
        return write_report(figure, path, **options)
    if not is_drawn:
        style = options.pop("style", "screen")
        figure = panels([scene_of(figure, **options)], style)
    # An Axes may lie in a subfigure, whose own `figure` is the whole.
    whole = figure.figure.figure
    return write_figure(whole, Path(path), dpi=checks.whole(dpi, "dpi", least=10))
