"""The `population` command."""

from typing import Annotated

import typer
from typer import Option

from marriage_chains.cli import options, printing


def population(
    sizes: options.Sizes,
    married: options.Married = 1.0,
    mixing: options.MixingName = "random",
    child_survival: options.ChildSurvival = 1.0,
    parent_survival: options.ParentSurvival = 1.0,
    survival_after_marriage: options.LaterSurvival = 1.0,
    widowed_in_law: options.WidowedInLaw = False,
    parents_married: Annotated[
        float, Option(help="Share of the parents' generation ever married.")
    ] = 1.0,
    preference: Annotated[str, Option(help="equal, eldest_son, sons or daughters.")] = "equal",
    observed: Annotated[float | None, Option(help="Parents' observed coresidence rate.")] = None,
    as_json: options.Json = False,
    out: options.Out = None,
) -> None:
    """Rates for a whole population, from its family sizes."""
    import chains
    import solvers

    rates = solvers.population_rates(
        options.numbers(sizes, "--sizes"),
        married=married,
        mixing=options.mixing(mixing),
        child_survival=child_survival,
        parent_survival=parent_survival,
        survival_after_marriage=survival_after_marriage,
        widowed_in_law=widowed_in_law,
        parents_married=parents_married,
        preference=preference,
    )
    summary = dict(rates.summary)
    if observed is not None:
        summary["realisation"] = rates.realisation(observed)
    if as_json:
        parts = {"ladder": rates.ladder.to_dict(), "full": rates.full}
        printing.print_json(summary | parts | {"models": rates.models.to_dict("index")})
    else:
        printing.print_values("Partial propagation", summary)
        typer.echo("\nBy number of children")
        printing.print_table(rates.by_size)
        if preference != "equal":
            typer.echo("\nMarried couples, by side")
            printing.print_table(rates.sides)
        printing.print_values("\nThe ladder of parents' net rates", rates.ladder.to_dict())
        printing.print_values("\nFull propagation", rates.full)
        typer.echo("\nCompeting models")
        printing.print_table(rates.models)
        printing.print_terms(
            ["gross", "net", "G", *rates.ladder.index, "full", "giant share", "Zeng", "earlier"]
        )
    if out is not None:
        from viz import plots

        written = chains.write_tables({"by_size": rates.by_size, "models": rates.models}, out)
        printing.print_written(
            [*written, printing.write_plot(out / "by_size.png", plots.by_size, rates)]
        )
