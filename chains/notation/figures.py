"""The paper's figures, in notation."""

import re

from chains.errors import unknown
from chains.notation.reading import parse
from chains.population import Population
from chains.support.guesses import guiding

FIGURES = {
    "1": "1-2-2-2-1",
    "2": "1-1, 3---3",
    "3": "A1-C3--D3-B1",
    "4A": "2--2, 3---3",
    "4B": "C3-A2-D3, C-B2-D, C-D",
    "5A": "1-1, 3---3, 1-1",
    "5B": "A1-C3--D3-B1, 1-1",
}


@guiding
def figure(name: str | int) -> Population:
    """The population of one of the paper's figures: 1, 2, 3, 4A, 4B, 5A or 5B.

    For 4A, 4B and 5B the paper's text fixes the families and the rates, but not the wiring.

    Parameters
    ----------
    name : the figure's number, with the panel's letter
    """
    if short_name(name) not in FIGURES:
        raise unknown("figure", name, FIGURES)
    return parse(FIGURES[short_name(name)])


def short_name(name: object) -> str:
    """The 4A of "figure 4a"."""
    return re.sub(r"^FIG(URE)?\.?[-_ :]?", "", str(name).upper())
