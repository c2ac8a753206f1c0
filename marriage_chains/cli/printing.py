"""Printing and writing results. With --json, standard output holds nothing else."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from numbers import Integral, Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

if TYPE_CHECKING:
    import pandas as pd

    from solvers import Result


def print_json(value: Any) -> None:
    typer.echo(json.dumps(_plain(value), indent=1))


def print_table(
    table: pd.DataFrame,
    *,
    digits: int = 4,
    index: bool = True,
    aside: bool = False,
    language: str = "en",
) -> None:
    """The headings are put in words. Labels down the side may be the user's, and stay."""
    import pandas as pd

    from solvers.presentation.headings import in_words

    def cell(value: Any) -> str:
        plain = _plain(value)
        if plain is None:
            return "-"
        return f"{plain:.{digits}f}" if isinstance(plain, float) else str(plain)

    cells = table.astype(object).map(cell).rename(columns=lambda key: in_words(key, language))
    widths = [len(heading) + 1 for heading in cells]  # headings have spaces, so gaps need two
    with pd.option_context("display.unicode.east_asian_width", True):
        typer.echo(cells.to_string(index=index, index_names=False, col_space=widths), err=aside)


def print_values(heading: str, values: Mapping[str, Any]) -> None:
    from chains.support.display import aligned
    from solvers.presentation.headings import in_words

    typer.echo(heading)
    typer.echo(aligned((in_words(key), value) for key, value in values.items()))


def print_notes(heading: str, notes: Iterable[object], *, aside: bool) -> None:
    if lines := [f"- {note}" for note in notes]:
        typer.echo("\n".join(["", heading, *lines]), err=aside)


def print_written(paths: Sequence[Path]) -> None:
    """One line: the folder that holds them all, and what is new in it."""
    folder = Path(os.path.commonpath([path.parent for path in paths]))
    names = dict.fromkeys(path.relative_to(folder).parts[0] for path in paths)
    what = folder / next(iter(names)) if len(names) == 1 else f"{folder}: {', '.join(names)}"
    typer.echo(f"wrote {what}", err=True)


def print_terms(terms: Iterable[str], language: str = "en") -> None:
    from solvers.presentation.sentences import glossary

    print_notes("Terms:" if language == "en" else "用語：", glossary(terms, language), aside=False)


def write_results(
    results: list[Result],
    folder: Path,
    title: str,
    *,
    xlsx: bool,
    language: str = "en",
    further: Mapping[str, pd.DataFrame] | None = None,
) -> None:
    import chains
    import viz
    from solvers.registry import summary_table
    from viz.largest_chain import figures_of

    tables = {"summary": summary_table(results)}
    written = chains.write_tables({**tables, **(further or {})}, folder)
    for result in results:
        own = folder if len(results) == 1 else folder / result.solver
        chains.write_tables(result.tables, own / "tables.xlsx" if xlsx else own)
        for name, sheet in figures_of(result, language).items():
            viz.save(sheet, own / f"{name}.png", dpi=200)
        written.append(own)
    written.append(
        viz.write_report(results, folder / "report.html", title=title, language=language)
    )
    print_written(written)


def write_plot(path: Path, plot: Callable[..., Any], *subject: Any, **look: Any) -> Path:
    import viz
    from viz.rendering import Sheet

    sheet = Sheet(figsize=(6.6, 4.2), layout="constrained")
    plot(*subject, ax=sheet.add_subplot(), **look)
    return viz.save(sheet, path, dpi=200)


def _plain(value: Any) -> Any:
    """What strict JSON can hold: missing and infinite numbers become null."""
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real):
        return float(value) if math.isfinite(value) else None
    return None if str(value) == "<NA>" else str(value)
