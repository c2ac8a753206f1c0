"""What in an assignment is settled, and what would house one more parent."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from chains import ChainsError
from chains.arrays import NOBODY, Arrays
from chains.graphs import PopulationLike
from chains.support.guesses import guiding
from solvers.analysis.proof.exchanges import Arcs, n_nodes
from solvers.analysis.proof.optimality import examine
from solvers.assignment import assignment
from solvers.housing.reach import reach
from solvers.housing.working import Housing
from solvers.presentation import tabulation
from solvers.presentation.voice import Voice
from solvers.result import Result
from solvers.wishes.constraints import no_rules


@dataclass(frozen=True, eq=False, repr=False)
class Leverage:
    """What `what_would_help` found. It prints as sentences.

    Attributes
    ----------
    certain : the parent, child and spouse of each pairing that is in every best assignment
    helpful : the rows of `Result.couples` that would each house one more parent by taking in a
        further unit; couples of one chain may all help the same parent
    """

    certain: pd.DataFrame
    helpful: pd.DataFrame
    _sentences: str

    @property
    def notes(self) -> tuple[str, ...]:
        """The sentences that it prints."""
        return tuple(self._sentences.splitlines())

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """`certain` and `helpful`."""
        return {"certain": self.certain, "helpful": self.helpful}

    def __repr__(self) -> str:
        return self._sentences


@guiding
def what_would_help(subject: "Result | PopulationLike", *, language: str = "en") -> Leverage:
    """Which pairings are in every best assignment, and which couples could house one more parent.

    "Best" includes the result's need and scores. A population is solved by `assignment`.

    Parameters
    ----------
    subject : a population, or an assignment within families
    language : "en" or "ja"

    Examples
    --------
    >>> import marriage_chains as mc
    >>> what_would_help(mc.parse("1-1, 1"))
    In every best assignment: C with c.
    One more parent is housed if any one of these takes in a further unit: a = b.
    """
    result = subject if isinstance(subject, Result) else assignment(subject)
    population, home, wishes = result.population, result.home, Housing.of(result.working)
    if home is None or wishes.eligible is not None:
        raise ChainsError(
            f"what_would_help: needs an assignment within families, not {result.solver}"
        )
    if wishes.place is not None or wishes.is_by_choice:
        raise ChainsError(
            "what_would_help: needs a plain assignment, not `stable`, `places` or `alone`"
        )
    arrays, voice = population.arrays, Voice(population, language)
    finding = examine(arrays, home, wishes)
    if finding.moves:
        raise ChainsError(
            "what_would_help: this assignment is not a best one; `verify` shows a better"
        )
    certain = _certain(arrays, home, finding.neutral)
    couples = np.sort(
        reach(arrays, home, wishes.rules or no_rules(arrays), np.flatnonzero(home == NOBODY))[1]
    )
    pairs = voice.join(
        voice.say("with", parent=voice.parent(p), couple=voice.couple(home[p])) for p in certain
    )
    hosts = voice.join(map(voice.couple, arrays.couple_child[couples]))
    lines = (
        voice.say("certain" if pairs else "none certain", pairs=pairs),
        voice.say("helpful" if hosts else "none helpful", couples=hosts),
    )
    return Leverage(
        tabulation.pairings(population, certain, home[certain]),
        result.couples.iloc[couples],
        "\n".join(lines),
    )


def _certain(arrays: Arrays, home: np.ndarray, neutral: Arcs) -> np.ndarray:
    """A pairing can go only if undoing it lies on a cycle of changes that cost nothing."""
    size, housed = n_nodes(arrays), np.flatnonzero(home != NOBODY)
    own_couple = np.full(size, NOBODY)
    own_couple[housed] = arrays.n_parents + arrays.couple[home[housed]]
    tail, head, child = neutral.where(own_couple[neutral.tail] != neutral.head)
    changes = scipy.sparse.csr_array((np.ones(len(tail)), (tail, head)), shape=(size, size))
    group = scipy.sparse.csgraph.connected_components(changes, connection="strong")[1]
    undone = head[(child != NOBODY) & (head < tail) & (group[tail] == group[head])]
    return np.setdiff1d(housed, undone)
