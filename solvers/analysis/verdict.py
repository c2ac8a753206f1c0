"""What a check of an assignment finds."""

from collections.abc import Hashable
from dataclasses import dataclass

import pandas as pd

from chains.errors import counted, listing
from chains.support.findings import id_table, one_row


@dataclass(frozen=True, repr=False)
class Verdict:
    """What `verify` found. It is true if the assignment is valid and best by every aim.

    Attributes
    ----------
    housed : how many parents it houses
    problems : why it is not valid
    cut_parents, cut_couples : a minimum cut, where nobody adopts. Every open pairing has its parent
        or its couple here, and the parents and the couples' free capacity add up to `housed`.
    improvement : (parent, child) moves that better it; the child is None for one who gives way
    falls_short : the aim that those moves better: "housed", "adoptions", "need" or "score"
    proven : the aims besides `housed` that no exchange can better
    unchecked : what could not be checked, and why
    """

    housed: int
    problems: tuple[str, ...] = ()
    cut_parents: tuple[Hashable, ...] = ()
    cut_couples: tuple[tuple[Hashable, ...], ...] = ()
    improvement: tuple[tuple[Hashable, Hashable], ...] = ()
    falls_short: str = ""
    proven: tuple[str, ...] = ()
    unchecked: str = ""

    @property
    def valid(self) -> bool:
        """Whether everyone lives where the rules allow."""
        return not self.problems

    @property
    def maximal(self) -> bool:
        """Whether it is valid and no assignment houses more."""
        return self.valid and self.falls_short != "housed"

    @property
    def optimal(self) -> bool:
        """Whether it is maximal, and proven best by adoptions, need and score too."""
        return self.valid and not self.improvement and not self.unchecked

    @property
    def notes(self) -> tuple[str, ...]:
        """Each problem, or else the sentence that it prints."""
        return self.problems or (repr(self),)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """A `summary`, the `improvement`, `cut_parents` and `cut_couples`."""
        names = "housed", "valid", "maximal", "optimal", "falls_short"
        return {
            "summary": one_row({name: getattr(self, name) for name in names}),
            "improvement": id_table(["parent", "child"], self.improvement),
            "cut_parents": id_table(["parent"], zip(self.cut_parents)),
            "cut_couples": id_table(["child", "spouse"], self.cut_couples),
        }

    def __bool__(self) -> bool:
        return self.optimal

    def __repr__(self) -> str:
        if self.problems:
            return f"Not valid: {listing(self.problems)}."
        moves = listing(
            f"{parent} gives way" if child is None else f"{parent} moves in with {child}"
            for parent, child in self.improvement
        )
        if self.falls_short == "housed":
            return f"Valid but not maximal: one more is housed if {moves}."
        if self.improvement:
            return (
                f"Valid and maximal, but not best by {self.falls_short}: it is better if {moves}."
            )
        cut = counted(len(self.cut_parents), "parent"), counted(len(self.cut_couples), "couple")
        proof = "" if "adoptions" in self.proven else f", proven by a cut of {listing(cut)}"
        aims = f" No exchange betters it by {listing(self.proven)}." if self.proven else ""
        unchecked = f" Not checked: {self.unchecked}." if self.unchecked else ""
        return f"Valid and maximal: {self.housed:,} housed{proof}.{aims}{unchecked}"
