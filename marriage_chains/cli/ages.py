"""The `ages` command."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Option

from marriage_chains.cli import options, printing


def ages(
    mortality: Annotated[Path, Option(help="Women's life table or death rates.")],
    fertility: Annotated[Path | None, Option(help="Birth rates by age.")] = None,
    parity: Annotated[
        Path | None, Option(help="Birth rates by age and order, of both sexes.")
    ] = None,
    male_mortality: Annotated[Path | None, Option(help="Men's life table or death rates.")] = None,
    year: Annotated[
        int | None, Option(help="The year whose rates are taken to hold for ever.")
    ] = None,
    cohort: Annotated[
        int | None, Option(help="Another year or cohort for the birth rates.")
    ] = None,
    births: Annotated[
        str | None, Option(help="What --fertility counts: both or daughters.")
    ] = None,
    measure: Annotated[
        str | None, Option(help="mx, qx, px or lx, if the file does not say.")
    ] = None,
    country: Annotated[
        str | None, Option(help="Its name or code, in files that hold several.")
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
    """Coresidability by the parent's age if rates never changed. For real years, see `project`."""
    import chains
    import solvers
    from chains import demography
    from chains.demography.rate_files.populations import mixture
    from chains.demography.rate_files.selection import RateTable
    from chains.errors import warn
    from solvers.presentation.headings import in_words

    born: Any
    birth_year = year if cohort is None else cohort
    if fertility is not None and parity is None:
        born = demography.read_fertility(fertility, year=birth_year, births=births, country=country)
    elif parity is not None and fertility is None and births in (None, "both"):
        born = demography.parity.parity_table(
            demography.read_parity_rates(parity, year=birth_year, country=country)
        )
    else:
        raise typer.BadParameter(
            "give either --fertility or --parity; the latter counts both sexes"
        )
    paths = filter(None, [mortality, male_mortality, fertility, parity])
    if mixed := mixture((str(path), RateTable(path, country).population) for path in paths):
        warn(mixed)
    female = demography.read_life_table(mortality, year=year, measure=measure, country=country)
    male = None
    if male_mortality is not None:
        male = demography.read_life_table(
            male_mortality, year=year, sex="male", measure=measure, country=country
        )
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
        printing.print_json(
            {"ages": rates.table.to_dict("index"), "assumptions": rates.assumptions}
        )
    else:
        printing.print_table(rates.table.T.rename(in_words), digits=3)
        printing.print_terms(["gross", "net", "partial", "assignment", "ideal_marriage"])
        printing.print_notes("Assumptions:", rates.assumptions, aside=False)
    if out is not None:
        import pandas as pd

        from viz import plots

        assumptions = pd.DataFrame({"assumption": rates.assumptions})
        written = chains.write_tables({"by_age": rates.table, "assumptions": assumptions}, out)
        printing.print_written(
            [*written, printing.write_plot(out / "by_age.png", plots.by_age, rates)]
        )
