"""The steps from mothers' births to their rates, which `rates_by_age` and `project` share.

A case is the women of one age in one year. Arrays start with an axis of cases.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from chains import Mixing, sibships
from chains.mixing import largest_listed
from chains.support.arithmetic import ratio
from solvers.aggregate import branching, sibship_rates
from solvers.aggregate.inputs import Model


@dataclass(frozen=True, eq=False)
class Children:
    """The children of the mean woman, by case and by their completed age."""

    born: np.ndarray
    alive: np.ndarray  # the chance of living to that age
    grown: np.ndarray  # the share past the age of marriage
    marrying: np.ndarray | float  # the share of those who do marry

    @cached_property
    def living(self) -> np.ndarray:
        return self.born * self.alive

    @property
    def married(self) -> np.ndarray:
        """The share of the living who are married."""
        wed = self.living * self.grown * self.marrying
        return np.minimum(wed.sum(axis=-1) / self.living.sum(axis=-1), 1)

    @property
    def spouses_ages(self) -> np.ndarray:
        """Those of the married; or, where there are none, of the nearest that there is."""
        ages = self.living
        for narrower in (self.living * self.grown, self.living * self.grown * self.marrying):
            ages = np.where(narrower.any(axis=-1, keepdims=True), narrower, ages)
        return ages / ages.sum(axis=-1, keepdims=True)


@dataclass(frozen=True, eq=False)
class Mothers:
    """What befalls each case's families, whatever their sizes."""

    child_survival: np.ndarray
    married: np.ndarray
    in_laws_alive: np.ndarray

    def model(self, births: np.ndarray, in_laws_births: np.ndarray, mixing: Mixing) -> Model:
        """From the shares of women, and of their children's mothers-in-law, by number of births."""
        survivors = sibships.survivors(self.child_survival[:, None], births.shape[-1])
        own, rivals = (
            (sizes[..., None, :] @ survivors)[..., 0, :] for sizes in (births, in_laws_births)
        )
        married = self.married[:, None]
        return Model(
            parents=own,
            rivals=rivals,
            spouses=_spouses(sibships.among_children(rivals), mixing),
            married=married,
            remains=np.ones(1),
            contested=married,
            parent_survival=self.in_laws_alive,
        )


def parents_net(model: Model) -> np.ndarray:
    """Equation 3. It alone is needed of other family sizes, which come along a first axis."""
    by_size = sibship_rates.parents_net(_in_laws(model), model.parent_survival)
    return np.asarray((model.parents * by_size).sum(axis=-1))


def columns(model: Model) -> dict[str, np.ndarray]:
    """The model's inputs, equations 3 and 5, and the ladder."""
    by_size = sibship_rates.sibship_rates(_in_laws(model), model.parent_survival)
    weights = {"parents": model.parents, "children": sibships.among_children(model.parents)}
    rates = {
        name: (weights[name.split("_")[0]] * by_size[..., place]).sum(axis=-1)
        for place, name in enumerate(sibship_rates.RATES)
    }
    best = branching.best_assignment(model)
    return {
        "living_children": model.parents @ model.sizes,
        "childless": model.parents[:, 0],
        "married": model.married[:, 0],
        "in_laws_alive": np.asarray(model.parent_survival),
        **rates,
        "assignment": best,
        # With unlike in-laws, equal shares of the couples can suit one side less than lots do.
        "ideal_marriage": np.maximum(best, branching.ideal_marriage(model)),
    }


def _in_laws(model: Model) -> np.ndarray:
    married = model.married[..., None]
    return np.where(model.sizes == 0, 1 - married, married * model.spouses)


def _spouses(marrying: np.ndarray, mixing: Mixing) -> np.ndarray:
    """The paper's P for each case, from the sibships that spouses come from."""
    if mixing == Mixing():
        return marrying[..., None, :]
    width = marrying.shape[-1]
    each = [np.pad(_pattern(shares[1:], mixing), (1, 0)) for shares in marrying.reshape(-1, width)]
    return np.reshape(each, (*marrying.shape, width))


def _pattern(marrying: np.ndarray, mixing: Mixing) -> np.ndarray:
    """Birth rates give families of any size, so a table's last size stands for all larger ones."""
    largest = largest_listed(mixing)
    if largest is None or not marrying[largest:].any():
        return mixing.matrix(marrying)
    group = np.minimum(np.arange(len(marrying)), largest - 1)
    grouped = np.bincount(group, marrying)
    return mixing.matrix(grouped)[np.ix_(group, group)] * ratio(marrying, grouped[group])
