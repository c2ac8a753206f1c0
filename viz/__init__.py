"""Diagrams, plots, reports, widgets and lessons."""

from viz import plots
from viz.diagrams import draw, layout
from viz.lesson.writing import write_lesson
from viz.overview import overview
from viz.saving import save
from viz.teaching import before_after, paper_figure, shortage, shortage_gif, side_by_side
from viz.web.atlas import write_atlas
from viz.web.explorer import editor, explore
from viz.web.puzzles import write_puzzles
from viz.web.report import write_report
from viz.web.tour.page import write_tour

__all__ = [
    "before_after",
    "draw",
    "editor",
    "explore",
    "layout",
    "overview",
    "paper_figure",
    "plots",
    "save",
    "shortage",
    "shortage_gif",
    "side_by_side",
    "write_atlas",
    "write_lesson",
    "write_puzzles",
    "write_report",
    "write_tour",
]
