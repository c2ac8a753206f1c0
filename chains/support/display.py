"""Pieces of the text and HTML that objects print as."""

import textwrap
from collections.abc import Iterable
from html import escape
from numbers import Integral
from typing import Any

from chains.support import limits
from chains.support.deferred import pd
from chains.support.hooks import hook

SHOWN_ROWS = 12


def number(value: object) -> str:
    if isinstance(value, float):
        return "-" if value != value else f"{value:.4f}"
    return f"{value:,}" if isinstance(value, Integral) else str(value)


def aligned(rows: Iterable[tuple[str, object]]) -> str:
    pairs = [(name, number(value)) for name, value in rows]
    width = max(len(name) for name, _ in pairs)
    return "\n".join(f"  {name:<{width}}  {value}" for name, value in pairs)


def text_table(table: Any) -> str:
    """Without its index, and aligned although Japanese letters are twice as wide."""
    spaced = table.map("  {}".format).rename(columns="   {}".format)
    with pd.option_context("display.unicode.east_asian_width", True):
        return textwrap.dedent(spaced.to_string(index=False))


def noted_table(table: Any, heading: str, notes: Iterable[object]) -> str:
    text = table.to_string(float_format="{:.3f}".format, na_rep="-", max_rows=60)
    lines = [f"- {note}" for note in notes]
    return "\n".join([text, *[heading] * bool(lines), *lines])


def noted_table_html(table: Any, heading: str, notes: Iterable[object]) -> str:
    text = table.to_html(float_format="{:.3f}".format, na_rep="-", max_rows=60)
    return f"{text}<p>{escape(heading)}</p>{items}" if (items := html_list(notes)) else str(text)


def html_table(rows: Iterable[tuple[str, object]]) -> str:
    cells = (f"<tr><th>{escape(k)}</th><td>{escape(number(v))}</td></tr>" for k, v in rows)
    return f"<table>{''.join(cells)}</table>"


def html_list(items: Iterable[object]) -> str:
    entries = "".join(f"<li>{escape(str(item))}</li>" for item in items)
    return f"<ul>{entries}</ul>" if entries else ""


def html_diagram(subject: object, *, parents: int, children: int) -> str:
    """The diagram of a small population or result; nothing for a large one."""
    if parents > limits.READABLE_PARENTS or children > limits.READABLE_CHILDREN:
        return ""
    return str(hook("diagram_html")(subject))
