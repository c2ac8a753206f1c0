"""The `puzzle` and `lesson` commands."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from marriage_chains.cli import options, printing


def puzzle(
    populations: Annotated[list[str], Argument(help="Notation such as 1-2-1, or saved files.")],
    out: Annotated[Path, Option(metavar="FILE", help="The page to write.")] = Path("puzzles.html"),
    language: options.Language = "en",
) -> None:
    """Write a page of puzzles that needs no install."""
    import chains
    import viz

    # Notation has a full stop only within quotes.
    read = [chains.read(one) if "." in one and '"' not in one else one for one in populations]
    printing.print_written([viz.write_puzzles(read, out, language=language)])


def lesson(
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write to.")] = Path("lesson"),
    problems: Annotated[int, Option(help="How many, from easy to hard.")] = 6,
    seed: Annotated[int, Option(help="Another seed gives another set.")] = 0,
    language: options.Language = "en",
) -> None:
    """Write a worksheet, its key and the matching puzzles."""
    import viz

    printing.print_written(viz.write_lesson(out, problems=problems, seed=seed, language=language))
