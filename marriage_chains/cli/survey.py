"""The `survey` command."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from marriage_chains.cli import options, printing

Several = list[str] | None
_SHOWN = ["couples", "couples_gross", "couples_net", "observed", "realisation"]
_SHOWN += ["realisation_low", "realisation_high"]


def survey(
    source: Annotated[Path, Argument(help="A table with one row for each couple.")],
    missing: options.Missing = None,
    by: Annotated[
        str | None, Option(metavar="COLUMN[:BINS]", help="Such as year or age:30,45.")
    ] = None,
    preference: Annotated[str, Option(help="equal, eldest_son, sons or daughters.")] = "equal",
    column: Annotated[Several, Option(metavar="ROLE=HEADING", help="Name a column.")] = None,
    counts_self: Annotated[
        bool | None, Option("--counts-self/--omits-self", help="Whether a count includes oneself.")
    ] = None,
    top_code: Annotated[int | None, Option(help="The code for so many siblings or more.")] = None,
    yes_no: Annotated[str | None, Option(metavar="YES,NO", help="Codes, if not 1,0.")] = None,
    sex_code: Annotated[Several, Option(metavar="CODE=M|F", help="What a sex code means.")] = None,
    encoding: Annotated[str | None, Option(help="The file's encoding, if guessed wrongly.")] = None,
    replicates: Annotated[int, Option(help="For the bootstrap's 95% intervals.")] = 1000,
    seed: Annotated[int, Option(help="For the bootstrap.")] = 0,
    as_json: options.Json = False,
    out: options.Out = None,
) -> None:
    """How many couples could live with a parent, and how many do."""
    import solvers

    name, _, bins = (by or "").partition(":")
    sex_codes: Any = options.pairs(sex_code, "--sex-code")
    rates = solvers.survey_rates(
        source,
        by=name or None,
        bins=options.numbers(bins, "--by") if bins else None,
        preference=preference,
        columns=options.pairs(column, "--column"),
        missing=options.codes(missing),
        counts_self=counts_self,
        top_code=top_code,
        yes_no=None if yes_no is None else yes_no.split(","),
        sex_codes=sex_codes,
        encoding=encoding,
        replicates=replicates,
        seed=seed,
    )
    if as_json:
        whole = {
            **rates.summary,
            "sides": rates.sides.to_dict("index"),
            "only_child_odds": rates.only_child_odds,
        }
        printing.print_json(rates.table.reset_index().to_dict("records") if by else whole)
    else:
        _print(rates, grouped=bool(by))
    printing.print_notes("Left out or assumed:", rates.report, aside=as_json)
    if out is not None:
        import chains
        from viz import plots

        tables = {"rates": rates.by_side.reset_index(), "rules": rates.rules.reset_index()}
        written = chains.write_tables(tables | {"marriages": rates.marriages}, out)
        printing.print_written(
            [*written, printing.write_plot(out / "realisation.png", plots.realisation, rates)]
        )


def _print(rates: Any, *, grouped: bool) -> None:
    summary = rates.summary
    does = f", and {summary['observed']:.1%} do" * (summary["observed"] >= 0)
    typer.echo(
        f"Of {summary['couples']:,} couples, {summary['couples_net']:.1%} could live with a "
        f"parent{does}.\n"
    )
    printing.print_table(rates.sides[_SHOWN])
    if grouped:
        typer.echo()
        printing.print_table(rates.table[_SHOWN].reset_index(), index=False)
        if len(usable := rates.table.dropna(subset="realisation").index) == 2:
            typer.echo(f"From {usable[0]} to {usable[1]}: {rates.change(*usable)!r}")
    if len(rates.rules):
        typer.echo("\nBy the parents' preference, where brothers are recorded")
        printing.print_table(rates.rules.reset_index(), index=False)
    typer.echo(
        f"\nOdds ratio of two only children marrying (1 is random): {rates.only_child_odds:.2f}"
    )
    terms = [
        "gross: the pulls of living parents on a couple, which are 1/n from a sibship of n",
        "net: the same, but at most 1; the chance of being able to live with a parent",
        "realisation: observed over net, with its 95% interval",
        "outside: the share of observed coresidence to which a preference gives no pull",
    ]
    printing.print_notes("Terms:", terms[: 3 + bool(len(rates.rules))], aside=False)
