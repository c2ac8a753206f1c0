"""The `project` command."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Option

from marriage_chains.cli import options, printing

_SPAN = "FIRST[:LAST[:STEP]]"
_OF_ELDERS = ["parents_net", "parents_net_low", "parents_net_high", "childless"]
_OF_ELDERS += ["women", "women_childless", "women_losing_out"]


def project(
    country: Annotated[
        list[str] | None, Option(help="A name, an ISO code, a region, or all; may be repeated.")
    ] = None,
    variant: Annotated[
        str | None, Option(help="The UN's low, medium or high fertility; by default, medium.")
    ] = None,
    wpp: Annotated[
        Path | None, Option(metavar="DIR", help="The UN's files, in place of the bundled rates.")
    ] = None,
    mortality: Annotated[
        list[Path] | None, Option(help="Instead: women's death rates by year; may be repeated.")
    ] = None,
    male_mortality: Annotated[list[Path] | None, Option(help="The same for men.")] = None,
    fertility: Annotated[list[Path] | None, Option(help="The same for birth rates.")] = None,
    by_order: Annotated[bool, Option("--by-order", help="Read birth rates by order.")] = False,
    measure: Annotated[
        str | None, Option(help="mx, qx, px or lx, if the file does not say.")
    ] = None,
    births: Annotated[
        str | None, Option(help="What --fertility counts: both or daughters.")
    ] = None,
    years: Annotated[str | None, Option(metavar=_SPAN, help="By default, every fifth.")] = None,
    ages: Annotated[
        str | None, Option(metavar=_SPAN, help="Mothers' ages; by default, 65:90:5.")
    ] = None,
    married: options.Married = 0.95,
    marriage_age: Annotated[int, Option(help="The age at which children marry.")] = 28,
    age_gap: Annotated[int, Option(help="How much older fathers are than mothers.")] = 2,
    mixing: options.MixingName = "random",
    childless: Annotated[float | None, Option(help="Share of women who never give birth.")] = None,
    sizes: Annotated[
        str | None, Option(help="poisson, or women with 0, 1, 2, ... births, as in 8,20,52,20.")
    ] = None,
    observed: Annotated[Path | None, Option(help="Observed coresidence by year.")] = None,
    language: options.Language = "en",
    as_json: options.Json = False,
    out: options.Out = None,
) -> None:
    """Who will be able to live with a child, by year and age, along real cohorts."""
    import solvers
    from chains import demography
    from chains.support.language import checked
    from solvers.aggregate.answer import MOST_COUNTRIES

    checked(language)
    reading = options.given(births=births, by_order=by_order, measure=measure)
    files = options.given(mortality=mortality, fertility=fertility, male_mortality=male_mortality)
    files |= reading
    _check_sources(country or [], wpp, files)
    one = country[0] if country and len(country) == 1 else None
    if files:
        rates = demography.rates_over_time(
            mortality, fertility, male=male_mortality, country=one, variant=variant, **reading
        )
    else:
        rates = demography.read_wpp(wpp, one or country, variant=variant or "medium")
    is_one = isinstance(rates, demography.RatesOverTime)
    if observed is not None and not is_one:
        raise typer.BadParameter("goes with a single country", param_hint="--observed")
    found = solvers.project(
        rates,
        years=None if years is None else _span(years, "--years"),
        ages=_span(ages or "65:90:5", "--ages"),
        married=married,
        marriage_age=marriage_age,
        age_gap=age_gap,
        mixing=options.mixing(mixing),
        childless=childless,
        sizes=sizes if sizes is None or sizes.isalpha() else options.numbers(sizes, "--sizes"),
    )
    seen = None if observed is None else found.coresidence(observed)
    assumptions = [*found.notes, *(seen.assumptions if seen else ())]
    if as_json:
        printing.print_json(_records(found))
        printing.print_notes("Assumptions:", assumptions, aside=True)
    else:
        _print(found, seen, language, by_age=ages is not None and is_one)
        printing.print_notes("Notes:", rates.notes if files else (), aside=False)
    if out is not None:
        _write(found, seen, assumptions, out, language)
    elif not as_json and not is_one and len(found.elders.index.unique("country")) > MOST_COUNTRIES:
        printing.print_written([_write_atlas(found, Path(), language)])


def _span(text: str, option: str) -> range:
    return options.span(f"{text}:{text}" if text.isdecimal() else text, option)


def _check_sources(countries: list[str], wpp: Path | None, files: dict[str, Any]) -> None:
    if not files and not countries:
        raise typer.BadParameter("give --country, or --mortality and --fertility")
    if not files:
        return
    flag = "--" + next(iter(files)).replace("_", "-")
    if wpp:
        raise typer.BadParameter("goes with your own files, not with --wpp", param_hint=flag)
    if not {"mortality", "fertility"} <= set(files):
        raise typer.BadParameter("needs both --mortality and --fertility", param_hint=flag)
    if len(countries) > 1:
        raise typer.BadParameter("your own files give one country", param_hint="--country")


def _records(found: Any) -> list[dict[str, Any]]:
    """A row for each year and age, which also holds that year's figures for 65 and over."""
    elders = found.elders[_OF_ELDERS].reindex(found.table.index.droplevel("age"))
    rows = zip(found.table.reset_index().to_dict("records"), elders.to_dict("records"), strict=True)
    return [row | {"elders": of_year} for row, of_year in rows]


def _print(found: Any, seen: Any, language: str, *, by_age: bool) -> None:
    from solvers.aggregate import short_tables
    from solvers.aggregate.projection import answer_of

    answer = answer_of(found, language)
    parts = ["\n".join(answer.sentences()), short_tables.as_text(answer)]
    if by_age:
        parts.append(short_tables.by_age_as_text(answer, found.table))
    if seen is not None:
        parts.append("\n".join(answer.of_coresidence(seen)))
    parts.append("\n".join(filter(None, [answer.credits(), answer.say("more flags")])))
    typer.echo("\n\n".join(parts))


def _write(found: Any, seen: Any, assumptions: list[str], out: Path, language: str) -> None:
    import pandas as pd

    import chains
    from viz import plots
    from viz.projection_plots import MOST_LINES

    tables = {"by_year_and_age": found.table.reset_index(), "elders": found.elders.reset_index()}
    tables |= {"assumptions": pd.DataFrame({"assumption": assumptions})}
    written = chains.write_tables(tables | ({"coresidence": seen.table} if seen else {}), out)
    drawn: list[Any] = [plots.by_year, plots.left_alone]
    if "country" in found.table.index.names:
        fits = len(found.table.index.unique("country")) <= MOST_LINES
        drawn = [plots.countries] if fits else []
        written.append(_write_atlas(found, out, language))
    elif min(found.table.index.levshape) > 1:
        drawn.append(plots.lexis)
    for plot in drawn:
        path = out / f"{plot.__name__}.png"
        written.append(printing.write_plot(path, plot, found, language=language))
    printing.print_written(written)


def _write_atlas(found: Any, folder: Path, language: str) -> Path:
    import viz

    return viz.write_atlas(found, folder / "atlas.html", language=language)
