"""Diagrams, plots, reports and the notebook explorer."""

from viz import plots
from viz.diagrams import draw, layout
from viz.explorer import explore
from viz.output import save
from viz.overview import overview
from viz.report import write_report
from viz.teaching import before_after, paper_figure, shortage, shortage_gif, side_by_side

__all__ = [
    "before_after",
    "draw",
    "explore",
    "layout",
    "overview",
    "paper_figure",
    "plots",
    "save",
    "shortage",
    "shortage_gif",
    "side_by_side",
    "write_report",
]
