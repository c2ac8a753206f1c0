"""From a population back to the whole-population model's inputs."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from chains.arrays import NOBODY
from chains.errors import ChainsError
from chains.graphs import PopulationLike, as_population
from chains.mixing import Mixing
from chains.support.findings import one_row
from chains.support.guesses import guiding


@dataclass(frozen=True, eq=False)
class Estimate:
    """What `estimate` found.

    Attributes
    ----------
    sizes : the numbers of parents with 0, 1, 2, ... children
    married : the share of their children who are married
    parent_survival : the share of those children's spouses who have a parent node
    couples : children by own and spouse's sibship size, from 1; a symmetric table of counts
    """

    sizes: np.ndarray
    married: float
    parent_survival: float
    couples: np.ndarray

    @property
    def mixing(self) -> Mixing:
        """The observed pattern, to be balanced. Sizes with no observed couple mix at random."""
        children = (self.sizes * np.arange(len(self.sizes)))[1:] / self.sizes.sum()
        unseen = self.couples.sum(axis=1) == 0
        at_random = np.outer(children, children) * (unseen | unseen[:, None])
        scale = max(1, self.couples.sum()) / children.sum() ** 2
        # A trace of random mixing keeps a sparse table balanceable.
        trace = 1e-3 * np.outer(children, children)
        return Mixing.table(self.couples + scale * at_random + trace, balance=True)

    @property
    def notes(self) -> tuple[str, ...]:
        """Always empty; every kind of result has notes."""
        return ()

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """A `summary` of the two shares, `sizes` and `couples`."""
        shares = {"married": self.married, "parent_survival": self.parent_survival}
        sizes = pd.DataFrame({"parents": self.sizes}).rename_axis("children")
        sibships = pd.RangeIndex(1, len(self.couples) + 1, name="sibship")
        couples = pd.DataFrame(self.couples, index=sibships, columns=list(sibships))
        return {"summary": one_row(shares), "sizes": sizes, "couples": couples}

    @property
    def options(self) -> dict[str, object]:
        """Keywords for `mc.population_rates` or `mc.simulate`."""
        names = ("sizes", "married", "parent_survival", "mixing")
        return {name: getattr(self, name) for name in names}


@guiding
def estimate(population: PopulationLike) -> Estimate:
    """Estimate family sizes, the share married and the marriage matrix.

    A child with several parent units counts once for each, and so does the marriage.

    Parameters
    ----------
    population : a population, its notation or its networkx graph

    Examples
    --------
    >>> import marriage_chains as mc
    >>> estimate(mc.figure("2")).couples.tolist()
    [[2.0, 0.0, 0.0], [0.0, 0.0, 0.0], [0.0, 0.0, 6.0]]
    """
    arrays = as_population(population).arrays
    if not len(arrays.link_child):
        raise ChainsError("nothing to estimate: no parent has a child")
    sizes = np.bincount(arrays.sibship)
    spouse = arrays.spouse[arrays.link_child]
    married = spouse != NOBODY
    has_parent = np.bincount(arrays.link_child, minlength=arrays.n_children) > 0
    size = arrays.sibship[arrays.link_parent] - 1
    shape = (arrays.n_children, len(sizes) - 1)
    own = scipy.sparse.csr_array((np.ones(len(size)), (arrays.link_child, size)), shape=shape)
    in_law = scipy.sparse.csr_array(
        (np.ones(married.sum()), (spouse[married], size[married])), shape=shape
    )
    survival = float(has_parent[spouse[married]].mean()) if married.any() else 1.0
    return Estimate(sizes, float(married.mean()), survival, (own.T @ in_law).toarray())
