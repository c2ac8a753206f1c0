"""Each person's bounds and the line behind each, for the owner of a file to mend it by."""

from collections import defaultdict

import numpy as np
import pandas as pd

from chains.genealogy.bounds import Limit, State
from chains.genealogy.facts import Evidence
from chains.genealogy.records import Records
from chains.genealogy.sense import told

_STATES = {
    State.OPEN: "open",
    State.ALIVE: "alive",
    State.DEAD: "dead",
    State.UNBORN: "not yet born",
}


def lives_table(people: Records, year: int | None = None) -> pd.DataFrame:
    """With a year, a column says what is proven of each person at its end."""
    bounds = people.proof.bounds
    columns: dict[str, object] = {} if people.names is None else {"name": people.names}
    if year is not None:
        words = np.array([_STATES[state] for state in State], dtype=object)
        columns[f"in_{year}"] = words[
            np.where(people.proof.doubted, State.OPEN, bounds.state(year))
        ]
    ends = {
        "birth": (people.birth, Limit.BORN_FROM, Limit.BORN_BY),
        "death": (people.death, Limit.DIED_FROM, Limit.DIED_BY),
    }
    sources = {}
    for name, (likely, *limits) in ends.items():
        columns[name] = _whole(likely)
        for limit in limits:
            heading = limit.name.lower()
            columns[heading] = _whole(bounds.year[limit])
            sources[f"{heading}_source"] = people.proof.sources.tell(bounds.fact[limit], people.ids)
    columns |= sources | {"problem": _problems(people)}
    return pd.DataFrame(columns, index=pd.Index(people.ids, name="id"))


def _whole(years: np.ndarray) -> pd.arrays.IntegerArray:
    is_known = np.isfinite(years)
    return pd.arrays.IntegerArray(np.where(is_known, years, 0).astype(np.int64), ~is_known)


def _problems(people: Records) -> np.ndarray:
    proof = people.proof
    by_person: dict[int, list[str]] = defaultdict(list)

    def add(label: str, who: np.ndarray, texts: list[str]) -> None:
        for person, text in zip(who.tolist(), texts, strict=True):
            by_person[person].append(f"{label}: {text}")

    for wild in proof.sources.of(Evidence.WILD):
        facts = proof.sources.tell(proof.sources.numbers(wild), people.ids[wild.person])
        add("far from the rest of the file", wild.person, facts.tolist())
    add("not used", proof.overruled.person, told(people, proof.overruled))
    add("undecided", proof.undecided.person, told(people, proof.undecided))
    for person in np.flatnonzero(proof.doubted).tolist():
        by_person[person].append("these dates conflict with each other or with relatives'")
    problems = np.full(len(people.ids), None, dtype=object)
    problems[list(by_person)] = ["; ".join(dict.fromkeys(texts)) for texts in by_person.values()]
    return problems
