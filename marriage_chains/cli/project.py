"""The `project` command."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Option

from marriage_chains.cli import options, printing

_SPAN = "FIRST:LAST[:STEP]"
_SHOWN = ["living_children", "childless", "parents_net", "if_poisson", "if_narrowest"]
_SHOWN += ["assignment", "ideal_marriage", "children_net"]


def project(
    wpp: Annotated[Path | None, Option(metavar="DIR", help="The folder of the UN's files.")] = None,
    country: Annotated[
        list[str] | None, Option(help="A name or code, or all; may be repeated.")
    ] = None,
    variant: Annotated[str, Option(help="The UN's low, medium or high fertility.")] = "medium",
    mortality: Annotated[Path | None, Option(help="Instead: women's death rates by year.")] = None,
    male_mortality: Annotated[Path | None, Option(help="Men's death rates by year.")] = None,
    fertility: Annotated[Path | None, Option(help="Birth rates by year.")] = None,
    births: Annotated[
        str | None, Option(help="What --fertility counts: both or daughters.")
    ] = None,
    years: Annotated[str | None, Option(metavar=_SPAN, help="By default, every fifth.")] = None,
    ages: Annotated[str, Option(metavar=_SPAN, help="Mothers' ages.")] = "65:90:5",
    married: options.Married = 0.95,
    marriage_age: Annotated[int, Option(help="The age at which children marry.")] = 28,
    age_gap: Annotated[int, Option(help="How much older fathers are than mothers.")] = 2,
    childless: Annotated[float | None, Option(help="Share of women who never give birth.")] = None,
    sizes: Annotated[
        str | None, Option(help="poisson, or women with 0, 1, 2, ... births, as in 8,20,52,20.")
    ] = None,
    observed: Annotated[Path | None, Option(help="Observed coresidence by year.")] = None,
    as_json: options.Json = False,
    out: options.Out = None,
) -> None:
    """Who will be able to live with a child, by year and age, along real cohorts."""
    import solvers
    from chains import demography

    one = country[0] if country and len(country) == 1 else None
    if wpp and country and not (mortality or male_mortality or fertility):
        rates = demography.read_wpp(wpp, None if one == "all" else one or country, variant=variant)
    elif mortality and fertility and not wpp and len(country or ()) < 2:
        rates = demography.rates_over_time(
            mortality, fertility, male=male_mortality, births=births, country=one
        )
    else:
        raise typer.BadParameter("give either --wpp and --country, or --mortality and --fertility")
    found = solvers.project(
        rates,
        years=None if years is None else options.span(years, "--years"),
        ages=options.span(ages, "--ages"),
        married=married,
        marriage_age=marriage_age,
        age_gap=age_gap,
        childless=childless,
        sizes=sizes if sizes is None or sizes.isalpha() else options.numbers(sizes, "--sizes"),
    )
    seen = None if observed is None else found.coresidence(observed)
    if as_json:
        printing.print_json(found.table.reset_index().to_dict("records"))
    else:
        _print(found, seen)
    assumptions = [*found.assumptions, *(seen.assumptions if seen else ())]
    printing.print_notes("Assumptions:", assumptions, aside=as_json)
    if out is not None:
        _write(found, seen, assumptions, out)


def _print(found: Any, seen: Any) -> None:
    for title, table in (("By age", found.table), ("All women of 65 and over", found.elders)):
        held = (table["before_data"] | table["after_data"]).map({True: "*", False: ""})
        typer.echo(f"{title} (* rests on rates from outside the data)")
        printing.print_table(
            table[_SHOWN].assign(**{"": held}).reset_index(), digits=3, index=False
        )
        typer.echo()
    if seen is not None:
        printing.print_table(seen.table, digits=3)
        typer.echo(repr(seen.change()))
    printing.print_terms(["net", "partial", "assignment", "ideal_marriage"])


def _write(found: Any, seen: Any, assumptions: list[str], out: Path) -> None:
    import pandas as pd

    import chains
    from viz import plots

    tables = {"by_year_and_age": found.table.reset_index(), "elders": found.elders.reset_index()}
    tables |= {"assumptions": pd.DataFrame({"assumption": assumptions})}
    written = chains.write_tables(tables | ({"coresidence": seen.table} if seen else {}), out)
    drawn: list[Any] = [plots.by_year, plots.left_alone]
    if "country" in found.table.index.names:
        drawn = [plots.countries] * (len(found.table.index.unique("country")) <= 6)
    elif min(found.table.index.levshape) > 1:
        drawn.append(plots.lexis)
    written += [printing.write_plot(out / f"{plot.__name__}.png", plot, found) for plot in drawn]
    printing.print_written(written)
