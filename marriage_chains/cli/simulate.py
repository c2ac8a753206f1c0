"""The `simulate` command."""

from pathlib import Path
from typing import Annotated

from typer import Option

from marriage_chains.cli import answer, options, printing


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
    verbose: options.Verbose = False,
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
        printing.print_written([chains.write(drawn, save)])
        if solver is None and out is None and not as_json:
            printing.print_notes("Left out or assumed:", drawn.report, aside=True)
            return
    results = solve_each(drawn, None if solver is None else [solver], {})
    answer.print_results(results, as_json=as_json, single=solver is not None, verbose=verbose)
    answer.print_report(drawn.report, as_json=as_json, verbose=verbose)
    if out is not None:
        printing.write_results(results, out, f"{families:,} simulated families", xlsx=False)
