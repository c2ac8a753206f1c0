"""What `analyse` adds by group, by household and over time."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from marriage_chains.cli import options, printing

if TYPE_CHECKING:
    from chains import Population
    from solvers import Result

_NOTES = 2


def by_group(
    results: list[Result], by: str, as_json: bool, out: Path | None, language: str
) -> None:
    import chains
    from solvers.analysis.description import leading

    name, _, bins = by.partition(":")
    result = leading(results)
    table = result.by(name, bins=options.numbers(bins, "--by") if bins else None)
    unweighted = ", unweighted" if table.attrs.get("is_unweighted") else ""
    typer.echo(f"\nBy {name} ({result.solver}{unweighted})", err=as_json)
    printing.print_table(table, aside=as_json, language=language)
    if out is not None:
        from viz import plots

        chains.write_tables({"by_group": table}, out)
        printing.write_plot(out / "by_group.png", plots.by_group, table, language=language)


def households(population: Population, as_json: bool, out: Path | None, language: str) -> None:
    import chains
    import solvers

    try:
        rates = solvers.household_rates(population)
    except chains.ChainsError as error:  # an empty column must not cost the other answers
        printing.print_notes("Households:", [error], aside=as_json)
        return
    typer.echo(
        "\nWho does live with a child" + ", beside who could" * (not rates.is_roster), err=as_json
    )
    printing.print_table(rates._shown(), aside=as_json, language=language)
    printing.print_notes(
        "Notes:",
        [note for note in rates.notes if note not in map(str, population.report)],
        aside=as_json,
    )
    if out is not None:
        from viz import plots

        chains.write_tables(rates.tables, out)
        printing.write_plot(out / "households.png", plots.realisation, rates, language=language)


def over_time(
    genealogy: Any,
    years: range,
    out: Path | None,
    as_json: bool,
    xlsx: bool,
    verbose: bool,
    language: str,
    **settings: Any,
) -> None:
    import chains
    import solvers

    table = solvers.over_time(genealogy, years, **settings)
    if as_json:
        printing.print_json(table.to_dict("records"))
    else:
        wide = table.pivot(index="year", columns="solver", values="parents_net")
        counts = table.groupby("year")[["parents", "couples"]].first()
        typer.echo("Parents' net rate")
        printing.print_table(counts.join(wide[table["solver"].unique()]).reset_index(), index=False)
        if verbose:
            printing.print_terms(["net", *table["solver"].unique()], language)
    last, report = list(table.attrs["reports"].items())[-1]
    shown = report if verbose or as_json else report[:_NOTES]
    printing.print_notes(f"Left out or assumed (in {last}):", shown, aside=as_json)
    if not (verbose or as_json):
        typer.echo("\n--verbose prints every note and term; --out DIR writes each year's notes.")
    if out is not None:
        import pandas as pd

        from viz import plots

        notes = [(year, note) for year, report in table.attrs["reports"].items() for note in report]
        tables = {"over_time": table, "left_out": pd.DataFrame(notes, columns=["year", "note"])}
        written = chains.write_tables(tables, out / "over_time.xlsx" if xlsx else out)
        printing.print_written(
            [
                *written,
                printing.write_plot(
                    out / "over_time.png", plots.over_time, table, language=language
                ),
            ]
        )
