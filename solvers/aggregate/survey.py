"""Couples' coresidability and coresidence, from a survey."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from chains import ChainsError, Estimate, sibships
from chains.io.parsing.sources import TableSource
from chains.io.survey import SIDES, Survey
from chains.support import checks, display, limits
from chains.support.findings import one_row
from chains.support.guesses import guiding
from chains.support.notes import Report
from solvers.aggregate.bootstrap import design_of
from solvers.aggregate.couples import SIDE_NAMES, by_side, read_couples
from solvers.aggregate.intervals import MEASURES, Resampling, rates_table
from solvers.aggregate.realisation import Split, split
from solvers.presentation.groups import grouping
from solvers.wishes.preferences import PRESETS, preference_name


@dataclass(frozen=True, eq=False, repr=False)
class SurveyRates:
    """What `survey_rates` gives. Each rate in a table has a `_low` and a `_high` beside it.

    Attributes
    ----------
    summary : `couples`, `couples_gross`, `couples_net`, `observed` and `realisation`, with their
        intervals, for either side and the whole survey
    sides : the same for the husband's parents, the wife's, and either
    by_side : the same by group and side
    rules : by preference and side, for the couples whose brothers are recorded; `outside` is the
        share of observed coresidence that the rule gives no pull at all
    marriages : weighted couples by the husband's sibship and the wife's
    only_child_odds : the odds ratio of two only children marrying; 1 is random
    estimate : parents' `sizes`, their survival and the marriage pattern
    report : the rows left out, and what was assumed
    """

    summary: Mapping[str, float]
    sides: pd.DataFrame
    by_side: pd.DataFrame
    rules: pd.DataFrame
    marriages: pd.DataFrame
    only_child_odds: float
    estimate: Estimate
    report: Report

    @property
    def table(self) -> pd.DataFrame:
        """The rates for either side, by group."""
        return self.by_side.xs("either", level="side")

    @property
    def options(self) -> dict[str, object]:
        """Keywords for `population_rates` or `simulate`. The unmarried and childless are unseen."""
        return {name: value for name, value in self.estimate.options.items() if name != "married"}

    @property
    def notes(self) -> tuple[str, ...]:
        """The `report`, in sentences."""
        return tuple(map(str, self.report))

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """`summary`, `sides`, `by_side`, `rules` and `marriages`."""
        names = "sides", "by_side", "rules", "marriages"
        return {"summary": one_row(self.summary)} | {name: getattr(self, name) for name in names}

    def change(self, first: Any, second: Any, *, side: str = "either") -> Split:
        """Split the difference in observed coresidence between two groups into ability and choice.

        Parameters
        ----------
        first, second : the groups, such as two years
        side : "husband", "wife" or "either"
        """
        if side not in SIDE_NAMES:
            raise ChainsError(f"side: expected husband, wife or either, got {side!r}")
        return split(self.by_side.xs(side, level="side"), "couples_net", first, second)

    def _shown(self) -> pd.DataFrame:
        table = self.by_side if len(self.table) > 1 else self.sides
        return table[["couples", *MEASURES, "realisation_low", "realisation_high"]]

    def __repr__(self) -> str:
        return display.noted_table(self._shown(), "Left out or assumed:", self.report)

    def _repr_html_(self) -> str:
        return display.noted_table_html(self._shown(), "Left out or assumed:", self.report)


@guiding
def survey_rates(
    source: TableSource,
    *,
    by: str | Sequence[str] | None = None,
    bins: Sequence[float] | None = None,
    preference: str = "equal",
    columns: Mapping[str, str | None] | None = None,
    missing: Any = None,
    counts_self: bool | None = None,
    top_code: int | Mapping[int, int] | None = None,
    yes_no: Sequence[Any] | None = None,
    sex_codes: Mapping[Any, str] | None = None,
    encoding: str | None = None,
    replicates: int = 1000,
    confidence: float = 0.95,
    seed: int = 0,
) -> SurveyRates:
    """How many couples could live with a parent, and how many do, from one row for each couple.

    Parameters
    ----------
    source : a path or a DataFrame; docs/how-to-surveys.md lists the columns
    by : the heading to group by, or several
    bins : lower bounds for the groups of the last of those
    preference : "equal", "eldest_son", "sons" or "daughters"
    columns : headings by role, such as ``{"cluster": "district"}``; None passes a role over
    missing : codes for no answer, or such codes by role or heading, as in ``{"sibship": [9]}``
    counts_self : whether the counts include oneself; by default, `sibship` does and `siblings` not
    top_code : the code for "so many or more", or a mapping from it to the size to use
    yes_no : the codes for yes and no, if not 1 and 0; each may be a list
    sex_codes : "M" or "F" by code
    encoding : the file's, if it is guessed wrongly
    replicates, confidence, seed : for the bootstrap, which draws whole clusters within strata

    Examples
    --------
    >>> couples = pd.DataFrame({"sibship": [1, 2], "spouse_sibship": [2, 4]})
    >>> survey_rates(couples.assign(parents_alive=1, spouse_parents_alive=1)).summary["couples_net"]
    0.875
    """
    names = [by] if isinstance(by, str) else list(by or ())
    if bins is not None and not names:
        raise ChainsError("bins: needs `by`")
    if checks.probability(confidence, "confidence") in (0, 1):
        raise ChainsError("confidence: must lie strictly between 0 and 1")
    replicates = checks.whole(replicates, "replicates")
    limits.refuse_above(limits.REPLICATES, replicates, "replicates")
    survey = Survey(source, columns or {}, missing, names, encoding)
    everyone = read_couples(survey, counts_self, top_code, yes_no, sex_codes)
    values = by_side(everyone, preference_name(preference))
    usable = ~np.isnan(values[:, -1, 0])
    if preference != "equal" and not (survey.has("older_brothers") and usable.any()):
        raise ChainsError(
            "preference: needs the sex, and older_brothers and younger_brothers of both"
        )
    survey.notes.count(
        "rows left out, as their sex or brothers are unknown or impossible", np.sum(~usable)
    )
    couples, values = everyone[usable], values[usable]
    stratum = np.asarray(couples.get("stratum", np.zeros(len(couples))))
    cluster = np.asarray(couples.get("cluster", couples.index))
    design = design_of(couples["weight"].to_numpy(), stratum, cluster, survey.notes)
    resampling = Resampling(design, replicates, checks.whole(seed, "seed"), confidence)
    whole = rates_table(values, pd.MultiIndex.from_arrays([["all"] * len(couples)]), resampling)
    grouped = whole
    if names:
        labels = [
            grouping(survey.labels(name), name, bins if name == names[-1] else None)[couples.index]
            for name in names
        ]
        grouped = rates_table(values, pd.MultiIndex.from_arrays(labels, names=names), resampling)
    sides = whole.loc["all"]
    summary = {name: column["either"].item() for name, column in sides.items()}
    return SurveyRates(
        summary, sides, grouped, _rules(everyone), *_marriages(everyone), survey.notes.report()
    )


def _rules(couples: pd.DataFrame) -> pd.DataFrame:
    values = {rule: by_side(couples, rule) for rule in PRESETS}
    common = ~np.isnan([one[..., 0] for one in values.values()]).any(axis=(0, 2))
    weight, rows = couples["weight"].to_numpy()[common], {}
    for rule, one in values.items() if weight.any() else ():
        for side, (gross, net, seen) in zip(
            SIDE_NAMES, one[common].transpose(1, 2, 0), strict=True
        ):
            means = np.array([gross, net, seen, seen * (net == 0)]) @ weight / weight.sum()
            ratios = means[2] / (means[1] or np.nan), means[3] / (means[2] or np.nan)
            rows[rule, side] = len(weight), *means[:3], *ratios
    index = pd.MultiIndex.from_tuples(rows, names=["preference", "side"])
    return pd.DataFrame(list(rows.values()), index, ["couples", *MEASURES, "outside"])


def _marriages(couples: pd.DataFrame) -> tuple[pd.DataFrame, float, Estimate]:
    """From the couples who were asked for both sibships."""
    alive = couples[[f"{side}parents_alive" for side in SIDES]].mean(axis=1)
    survival = min(1.0, float(np.average(alive, weights=couples["weight"])))
    couples = couples.dropna(subset=[f"{side}sibship" for side in SIDES])
    own, other = (couples[f"{side}sibship"].to_numpy(int) for side in SIDES)
    weight = (couples["weight"] / couples["weight"].mean()).to_numpy()
    male = couples["male"].fillna(0.5).to_numpy()
    sizes = range(1, max(own.max(), other.max()) + 1)
    cells = np.zeros((len(sizes), len(sizes)))
    np.add.at(cells, (own - 1, other - 1), weight * male)
    np.add.at(cells, (other - 1, own - 1), weight * (1 - male))
    table = pd.DataFrame(cells, pd.Index(sizes, name="husband"), pd.Index(sizes, name="wife"))
    both = cells + cells.T  # as the model has it, with no difference by sex
    odds = both[0, 0] * both[1:, 1:].sum() / (both[0, 1:].sum() ** 2 or np.nan)
    children = both.sum(axis=1)
    parents = sibships.from_children(np.append(0, children)) * (children @ (1 / np.array(sizes)))
    return table, float(odds), Estimate(parents, 1.0, survival, both)
