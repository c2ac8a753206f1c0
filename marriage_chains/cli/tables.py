"""The `tables` command."""

import typer

from marriage_chains.cli import options, printing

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
        printing.print_json({number: table.to_dict("index") for number, table in computed.items()})
    for number, table in () if as_json else computed.items():
        typer.echo(_TITLES[number])
        printing.print_table(table, digits=3 if number == 1 else 4)
        typer.echo(f"{_MISPRINT}\n" if number == 2 else "")
    if not as_json:
        printing.print_terms(["gross", "net", "G"])
    if out is not None:
        printing.print_written(
            chains.write_tables({f"table-{n}": t for n, t in computed.items()}, out)
        )
