"""Coresidability by year and age, as rates change."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from html import escape
from numbers import Integral
from typing import Any

import pandas as pd

from chains import ChainsError
from chains.demography import places
from chains.demography.cohorts import RatesOverTime
from chains.demography.rate_files.wpp import read_wpp
from chains.errors import listing, warn
from chains.mixing import as_mixing
from chains.support import checks, limits
from chains.support.guesses import guiding
from chains.support.parallel import run_all
from solvers.aggregate import realisation, short_tables
from solvers.aggregate.along_cohorts import Marriage
from solvers.aggregate.answer import Answer
from solvers.aggregate.basis import Basis, assumptions_of, basis_of
from solvers.aggregate.yearly_tables import Run, Settings

_MORE = "Every year is in .elders, every age in .table, and the assumptions in .notes."


@dataclass(frozen=True, eq=False, repr=False)
class Projection:
    """What `project` gives. With several countries, each table's index starts with `country`.

    Attributes
    ----------
    table : by year and age, the columns of `rates_by_age`, with both `if_poisson` and
        `if_narrowest`. `parents_net_low` and `parents_net_high` are the ends of the band.
        `sizes_observed` marks rows whose childlessness is observed or given, rather than the
        rule's; `before_data` and `after_data` mark those that rest on rates held constant.
    elders : the same by year, for all women of 65 and over. Where they have been counted, it adds
        their number as `women`, those with no living child as `women_childless`, and those who lose
        out to in-laws as `women_losing_out`.
    assumptions : in sentences
    failures : the error of each country that is missing from the tables
    """

    table: pd.DataFrame
    elders: pd.DataFrame
    assumptions: tuple[str, ...]
    failures: Mapping[str, str] = field(default_factory=dict)
    _inputs: tuple[RatesOverTime, Settings] | None = field(default=None, kw_only=True)
    _bases: Mapping[str | None, Basis] = field(default_factory=dict, kw_only=True)  # by country

    @property
    def notes(self) -> tuple[str, ...]:
        """The `assumptions`, and then the `failures`."""
        failed = (f"no projection for {name}: {error}" for name, error in self.failures.items())
        return (*self.assumptions, *failed)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """`elders`, and the `table` as `by_age`."""
        return {"elders": self.elders, "by_age": self.table}

    def coresidence(self, observed: Any) -> realisation.Coresidence:
        """Set the elderly's observed coresidence beside their ability, and project it.

        Parameters
        ----------
        observed : shares by year; or a file or DataFrame with `year` and either `observed`, or
            `people` and `with_a_child`
        """
        if self._inputs is None:
            raise ChainsError("coresidence: needs the projection of a single country")
        (rates, settings), seen = self._inputs, realisation.read_observed(observed)
        years = _checked(sorted({*self.elders.index, *seen}), "years", 1000, 2500)
        return realisation.coresidence(_one(rates, years, [], settings).elders["parents_net"], seen)

    def __repr__(self) -> str:
        answer = answer_of(self, "en")
        closing = f"{answer.credits()}\n{_MORE}".strip()
        return "\n\n".join(["\n".join(answer.sentences()), short_tables.as_text(answer), closing])

    def _repr_html_(self) -> str:
        answer = answer_of(self, "en")
        lines = filter(None, [*answer.sentences(), short_tables.heading(answer)])
        opening = "".join(f"<p>{escape(line)}</p>" for line in lines)
        closing = f"<p><small>{escape(answer.credits())} {escape(_MORE)}</small></p>"
        return opening + short_tables.short_table(answer).to_html(index=False) + closing


def answer_of(projection: Projection, language: str, only: Iterable[str | None] = ()) -> Answer:
    """Of all its countries, or `only` of some."""
    elders: dict[str | None, pd.DataFrame] = {None: projection.elders}
    if "country" in projection.elders.index.names:
        names = list(only) or projection.elders.index.unique("country")
        elders = {name: projection.elders.loc[name] for name in names}
    bases = {name: projection._bases.get(name, Basis(str(name or ""))) for name in elders}
    return Answer(elders, bases, language)


@guiding
def project(
    rates: str | int | Iterable[str | int] | RatesOverTime | Mapping[str, RatesOverTime],
    *,
    variant: str | None = None,
    years: Iterable[int] | None = None,
    ages: Iterable[int] = range(65, 91, 5),
    married: Any = 0.95,
    marriage_age: Any = 28,
    age_gap: int = 2,
    mixing: Any = "random",
    childless: Any = None,
    sizes: Any = None,
    executor: Any = None,
    progress: bool = True,
) -> Projection:
    """Who will be able to live with a child, following each cohort of women, with no sampling.

    An option by cohort is a mapping or Series by year of birth. It is interpolated between the
    years listed, and held beyond them.

    Parameters
    ----------
    rates : a country's name or ISO code, a region, "all", or a list of them; or rates from
        `demography.rates_over_time` or `demography.read_wpp`, or a mapping of several
    variant : for a name, the UN's "low", "medium" or "high" fertility; by default, medium
    years : by default, every fifth that the rates cover, and for the UN's from 1950
    ages : the mothers' exact ages
    married, marriage_age : the share of children who marry, and when; each may be by their cohort
    age_gap : how much older fathers are than mothers
    mixing : "random", "homogamous" or a `mc.Mixing`; a table needs `balance=True`
    childless : the share of women who never give birth, as one number or by their cohort; it
        replaces the observed shares of every cohort
    sizes : weights for 0, 1, 2, ... births, as one list or by cohort, which replace the rates'
        mean and fade into the default beyond the cohorts listed; or "poisson", with the rates'
        mean. By default they are the country's observed sizes, and otherwise a fitted rule's.
    executor : for several countries, any `concurrent.futures` executor or a Dask client
    progress : show a progress bar over the countries

    Examples
    --------
    >>> from chains.demography import Fertility, life_table, rates_over_time
    >>> births = Fertility([0] * 25 + [0.1] * 10, births="both")
    >>> rates = rates_over_time(life_table(qx=[0] * 120), births, sex_ratio=1)
    >>> only_children = project(rates, years=[2000], ages=[70], married=1, sizes=[0, 1])
    >>> only_children.table["parents_net"].round(2).item()
    0.5
    """
    settings = Settings(
        Marriage(married, marriage_age, age_gap, as_mixing(mixing)), childless, sizes
    )
    asked = (
        None if years is None else _checked(years, "years", 1000, 2500),
        _checked(ages, "ages", 15, 110),
    )
    rates = _as_rates(rates, variant)
    if isinstance(rates, RatesOverTime):
        return _one(rates, *asked, settings)
    tasks = {name: (_source(rates, name, executor), *asked, settings) for name in rates}
    done, failed = run_all(_part, tasks, executor, progress=progress, unit="country")
    failures = {name: str(failed.get(name, "interrupted")) for name in rates if name not in done}
    if failures:
        warn(f"no projection for {listing(failures)}; the first: {next(iter(failures.values()))}")
    parts = {name: done[name] for name in rates if name in done}
    table, elders = (
        pd.concat({name: getattr(part, which) for name, part in parts.items()}, names=["country"])
        for which in ("table", "elders")
    )
    bases: dict[str | None, Basis] = {
        name: replace(part._bases[None], label=str(name)) for name, part in parts.items()
    }
    return Projection(table, elders, _merged_assumptions(parts), failures, _bases=bases)


def _merged_assumptions(parts: Mapping[str, Projection]) -> tuple[str, ...]:
    """One that does not hold for all says for whom it does."""
    holders: dict[str, list[str]] = {}
    for name, part in parts.items():
        for text in part.assumptions:
            holders.setdefault(text, []).append(places.shown(name, "en"))
    return tuple(
        text if len(names) == len(parts) else f"{listing(names, most=3)}: {text}"
        for text, names in holders.items()
    )


def _as_rates(given: Any, variant: str | None) -> RatesOverTime | Mapping[str, RatesOverTime]:
    if isinstance(given, RatesOverTime) or (isinstance(given, Mapping) and given):
        if variant is not None:
            raise ChainsError("variant: goes with a country's name; give it when reading the rates")
        return given
    is_one = isinstance(given, str | Integral)
    is_list = isinstance(given, Iterable) and not isinstance(given, Mapping | pd.DataFrame)
    names = [given] if is_one else list(given) if is_list else []
    if not names or not all(isinstance(name, str | Integral) for name in names):
        raise ChainsError(
            "rates: expected a country or a list of them, the rates of "
            "demography.rates_over_time, or a mapping from names to such rates"
        )
    return read_wpp(country=given if is_one else names, variant=variant or "medium")


def _source(rates: Mapping[str, Any], name: str, executor: Any) -> Any:
    """The world's rates take much memory, so here each is made in its turn. A worker needs them."""
    if executor is None:
        return partial(rates.__getitem__, name)
    try:
        return rates[name]
    except ChainsError as error:
        return error


def _part(source: Any, years: list[int] | None, ages: list[int], settings: Settings) -> Projection:
    rates = source() if isinstance(source, partial) else source
    if not isinstance(rates, RatesOverTime):
        raise rates if isinstance(rates, ChainsError) else ChainsError("expected rates over time")
    return replace(_one(rates, years, ages, settings), _inputs=None)


def _one(
    rates: RatesOverTime, years: list[int] | None, ages: list[int], settings: Settings
) -> Projection:
    first, last = rates.covered or (rates.years[0], rates.years[-1])
    first = rates.reported_from or first
    years = years or [y for y in range(first, last + 2) if y % 5 == 0] or [last]
    run = Run(rates, years, settings)
    return Projection(
        *run.tables(ages),
        assumptions_of(run, settings),
        _inputs=(rates, settings),
        _bases={None: basis_of(run)},
    )


def _checked(values: Iterable[int], name: str, least: int, most: int) -> list[int]:
    given = values if isinstance(values, Iterable) else [values]
    found = list(dict.fromkeys(checks.whole(value, name, least=least) for value in given))
    if not found:
        raise ChainsError(f"{name}: the list is empty")
    limits.refuse_above(most, max(found), name)
    return found
