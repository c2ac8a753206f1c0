"""Who does live together, beside who could. `mc.plots` offers this."""

import numpy as np
from matplotlib.axes import Axes

from chains import ChainsError
from chains.support import limits
from solvers import HouseholdRates, SurveyRates
from viz.charts import Chart


def realisation(
    rates: SurveyRates | HouseholdRates,
    *,
    ax: Axes | None = None,
    style: str = "screen",
    language: str = "en",
) -> Axes:
    """By group, the share who could coreside and the share who do, with any intervals.

    A survey with no groups is shown by side.

    Parameters
    ----------
    rates : from `mc.survey_rates` or `mc.household_rates`
    ax : where to draw; by default, a new figure
    style : "screen", "print" (greyscale) or "slide"
    language : "en" or "ja"
    """
    if not isinstance(rates, SurveyRates | HouseholdRates):
        raise ChainsError("realisation: expected what survey_rates or household_rates gives")
    table, who = rates.table, "parents"
    if isinstance(rates, SurveyRates):
        table, who = rates.sides if len(table) == 1 else table, "couples"
    limits.refuse_above(40, len(table), "groups in a plot", advice="give `bins`")
    chart, places = Chart(ax, style, language), np.arange(len(table))
    series = {f"{who}_net": "Could live together", "observed": "Do live together"}
    has_ability = f"{who}_net" in table
    for turn, (column, label) in enumerate(series.items()):
        if column not in table:
            continue
        x = places + 0.36 * turn - 0.18 if has_ability else places
        chart.stack(x, table[column], 0, label, turn, 0.36 if has_ability else 0.6)
        if f"{column}_low" in table:
            ends = table[f"{column}_low"], table[f"{column}_high"]
            chart.ax.vlines(x, *ends, chart.style.ink, linewidth=1.2 * chart.style.scale)
    names = (
        ", ".join(chart.say(str(part)) for part in np.atleast_1d(np.array(key, dtype=object)))
        for key in table.index
    )
    chart.groups(zip(names, table[who], strict=True))
    name = ", ".join(chart.say(f"by {n}").removeprefix("by ") for n in table.index.names if n)
    y_label = f"Share of {who}" if has_ability else "Share who live with a child"
    return chart.finish(chart.say(f"groups of {who}", name=name).strip(), y_label)
