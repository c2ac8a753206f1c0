"""The `tour`, `puzzle` and `lesson` commands."""

import re
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from marriage_chains.cli import options, printing

_POPULATIONS = "Notation such as 1-2-1, a paper figure such as figure-2, or saved files."


def tour(
    out: Annotated[Path, Option(metavar="FILE", help="The page to write.")] = Path("tour.html"),
    language: options.Language = "en",
) -> None:
    """Write a page that teaches the paper in ten minutes."""
    import viz

    printing.print_written([viz.write_tour(out, language=language)])


def puzzle(
    populations: Annotated[list[str], Argument(help=_POPULATIONS)],
    out: Annotated[Path, Option(metavar="FILE", help="The page to write.")] = Path("puzzles.html"),
    language: options.Language = "en",
) -> None:
    """Write a page of puzzles that needs no install."""
    import viz

    printing.print_written([viz.write_puzzles(_read(populations), out, language=language)])


def lesson(
    populations: Annotated[
        list[str] | None, Argument(help=f"{_POPULATIONS} By default, chains are made up.")
    ] = None,
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write to.")] = Path("lesson"),
    problems: Annotated[int, Option(help="How many.")] = 6,
    kinds: Annotated[
        str | None,
        Option(help="Those to ask in turn, of G,shares,homes,bottleneck,swap,error."),
    ] = None,
    seed: Annotated[int, Option(help="Another seed gives another set.")] = 0,
    paper: Annotated[str, Option(help="A4 or Letter.")] = "A4",
    language: options.Language = "en",
) -> None:
    """Write a worksheet, its key and the matching puzzles."""
    import viz

    written = viz.write_lesson(
        out,
        populations=_read(populations) if populations else None,
        problems=problems,
        kinds=kinds,
        seed=seed,
        paper=paper,
        language=language,
    )
    printing.print_written(written)


def _read(sources: list[str]) -> list[Any]:
    import chains

    def one(source: str) -> Any:
        if re.fullmatch(r"(?i)fig(ure)?-\d\w?", source):
            return chains.figure(source)
        # Notation has a full stop only within quotes.
        return chains.read(source) if "." in source and '"' not in source else source

    return list(map(one, sources))
