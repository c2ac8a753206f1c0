"""The bundled world. CREDITS.md names its sources, and `python -m` on `build` makes it anew."""

import csv
from importlib.resources import files


def read_rows(name: str) -> list[dict[str, str]]:
    """One of this folder's CSV files."""
    return list(csv.DictReader(files(__name__).joinpath(name).read_text("utf-8").splitlines()))
