"""Solvers for marriage chains, and the whole-population model."""

import sys
from typing import TYPE_CHECKING

from chains.support.deferred import on_first_use as _on_first_use
from solvers.adoption import adoption
from solvers.assignment import assignment
from solvers.full import full
from solvers.housing import working as _working
from solvers.ideal_marriage import ideal_marriage
from solvers.lottery import lottery
from solvers.partial import partial
from solvers.presentation.working import Working
from solvers.result import Result
from solvers.stable import stable
from solvers.turns import turns
from solvers.wishes.distance import Distance

# What solving does not need is imported when it is first used.
if TYPE_CHECKING:
    from solvers import equations
    from solvers.aggregate.by_age import AgeRates, rates_by_age
    from solvers.aggregate.by_size import PopulationRates, population_rates
    from solvers.aggregate.projection import Projection, project
    from solvers.aggregate.realisation import Coresidence, Split
    from solvers.aggregate.survey import SurveyRates, survey_rates
    from solvers.analysis.bottlenecks import Bottleneck, bottleneck
    from solvers.analysis.certainty import certainty
    from solvers.analysis.description import describe
    from solvers.analysis.explanation import explain
    from solvers.analysis.leverage import Leverage, what_would_help
    from solvers.analysis.observation import HouseholdRates, household_rates, observed
    from solvers.analysis.over_time import over_time
    from solvers.analysis.replicates import replicate
    from solvers.analysis.verdict import Verdict
    from solvers.analysis.verification import verify
    from solvers.paper import paper_tables
    from solvers.registry import available, compare, register, solve
else:
    __getattr__ = _on_first_use(
        __name__,
        {
            "AgeRates": "aggregate.by_age",
            "rates_by_age": "aggregate.by_age",
            "PopulationRates": "aggregate.by_size",
            "population_rates": "aggregate.by_size",
            "Projection": "aggregate.projection",
            "project": "aggregate.projection",
            "Coresidence": "aggregate.realisation",
            "Split": "aggregate.realisation",
            "SurveyRates": "aggregate.survey",
            "survey_rates": "aggregate.survey",
            "describe": "analysis.description",
            "Bottleneck": "analysis.bottlenecks",
            "bottleneck": "analysis.bottlenecks",
            "certainty": "analysis.certainty",
            "explain": "analysis.explanation",
            "Leverage": "analysis.leverage",
            "what_would_help": "analysis.leverage",
            "HouseholdRates": "analysis.observation",
            "household_rates": "analysis.observation",
            "observed": "analysis.observation",
            "over_time": "analysis.over_time",
            "replicate": "analysis.replicates",
            "Verdict": "analysis.verdict",
            "verify": "analysis.verification",
            "paper_tables": "paper",
            "available": "registry",
            "compare": "registry",
            "register": "registry",
            "solve": "registry",
        },
    )

# Results pickled by earlier releases look for their working under this name.
sys.modules["solvers.presentation.housing"] = _working

__all__ = [
    "AgeRates",
    "Bottleneck",
    "Coresidence",
    "Distance",
    "HouseholdRates",
    "Leverage",
    "PopulationRates",
    "Projection",
    "Result",
    "Split",
    "SurveyRates",
    "Verdict",
    "Working",
    "adoption",
    "assignment",
    "available",
    "bottleneck",
    "certainty",
    "compare",
    "describe",
    "equations",
    "explain",
    "full",
    "household_rates",
    "ideal_marriage",
    "lottery",
    "observed",
    "over_time",
    "paper_tables",
    "partial",
    "population_rates",
    "project",
    "rates_by_age",
    "register",
    "replicate",
    "solve",
    "stable",
    "survey_rates",
    "turns",
    "verify",
    "what_would_help",
]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
