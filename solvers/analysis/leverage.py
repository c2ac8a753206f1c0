"""What in an assignment is settled, and what would house one more parent."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from chains import ChainsError
from chains.arrays import NOBODY
from chains.graphs import PopulationLike
from chains.support.guesses import guiding
from solvers.analysis.optimality import Search
from solvers.analysis.rivalry import reach
from solvers.assignment import assignment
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
    arrays, voice = population.arrays, Voice(population, language)
    moves, (tail, head, _), _ = Search(population, home, wishes).run()
    if moves:
        raise ChainsError(
            "what_would_help: this assignment is not a best one; `verify` shows a better"
        )
    # A pairing can go only if undoing it lies on a cycle of changes that cost nothing.
    own = np.append(
        np.where(home == NOBODY, NOBODY, arrays.n_parents + np.append(arrays.couple, 0)[home]),
        NOBODY,
    )
    other, size = (
        own[np.minimum(tail, arrays.n_parents)] != head,
        arrays.n_parents + arrays.n_couples + 2,
    )
    changes = scipy.sparse.csr_array(
        (np.ones(other.sum()), (tail[other], head[other])), shape=(size, size)
    )
    group = scipy.sparse.csgraph.connected_components(changes, connection="strong")[1]
    undone = head[(head < arrays.n_parents) & (tail < size - 2) & (group[tail] == group[head])]
    certain = np.setdiff1d(np.flatnonzero(home != NOBODY), undone)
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
