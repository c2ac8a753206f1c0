"""Marriage patterns: who marries whom, by sibship size (Hirosima, section 10.1)."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from chains.errors import ChainsError, unknown
from chains.support import checks, limits

_CONSISTENT_WITHIN = 1e-6


@dataclass(frozen=True)
class Mixing:
    """A marriage pattern. Make one with `blend`, `only_children` or `table`.

    Wherever a pattern is asked for, "random", "homogamous" or a bare table serves too.

    >>> Mixing.only_children(0).matrix([0.25, 0.75]).round(2).tolist()
    [[0.0, 1.0], [0.33, 0.67]]
    """

    homogamy: float = 0.0
    odds_ratio: float = 1.0
    cells: tuple[tuple[float, ...], ...] | None = None
    balance: bool = False
    _by_odds: bool = field(default=False, compare=False, kw_only=True)

    @classmethod
    def blend(cls, homogamy: float) -> Mixing:
        """This share marries into its own sibship size, and the rest at random.

        Parameters
        ----------
        homogamy : from 0 (random) to 1 (homogamous)
        """
        return cls(homogamy=checks.probability(homogamy, "homogamy"))

    @classmethod
    def only_children(cls, odds_ratio: float) -> Mixing:
        """Only children avoid (below 1) or seek (above 1) each other; all else is random.

        Parameters
        ----------
        odds_ratio : of two only children marrying; 1 is random
        """
        if checks.finite(odds_ratio, "odds_ratio") < 0:
            raise ChainsError(f"odds_ratio: {odds_ratio!r} is negative")
        return cls(odds_ratio=float(odds_ratio), _by_odds=True)

    @classmethod
    def table(cls, table: Any, *, balance: bool = False) -> Mixing:
        """Counts of couples, or rows of probabilities, for sibship sizes 1, 2, 3, ...

        A DataFrame is read by its labels. With `balance`, the table is made symmetric and fitted
        proportionally to the population's sibship sizes, instead of being refused.

        Parameters
        ----------
        table : rows and columns by sibship size
        balance : fit an inconsistent table to the population
        """
        cells = checks.non_negative(_by_label(table), "mixing", ndim=2)
        if cells.shape[0] != cells.shape[1]:
            raise ChainsError("mixing: the table is {} by {}, not square".format(*cells.shape))
        if not cells.any():
            raise ChainsError("mixing: every cell is zero")
        return cls(cells=tuple(map(tuple, cells.tolist())), balance=balance)

    def matrix(self, marrying: Any) -> np.ndarray:
        """The paper's P: row n - 1 holds the spouses' sibship sizes for sibships of n.

        Parameters
        ----------
        marrying : weights for the married children in sibships of 1, 2, 3, ...
        """
        shares = _marrying(marrying)
        if self.cells is None:  # a trace of each absent size gives its row as a limit
            return _rows_to_one(self.couples(np.maximum(shares, 1e-100)))
        return _rows_to_one(np.where(shares[:, None] > 0, self.couples(shares), shares))

    def couples(self, marrying: Any) -> np.ndarray:
        """The symmetric shares of couples by both sibship sizes; its margins are `marrying`.

        Parameters
        ----------
        marrying : weights for the married children in sibships of 1, 2, 3, ...
        """
        shares = _marrying(marrying)
        if self.cells is not None:
            cells = _resized(np.array(self.cells), shares)
            return _balanced(cells, shares) if self.balance else _consistent(cells, shares)
        apart = _only_children(shares, self.odds_ratio)
        return self.homogamy * np.diag(shares) + (1 - self.homogamy) * apart

    def __repr__(self) -> str:
        if self.cells is not None:
            return f"Mixing.table({[list(row) for row in self.cells]}, balance={self.balance})"
        if self._by_odds or self.odds_ratio != 1:
            return f"Mixing.only_children({self.odds_ratio:g})"
        return f"Mixing.blend({self.homogamy:g})"


def as_mixing(pattern: Any) -> Mixing:
    named = {"random": Mixing(), "homogamous": Mixing(homogamy=1.0)}
    if isinstance(pattern, str):
        if pattern not in named:
            raise unknown("marriage pattern", pattern, named)
        return named[pattern]
    if isinstance(pattern, int | float):
        raise ChainsError("mixing: for a number, use Mixing.blend or Mixing.only_children")
    return pattern if isinstance(pattern, Mixing) else Mixing.table(pattern)


def largest_listed(mixing: Mixing) -> int | None:
    """The largest sibship that a table gives spouses for; None for any other pattern."""
    if mixing.cells is None:
        return None
    cells = np.array(mixing.cells)
    used = np.flatnonzero(cells.any(axis=0) | cells.any(axis=1))
    starts_at_no_children = used[0] > 0
    return int(used[-1]) + 1 - int(starts_at_no_children)


def married_shares(married: Any, families: np.ndarray) -> np.ndarray:
    """The share married by sibship size from 0, given one share, or one for 1, 2, 3, ..."""
    largest = len(families) - 1
    if hasattr(married, "items"):
        by_label = {checks.whole(n, "married: label"): share for n, share in married.items()}
        if lacking := [n for n in range(1, largest + 1) if families[n] and n not in by_label]:
            raise ChainsError(
                f"married: is read by its labels, and has none for sibships of {lacking[0]}"
            )
        married = [by_label.get(n, 0) for n in range(1, largest + 1)]
    if np.ndim(np.array(married, dtype=object)) == 0:
        return np.full(largest + 1, checks.probability(married, "married"))
    by_size = checks.probabilities(married, "married")
    if len(by_size) != largest:
        raise ChainsError(f"married: expected one share, or {largest} for sizes 1 to {largest}")
    return np.append(0.0, by_size)


def _marrying(weights: Any) -> np.ndarray:
    """A list starts at sibships of 1, and labels are the sizes themselves."""
    if hasattr(weights, "items"):
        weights = checks.shares(weights, "marrying")[1:]
    return checks.shares(weights, "marrying")


def _by_label(table: Any) -> Any:
    if not hasattr(table, "columns"):
        return table
    table = table.drop(index="All", columns="All", errors="ignore").fillna(
        0
    )  # a crosstab's margins
    rows, columns = (
        axis.name is None and list(axis) == list(range(len(axis))) for axis in table.axes
    )
    if (rows and columns) or (rows and not all(str(c).isdecimal() for c in table.columns)):
        return table
    if rows != columns and len(table.index) == len(table.columns):  # one side's labels serve both
        table = (
            table.set_axis(table.columns, axis=0) if rows else table.set_axis(table.index, axis=1)
        )
    try:
        table = table.rename(index=_size, columns=_size)
    except (TypeError, ValueError):
        raise ChainsError("mixing: rows and columns must be labelled by sibship size") from None
    labels = [*table.index, *table.columns]
    if min(labels) < 1 or not (table.index.is_unique and table.columns.is_unique):
        raise ChainsError("mixing: each sibship size, from 1 up, may label one row and one column")
    limits.refuse_above(limits.FAMILY_SIZE, max(labels), "mixing: the largest sibship")
    sizes = range(1, max(labels) + 1)
    return table.reindex(index=sizes, columns=sizes, fill_value=0)


def _size(label: Any) -> int:
    return checks.whole(float(label), "label")


def _rows_to_one(cells: np.ndarray) -> np.ndarray:
    totals = cells.sum(axis=1, keepdims=True)
    return cells / np.where(totals > 0, totals, 1)


def _only_children(shares: np.ndarray, odds_ratio: float) -> np.ndarray:
    """The 2 x 2 table with given margins and odds ratio, spread over the larger sizes."""
    only, rest = shares[0], shares[1:].sum()
    if odds_ratio == 0 and only > rest + 1e-12:
        raise ChainsError(f"mixing: {only:.0%} are only children, too many to avoid each other")
    if odds_ratio == 1 or only == 0 or rest == 0:
        return np.outer(shares, shares)
    if odds_ratio == 0:
        mixed = min(only, rest)
    else:  # solves (only - mixed) (rest - mixed) = odds_ratio mixed^2
        root = math.sqrt((only - rest) ** 2 + 4 * only * rest * odds_ratio)
        mixed = min(2 * only * rest / (1 + root), only, rest)
    spread = shares[1:] / rest
    couples = np.empty((len(shares), len(shares)))
    couples[0, 0] = only - mixed
    couples[0, 1:] = couples[1:, 0] = mixed * spread
    couples[1:, 1:] = (rest - mixed) * np.outer(spread, spread)
    return couples


def _resized(cells: np.ndarray, shares: np.ndarray) -> np.ndarray:
    size = len(shares)
    if len(cells) == size + 1 and not cells[0].any() and not cells[:, 0].any():
        cells = cells[1:, 1:]  # indexed like `sizes`, from 0 children
    if cells[size:].any() or cells[:, size:].any():
        raise ChainsError(f"mixing: the table runs to sibships of {len(cells)}, `sizes` to {size}")
    cells = np.pad(cells, (0, max(0, size - len(cells))))[:size, :size]
    if len(empty := np.flatnonzero((shares > 0) & ~cells.any(axis=1))):
        raise ChainsError(f"mixing: the table has no spouses for sibships of {empty[0] + 1}")
    return cells


def _consistent(cells: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """The two-sex condition: as many n marry an m as m marry an n."""
    couples = shares[:, None] * _rows_to_one(cells)
    gap = np.abs(couples - couples.T)
    if gap.max() > _CONSISTENT_WITHIN:
        n, m = np.unravel_index(gap.argmax(), gap.shape)
        raise ChainsError(
            f"mixing, cell ({n + 1}, {m + 1}): breaks two-sex consistency. {couples[n, m]:.4%} of "
            f"the married are from a sibship of {n + 1} with a spouse from one of {m + 1}, but "
            f"{couples[m, n]:.4%} the other way round; Mixing.table(..., balance=True) fits it"
        )
    return (couples + couples.T) / 2


def _balanced(cells: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """Symmetric proportional fitting, which keeps the table's odds ratios and its zeros."""
    if np.allclose(cells.sum(axis=1), 1, atol=0.01):
        cells = shares[:, None] * cells  # probabilities become couples before they are pooled
    couples = (cells + cells.T) / cells.max()
    for _ in range(20_000):
        margins = couples.sum(axis=1)
        if np.abs(margins - shares).max() < 1e-13:
            break
        factor = np.sqrt(shares / np.where(margins > 0, margins, 1))
        couples *= np.outer(factor, factor)
    gap = np.abs(couples.sum(axis=1) - shares)
    if gap.max() > _CONSISTENT_WITHIN:
        raise ChainsError(
            f"mixing: cannot be balanced, as its zeros leave sibships of {gap.argmax() + 1} "
            "with too few or too many spouses"
        )
    return couples
