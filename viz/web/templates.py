"""Pages from the files in pages/. Whatever is not marked as markup is escaped."""

from importlib.resources import files
from pathlib import Path

import pandas as pd
from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup

from chains import ChainsError
from chains.io.parsing import disk
from chains.io.writing import ENDINGS
from chains.support.deferred import is_missing


def source(name: str) -> str:
    return files("viz.web").joinpath("pages", name).read_text("utf-8")


def page_path(path: disk.PathLike, what: str) -> Path:
    """Refuses the ending of a picture or of data."""
    path = disk.checked_path(path)
    if disk.ending(path) in set(ENDINGS) - {"html"}:
        raise ChainsError(f"{path}: {what} is a web page; give the file the ending .html")
    return path


def write_page(template: str, path: disk.PathLike, **values: object) -> Path:
    pages = Environment(
        loader=FunctionLoader(source), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    page = pages.get_template(template).render(file=lambda name: Markup(source(name)), **values)
    return disk.write_bytes(path, page.encode("utf-8", "replace"))


def table_html(table: pd.DataFrame) -> str:
    def cell(value: object) -> str:
        if is_missing(value):
            return ""
        return f"{value:.4f}" if isinstance(value, float) else str(value)

    shown = table.astype(object).map(cell)
    with pd.option_context("display.max_colwidth", None):
        return str(shown.to_html(border=0, escape=True, index_names=False, classes="numbers"))
