"""A rota as a calendar: a row for each parent, and a bar for each stay."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY
from chains.notation.families import free_names
from chains.support.language import run_on
from solvers.presentation.voice import Voice
from viz.captions import say
from viz.diagram.canvas import LINE_HEIGHT, Canvas
from viz.diagram.symbols import NUMBER, SMALL, TITLE
from viz.lettering import text_width, wrapped
from viz.styles import Style

_WIDTH, _ROW, _GAP, _NAMES = 480.0, 30.0, 5.0, 110.0
_MOST_NUMBERED = 13  # periods in the heading


class _Stay(NamedTuple):
    first: int  # period
    length: int
    child: int


def calendar(
    voice: Voice, rota: np.ndarray, parents: np.ndarray, style: Style, title: str
) -> Canvas:
    """`rota` has the child of every parent in each period; these `parents` are drawn."""
    canvas = Canvas(style)
    periods = rota.shape[1]
    names = [wrapped(voice.parent(p), NUMBER, _NAMES, most_lines=2) for p in parents]
    left = -8 - max(text_width(name, NUMBER) for name in names)
    _heading(canvas, periods, voice.language)
    if title:
        canvas.text((left, 24), wrapped(title, TITLE, _WIDTH - left), TITLE, ha="left", va="bottom")

    fills = _fills(voice, rota[parents], style)
    footnotes: dict[str, str] = {}
    for row, (parent, name) in enumerate(zip(parents, names, strict=True)):
        top = -row * (_ROW + _GAP)
        canvas.text((-8, top - _ROW / 2), name, NUMBER, ha="right", gid="parent")
        for first, length, child in _stays(rota[parent]):
            x, width = _WIDTH * first / periods, _WIDTH * length / periods
            fill, dashes = (style.ground, (3, 2)) if child == NOBODY else (fills[child], None)
            corners = [(x, top), (x + width, top), (x + width, top - _ROW), (x, top - _ROW)]
            canvas.polygon(corners, fill, layer=1)
            canvas.line([*corners, corners[0]], width=0.8, dashes=dashes)
            host = say("no turn", voice.language) if child == NOBODY else voice.spouses(child)
            label = _label(host, width, footnotes)
            canvas.text((x + width / 2, top - _ROW / 2), label, SMALL, gid="stay")

    below = -len(parents) * (_ROW + _GAP) - 4
    for note in _notes(rota[parents], footnotes, voice.language):
        text = wrapped(note, SMALL, _WIDTH)
        canvas.text((0, below), text, SMALL, ha="left", va="top")
        below -= (text.count("\n") + 1) * SMALL * LINE_HEIGHT + 2
    return canvas


def _stays(year: np.ndarray) -> Iterator[_Stay]:
    first = 0
    for child, periods in groupby(year.tolist()):
        length = len(list(periods))
        yield _Stay(first, length, child)
        first += length


def _heading(canvas: Canvas, periods: int, language: str) -> None:
    """Twelve periods are months."""
    labels = say("months", language).split() if periods == 12 else range(1, periods + 1)
    step = -(-periods // _MOST_NUMBERED)
    for period in range(0, periods, step):
        x = _WIDTH * (period + 0.5) / periods
        canvas.text((x, 7), str(labels[period]), NUMBER, va="bottom", gid="period")
    for x in np.linspace(0, _WIDTH, periods + 1)[:: 1 if periods <= 60 else step]:
        canvas.line([(x, 2), (x, 6)], width=0.6)


def _fills(voice: Voice, rota: np.ndarray, style: Style) -> dict[int, str]:
    """By child. A couple keeps its colour, which as far as can be no other in its rows has."""
    couple = voice.population.arrays.couple
    rows = [list(dict.fromkeys(couple[year[year != NOBODY]].tolist())) for year in rota]
    turn: dict[int, int] = {}
    for host in dict.fromkeys(host for row in rows for host in row):
        taken = [turn.get(other) for row in rows if host in row for other in row]
        in_order = np.roll(np.arange(len(style.tints)), -len(turn)).tolist()
        turn[host] = min(in_order, key=taken.count)
    return {child: style.tints[turn[couple[child]]] for child in rota[rota != NOBODY].tolist()}


def _label(host: str, width: float, footnotes: dict[str, str]) -> str:
    """The name if it fits in the bar, or else the letter of a footnote."""
    text = wrapped(host, SMALL, width - 4)
    if text.count("\n") < 2 and text_width(text, SMALL) <= width - 2:
        return text
    if host not in footnotes:
        footnotes[host] = next(free_names(set(footnotes.values())))
    mark = f"({footnotes[host]})"
    return mark if text_width(mark, SMALL) <= width else ""


def _notes(rota: np.ndarray, footnotes: dict[str, str], language: str) -> list[str]:
    notes = [f"({letter}) {host}" for host, letter in footnotes.items()]
    moves = (rota != rota[:, :1]).any(axis=1)
    runs_over = (moves & (rota[:, 0] == rota[:, -1]) & (rota[:, 0] != NOBODY)).any()
    sentences = say("rota repeats", language), say("stay runs over", language) if runs_over else ""
    return [*notes, run_on(sentences, language)]
