"""What a check of an assignment finds."""

from collections.abc import Hashable
from dataclasses import KW_ONLY, dataclass, field

import pandas as pd

from chains.errors import counted, listing
from chains.support.findings import id_table, one_row
from chains.support.guesses import UnknownName


@dataclass(frozen=True, repr=False)
class Verdict:
    """What `verify` found. It is true if the assignment is valid and best by every aim.

    Attributes
    ----------
    housed : how many parents it houses
    in_places : how many more it has in places
    problems : why it is not valid
    cut_parents, cut_couples : a minimum cut, where nobody adopts. Every open pairing has its parent
        or its couple here, and the parents and the couples' free capacity add up to `housed`.
    improvement : (parent, child) moves that better it; the child is None for one who gives way
    falls_short : the aim that those moves better: "housed", "adoptions", "need", "places" or
        "score"; under turns, "shares" or "loads"
    proven : the aims besides `housed` that no exchange can better
    unchecked : what could not be checked, and why
    blocking : given the couples' scores, each (parent, child) who would both rather have each
        other; the child is None for one who would rather be alone. The verdict is then true if
        the assignment is valid and `stable`.
    """

    housed: int
    problems: tuple[str, ...] = ()
    cut_parents: tuple[Hashable, ...] = ()
    cut_couples: tuple[tuple[Hashable, ...], ...] = ()
    improvement: tuple[tuple[Hashable, Hashable], ...] = ()
    falls_short: str = ""
    proven: tuple[str, ...] = ()
    unchecked: str = ""
    _: KW_ONLY
    in_places: int = 0
    blocking: tuple[tuple[Hashable, Hashable], ...] | None = None
    _places: tuple[Hashable, ...] = field(default=(), compare=False)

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
        return self.valid and not self.falls_short and not self.unchecked

    @property
    def stable(self) -> bool:
        """Whether it is valid and no pair blocks it."""
        if self.blocking is None and self.valid:
            raise UnknownName("stable: needs the couples' wishes; give verify `couple_scores`")
        return self.valid and not self.blocking

    @property
    def notes(self) -> tuple[str, ...]:
        """Each problem, or else the sentence that it prints."""
        return self.problems or (repr(self),)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """A `summary`, the `improvement`, `cut_parents`, `cut_couples`, and any `blocking`."""
        names: tuple[str, ...] = ("housed", "valid", "maximal", "optimal", "falls_short")
        of_stability = {}
        if self.blocking is not None:
            names += ("stable",)
            of_stability["blocking"] = id_table(["parent", "child"], self.blocking)
        return {
            "summary": one_row({name: getattr(self, name) for name in names}),
            "improvement": id_table(["parent", "child"], self.improvement),
            "cut_parents": id_table(["parent"], zip(self.cut_parents)),
            "cut_couples": id_table(["child", "spouse"], self.cut_couples),
            **of_stability,
        }

    def __bool__(self) -> bool:
        return self.optimal if self.blocking is None else self.stable

    def __repr__(self) -> str:
        if self.problems:
            return f"Not valid: {listing(self.problems)}."
        return self._of_valid() if self.blocking is None else self._of_stability(self.blocking)

    def _of_stability(self, blocking: tuple[tuple[Hashable, Hashable], ...]) -> str:
        if not blocking:
            return f"Valid and stable: {self._counts}, and no pair blocks it.{self._price}"
        pairs = listing(f"{parent} with {child}" for parent, child in blocking if child is not None)
        leaving = listing(parent for parent, child in blocking if child is None)
        faults = [f"both sides would rather have {pairs}"] if pairs else []
        faults += [f"{leaving} would rather be alone"] if leaving else []
        return f"Valid but not stable: {'; '.join(faults)}."

    @property
    def _price(self) -> str:
        return "" if self.maximal else " Co-operation would house more."

    def _of_valid(self) -> str:
        if self.falls_short == "housed":
            return f"Valid but not maximal: one more is housed if {self._moves}."
        if self.improvement:
            aim = _in_words(self.falls_short)
            return f"Valid and maximal, but not best by {aim}: it is better if {self._moves}."
        cut = counted(len(self.cut_parents), "parent"), counted(len(self.cut_couples), "couple")
        has_cut = {"adoptions", "places"}.isdisjoint(self.proven)
        proof = f", proven by a cut of {listing(cut)}" if has_cut else ""
        aims = listing(map(_in_words, self.proven))
        aims = f" No exchange betters it by {aims}." if aims else ""
        return f"Valid and maximal: {self._counts}{proof}.{aims}{self._caveat}"

    @property
    def _counts(self) -> str:
        in_places = f" and {self.in_places:,} in places" if self._places else ""
        return f"{self.housed:,} housed{in_places}"

    @property
    def _caveat(self) -> str:
        return f" Not checked: {self.unchecked}." if self.unchecked else ""

    @property
    def _moves(self) -> str:
        return listing(self._move(*move) for move in self.improvement)

    def _move(self, parent: Hashable, home: Hashable) -> str:
        if home is None:
            return f"{parent} gives way"
        return f"{parent} moves {'to' if home in self._places else 'in with'} {home}"


@dataclass(frozen=True, repr=False, kw_only=True)
class TotalVerdict(Verdict):
    """Where staying alone has a score. The best total need not house the most."""

    houses_the_most: bool

    @property
    def maximal(self) -> bool:
        return self.houses_the_most

    @property
    def _price(self) -> str:
        """`maximal` counts homes that the parents would decline, so it cannot tell."""
        return ""

    def _of_valid(self) -> str:
        if self.improvement:
            return f"Valid, but not best by score: it is better if {self._moves}."
        proof = "" if self.unchecked else " No exchange betters its total score."
        return f"Valid: {self._counts}.{proof}{self._caveat}"

    def _move(self, parent: Hashable, home: Hashable) -> str:
        return f"{parent} stays alone" if home is None else super()._move(parent, home)


@dataclass(frozen=True, repr=False, kw_only=True)
class TurnsVerdict(Verdict):
    """Of shares of the year, and their rota."""

    _how: str = ""  # it could be fairer

    def _of_valid(self) -> str:
        if self.falls_short:
            return f"Valid, but not the fairest: {self._how}."
        return (
            f"Valid and fairest: {self.housed:,} housed at any time. No time can pass to a parent "
            "who has less, or to a couple who carries less, and the rota keeps to the shares."
        )


def _in_words(aim: str) -> str:
    return "the number in places" if aim == "places" else aim
