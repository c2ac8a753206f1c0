"""Parents' rates by age, sex, number of children or any detail."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from chains import ChainsError, Population
from chains.errors import unknown
from chains.snapshot_origin import Fate
from chains.support import checks
from chains.support.deferred import pd
from solvers.presentation.fates import fates_of

UNKNOWN = "unknown"


def by_group(
    population: Population,
    gross: np.ndarray,
    counts: Mapping[str, np.ndarray],
    detail: str,
    bins: Sequence[float] | None,
) -> pd.DataFrame:
    sibship, (name, values) = population.arrays.sibship, values_of(population, detail)
    rates = gross.astype(float)
    columns = {
        "parents": 1,
        "childless": sibship == 0,
        "parents_net": np.minimum(rates, 1),
        "parents_gross": rates,
    }
    table = pd.DataFrame(columns | dict(counts))
    table = table.groupby(grouping(values, name, bins), observed=True).sum()
    table[["parents_net", "parents_gross"]] = table[["parents_net", "parents_gross"]].div(
        table["parents"], axis=0
    )
    table = table.set_axis(pd.Index(table.index.tolist(), name=name, tupleize_cols=False))
    if not np.isin(fates_of(population), (Fate.UNTOLD, Fate.ALL_DIED)).all():
        table.attrs["childless_is_unproven"] = True
    if "weight" in population.parent_details:
        table.attrs["is_unweighted"] = True
    return table


def values_of(population: Population, detail: str) -> tuple[str, pd.Series]:
    offered = {"children": population.arrays.sibship, **population.parent_details}
    offered |= {"sex": offered.pop("unit_sex")} if "unit_sex" in offered else {}
    name = "sex" if detail == "unit_sex" else detail
    if name not in offered:
        hint = "; ages need a year, and a table's further columns need `details`"
        raise ChainsError(f"{unknown('detail', detail, map(str, offered))}{hint}")
    return name, pd.Series(offered[name])


def grouping(values: pd.Series, name: str, bins: Sequence[float] | None) -> pd.Categorical:
    """Each value's group, in order and with the unknown last. `bins` are lower bounds."""
    if bins is None:
        codes, distinct = pd.factorize(values.astype(object))
        numeric = all(isinstance(value, int | float | np.number) for value in distinct)
        order = sorted(
            range(len(distinct)),
            key=lambda code: distinct[code] if numeric else str(distinct[code]),
        )
        labels = [distinct[code] for code in order]
        codes = np.append(np.argsort(order), -1)[codes].astype(int)
    else:
        edges = [checks.finite(edge, "bins") for edge in (bins if np.iterable(bins) else ())]
        if not edges or any(low >= high for low, high in pairwise(edges)):
            raise ChainsError("bins: expected rising lower bounds, such as [65, 75, 85]")
        try:
            numbers = pd.to_numeric(values).to_numpy(dtype=float, na_value=np.nan)
        except (TypeError, ValueError):
            raise ChainsError(f"bins: {name} is not a number") from None
        whole = all(edge.is_integer() for edge in edges) and not (numbers % 1 > 0).any()
        inner = [_span(low, high, whole) for low, high in pairwise(edges)]
        labels = [f"under {edges[0]:g}", *inner, f"{edges[-1]:g}+"]
        codes = np.where(np.isnan(numbers), -1, np.searchsorted(edges, numbers, side="right"))
    labels += [UNKNOWN] * (UNKNOWN not in labels)
    categories = pd.Index(labels, dtype=object, tupleize_cols=False)
    return pd.Categorical.from_codes(np.where(codes < 0, labels.index(UNKNOWN), codes), categories)


def _span(low: float, high: float, whole: bool) -> str:
    if not whole:
        return f"{low:g} to under {high:g}"
    return f"{low:g}" if high == low + 1 else f"{low:g}-{high - 1:g}"
