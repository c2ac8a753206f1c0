"""A population as text, as HTML and as tables. `Population` prints itself through these."""

from __future__ import annotations

from collections.abc import Hashable
from html import escape

import numpy as np

from chains.arrays import NOBODY
from chains.errors import counted, listing
from chains.node_ids import id_index, spouses_of
from chains.population import Population
from chains.support import display
from chains.support.deferred import pd
from chains.support.findings import id_table

_CHILDREN_IN_A_ROW = 20
_SHARED_CHILDREN_TOLD = 3


def as_text(population: Population) -> str:
    families = [f"  {name}: {text}" for name, text in _rows(population)]
    notes = [f"- {note}" for note in population.notes]
    return "\n".join([_headline(population), *families, *notes])


def as_html(population: Population) -> str:
    sizes = {"parents": len(population.parents), "children": len(population.children)}
    body = display.html_diagram(population, **sizes) or display.html_table(_rows(population))
    notes = display.html_list(population.notes)
    return f"<p><b>{escape(_headline(population))}</b></p>{body}{notes}"


def as_tables(population: Population) -> dict[str, pd.DataFrame]:
    spouse = spouses_of(population.marriages)
    links: list[tuple[Hashable, Hashable]] = []
    for parent, children in population.families.items():
        links += [(parent, child) for child in children or [None]]
    linked = {child for _, child in links}
    links += [(None, child) for child in population.children if child not in linked]
    rows = ((*link, population.sex.get(link[1]), spouse.get(link[1])) for link in links)
    tables = {"families": id_table(["parent", "child", "sex", "spouse"], rows)}
    for name, ids, details in (
        ("parent", population.parents, population.parent_details),
        ("child", population.children, population.child_details),
    ):
        if details:
            tables[f"{name}_details"] = pd.DataFrame(dict(details), index=id_index(ids, name))
    return tables


def shared_children(population: Population) -> list[str]:
    """One name typed in two families is one child, and may be a slip. A genealogy means it."""
    arrays = population.arrays
    shared = np.flatnonzero(np.bincount(arrays.link_child) > 1)
    if len(shared):
        typed = arrays.link_child[~_from_a_genealogy(population)[arrays.link_parent]]
        shared = shared[np.isin(shared, typed)]
    notes = []
    for child in shared[:_SHARED_CHILDREN_TOLD]:
        units = arrays.link_parent[arrays.link_child == child]
        notes.append(
            f"{population.children[child]} is one child with {len(units)} parent units, "
            f"{listing(population.parents[unit] for unit in units)}. If these are different "
            "people, give each their own name."
        )
    if len(shared) > _SHARED_CHILDREN_TOLD:
        notes.append(f"In all, {len(shared):,} children have several parent units.")
    return notes


def _from_a_genealogy(population: Population) -> np.ndarray:
    """By parent. Without an origin, as in an older file, an id such as "I1+I2" tells."""
    if population.origin is not None:
        return population.origin.lineage.members[:, 0] != NOBODY
    if isinstance(population.parents, range):  # numbered from arrays, so not typed either
        return np.ones(len(population.parents), dtype=bool)
    return np.array(["+" in str(parent) for parent in population.parents])


def _headline(population: Population) -> str:
    counts = {
        "parent": len(population.parents),
        "child": len(population.children),
        "couple": population.arrays.n_couples,
        "chain": population.arrays.chains.total,
    }
    return "Population: " + ", ".join(counted(n, noun) for noun, n in counts.items())


def _rows(population: Population) -> list[tuple[str, str]]:
    total = len(population.parents)
    if total <= display.SHOWN_ROWS:
        return [_row(population, parent) for parent in range(total)]
    half = display.SHOWN_ROWS // 2
    first = [_row(population, parent) for parent in range(half)]
    last = [_row(population, parent) for parent in range(total - half, total)]
    return [*first, ("...", f"{total - 2 * half:,} more"), *last]


def _row(population: Population, parent: int) -> tuple[str, str]:
    arrays = population.arrays
    words = []
    for child in arrays.children_of(parent)[:_CHILDREN_IN_A_ROW]:
        spouse = arrays.spouse[child]
        married = f" = {population.children[spouse]}" if spouse != NOBODY else ""
        words.append(f"{population.children[child]}{married}")
    more = arrays.sibship[parent] - len(words)
    text = ", ".join(words) + (f" and {more:,} more" if more else "")
    return str(population.parents[parent]), text or "(childless)"
