"""A worksheet, its key and the matching puzzles, as files."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from chains import Population
from chains.errors import warn
from chains.io.parsing import disk
from chains.support import checks, limits
from chains.support.guesses import guiding
from viz import classroom_words
from viz.class_populations import Populations, titled
from viz.lesson import sheets
from viz.lesson.booklet import paper_named
from viz.lesson.problems import Problem, about, kinds_named, made_up
from viz.lesson.words import say
from viz.rendering import write_figure
from viz.web.puzzles import write_puzzles

_USUAL_PROBLEMS, _MOST_PROBLEMS = 6, 60


@guiding
def write_lesson(
    folder: disk.PathLike,
    *,
    populations: "Populations | None" = None,
    problems: int = _USUAL_PROBLEMS,
    kinds: str | Iterable[str] | None = None,
    seed: int = 0,
    paper: str = "A4",
    language: str = "en",
) -> list[Path]:
    """Write worksheet.pdf, key.pdf and puzzles.html, with the same chains in all three.

    Parameters
    ----------
    folder : where to write them
    populations : your own, of up to 30 parents each: one, several, or a mapping from titles to
        them. Each is asked something, and nothing twice. By default, chains are made up.
    problems : how many, up to 60
    kinds : those to ask in turn, of "G", "shares", "homes", "bottleneck", "swap" and "error"; by
        default, all
    seed : another gives another set
    paper : "A4" or "Letter"
    language : "en" or "ja"
    """
    folder = disk.checked_path(folder)
    count = checks.whole(problems, "problems", least=1)
    limits.refuse_above(_MOST_PROBLEMS, count, "problems")
    seed = checks.whole(seed, "seed")
    page = paper_named(paper)
    if populations is None:
        asked = made_up(count, kinds_named(kinds), seed, language)
        edition = say("set", language, seed=str(seed))
    else:
        own = titled(populations)
        limits.refuse_above(_MOST_PROBLEMS, len(own), "populations")
        asked = about(own, count, kinds_named(kinds), seed, language)
        if len(asked) < count != _USUAL_PROBLEMS:
            warn(f"problems: only {len(asked)} different ones can be asked of these populations")
        edition = ""
    worksheet = sheets.worksheet(asked, page, edition, language)
    key = sheets.key(asked, page, edition, language)
    return [
        write_figure(worksheet, folder / "worksheet.pdf"),
        write_figure(key, folder / "key.pdf"),
        write_puzzles(_puzzles(asked, language), folder / "puzzles.html", language=language),
    ]


def _puzzles(problems: Sequence[Problem], language: str) -> dict[str, Population]:
    """Each population once, under the number of its first problem."""
    puzzles: dict[str, Population] = {}
    for number, (question, title) in enumerate(problems, 1):
        if not any(question.population is known for known in puzzles.values()):
            heading = classroom_words.say("problem", language, n=number)
            if title:
                heading = say("titled", language, kind=heading, title=title)
            puzzles[heading] = question.population
    return puzzles
