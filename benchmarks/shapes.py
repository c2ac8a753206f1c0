"""The populations that are timed, as plain arrays that every contestant starts from."""

import calendar
import io
from typing import NamedTuple

import numpy as np
import pandas as pd

import chains

PAPER = [7.8, 19.6, 51.7, 18.8, 1.9, 0.3]
SHAPES = ("paper", "near-critical", "line", "two units")
CAPACITIES = ("shared home", "capacity 50")


class Raw(NamedTuple):
    parents: int
    parent: np.ndarray
    child: np.ndarray
    spouse: np.ndarray
    sex: np.ndarray

    def population(self) -> chains.Population:
        """A new population, with nothing cached."""
        return chains.from_arrays(**self._asdict())


def make(shape: str, families: int) -> Raw:
    rng = np.random.default_rng(0)
    if shape == "line":
        place = np.arange(2 * families - 2)
        parent = rng.permutation(families)[(place + 1) // 2]
        child = rng.permutation(len(place))
        spouse, sex = np.empty_like(child), np.empty_like(child)
        spouse[child], sex[child] = child[place ^ 1], 1 + place % 2
        return _sorted(families, parent, child, spouse, sex)
    if shape == "grid":
        return _grid(families)
    if shape in CAPACITIES:
        return _with_homes(families, 1 if shape == "shared home" else max(2, families // 100), rng)
    sizes, married = ([0, 20, 60, 20], 1) if shape == "near-critical" else (PAPER, 0.95)
    arrays = chains.simulate(families, sizes, married=married).arrays
    parent, child = arrays.link_parent, arrays.link_child
    if shape == "two units":  # a third of the children get a second unit, drawn at random
        extra = np.flatnonzero(rng.random(len(child)) < 1 / 3)
        second = (parent[extra] + rng.integers(1, families, len(extra))) % families
        parent, child = np.append(parent, second), np.append(child, child[extra])
    return _sorted(families, parent, child, arrays.spouse, arrays.sex)


def _grid(parents: int) -> Raw:
    """Each family's children marry into the neighbouring ones, and its parents live apart."""
    side = round((parents / 2) ** 0.5)
    cell = np.arange(side * side).reshape(side, side)
    pairs = [
        np.column_stack([a.ravel(), b.ravel()])
        for a, b in ((cell[1:], cell[:-1]), (cell[:, 1:], cell[:, :-1]))
    ]
    family = np.concatenate(pairs).ravel()
    child = np.arange(len(family))
    return _sorted(
        2 * side * side,
        np.append(2 * family, 2 * family + 1),
        np.tile(child, 2),
        child ^ 1,
        1 + child % 2,
    )


def _with_homes(parents: int, homes: int, rng: np.random.Generator) -> Raw:
    """Only children who have married each other, and for every parent up to two of the homes."""
    child, first = np.arange(parents), rng.integers(0, homes, parents)
    offered = [first, (first + rng.integers(1, homes, parents)) % homes] if homes > 1 else [first]
    links = np.concatenate([child, *(parents + home for home in offered)])
    spouse = np.append(child ^ 1, np.full(homes, -1))
    return _sorted(parents, np.tile(child, 1 + len(offered)), links, spouse, 0 * spouse)


def capacities(shape: str, raw: Raw) -> dict[int, int]:
    """By the id of each home. The one shared home has room for a quarter of the parents."""
    homes = range(2 * raw.parents, raw.parents + len(raw.spouse)) if shape in CAPACITIES else ()
    return dict.fromkeys(homes, 50 if shape == "capacity 50" else raw.parents // 4)


def _sorted(parents: int, parent: np.ndarray, child: np.ndarray, *rest: np.ndarray) -> Raw:
    order = np.argsort(parent, kind="stable")
    return Raw(parents, *(a.astype(np.int32) for a in (parent[order], child[order], *rest)))


def scores(raw: Raw) -> np.ndarray:
    """Whole numbers, as OR-Tools takes no others."""
    return np.random.default_rng(1).integers(0, 1000, len(raw.child))


def person_table(people: int, *, text: bool = False) -> str:
    """Four made-up generations with ids, both parents, spouse, sex and years, as CSV.

    With `text`, ids are words, births are dates, everyone has a name and the rows are shuffled.
    """
    rng, size = np.random.default_rng(0), people // 8 * 2
    frames, men, women = [], None, None
    for generation in range(4):
        ids = 1 + generation * size + np.arange(size)
        union = rng.integers(0, size // 2, size)
        birth = 1900 + 28 * generation + rng.integers(0, 10, size)
        father, mother = (0, 0) if men is None else (men[union], women[union])
        men, women = ids[::2], rng.permutation(ids[1::2])
        spouse = np.empty(size, dtype=int)
        spouse[men - ids[0]], spouse[women - ids[0]] = women, men
        columns = {"id": ids, "father": father, "mother": mother, "spouse": spouse}
        columns |= {"sex": np.where(ids % 2, "M", "F"), "birth": birth}
        frames.append(pd.DataFrame(columns | {"death": birth + rng.integers(40, 95, size)}))
    table = pd.concat(frames, ignore_index=True)
    if text:
        day = pd.to_timedelta(rng.integers(0, 365, len(table)), unit="D")
        table["birth"] = pd.to_datetime(table["birth"], format="%Y") + day
        table["name"] = "Person " + table["id"].astype(str)
        for role in ("id", "father", "mother", "spouse"):
            table[role] = ("P" + table[role].astype(str)).where(table[role] > 0)
        table = table.sample(frac=1, random_state=0)
    return table.to_csv(index=False)


def gedcom(people: int) -> str:
    """The generations of `person_table`, with names, full dates and pointers both ways."""
    table = pd.read_csv(io.StringIO(person_table(people))).fillna(0).astype({"death": int})
    months, lines = [name.upper() for name in calendar.month_abbr[1:]], ["0 HEAD\n1 CHAR UTF-8"]
    for row in table.itertuples():
        day, husband = (
            f"{row.id % 28 + 1} {months[row.id % 12]}",
            row.id if row.sex == "M" else row.spouse,
        )
        lines.append(
            f"0 @I{row.id}@ INDI\n1 NAME N{row.id} /S{row.id % 999}/\n1 SEX {row.sex}\n"
            f"1 BIRT\n2 DATE {day} {row.birth}\n1 DEAT\n2 DATE {row.death}\n1 FAMS @F{husband}@"
            + (f"\n1 FAMC @F{row.father}@" if row.father else "")
        )
    children = table.groupby("father").indices
    for row in table.query("sex == 'M'").itertuples():
        lines.append(f"0 @F{row.id}@ FAM\n1 HUSB @I{row.id}@\n1 WIFE @I{row.spouse}@")
        lines += [f"1 CHIL @I{place + 1}@" for place in children.get(row.id, ())]
    return "\n".join([*lines, "0 TRLR\n"])
