"""The `figures` command."""

from pathlib import Path
from typing import Annotated, Any

from typer import Option

from marriage_chains.cli import options, printing


def figures(
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write to.")] = Path("figures"),
    formats: Annotated[
        str, Option("--format", help="Any of png, svg, pdf and pptx.")
    ] = "png,svg,pdf",
    solver: Annotated[str, Option(metavar="NAME", help="Whose numbers to show.")] = "partial",
    style: options.Style = "print",
    language: options.Language = "en",
    exercise: Annotated[bool, Option("--exercise", help="Question marks for numbers.")] = False,
) -> None:
    """Draw the paper's figures 1 to 5."""
    import viz
    from chains.errors import unknown
    from chains.io.writing import PICTURE_ENDINGS
    from viz.rendering import paths_of

    kinds = [kind.strip().lower() for kind in formats.split(",")]
    for kind in kinds:
        if kind not in PICTURE_ENDINGS:
            raise unknown("figure format", kind, PICTURE_ENDINGS)
    look: dict[str, Any] = {"solver": solver, "style": style, "language": language}
    drawn = [viz.paper_figure(number, exercise=exercise, **look) for number in range(1, 6)]
    suffix = "-exercise" if exercise else ""
    written = []
    for kind in kinds:
        if kind == "pptx":  # one deck holds them all
            written.append(viz.save(drawn, out / f"figures{suffix}.pptx"))
            continue
        for number, figure in enumerate(drawn, 1):
            written += paths_of(figure, viz.save(figure, out / f"figure-{number}{suffix}.{kind}"))
    printing.print_written(written)
