"""The `analyse` command."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Argument, Option

from marriage_chains.cli import answer, breakdowns, options, printing

if TYPE_CHECKING:
    from chains import Genealogy, Population

Pairs = list[str] | None


def analyse(
    source: Annotated[
        str,
        Argument(help="A file, a notation such as 1-2-1, or a paper figure such as figure-5A."),
    ],
    year: Annotated[int | None, Option(help="Take a genealogy at the end of this year.")] = None,
    elders: Annotated[
        int | None, Option(metavar="AGE", help="Ask about everyone this old, with a child or not.")
    ] = None,
    estimate_dates: Annotated[
        bool, Option("--estimate-dates", help="Infer missing dates from relatives.")
    ] = False,
    years: Annotated[
        str | None, Option(metavar="FIRST:LAST[:STEP]", help="Rates over time.")
    ] = None,
    solver: options.SolverName = None,
    by: Annotated[
        str | None,
        Option(
            metavar="DETAIL[:BINS]",
            help="Parents' rates by sex, children, age:65,75,85 or a --detail.",
        ),
    ] = None,
    detail: Annotated[
        Pairs, Option(metavar="HEADING", help="Keep a further column of a table.")
    ] = None,
    language: options.Language = "en",
    as_json: options.Json = False,
    out: options.Out = None,
    xlsx: Annotated[bool, Option("--xlsx", help="With --out, write workbooks, not CSV.")] = False,
    save: Annotated[Path | None, Option(help="Save the population as .json or .graphml.")] = None,
    min_age: Annotated[int | None, Option(help="Younger people count as nobody's child.")] = None,
    max_age: Annotated[
        int | None, Option(help="With no death recorded, dead from this age [100].")
    ] = None,
    column: Annotated[
        Pairs,
        Option(
            metavar="ROLE=HEADING", help="Name a table's column, or several: household=village,hh."
        ),
    ] = None,
    unions: Annotated[Path | None, Option(help="A table of unions, or an .omar file.")] = None,
    union_column: Annotated[
        Pairs, Option(metavar="ROLE=HEADING", help="The same for unions.")
    ] = None,
    sex_code: Annotated[Pairs, Option(metavar="CODE=M|F", help="What a sex code means.")] = None,
    final_year: Annotated[
        int | None, Option(help="The year of a table's ages, or a SOCSIM run's end.")
    ] = None,
    encoding: Annotated[str | None, Option(help="The file's encoding, if guessed wrongly.")] = None,
    missing: options.Missing = None,
    drop_loops: Annotated[
        bool, Option("--drop-loops", help="Leave out links that make someone their own ancestor.")
    ] = False,
    parent_survival: Annotated[float | None, Option(help="For partial: rivals' survival.")] = None,
    preference: Annotated[
        str | None, Option(help="For partial: eldest_son, sons or daughters.")
    ] = None,
    scores: Annotated[
        str | None,
        Option(help="The parents' wishes: a CSV of parent, child and score, or a preference."),
    ] = None,
    couple_scores: Annotated[
        str | None, Option(help="For stable: the couples' wishes, in the same form.")
    ] = None,
    places: Annotated[
        Path | None,
        Option(
            metavar="FILE", help="For assignment: a CSV of place and capacity, such as care homes."
        ),
    ] = None,
    alone: Annotated[
        float | None,
        Option(metavar="SCORE", help="For assignment and stable: the score of staying alone."),
    ] = None,
    periods: Annotated[int | None, Option(help="For turns: the rota's periods [12].")] = None,
    capacity: Annotated[int | None, Option(help="Parent units that a couple can take in.")] = None,
    childless: Annotated[bool, Option("--childless", help="Let childless parents adopt.")] = False,
    age_gap: Annotated[int | None, Option(help="How much younger the adopted must be.")] = None,
    seed: Annotated[
        int | None, Option(help="Break ties at random, in assignment, adoption and stable.")
    ] = None,
    verbose: options.Verbose = False,
) -> None:
    """Solve a population, with one solver or all side by side."""
    import chains
    import solvers
    from chains.households import has_households, is_roster
    from chains.support.language import checked
    from solvers.registry import find, solve_each

    checked(language)
    names = None if solver is None else [solver]
    if solver is not None:
        find(solver)
    reading = options.given(
        columns=options.columns(column),
        unions=unions,
        union_columns=options.pairs(union_column, "--union-column"),
        sex_codes=options.pairs(sex_code, "--sex-code"),
        final_year=final_year,
        encoding=encoding,
        missing=options.codes(missing),
        drop_loops=drop_loops,
        details=detail or None,
    )
    ages = options.given(
        min_age=min_age, max_age=max_age, elders=elders, estimate_dates=estimate_dates
    )
    solving = options.given(
        parent_survival=parent_survival,
        preference=preference,
        scores=scores,
        couple_scores=couple_scores,
        places=places,
        alone=alone,
        periods=periods,
        capacity=capacity,
        childless=childless,
        age_gap=age_gap,
        seed=seed,
    )
    if xlsx and out is None:
        raise typer.BadParameter("needs --out", param_hint="--xlsx")
    if years is not None:
        if year is not None or save is not None or by is not None:
            raise typer.BadParameter("cannot go with --year, --save or --by", param_hint="--years")
        span = options.span(years, "--years")
        whole = chains.read_genealogy(source, **reading)
        breakdowns.over_time(
            whole, span, out, as_json, xlsx, verbose, language, solvers=names, **ages, **solving
        )
        return
    population, genealogy = _population(source, reading, ages | options.given(year=year))
    # A roster's rates mean nothing, unless they are asked for by name or by a program.
    if is_roster(population) and solver is None and not as_json:
        results = [solvers.observed(population)]
        answer.print_sentences(results, verbose, language)
    else:
        results = solve_each(population, names, solving)
        answer.print_results(
            results, as_json=as_json, single=solver is not None, verbose=verbose, language=language
        )
    if has_households(population):
        breakdowns.households(population, as_json, out, language)
    if by is not None:
        breakdowns.by_group(results, by, as_json, out, language)
    answer.print_report(population.report, as_json=as_json, verbose=verbose, language=language)
    if save is not None:
        printing.print_written([chains.write(population, save)])
    if out is not None:
        title = Path(source).name + ("" if year is None else f", {year}")
        further = _what_is_proven(genealogy, population)
        printing.write_results(results, out, title, xlsx=xlsx, language=language, further=further)


def _what_is_proven(genealogy: Genealogy | None, population: Population) -> dict[str, Any]:
    if genealogy is None or population.origin is None:
        return {}
    import solvers
    from chains.genealogy.lives_table import lives_table
    from chains.households import is_roster
    from chains.support.findings import one_row

    tables = {}
    if genealogy.years:
        tables["lives"] = lives_table(genealogy, population.origin.year)
    if population.origin.fates is not None and not is_roster(population):
        tables["certainty"] = one_row(solvers.certainty(population))
    return tables


def _population(
    source: str, reading: dict[str, Any], rules: dict[str, Any]
) -> tuple[Population, Genealogy | None]:
    import chains

    figure = re.fullmatch(r"(?i)fig(?:ure)?[-_ :]?(\d\w?)|([123]|[45][AB])", source)
    # A path has a dot or a slash, or is one word with a small letter.
    is_path = re.search(r'^[^"]*[./\\]|^(?=.*[a-z])\w+$', source)
    if os.path.lexists(source) or (not figure and is_path):
        from chains.genealogy.rules import Rules
        from chains.io.files import opened, population_of

        found = opened(source, reading, rules.get("year"))
        genealogy = found if isinstance(found, chains.Genealogy) else None
        return population_of(found, source, Rules(**rules)), genealogy
    if reading or rules:
        option = next(iter(reading | rules))
        raise chains.ChainsError(f"{source}: is not a file, so {option} cannot apply")
    if figure and source.isdecimal():
        typer.echo(f"note: this is figure {source}; for one family, write A{source}", err=True)
    return chains.figure(figure[1] or figure[2]) if figure else chains.parse(source), None
