"""Partial propagation for a whole population (Hirosima, sections 8 to 10)."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd

from chains import ChainsError, sibships
from chains.errors import unknown
from chains.support import checks, display
from chains.support.arithmetic import ratio
from chains.support.findings import one_row
from chains.support.guesses import guiding
from solvers import equations
from solvers.aggregate import branching
from solvers.aggregate.by_sexes import BySexes, by_sexes
from solvers.aggregate.inputs import Model, read_model
from solvers.aggregate.sibship_rates import RATES, sibship_rates
from solvers.presentation.sentences import glossary
from solvers.wishes.preferences import Preference

_TERMS = glossary(("G", "gross", "net"))


@dataclass(frozen=True, eq=False, repr=False)
class PopulationRates:
    """What `population_rates` gives.

    Attributes
    ----------
    summary : the four mean rates, G, and `all_parents_*`, which count the never-married too
    by_size : shares and rates by present number of children, as in the paper's tables 2 and 3
    """

    summary: Mapping[str, float]
    by_size: pd.DataFrame
    _model: Model = field(kw_only=True)
    _find_sexes: BySexes | Callable[[], BySexes] = field(kw_only=True)  # found, or on demand

    @cached_property
    def _sexes(self) -> BySexes:
        return self._find_sexes() if callable(self._find_sexes) else self._find_sexes

    @property
    def by_sexes(self) -> pd.DataFrame:
        """Parents' shares and rates by their numbers of sons and daughters."""
        return self._sexes.parents

    @property
    def sides(self) -> pd.DataFrame:
        """Married couples' rates for the husband's parents, the wife's, and either."""
        return self._sexes.sides

    @cached_property
    def full(self) -> Mapping[str, float]:
        """Full propagation, whose `parents_net` is also the best assignment's.

        `giant_share` is the share of parents in the giant chain. That chain appears when
        `branching` passes 1, which it does at a share married of `critical_married`.
        """
        return branching.full_propagation(self._model)

    @property
    def ladder(self) -> pd.Series:
        """Parents' net rate under partial propagation, best assignment and ideal marriage."""
        rungs = {
            "partial": self.summary["parents_net"],
            "assignment": self.full["parents_net"],
            "ideal_marriage": float(branching.ideal_marriage(self._model)),
        }
        return pd.Series(rungs, name="parents_net")

    @property
    def models(self) -> pd.DataFrame:
        """Net rates under this model, Zeng's (section 2) and Hirosima's earlier one."""
        with_child, rate = 1 - self._model.parents_now[0], self.summary["G"]
        rows = {
            "partial": (self.summary["parents_net"], self.summary["children_net"]),
            "zeng": (with_child * min(1, rate), min(1, 1 / rate)),
            "earlier": (with_child, min(1, self._model.parent_survival / rate)),
        }
        table = pd.DataFrame.from_dict(rows, "index", columns=["parents_net", "children_net"])
        return table.rename_axis("model")

    @property
    def notes(self) -> tuple[str, ...]:
        """What the rates mean."""
        return tuple(_TERMS)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """`summary`, `by_size`, `by_sexes`, `sides`, `models` and `ladder`."""
        names = "by_size", "by_sexes", "sides", "models"
        own = {name: getattr(self, name) for name in names}
        return {
            "summary": one_row(self.summary),
            **own,
            "ladder": self.ladder.rename_axis("solver").to_frame(),
        }

    def realisation(self, observed: float, *, of: str = "parents") -> float:
        """The share of those able to coreside who do, from an observed coresidence rate.

        Parameters
        ----------
        observed : the share who do coreside
        of : whose share it is: "parents", "all_parents" or "children"
        """
        valid = ("parents", "all_parents", "children")
        if of not in valid:
            raise unknown("side", of, valid)
        able = self.summary[f"{of}_net"]
        if checks.probability(observed, "observed") > able or not able:
            raise ChainsError(f"observed: {observed:g} coreside, but only {able:.4f} are able to")
        return observed / able

    def __repr__(self) -> str:
        table = self.by_size.to_string(float_format="{:.3f}".format, na_rep="-")
        return "\n".join(
            ["Population rates", display.aligned(self.summary.items()), table, *_TERMS]
        )

    def _repr_html_(self) -> str:
        table = self.by_size.to_html(float_format="{:.3f}".format, na_rep="-")
        summary = display.html_table(self.summary.items())
        return f"<p><b>Population rates</b></p>{summary}{table}{display.html_list(_TERMS)}"


@guiding
def population_rates(
    sizes: Any,
    *,
    married: Any = 1.0,
    mixing: Any = "random",
    child_survival: float = 1.0,
    parent_survival: float = 1.0,
    survival_after_marriage: float = 1.0,
    widowed_in_law: bool = False,
    parents_married: float = 1.0,
    deaths: str = "averaged",
    preference: Preference = "equal",
) -> PopulationRates:
    """Coresidability from a distribution of family sizes: equations 3 to 6, with no sampling.

    Parameters
    ----------
    sizes : counts, shares or percentages of parents with 0, 1, 2, ... children. Not the sibships
        that children report, which are larger; `mc.sibships.from_children` converts those.
    married : the share of children who marry; one number, or one for sibships of 1, 2, 3, ...
    mixing : "random", "homogamous", a `mc.Mixing` or a table
    child_survival : from the time of `sizes` to marriage (equation 11)
    parent_survival : the chance that a father or a mother is still alive
    survival_after_marriage : from marriage to now (section 9.2)
    widowed_in_law : whether a dead child's spouse takes the child's place (section 9.3)
    parents_married : the share of the parents' generation who ever married
    deaths : "averaged" takes the mean over parents' survival before capping at 1, as the paper
        does; "drawn" caps first, as a population with simulated deaths does
    preference : as in `partial`. Each birth is as likely a boy as a girl.

    >>> sizes = [7.8, 19.6, 51.7, 18.8, 1.9, 0.3]
    >>> rates = population_rates(sizes, married=0.95, parent_survival=0.976)
    >>> rates.ladder.round(3).to_dict()
    {'partial': 0.854, 'assignment': 0.901, 'ideal_marriage': 0.922}
    """
    if deaths not in ("averaged", "drawn"):
        raise unknown("treatment of deaths", deaths, ("averaged", "drawn"))
    if widowed_in_law and preference != "equal":
        raise ChainsError("preference: cannot go with widowed_in_law; an in-law has no place in it")
    survivals = child_survival, parent_survival, survival_after_marriage
    model = read_model(sizes, married, mixing, *survivals, widowed_in_law)
    parents = model.parents_now
    children = sibships.child_shares(parents)

    # Families of one present size may have married at different sizes, so each is done apart.
    became, in_laws = sibships.survivors(model.remains), model.in_laws()
    weight = became * np.maximum(model.parents, 1e-100)[:, None]
    drawn = deaths == "drawn"
    find = partial(by_sexes, weight, in_laws, model.parent_survival, preference, drawn=drawn)
    found = None if preference == "equal" else find()
    if found is None:
        each = sibship_rates(in_laws[:, None], model.parent_survival, drawn=drawn)
        rates = np.einsum("wn,wnr->nr", ratio(weight, weight.sum(axis=0)), each)
    else:
        rates = found.by_size

    table = pd.DataFrame(rates, columns=RATES).rename_axis("size")
    weights = {"parents": parents, "children": children}  # equations 3 and 5
    summary = {name: float(weights[name.split("_")[0]] @ table[name]) for name in RATES}
    ever_married = checks.probability(parents_married, "parents_married")
    summary |= {f"all_{name}": ever_married * summary[name] for name in RATES[:2]}
    summary["G"] = equations.reproduction_rate(parents)
    table.loc[0, ["children_net", "children_gross"]] = math.nan
    table.insert(0, "parents_share", parents)
    table.insert(3, "gross_per_child", table["parents_gross"] / np.maximum(model.sizes, 1))
    table.insert(4, "children_share", children)
    return PopulationRates(summary, table, _model=model, _find_sexes=found or find)
