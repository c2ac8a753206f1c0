"""Columns of plain values, and of weights."""

import re
from typing import Any

import numpy as np
import pandas as pd

from chains.io.parsing.labels import distinct_words
from chains.io.parsing.tables import Table
from chains.node_ids import object_array
from chains.vocabulary import names_nothing, says, says_missing


def plain_values(table: Table, column: int) -> np.ndarray:
    """Numbers stay numbers, unless a zero in front shows a code. Blanks are None."""
    labelled = column in table.labels
    place, cells = distinct_words(table, column) if labelled else pd.factorize(table.text(column))

    def is_blank(cell: str) -> bool:
        if labelled:  # as a label, "None" is an answer
            return says_missing(cell) and not says("none", cell)
        return says_missing(cell) and names_nothing(cell)

    values: list[Any] = [None if is_blank(cell) else cell.strip() for cell in cells]
    if all(re.fullmatch(r"-?(0|[1-9]\d{0,14})(\.\d+)?", cell or "0") for cell in values):
        whole = not any(re.search(r"\.0*[1-9]", cell or "") for cell in values)
        values = [
            cell and (float(cell) if "." in cell and not whole else int(float(cell)))
            for cell in values
        ]
    return object_array(values)[place]


def read_weights(table: Table, column: int) -> np.ndarray:
    weights = table.numbers(column)
    wrong = np.flatnonzero((weights < 0) | np.isinf(weights))
    if len(wrong):
        raise table.error(wrong[0], f"the weight cannot be {weights[wrong[0]]:g}")
    return weights
