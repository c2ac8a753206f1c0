"""Loops of ancestry in a table."""

import numpy as np

from chains.errors import listing
from chains.genealogy.records import own_ancestors
from chains.io.parsing.tables import Table
from chains.support.notes import Notes


def without_loops(
    table: Table,
    ids: np.ndarray,
    row_of: np.ndarray,
    parent: np.ndarray,
    child: np.ndarray,
    notes: Notes | None,
) -> tuple[np.ndarray, np.ndarray]:
    """The links that lie on no loop. Without `notes` to report them in, a loop is an error."""
    on_loop = own_ancestors(parent, child, len(ids))
    if not on_loop.any():
        return parent, child
    looped = np.unique(child[on_loop])
    places = (f"{ids[person]} ({table.line(row_of[person])})" for person in looped)
    if notes is None:
        cause = (
            f"someone is their own ancestor: {listing(places)}; `drop_loops` leaves such links out"
        )
        raise table.error(row_of[looped[0]], cause)
    notes.count("people who are their own ancestor; those links are left out", len(looped), places)
    return parent[~on_loop], child[~on_loop]
