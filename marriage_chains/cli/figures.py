"""The `figures` command."""

from pathlib import Path
from typing import Annotated

from typer import Option

from marriage_chains.cli import options, printing


def figures(
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write to.")] = Path("figures"),
    formats: Annotated[str, Option("--format", help="Any of png, svg and pdf.")] = "png,svg,pdf",
    solver: Annotated[str, Option(metavar="NAME", help="Whose numbers to show.")] = "partial",
    style: options.Style = "print",
    language: options.Language = "en",
    exercise: Annotated[bool, Option("--exercise", help="Question marks for numbers.")] = False,
) -> None:
    """Draw the paper's figures 1 to 5."""
    import viz
    from viz.rendering import paths_of

    kinds, written = [kind.strip() for kind in formats.split(",")], []
    for number in range(1, 6):
        figure = viz.paper_figure(
            number, solver=solver, style=style, language=language, exercise=exercise
        )
        name = f"figure-{number}{'-exercise' if exercise else ''}"
        for kind in kinds:
            written += paths_of(figure, viz.save(figure, out / f"{name}.{kind}"))
    printing.print_written(written)
