"""The commands for whole populations: `tables`, `population`, `simulate` and `ages`."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Option

from marriage_chains import options, output

_TITLES = {
    1: "Table 1. Parents by number of children, and children by sibship size (%)",
    2: "Table 2. Coresidability under random marriage",
    3: "Table 3. Coresidability under homogamous marriage",
}
_MISPRINT = (
    "The paper miscalculates this table's first column: it prints 0.990 for two children, and "
    "0.859 and 0.826 for the totals."
)


def tables(as_json: options.Json = False, out: options.Out = None) -> None:
    """Compute the paper's tables 1 to 3."""
    import chains
    import solvers

    computed = solvers.paper_tables()
    if as_json:
        output.print_json({number: table.to_dict("index") for number, table in computed.items()})
    for number, table in () if as_json else computed.items():
        typer.echo(_TITLES[number])
        output.print_table(table, digits=3 if number == 1 else 4)
        typer.echo(f"{_MISPRINT}\n" if number == 2 else "")
    if out is not None:
        output.print_written(
            chains.write_tables({f"table-{n}": t for n, t in computed.items()}, out)
        )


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
    observed: Annotated[float | None, Option(help="Parents' observed coresidence rate.")] = None,
    as_json: options.Json = False,
    out: options.Out = None,
) -> None:
    """Rates for a whole population, from its family sizes."""
    import chains
    import solvers
    from chains.display import aligned

    rates = solvers.population_rates(
        options.numbers(sizes, "--sizes"),
        married=married,
        mixing=options.mixing(mixing),
        child_survival=child_survival,
        parent_survival=parent_survival,
        survival_after_marriage=survival_after_marriage,
        widowed_in_law=widowed_in_law,
        parents_married=parents_married,
    )
    summary = dict(rates.summary)
    if observed is not None:
        summary["realisation"] = rates.realisation(observed)
    if as_json:
        parts = {"ladder": rates.ladder.to_dict(), "full": rates.full}
        output.print_json(summary | parts | {"models": rates.models.to_dict("index")})
    else:
        typer.echo(f"Partial propagation\n{aligned(summary.items())}\n\nBy number of children")
        output.print_table(rates.by_size)
        typer.echo(f"\nThe ladder of parents' net rates\n{aligned(rates.ladder.items())}")
        typer.echo(f"\nFull propagation\n{aligned(rates.full.items())}\n\nCompeting models")
        output.print_table(rates.models)
    if out is not None:
        from viz import plots

        written = chains.write_tables({"by_size": rates.by_size, "models": rates.models}, out)
        output.print_written(
            [*written, output.write_plot(out / "by_size.png", plots.by_size, rates)]
        )


def simulate(
    sizes: options.Sizes,
    families: Annotated[int, Option(help="How many, childless ones included.")] = 10_000,
    married: options.Married = 1.0,
    mixing: options.MixingName = "random",
    child_survival: options.ChildSurvival = 1.0,
    parent_survival: options.ParentSurvival = 1.0,
    survival_after_marriage: options.LaterSurvival = 1.0,
    widowed_in_law: options.WidowedInLaw = False,
    male_share: Annotated[float, Option(help="Chance that a child is a boy.")] = 0.5,
    seed: int = 0,
    save: Annotated[
        Path | None, Option(help="Write a .json or .graphml file instead of solving.")
    ] = None,
    solver: options.SolverName = None,
    as_json: options.Json = False,
    out: options.Out = None,
) -> None:
    """Draw a random population, and solve it or save it."""
    import chains
    from solvers.registry import solve_each

    if out is not None and out.suffix.lower() in (".json", ".graphml") and save is None:
        save, out = out, None
    drawn = chains.simulate(
        families,
        options.numbers(sizes, "--sizes"),
        married=married,
        mixing=options.mixing(mixing),
        child_survival=child_survival,
        parent_survival=parent_survival,
        survival_after_marriage=survival_after_marriage,
        widowed_in_law=widowed_in_law,
        male_share=male_share,
        seed=seed,
    )
    if save is not None:
        output.print_written([chains.write(drawn, save)])
        if solver is None and out is None and not as_json:
            output.print_notes("Left out or assumed:", drawn.report, aside=True)
            return
    results = solve_each(drawn, None if solver is None else [solver], {})
    output.print_results(results, as_json=as_json, single=solver is not None)
    if out is not None:
        output.write_results(results, out, f"{families:,} simulated families", xlsx=False)


def ages(
    mortality: Annotated[Path, Option(help="Women's life table or death rates.")],
    fertility: Annotated[Path | None, Option(help="Birth rates by age.")] = None,
    parity: Annotated[
        Path | None, Option(help="Birth rates by age and order, of both sexes.")
    ] = None,
    male_mortality: Annotated[Path | None, Option(help="Men's life table or death rates.")] = None,
    year: Annotated[int | None, Option(help="The year to take from the files.")] = None,
    cohort: Annotated[
        int | None, Option(help="Another year or cohort for the birth rates.")
    ] = None,
    births: Annotated[
        str | None, Option(help="What --fertility counts: both or daughters.")
    ] = None,
    measure: Annotated[
        str | None, Option(help="mx, qx, px or lx, if the file does not say.")
    ] = None,
    span: Annotated[
        str, Option("--ages", metavar="FIRST:LAST[:STEP]", help="Mothers' ages.")
    ] = "50:90:5",
    married: options.Married = 0.95,
    marriage_age: Annotated[int, Option(help="The age at which children marry.")] = 28,
    age_gap: Annotated[int, Option(help="How much older fathers are than mothers.")] = 2,
    mixing: options.MixingName = "random",
    as_json: options.Json = False,
    out: options.Out = None,
) -> None:
    """Coresidability by the parent's age, from life tables and birth rates."""
    import chains
    import solvers
    from chains import demography

    born: Any
    birth_year = year if cohort is None else cohort
    if fertility is not None and parity is None:
        born = demography.read_fertility(fertility, year=birth_year, births=births)
    elif parity is not None and fertility is None and births in (None, "both"):
        born = demography.parity.parity_table(demography.read_parity_rates(parity, year=birth_year))
    else:
        raise typer.BadParameter(
            "give either --fertility or --parity; the latter counts both sexes"
        )
    female = demography.read_life_table(mortality, year=year, measure=measure)
    male = None
    if male_mortality is not None:
        male = demography.read_life_table(male_mortality, year=year, sex="male", measure=measure)
    rates = solvers.rates_by_age(
        female,
        born,
        male=male,
        ages=options.span(span, "--ages"),
        married=married,
        marriage_age=marriage_age,
        age_gap=age_gap,
        mixing=options.mixing(mixing),
    )
    if as_json:
        output.print_json({"ages": rates.table.to_dict("index"), "assumptions": rates.assumptions})
    else:
        output.print_table(rates.table.T, digits=3)
        output.print_notes("Assumptions:", rates.assumptions, aside=False)
    if out is not None:
        import pandas as pd

        from viz import plots

        assumptions = pd.DataFrame({"assumption": rates.assumptions})
        written = chains.write_tables({"by_age": rates.table, "assumptions": assumptions}, out)
        output.print_written([*written, output.write_plot(out / "by_age.png", plots.by_age, rates)])
