"""The worksheet and its key."""

from collections.abc import Sequence
from dataclasses import replace

from chains.errors import warn
from chains.support.language import run_on
from viz.diagram import painting, symbols
from viz.diagram.canvas import Canvas
from viz.diagram.scene import UNFOLDED, Scene
from viz.lesson import typesetting as setting
from viz.lesson.booklet import Paper, booklet
from viz.lesson.opening import opening
from viz.lesson.problems import Problem
from viz.lesson.question import Question
from viz.lesson.typesetting import STYLE, Strip
from viz.lesson.words import say
from viz.rendering import Sheet

_QUESTION_ZOOM, _KEY_ZOOM = 1.25, 1.0
_LEAST_TEXT = 6.0  # points
_TALLEST_FIGURE = 0.8  # of a page


def worksheet(problems: Sequence[Problem], paper: Paper, edition: str, language: str) -> Sheet:
    width = paper.width
    strips = [
        setting.title(say("title", language), say("worksheet", language), width),
        setting.signature(say("name", language), say("date", language), width),
        *opening(width, language),
    ]
    for number, problem in enumerate(problems, 1):
        question = problem.question
        task = question.task()
        if question.population.sex:
            task = run_on([task, say("squares", language)], language)
        own = [
            _heading(problem, number, width),
            setting.paragraph(task, width),
            _figure(question.given(), number, paper, _QUESTION_ZOOM),
            *setting.blanks(question.blanks(), width),
            setting.room_to_work(say("working", language), width),
        ]
        strips += setting.as_one(own, say("continued", language, n=number), width)
    return booklet(strips, paper, _footer("worksheet", edition, language))


def key(problems: Sequence[Problem], paper: Paper, edition: str, language: str) -> Sheet:
    width = paper.width
    scenes = [problem.question.solved() for problem in problems]
    legend = Canvas(STYLE)
    symbols.key_of_marks(legend, scenes, (0, 0), width - 12)
    strips = [
        setting.title(say("title", language), say("key", language), width),
        replace(setting.figure(legend, width, 1), break_cost=setting.LAST_RESORT),
    ]
    for number, (problem, scene) in enumerate(zip(problems, scenes, strict=True), 1):
        own = [
            _heading(problem, number, width),
            _figure(replace(scene, low=True), number, paper, _KEY_ZOOM),
            *_answers(problem.question, width),
        ]
        strips += setting.as_one(own, say("continued", language, n=number), width)
    return booklet(strips, paper, _footer("key", edition, language))


def _answers(question: Question, width: float) -> list[Strip]:
    rows = question.rows()
    head = [question.say(column) for column in ("question", "working", "answer")]
    has_long_answer = any(len(row.answer) > 16 for row in rows)
    shares = (0.26, 0.42, 0.32) if has_long_answer else (0.36, 0.48, 0.16)
    widths = [share * width for share in shares]
    return setting.table(head, rows, widths, ["book", "book", "bold"])


def _heading(problem: Problem, number: int, width: float) -> Strip:
    question = problem.question
    text = question.say(question.kind)
    if problem.title:
        text = question.say("titled", kind=text, title=problem.title)
    return setting.heading(text, width, number)


def _figure(scene: Scene, number: int, paper: Paper, most_zoom: float) -> Strip:
    """In one row while that is legible, tightened if need be; or else folded."""

    def zoom_of(canvas: Canvas) -> float:
        width, height = canvas.size
        return min(most_zoom, paper.width / width, _TALLEST_FIGURE * paper.height / height)

    spacings = [
        replace(scene, width=UNFOLDED),
        replace(scene, width=UNFOLDED, narrow=True, g_below=True),
        replace(scene, width=paper.width - 12, narrow=True, g_below=True, low=True),
    ]
    canvases = [painting.paint(spaced, STYLE) for spaced in spacings]
    canvas = max(canvases, key=lambda canvas: min(zoom_of(canvas), 0.9))
    if zoom_of(canvas) * symbols.NAME < _LEAST_TEXT:
        warn(f"problem {number}: to fit the page, its names shrink below {_LEAST_TEXT:g} pt")
    return setting.figure(canvas, paper.width, zoom_of(canvas))


def _footer(sheet: str, edition: str, language: str) -> str:
    return "  ·  ".join(filter(None, [say("title", language), say(sheet, language), edition]))
