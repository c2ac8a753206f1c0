"""A projection's answer, in sentences."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
import pandas as pd

from chains.support.language import checked, joined, run_on
from solvers.aggregate.answer_words import people, percent, say
from solvers.aggregate.basis import Basis
from solvers.aggregate.realisation import Coresidence
from solvers.aggregate.yearly_tables import losing_out

_PRESENT = 2025  # the fifth year in which the UN's projection begins
_GENERATION = 25
_MOST_YEARS = 12
MOST_COUNTRIES = 10  # that are told of one by one
_COUNTS = ["women", "women_childless", "women_losing_out"]


class Answer:
    """`elders` and `bases` are by country; a single population's key is None."""

    def __init__(
        self,
        elders: Mapping[str | None, pd.DataFrame],
        bases: Mapping[str | None, Basis],
        language: str,
    ) -> None:
        self.elders = elders
        self.bases = bases
        self.language = checked(language)

    def say(self, key: str, **values: object) -> str:
        return say(key, self.language, **values)

    def name(self, country: str | None) -> str:
        return self.bases[country].name(self.language)

    @property
    def projected_from(self) -> int | None:
        return min(
            filter(None, (basis.projected_from for basis in self.bases.values())), default=None
        )

    def sentences(self) -> list[str]:
        """A line for each year or country told of, and then what they rest on."""
        if len(self.elders) == 1:
            lines = self.of_country(next(iter(self.elders)))
        elif len(self.elders) <= MOST_COUNTRIES:
            lines = [*map(self._shares_of, self.elders), *self.together()]
        else:
            lines = [*self.together(), self._extremes()]
        told = (row for rows in self.elders.values() for _, row in _told(rows).iterrows())
        has_range = len(self.elders) <= MOST_COUNTRIES and any(map(self.range_of, told))
        grounds = [self.say("could"), self.sizes(), self.band() if has_range else "", *self._held()]
        return [*lines, run_on(grounds, self.language)]

    def of_country(self, country: str | None) -> list[str]:
        return self._over_time(self.elders[country], self.name(country))

    def sizes(self, *only: str | None) -> str:
        bases = [self.bases[country] for country in only or self.bases]
        kind = bases[0].sizes
        observed = [basis for basis in bases if basis.observed]
        if kind != "rule" or not observed:
            return self.say(f"sizes {kind}")
        if len(bases) > 1:
            return self.say("sizes mixed", n=len(observed))
        runs = (f"{first}–{last}" for first, last in bases[0].observed)
        key = "sizes observed" if bases[0].has_observed_mothers else "childless observed"
        return self.say(key, cohorts=joined(runs, self.language))

    def band(self, where: str = "in text") -> str:
        of_sizes = any(basis.uses_rule for basis in self.bases.values())
        of_variants = any(basis.has_variants for basis in self.bases.values())
        if not (of_sizes or of_variants):
            return ""
        kind = "both" if of_sizes and of_variants else "sizes" if of_sizes else "variants"
        return self.say(f"band of {kind}", band=self.say(where))

    def credits(self) -> str:
        found, files = [], []
        for basis in self.bases.values():
            for source in basis.sources:
                if f"source {source}" in say.pairs:
                    found.append(self.say(f"source {source}", variant=self.say(str(basis.variant))))
                else:
                    files.append(source)
        if files:
            named = joined(dict.fromkeys(files), self.language, most=6)
            found.append(self.say("source files", files=named))
        if any(basis.uses_rule for basis in self.bases.values()):
            found.append(self.say("source sizes"))
        return run_on(dict.fromkeys(found), self.language)

    def of_coresidence(self, seen: Coresidence) -> list[str]:
        rows = seen.table.dropna(subset="observed")
        first, last = rows.iloc[0], rows.iloc[-1]
        realised = self.say("realised", year=str(last.name), share=percent(last["realisation"]))
        if len(rows) == 1:
            return [realised]
        split = self.say(
            "split",
            first=str(first.name),
            last=str(last.name),
            before=percent(first["observed"]),
            after=percent(last["observed"]),
            able_before=percent(first["ability"]),
            able_after=percent(last["ability"]),
            ability=100 * seen.change().ability,
            choice=100 * seen.change().choice,
        )
        return [split, realised]

    def _total(self) -> pd.DataFrame:
        """All the countries' women, in the years for which every one has counts."""
        each = pd.concat(rows[_COUNTS] for rows in self.elders.values())
        counts = each.groupby("year").sum(min_count=len(self.elders)).dropna()
        childless = counts["women_childless"] / counts["women"]
        net = 1 - childless - counts["women_losing_out"] / counts["women"]
        ends = {"parents_net_low": net, "parents_net_high": net}  # errors would partly cancel
        return counts.assign(childless=childless, parents_net=net, **ends)

    def _over_time(self, rows: pd.DataFrame, name: str) -> list[str]:
        alone = (self._alone(row) for _, row in _told(rows).iterrows())
        lines = [
            run_on(pair, self.language) for pair in zip(self._shares(rows), alone, strict=True)
        ]
        return [self.say("named", name=name, text=lines[0]) if name else lines[0], *lines[1:]]

    def together(self) -> list[str]:
        """Nothing, unless they are different countries whose women have been counted."""
        codes = {basis.country for basis in self.bases.values()} - {None}
        total = self._total()
        if len(codes) < len(self.bases) or total.empty:
            return []
        return self._over_time(total, self.say("together", n=len(self.elders)))

    def _shares_of(self, country: str | None) -> str:
        text = run_on(self._shares(self.elders[country]), self.language)
        return self.say("named", name=self.name(country), text=text)

    def _extremes(self) -> str:
        shares = pd.DataFrame({key: rows["parents_net"] for key, rows in self.elders.items()})
        year = year_ahead(shares.index)
        ranked = shares.loc[year].dropna().sort_values()

        def listed(some: pd.Series) -> str:
            each = (
                self.say("with share", name=self.name(key), share=percent(share))
                for key, share in some.items()
            )
            return joined(each, self.language)

        lowest = listed(ranked.head(3))
        highest = listed(ranked[::-1].head(3))
        return self.say("extremes", year=str(year), lowest=lowest, highest=highest)

    def range_of(self, row: pd.Series) -> str:
        low = percent(row["parents_net_low"])
        high = percent(row["parents_net_high"])
        return "" if low == high else self.say("span", low=low, high=high)

    def _shares(self, rows: pd.DataFrame) -> list[str]:
        """A sentence for each year told of."""
        sentences: list[str] = []
        for year, row in _told(rows).iterrows():
            span = self.range_of(row)
            band = self.say("range", span=span) if span else ""
            key = "later year" if sentences else "first year"
            sentences.append(self.say(key, year=str(year), share=marked(row), range=band))
        return sentences

    def _alone(self, row: pd.Series) -> str:
        if np.isnan(row["women"]):
            losing = percent(losing_out(row))
            return self.say("in shares", childless=percent(row["childless"]), losing=losing)
        women, childless, losing = (people(row[name], self.language) for name in _COUNTS)
        return self.say("in people", women=women, childless=childless, losing=losing)

    def _held(self) -> list[str]:
        """What the table's years take from beyond the rates."""
        rows = pd.concat(self.elders[key] for key in self.largest())
        shown = rows[rows.index.isin(shown_years(rows.index.unique()))]
        covered = next(iter(self.bases.values())).covered if len(self.bases) == 1 else None
        found = []
        if shown["before_data"].any():
            found.append(
                self.say("early", first=str(covered[0])) if covered else self.say("early in some")
            )
        if covered and shown["after_data"].any():
            found.append(self.say("late", last=str(covered[1])))
        return found

    def largest(self) -> list[str | None]:
        """All of a few countries; of many, those with the most women."""
        if len(self.elders) <= MOST_COUNTRIES:
            return list(self.elders)
        women = {key: rows["women"][told_years(rows.index)[0]] for key, rows in self.elders.items()}
        return list(pd.Series(women).fillna(0).nlargest(MOST_COUNTRIES).index)


def shown_years(years: Iterable[int]) -> list[int]:
    """All of a few; of many, those told of and about one for each generation."""
    every = sorted(years)
    if len(every) <= _MOST_YEARS:
        return every
    step = _GENERATION if every[-1] - every[0] > 3 * _GENERATION else 10
    round_years = [year for year in every if year % step == 0]
    return sorted({every[0], *round_years, *told_years(every)})


def told_years(years: Sequence[int]) -> list[int]:
    """The present, a generation on and the last; or the first and last, if they end sooner."""
    every = np.sort(years)
    now, later = (
        every[np.abs(every - year).argmin()] for year in (_PRESENT, _PRESENT + _GENERATION)
    )
    first = every[0] if now == every[-1] else now
    return sorted({int(first), int(later), int(every[-1])})


def year_ahead(years: Sequence[int]) -> int:
    """The second year told of, if there is one. Countries are ranked by it."""
    return told_years(years)[:2][-1]


def _told(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.loc[told_years(rows.index)]


def marked(row: pd.Series) -> str:
    return percent(row["parents_net"]) + ("*" if row.get("before_data") else "")
