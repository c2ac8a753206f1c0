"""A worksheet, its key and the matching puzzles."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from chains import Population
from chains.io.parsing import disk
from chains.support.guesses import guiding
from viz.classroom_words import say
from viz.diagram import pages, painting, symbols
from viz.diagram.canvas import Canvas
from viz.diagram.scene import Scene
from viz.diagrams import scene_of
from viz.problems import graded_chains
from viz.rendering import Sheet, write_figure
from viz.styles import style_named
from viz.web.puzzles import write_puzzles
from viz.worked import Worked

_A4, _MARGIN, _WRITING_ROOM = (595.0, 842.0), 50.0, 55.0  # points
_WIDTH = _A4[0] - 2 * _MARGIN - 12


@guiding
def write_lesson(
    folder: disk.PathLike, *, problems: int = 6, seed: int = 0, language: str = "en"
) -> list[Path]:
    """Write worksheet.pdf, key.pdf and puzzles.html, with the same chains from easy to hard.

    Parameters
    ----------
    folder : where to write them
    problems : how many, up to 60
    seed : another gives another set
    language : "en" or "ja"
    """
    populations, folder = graded_chains(problems, seed), disk.checked_path(folder)
    worksheet, key = sheets(populations, seed, language)
    return [
        write_figure(worksheet, folder / "worksheet.pdf"),
        write_figure(key, folder / "key.pdf"),
        write_puzzles(populations, folder / "puzzles.html", language=language),
    ]


def sheets(populations: Sequence[Population], seed: int, language: str) -> tuple[Sheet, Sheet]:
    questions = [_heading(say("worksheet", language, seed=str(seed)), [say("terms", language)])]
    answers = [_heading(say("key", language, seed=str(seed)), [])]
    asked = [say(f"ask {part}", language) for part in ("G", "rates", "homes")]
    solved = []
    for number, population in enumerate(populations, 1):
        worked, look = (
            Worked(population, language),
            {"title": say("problem", language, n=number), "key": False},
        )
        exercise = scene_of(worked.rates, exercise=True, language=language, **look)
        questions.append(_block(exercise, asked, _WRITING_ROOM))
        solved.append(worked.scene(**look))
        answers.append(_block(solved[-1], _working(worked), 10))
    symbols.key(answers[0], solved, (0, -32), _WIDTH)
    return _booklet(questions), _booklet(answers)


def _working(worked: Worked) -> list[str]:
    population = worked.population
    lines = [
        f"(a) {', '.join(map(worked.name, chain.parents))}: {worked.working_of_g(chain.parents[0])}"
        for chain in population.split()
    ]
    for number, node in enumerate([*population.parents, *(pair[0] for pair in population.couples)]):
        first, *steps = worked.working(node).split("\n")
        lines += [
            "(b) " * (number == 0) + first,
            *[" " + "; ".join(map(str.strip, steps))] * bool(steps),
        ]
    alone = worked.best.parents.query("net == 0").index
    return [*lines, say("one way", worked.language, **worked.counts), *map(worked.why_alone, alone)]


def _heading(title: str, texts: list[str]) -> Canvas:
    canvas = Canvas(style_named("print"))
    below = canvas.paragraphs((0, 0), [title], 14, _WIDTH)
    canvas.reserve((0, canvas.paragraphs((0, below - 4), texts, symbols.NUMBER, _WIDTH) - 6))
    return canvas


def _block(scene: Scene, texts: list[str], room: float) -> Canvas:
    canvas = painting.paint(replace(scene, width=_WIDTH), style_named("print"))
    left, bottom, _, _ = canvas.box
    canvas.reserve(
        (left + 6, canvas.paragraphs((left + 6, bottom), texts, symbols.NUMBER, _WIDTH) - room)
    )
    return canvas


def _booklet(blocks: list[Canvas]) -> Sheet:
    filled = pages.paginate([[block] for block in blocks], _A4[1] - 2 * _MARGIN)
    return pages.booklet(filled, _A4, margin=_MARGIN, centred=False)
