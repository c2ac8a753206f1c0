"""Solvers for marriage chains, and the whole-population model."""

import sys

from solvers import equations
from solvers.adoption import adoption
from solvers.aggregate.by_age import AgeRates, rates_by_age
from solvers.aggregate.by_size import PopulationRates, population_rates
from solvers.aggregate.projection import Projection, project
from solvers.aggregate.realisation import Coresidence, Split
from solvers.aggregate.survey import SurveyRates, survey_rates
from solvers.analysis.description import describe
from solvers.analysis.explanation import Bottleneck, bottleneck, explain
from solvers.analysis.leverage import Leverage, what_would_help
from solvers.analysis.observation import HouseholdRates, household_rates, observed
from solvers.analysis.over_time import over_time
from solvers.analysis.replicates import replicate
from solvers.analysis.verdict import Verdict
from solvers.analysis.verification import verify
from solvers.assignment import assignment
from solvers.full import full
from solvers.housing import working as _working
from solvers.ideal_marriage import ideal_marriage
from solvers.lottery import lottery
from solvers.paper import paper_tables
from solvers.partial import partial
from solvers.presentation.working import Working
from solvers.registry import available, compare, register, solve
from solvers.result import Result
from solvers.wishes.scores import Distance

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
    "survey_rates",
    "verify",
    "what_would_help",
]
