"""The few rows of a projection that are printed under its sentences. Every cell is text."""

import numpy as np
import pandas as pd

from chains.support.display import text_table
from solvers.aggregate.answer import MOST_COUNTRIES, Answer, marked, shown_years
from solvers.aggregate.answer_words import people, percent
from solvers.aggregate.yearly_tables import losing_out

_MOST_AGES = 11


def short_table(answer: Answer) -> pd.DataFrame:
    """A few years of one country, or of each of the largest."""
    if len(answer.elders) == 1:
        return _by_year(answer, next(iter(answer.elders)))
    countries = answer.largest()
    shares = pd.DataFrame({key: answer.elders[key].apply(marked, axis=1) for key in countries})
    table = shares.loc[shown_years(shares.index)].T.fillna("-").rename(columns=str)
    table.insert(0, answer.say("Country"), list(map(answer.name, countries)))
    return table.rename_axis(columns=None)


def heading(answer: Answer) -> str:
    """The columns of one country's table speak for themselves."""
    if len(answer.elders) == 1:
        return ""
    return answer.say("by country" if len(answer.elders) <= MOST_COUNTRIES else "largest")


def as_text(answer: Answer) -> str:
    return "\n".join(filter(None, [heading(answer), text_table(short_table(answer))]))


def by_age_as_text(answer: Answer, table: pd.DataFrame) -> str:
    """From one population's table by year and age."""
    shares = table.apply(marked, axis=1).unstack("age")
    step = 1 + shares.shape[1] // _MOST_AGES
    shown = shares.loc[shown_years(shares.index)].iloc[:, ::step]
    shown = shown.rename(columns=lambda age: answer.say("at age", age=age))
    shown = shown.rename_axis(index=answer.say("Year"), columns=None).reset_index()
    return f"{answer.say('by age')}\n{text_table(shown)}"


def _by_year(answer: Answer, country: str | None) -> pd.DataFrame:
    every = answer.elders[country]
    rows = every.loc[shown_years(every.index)]
    columns = {"Year": rows.index.to_series(), "able": rows.apply(marked, axis=1)}
    ranges = [answer.range_of(row) for _, row in rows.iterrows()]
    if any(ranges):
        columns["Range"] = [text or "-" for text in ranges]
    columns["childless"] = rows["childless"].map(percent)
    columns["losing"] = losing_out(rows).map(percent)
    if rows["women"].notna().any():
        counts = rows["women"].map(lambda n: people(n, answer.language), na_action="ignore")
        columns["women"] = counts.fillna("-")
    if answer.bases[country].sizes == "rule":
        basis = np.where(rows["sizes_observed"], "observed", "rule")
        columns["Sizes"] = list(map(answer.say, basis))
    return pd.DataFrame(columns).rename(columns=answer.say)
