"""The worked example of Hirosima's section 10, computed from its inputs."""

from typing import Any

import numpy as np
import pandas as pd

from chains import sibships
from chains.support.guesses import guiding
from solvers import equations
from solvers.aggregate.by_size import population_rates

BIRTHS = (7.4, 17.9, 52.6, 19.8, 2.0, 0.3, 0.0)
SURVIVAL_TO_MARRIAGE, SURVIVAL_AFTER_MARRIAGE = 0.980, 0.977
EXAMPLE: dict[str, Any] = {
    "child_survival": SURVIVAL_TO_MARRIAGE,
    "parent_survival": 0.976,
    "married": 0.95,
    "parents_married": 0.962,
}


@guiding
def paper_tables() -> dict[int, pd.DataFrame]:
    """Tables 1, 2 and 3 by number. docs/papers.md sets them beside the printed ones.

    >>> round(float(paper_tables()[2].loc["married", "parents_net"]), 4)
    0.8538
    """
    return {1: _sizes_table(), 2: _rates_table("random"), 3: _rates_table("homogamous")}


def _sizes_table() -> pd.DataFrame:
    old_age = SURVIVAL_TO_MARRIAGE * SURVIVAL_AFTER_MARRIAGE
    sizes, columns = np.arange(len(BIRTHS)), {}
    for time, survival in {
        "birth": 1,
        "marriage": SURVIVAL_TO_MARRIAGE,
        "old_age": old_age,
    }.items():
        parents = sibships.thin(BIRTHS, survival)
        children = sibships.child_shares(parents)
        rate = equations.reproduction_rate(parents)
        columns[f"parents_at_{time}"] = [*100 * parents, parents @ sizes, rate]
        columns[f"children_at_{time}"] = [np.nan, *100 * children[1:], children @ sizes, np.nan]
    return pd.DataFrame(columns, index=pd.Index([*sizes.tolist(), "mean", "G"], name="size"))


def _rates_table(mixing: str) -> pd.DataFrame:
    rates = population_rates(BIRTHS, mixing=mixing, **EXAMPLE)
    columns = ["parents_net", "gross_per_child", "parents_gross", "children_net", "children_gross"]
    totals = {
        "married": [rates.summary.get(name, np.nan) for name in columns],
        "all": [rates.summary.get(f"all_{name}", np.nan) for name in columns],
    }
    below = pd.DataFrame.from_dict(totals, "index", columns=columns)
    return pd.concat([rates.by_size[columns], below]).rename_axis("size")
