"""The `marriage-chains` command. Commands import the library late, so that --help is quick."""

import os
import sys
import warnings
from typing import Annotated, Any

import typer

from marriage_chains.cli import (
    ages,
    analyse,
    figures,
    lessons,
    population,
    project,
    simulate,
    survey,
    tables,
)

app = typer.Typer(
    help="Who can live with whom once children marry: Hirosima's coresidability model.",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    analyse.analyse,
    figures.figures,
    lessons.tour,
    lessons.puzzle,
    lessons.lesson,
    tables.tables,
    population.population,
    simulate.simulate,
    ages.ages,
    project.project,
    survey.survey,
):
    app.command()(command)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"marriage-chains {version('marriage-chains')}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    pass


def main() -> None:
    sys.exit(run(sys.argv[1:]))


def run(arguments: list[str]) -> int:
    """Run a command, turning each mistake and warning into one line on standard error."""

    def show(message: Warning | str, *_: Any, **__: Any) -> None:
        _complain("warning", message)

    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a name that the terminal cannot show is no error
            stream.reconfigure(errors="backslashreplace")
    with warnings.catch_warnings():
        warnings.showwarning = show
        try:
            return (
                app(arguments or ["--help"], prog_name="marriage-chains", standalone_mode=False)
                or 0
            )
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        except Exception as error:
            if hasattr(error, "format_message"):  # typer's own usage errors
                _complain("error", error.format_message())
                return 2
            from chains import ChainsError

            if not isinstance(error, ChainsError | OSError | MemoryError):
                raise
            _complain("error", str(error) or "not enough memory")
            return 1


def _complain(kind: str, message: object) -> None:
    typer.echo(f"{kind}: {' '.join(str(message).split())}", err=True)
