"""Loops of ancestry in a table."""

import numpy as np

from chains.errors import listing
from chains.genealogy.records import own_ancestors
from chains.io.parsing.tables import Table


def refuse_own_ancestors(
    table: Table, ids: np.ndarray, row_of: np.ndarray, parent: np.ndarray, child: np.ndarray
) -> None:
    if len(looped := np.unique(child[own_ancestors(parent, child, len(ids))])):
        who = listing(f"{ids[person]} ({table.line(row_of[person])})" for person in looped)
        raise table.error(row_of[looped[0]], f"someone is their own ancestor: {who}")
