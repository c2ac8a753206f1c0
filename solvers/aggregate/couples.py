"""A survey's usable couples, and the pulls on them (Hirosima, equation 2)."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from chains import ChainsError
from chains.errors import unknown
from chains.io.survey import SIDES, Survey
from solvers.wishes.preferences import PRESETS

SIDE_NAMES = ("husband", "wife", "either")


def read_couples(
    survey: Survey,
    counts_self: bool | None,
    top_code: Any,
    yes_no: Sequence[Any] | None,
    sex_codes: Mapping[Any, str] | None,
) -> pd.DataFrame:
    """One row for each that has all that the rates need, under the survey's own row number."""
    needed = {"weight": survey.weights()}
    rest = {"male": survey.is_male(sex_codes)}
    excused = {}  # the siblings of someone whose parents are dead change no rate
    for side in SIDES:
        needed[f"{side}sibship"] = survey.sibship(side, counts_self, top_code)
        alive, seen = survey.parents(side, yes_no)
        needed[f"{side}parents_alive"] = alive
        excused[f"{side}sibship"] = (alive == 0) & survey.sibship_is_skipped(side)
        if seen is None:
            rest[f"lives_with_{side}parents"] = np.full(len(alive), np.nan)
        else:
            needed[f"lives_with_{side}parents"] = seen
            survey.notes.count(
                "said to live with parents who are not alive, and kept so",
                np.sum((seen == 1) & (alive == 0)),
            )
        for role in ("older_brothers", "younger_brothers"):
            rest[side + role] = survey.count(side + role)
    if all(f"lives_with_{side}parents" in needed for side in SIDES):
        # Those who live with one side are often not asked about the other.
        for side, other in (SIDES, SIDES[::-1]):
            seen = needed[f"lives_with_{side}parents"]
            is_settled = survey.home_is_skipped(side) & (needed[f"lives_with_{other}parents"] == 1)
            seen[np.isnan(seen) & is_settled] = 0
    if survey.has("cluster"):
        numbers, _ = pd.factorize(survey.labels("cluster"))
        needed["cluster"] = np.where(numbers < 0, np.nan, numbers)
    if survey.has("stratum"):
        rest["stratum"], _ = pd.factorize(survey.labels("stratum"))
        lacking = int(np.sum(rest["stratum"] < 0))
        survey.notes.count("rows with no stratum, put in one of their own", lacking)
    usable = np.ones(len(needed["weight"]), dtype=bool)
    for role, values in needed.items():
        lost = np.flatnonzero(usable & np.isnan(values) & ~excused.get(role, np.False_))
        survey.notes.count(
            f"rows left out for lack of {role}", len(lost), map(survey.table.line, lost)
        )
        usable[lost] = False
    couples = pd.DataFrame(needed | rest)[usable]
    if not couples.dropna(subset=list(excused))["weight"].any():
        raise ChainsError(
            f"{survey.table.source}: no row is usable; {'; '.join(map(str, survey.notes.report()))}"
        )
    survey.notes.count(
        "couples with no sex recorded, who count only for either side", couples["male"].isna().sum()
    )
    return couples


def by_side(couples: pd.DataFrame, preference: str) -> np.ndarray:
    """[couple, side, (gross, net, observed)], with NaN where a couple cannot tell."""
    if preference not in PRESETS:
        raise unknown("preference", preference, PRESETS)
    male = couples["male"].to_numpy()
    gross = np.column_stack(
        [
            _pull(couples, side, is_male, preference)
            for side, is_male in zip(SIDES, (male, 1 - male), strict=True)
        ]
    )
    gross[np.isnan(gross).any(axis=1)] = np.nan
    seen = couples[[f"lives_with_{side}parents" for side in SIDES]].to_numpy()

    def sides(own_first: np.ndarray, either: np.ndarray) -> np.ndarray:
        husband_first = np.where(male[:, None] == 1, own_first, own_first[:, ::-1])
        return np.column_stack([husband_first + 0 * male[:, None], either])

    gross = sides(gross, gross.sum(axis=1))
    return np.stack([gross, np.minimum(gross, 1), sides(seen, seen.max(axis=1))], axis=2)


def _pull(couples: pd.DataFrame, side: str, male: np.ndarray, preference: str) -> np.ndarray:
    """Parents with no child of the preferred kind pull equally."""
    n, alive = (couples[side + role].to_numpy() for role in ("sibship", "parents_alive"))
    if preference == "equal":
        return np.where(alive == 0, 0, alive / n)
    older, younger = (couples[f"{side}{role}_brothers"].to_numpy() for role in ("older", "younger"))
    sons = older + younger + male
    wanted, of = {
        "eldest_son": (male * (older == 0), np.minimum(sons, 1)),
        "sons": (male, sons),
        "daughters": (1 - male, n - sons),
    }[preference]
    pull = np.where(of > 0, wanted / np.maximum(of, 1), 1 / n)
    return np.where(alive == 0, 0, np.where(older + younger + 0 * male < n, pull, np.nan))
