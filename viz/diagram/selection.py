"""Which part of a population a diagram shows."""

from collections.abc import Hashable

import numpy as np

from chains import ChainsError, Population
from chains.arrays import NOBODY, Arrays, mask_of
from chains.support import checks, limits
from viz.diagram.seating import Cast


def chosen_parents(
    population: Population, chain: int | str | None, around: Hashable, steps: int
) -> tuple[np.ndarray, np.ndarray]:
    """Masks of the parents to draw, and of any couples to draw besides their children's."""
    arrays = population.arrays
    if chain is not None and around is not None:
        raise ChainsError("give either `chain` or `around`, not both")
    if around is not None:
        if around in population.children:
            couple = arrays.couple[population.child_number(around)]
            start = arrays.link_parent[arrays.link_couple == couple]
            couples = mask_of(np.array([couple]), arrays.n_couples)
        else:
            start, couples = [population.parent_number(around)], np.zeros(arrays.n_couples, bool)
        parents = mask_of(np.array(start, dtype=int), arrays.n_parents)
        for _ in range(min(checks.whole(steps, "steps"), limits.DIAGRAM_PARENTS)):
            parents[arrays.link_parent[_couples_of(arrays, parents)[arrays.link_couple]]] = True
        return parents, couples
    if chain is None:
        return np.ones(arrays.n_parents, dtype=bool), np.ones(arrays.n_couples, dtype=bool)
    number = chain_number(arrays, chain)
    return arrays.chains.of_parent == number, arrays.chains.of_couple == number


def chain_number(arrays: Arrays, chain: int | str) -> int:
    if chain == "largest":
        parents, couples = arrays.chain_sizes()
        return int(np.argmax(parents * (couples.max() + 1) + couples))
    if checks.whole(chain, "chain (a number or 'largest')") >= arrays.chains.total:
        raise ChainsError(f"chain: {chain} is not among 0 to {arrays.chains.total - 1}")
    return int(chain)


def cast_of(
    population: Population, parents: np.ndarray, couples: np.ndarray, adopted: np.ndarray
) -> tuple[Cast, np.ndarray]:
    """The cast, and its descent links. `adopted` is each parent's adopted child, or -1."""
    arrays = population.arrays
    adopters = np.flatnonzero(parents & (adopted != NOBODY))
    couples = couples | _couples_of(arrays, parents)
    couples[arrays.couple[adopted[adopters]]] = True
    children = np.flatnonzero(couples[arrays.couple])
    advice = "draw one `chain`, the families `around` one parent, or mc.overview"
    limits.refuse_above(
        limits.DIAGRAM_PARENTS, parents.sum(), "parents in a diagram", advice=advice
    )
    limits.refuse_above(
        limits.DIAGRAM_CHILDREN, len(children), "children in a diagram", advice=advice
    )
    shown = parents[arrays.link_parent]
    hidden = np.append(arrays.link_child[~shown], adopted[~parents])
    links = np.flatnonzero(shown)

    def pairs(parent: np.ndarray, child: np.ndarray) -> list[tuple[Hashable, Hashable]]:
        numbers = zip(parent.tolist(), child.tolist(), strict=True)
        return [(population.parents[p], population.children[c]) for p, c in numbers]

    members = map(population.members, np.flatnonzero(couples).tolist())
    cast = Cast(
        parents=[population.parents[p] for p in np.flatnonzero(parents).tolist()],
        children=[population.children[c] for c in children.tolist()],
        descents=pairs(arrays.link_parent[links], arrays.link_child[links]),
        marriages=[(pair[0], pair[1]) for pair in members if len(pair) == 2],
        adoptions=pairs(adopters, adopted[adopters]),
        cut_off=[population.children[c] for c in children[np.isin(children, hidden)].tolist()],
    )
    return cast, links


def _couples_of(arrays: Arrays, parents: np.ndarray) -> np.ndarray:
    return mask_of(arrays.link_couple[parents[arrays.link_parent]], arrays.n_couples)
