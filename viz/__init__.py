"""Diagrams, plots, reports and the notebook explorer."""

from viz import plots
from viz.diagrams import draw, layout
from viz.overview import overview
from viz.saving import save
from viz.teaching import before_after, paper_figure, shortage, shortage_gif, side_by_side
from viz.web.explorer import explore
from viz.web.report import write_report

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
