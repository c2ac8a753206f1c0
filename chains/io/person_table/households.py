"""Each row's household and weight."""

import numpy as np
import pandas as pd

from chains.io.parsing import codes
from chains.io.parsing.tables import Table
from chains.io.parsing.values import read_weights
from chains.io.person_table.roles import Columns
from chains.node_ids import object_array
from chains.vocabulary import says_nothing

_MOST_IN_A_HOUSEHOLD = 25


def household_details(
    people: Table, columns: Columns, missing: frozenset[str]
) -> dict[str, np.ndarray]:
    if "household" not in columns:
        return {}
    place, cells = pd.factorize(people.text(columns["household"][0]))

    labels = people.labels.get(columns["household"][0], {})

    def name(cell: str, rows: int) -> str | None:
        if says_nothing(labels.get(cell, cell)):
            return None
        # With 99 declared missing, there may still be a household 99.
        word = codes.spelling(cell)
        is_code = word in missing and (word == "0" or rows > _MOST_IN_A_HOUSEHOLD)
        absent = word[1:].isdigit() and word[0] == "-"
        return None if is_code or absent else cell.strip()

    names = object_array(list(map(name, cells, np.bincount(place))))[place]
    if "sample" in columns and len(set(samples := people.text(columns["sample"][0]))) > 1:
        names = object_array([one and f"{s}:{one}" for s, one in zip(samples, names, strict=True)])
    if "weight" not in columns:
        return {"household": names}
    weights = read_weights(people, columns["weight"][0])
    return {
        "household": names,
        "weight": object_array([w if w == w else None for w in weights.tolist()]),
    }
