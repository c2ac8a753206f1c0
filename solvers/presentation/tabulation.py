"""A result's tables. Ids are looked up only here."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from chains import Population
from chains.arrays import NOBODY, SEX_LABELS
from chains.node_ids import id_index, object_array
from chains.support.arithmetic import as_numbers, group_sum, ratio
from chains.support.deferred import pd


def parents(
    population: Population,
    gross: np.ndarray,
    home: np.ndarray | None,
    further: Mapping[str, np.ndarray],
) -> pd.DataFrame:
    arrays = population.arrays
    columns = {"chain": arrays.chains.of_parent, "children": arrays.sibship, **_rates(gross)}
    if home is not None:
        columns["lives_with"] = _child_ids(population, home)
    columns |= further
    names = {} if home is None else _names(population.child_details, lives_with=home)
    return _frame(
        columns, id_index(population.parents, "parent"), {**population.parent_details, **names}
    )


def couples(population: Population, gross: np.ndarray) -> pd.DataFrame:
    arrays = population.arrays
    columns = _pairs(population, arrays.couple_child, arrays.couple_spouse)
    columns |= {"chain": arrays.chains.of_couple, **_rates(gross)}
    details = {k: column[arrays.couple_child] for k, column in population.child_details.items()}
    for name in {"name", "age", "age_estimated"} & set(population.child_details):
        column = np.append(population.child_details[name].astype(object), np.array([None]))
        details[f"spouse_{name}"] = column[arrays.couple_spouse]
    details = dict(sorted(details.items(), key=lambda item: str(item[0])))
    return _frame(columns, pd.RangeIndex(arrays.n_couples, name="couple"), details)


def children(population: Population, gross: np.ndarray) -> pd.DataFrame:
    arrays = population.arrays
    columns = {
        "sex": np.array(SEX_LABELS, dtype=object)[arrays.sex],
        "spouse": _child_ids(population, arrays.spouse),
        "chain": arrays.chains.of_couple[arrays.couple],
        **_rates(gross[arrays.couple]),
    }
    names = _names(population.child_details, spouse=arrays.spouse)
    return _frame(
        columns, id_index(population.children, "child"), {**population.child_details, **names}
    )


def chains(population: Population, gross: np.ndarray, home: np.ndarray | None) -> pd.DataFrame:
    arrays, exact = population.arrays, gross.dtype == object
    of_parent, _, total = arrays.chains
    n_parents, n_couples = arrays.chain_sizes()
    net = group_sum(of_parent, _rates(gross)["net"], total)
    columns = {"parents": n_parents, "couples": n_couples}
    for name, top in (("G", as_numbers(n_couples, exact)), ("parents_net", net)):
        columns[name] = np.where(n_parents > 0, ratio(top, as_numbers(n_parents, exact)), np.nan)
    if home is not None:
        columns["housed"] = np.bincount(of_parent[home != NOBODY], minlength=total)
    return _frame(columns, pd.RangeIndex(total, name="chain"), {})


def marriages(before: Population, population: Population) -> pd.DataFrame:
    old, new = before.arrays.spouse, population.arrays.spouse
    moved = np.flatnonzero(old != new)
    undone, made = moved[moved < old[moved]], moved[moved < new[moved]]
    change = np.repeat(["undone", "made"], [len(undone), len(made)])
    child, spouse = np.append(undone, made), np.append(old[undone], new[made])
    pairs = _pairs(population, child, spouse) | _names(
        population.child_details, child=child, spouse=spouse
    )
    return _frame({"change": change, **pairs}, pd.RangeIndex(len(change)), {})


def pairings(population: Population, parent: np.ndarray, child: np.ndarray) -> pd.DataFrame:
    """A row for each parent, with the couple of the child beside it."""
    columns = {"parent": object_array([population.parents[p] for p in parent.tolist()])}
    columns |= _pairs(population, child, population.arrays.spouse[child])
    columns |= _names(population.parent_details, parent=parent)
    columns |= _names(population.child_details, child=child, spouse=population.arrays.spouse[child])
    return _frame(columns, pd.RangeIndex(len(child)), {})


def shares(population: Population, links: np.ndarray, share: np.ndarray) -> pd.DataFrame:
    parent, child = population.arrays.link_parent[links], population.arrays.link_child[links]
    columns = {
        "parent": object_array(population.parents)[parent],
        "child": object_array(population.children)[child],
        "share": share,
    }
    columns |= _names(population.parent_details, parent=parent)
    columns |= _names(population.child_details, child=child)
    return _frame(columns, pd.RangeIndex(len(links)), {})


def rota(population: Population, children: np.ndarray) -> pd.DataFrame:
    """Periods are numbered from 1."""
    ids = object_array([*population.children, None])
    periods = pd.RangeIndex(1, children.shape[1] + 1, name="period")
    parents = id_index(population.parents, "parent")
    return pd.DataFrame(ids[children], parents, periods, dtype=object)


def places(
    ids: Sequence[Hashable], capacity: Sequence[float], residents: np.ndarray
) -> pd.DataFrame:
    columns = {"capacity": np.array(capacity), "residents": residents}
    return _frame(columns, id_index(ids, "place"), {})


def residents(population: Population, ids: Sequence[Hashable], place: np.ndarray) -> pd.DataFrame:
    parent = np.flatnonzero(place != NOBODY)
    columns = {
        "parent": object_array(population.parents)[parent],
        "place": object_array(ids)[place[parent]],
        "children": population.arrays.sibship[parent],
    }
    columns |= _names(population.parent_details, parent=parent)
    return _frame(columns, pd.RangeIndex(len(parent)), {})


def _names(details: Mapping[str, np.ndarray], **places: np.ndarray) -> dict[str, np.ndarray]:
    """A column of names for each column of ids, if there are names."""
    if "name" not in details:
        return {}
    names = np.append(details["name"].astype(object), np.array([None]))
    return {f"{column}_name": names[numbers] for column, numbers in places.items()}


def _rates(gross: np.ndarray) -> dict[str, np.ndarray]:
    one: Any = Fraction(1) if gross.dtype == object else 1.0
    return {"gross": gross, "net": np.minimum(gross, one)}


def _child_ids(population: Population, numbers: np.ndarray) -> np.ndarray:
    ids = population.children
    return object_array([None if number == NOBODY else ids[number] for number in numbers.tolist()])


def _pairs(population: Population, child: np.ndarray, spouse: np.ndarray) -> dict[str, np.ndarray]:
    return {"child": _child_ids(population, child), "spouse": _child_ids(population, spouse)}


def _frame(
    columns: Mapping[str, np.ndarray], index: pd.Index, details: Mapping[str, np.ndarray]
) -> pd.DataFrame:
    # An explicit dtype stops pandas from turning None into NaN and ids into floats.
    series = {
        name: pd.Series(column, dtype=object if column.dtype == object else None)
        for name, column in columns.items()
    }
    for name, column in details.items():
        taken = name in columns or name == index.name
        series[f"{name}_detail" if taken else name] = pd.Series(column).infer_objects()
    return pd.DataFrame(series).set_axis(index)
