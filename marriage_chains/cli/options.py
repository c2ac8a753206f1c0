"""Options that several commands share, and their parsing."""

import re
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Option

Json = Annotated[bool, Option("--json", help="Print JSON instead of a table.")]
Out = Annotated[Path | None, Option(metavar="DIR", help="Write tables and figures to this folder.")]
SolverName = Annotated[
    str | None,
    Option(metavar="NAME", help="One solver; by default, all but lottery, turns and stable."),
]
Verbose = Annotated[
    bool, Option("--verbose", "-v", help="Print every number, term and note, not just one screen.")
]
Language = Annotated[str, Option(help="en or ja.")]
Style = Annotated[str, Option(help="screen, print (greyscale) or slide.")]
Sizes = Annotated[
    str, Option(help="Parents (not respondents) with 0, 1, 2, ... children, as in 8,20,52,20.")
]
Married = Annotated[float, Option(help="Share of children who marry.")]
ParentSurvival = Annotated[float, Option(help="Chance that a father or a mother is alive.")]
ChildSurvival = Annotated[float, Option(help="Children's survival to marriage.")]
LaterSurvival = Annotated[float, Option(help="Children's survival from marriage to now.")]
WidowedInLaw = Annotated[bool, Option("--widowed-in-law", help="A widowed spouse stays a child.")]
Missing = Annotated[
    list[str] | None,
    Option(
        metavar="[COLUMN=]CODES",
        help="Codes for no answer, as in -8 or mother=98,99; may be repeated.",
    ),
]
MixingName = Annotated[
    str,
    Option(
        "--mixing",
        help="random, homogamous, blend:SHARE, odds:RATIO (for only children), or table:ROWS or "
        "balance:ROWS with rows as in 1,4/4,9.",
    ),
]


def numbers(text: str, option: str) -> list[float]:
    try:
        return [float(word.rstrip("%")) for word in re.split(r"\s*[,;]\s*|\s+", text.strip(" []"))]
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a list of numbers", param_hint=option) from None


def span(text: str, option: str) -> range:
    match = re.fullmatch(r"(-?\d{1,6})[:-](-?\d{1,6})(?::([1-9]\d{0,5}))?", text.strip())
    if not match or int(match[1]) > int(match[2]):
        raise typer.BadParameter(
            f"{text!r} is not FIRST:LAST or FIRST:LAST:STEP", param_hint=option
        )
    return range(int(match[1]), int(match[2]) + 1, int(match[3] or 1))


def pairs(texts: list[str] | None, option: str) -> dict[str, str | None] | None:
    found: dict[str, str | None] = {}
    for text in texts or ():
        key, equals, value = text.partition("=")
        if not equals:
            raise typer.BadParameter(f"{text!r} is not KEY=VALUE", param_hint=option)
        found[key.strip()] = value.strip() or None
    return found or None


def columns(texts: list[str] | None) -> dict[str, Any] | None:
    """Headings by role. For the roles that may have several, a comma makes a list."""
    found: dict[str, Any] = pairs(texts, "--column") or {}
    for role in ("household", "spouse", "marriage", "divorce"):
        if "," in (found.get(role) or ""):
            found[role] = [name.strip() for name in found[role].split(",") if name.strip()]
    return found or None


def codes(texts: list[str] | None) -> dict[str, list[str]] | None:
    """By column, with "*" for those that hold in every column."""
    found: dict[str, list[str]] = {}
    for text in texts or ():
        column, _, listed = text.rpartition("=")
        found.setdefault(column.strip() or "*", []).extend(listed.split(","))
    return found or None


def mixing(text: str) -> Any:
    from chains import Mixing
    from chains.errors import unknown

    kind, colon, rest = text.partition(":")
    if kind in ("random", "homogamous") and not colon:
        return kind
    if kind in ("table", "balance") and colon:
        rows = [numbers(row, "--mixing") for row in rest.split("/")]
        return Mixing.table(rows, balance=kind == "balance")
    if kind in ("blend", "odds") and colon and len(values := numbers(rest, "--mixing")) == 1:
        return (Mixing.blend if kind == "blend" else Mixing.only_children)(values[0])
    valid = ("random", "homogamous", "blend:SHARE", "odds:RATIO", "table:ROWS", "balance:ROWS")
    raise unknown("marriage pattern", text, valid)


def given(**options: Any) -> dict[str, Any]:
    """The options that the user set."""
    return {
        name: value for name, value in options.items() if value is not None and value is not False
    }
