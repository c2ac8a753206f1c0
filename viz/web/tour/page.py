"""The tour as one HTML file."""

import re
from pathlib import Path
from typing import Any

from markupsafe import Markup

from chains.io.parsing import disk
from chains.support.guesses import guiding
from chains.support.language import checked
from viz.web.drawings import sample
from viz.web.templates import page_path, write_page
from viz.web.tour.screens import Screen, screens
from viz.web.tour.toys import Marks
from viz.web.tour.words import CONTROLS, say


@guiding
def write_tour(path: disk.PathLike, *, language: str = "en") -> Path:
    """Write a page, needing no network, that teaches the paper in ten minutes.

    Parameters
    ----------
    path : the HTML file to write
    language : "en" or "ja"
    """
    path = page_path(path, "the tour")
    every = screens(checked(language))
    marks = Marks()
    toys = [[toy.data(marks) for toy in screen.toys] for screen in every]
    words = {key: say(key, language) for key in CONTROLS}
    return write_page(
        "tour.html",
        path,
        language=language,
        words=words,
        screens=[_text(screen, language) for screen in every],
        data={"toys": toys, "marks": marks.table, "words": words},
    )


def _text(screen: Screen, language: str) -> dict[str, Any]:
    text: dict[str, Any] = {}
    for part in "title", "lead", "question", "task", "told":
        words = say(f"{screen.name} {part}", language, **screen.numbers)
        unbroken = re.sub(" ([=+/]) ", "\u00a0\\1\u00a0", words)
        text[part] = Markup(unbroken)  # the words are all our own, and hold tags
    verdicts = {
        option: say("wrong", language, guess=option, answer=screen.answer)
        for option in screen.options
    }
    verdicts[screen.answer] = say("right", language, answer=screen.answer)
    return text | {
        "verdicts": verdicts,
        "credits": screen.credits,
        "captions": [toy.caption for toy in screen.toys],
        "legend": [(sample(look), say(f"look {look}", language)) for look in screen.legend],
    }
