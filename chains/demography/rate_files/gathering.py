"""The tables of one population, read year by year and checked against each other."""

import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import PurePath
from typing import Any

from chains.demography import places
from chains.demography.by_year import listed
from chains.demography.fertility import Fertility
from chains.demography.life import LifeTable
from chains.demography.parity import ParityTable
from chains.demography.rate_files import populations, publishers
from chains.demography.rate_files.plausibility import check_series
from chains.demography.rate_files.schedules import NoValues
from chains.demography.rate_files.selection import RateTable
from chains.errors import ChainsError, listing

_Made = LifeTable | Fertility | ParityTable
_Reader = Callable[[RateTable, int], Any]


class Gathering:
    def __init__(self, country: str | int | None) -> None:
        self._country = country
        self._tables: dict[str, list[RateTable]] = {}  # by series
        self._files: dict[str, RateTable] = {}
        self._taken: dict[str, set[str]] = {}
        self._empty: dict[str, list[int]] = {}  # years, by source

    def series(
        self, source: Any, name: str, kind: Any, read: _Reader, variant: str | None = None
    ) -> dict[int, Any]:
        """By year; what holds always stands under the year 0."""

        def check(value: Any, place: str) -> Any:
            if not isinstance(value, kind):
                raise ChainsError(f"{place}: cannot be a {type(value).__name__}")
            return value

        if isinstance(source, _Made | Mapping):
            if variant not in (None, "medium"):
                raise ChainsError(f"variant: {name} is no table with a column of variants")
            return listed(source, name, check)
        if name not in self._tables:
            parts = source if isinstance(source, list | tuple) else [source]
            self._tables[name] = list(map(self._table, parts))
            if mixed := populations.mixture((one.source, one.population) for one in self._every):
                raise ChainsError(f"{mixed}; to mix them on purpose, delete the name from one")
        tables = self._tables[name]
        sources = listing(table.source for table in tables) or name
        if variant not in (None, "medium") and not self.variants(name):
            raise ChainsError(f"{sources}: has no column of variants to take {variant!r} from")
        chosen = _of_variant(tables, variant)
        found = self._joined(chosen, read)
        if not found:
            raise ChainsError(f"{sources}: has no values")
        if name not in self._taken:  # a second reading is only for the band
            self._taken[name] = {one for table in chosen for one in table.variants}
            check_series(found, sources)
        return found

    def has_men(self, name: str) -> bool:
        """Whether the series came from the UN's tables, with rows for men."""
        tables = self._tables.get(name, [])
        with_men = [
            one for one in tables if publishers.is_of_the_un(one.table) and "male" in one.sexes
        ]
        return bool(tables) and with_men == tables

    def taken(self, name: str) -> set[str]:
        """The variants of a series that were read."""
        return self._taken.get(name, set())

    def variants(self, name: str) -> set[str]:
        return {one for table in self._tables.get(name, ()) for one in table.variants}

    @property
    def code(self) -> int | None:
        """The UN's, if the user or the tables name a country."""
        place = places.recognised(self._stated or "")
        return place.code if place and place.code < places.FIRST_REGION else None

    @property
    def name(self) -> str:
        if self.code:
            return places.by_code()[self.code].un_name
        return self._stated or str(self._country or "")

    @property
    def sources(self) -> tuple[str, ...]:
        files = (table.source for table in self._every if table.is_file)
        return tuple(dict.fromkeys(PurePath(file).name for file in files))

    @property
    def projected_from(self) -> int | None:
        """The UN names its files by the revision, whose own year is the first that it projects."""
        revisions = (re.match(r"WPP(\d{4})_", source) for source in self.sources)
        return min((int(match[1]) for match in revisions if match), default=None)

    def notes(self) -> list[str]:
        notes = [
            f"{source} has no values for {listing(years)}." for source, years in self._empty.items()
        ]
        for name, variants in self._taken.items():
            if others := sorted(variants - {"medium"}):
                notes.append(f"The {name} rates are of the variant {listing(map(repr, others))}.")
        if self.code:
            name = places.by_code()[self.code].en
            notes.append(f"The rates are taken to be those of {name}, for its family sizes.")
        return notes

    @property
    def _every(self) -> list[RateTable]:
        return [table for tables in self._tables.values() for table in tables]

    @property
    def _stated(self) -> str | None:
        """What the tables say; or else what the user does, unless it is only a table's own code."""
        stated = next(filter(None, (table.population for table in self._every)), None)
        is_local = populations.is_code(self._country) and any(t.has_places for t in self._every)
        if stated or self._country is None or is_local:
            return stated
        return populations.known_as(self._country)

    def _table(self, source: Any) -> RateTable:
        """One file often serves both sexes, and the UN's are large, so each is read once."""
        if not isinstance(source, str | PurePath):
            return RateTable(source, self._country)
        if str(source) not in self._files:
            self._files[str(source)] = RateTable(source, self._country)
        return self._files[str(source)]

    def _joined(self, tables: Iterable[RateTable], read: _Reader) -> dict[int, Any]:
        found: dict[int, Any] = {}
        for table in tables:
            own = self._by_year(table, read)
            if shared := sorted(own.keys() & found.keys()):
                raise ChainsError(f"{table.source}: has {shared[0]}, and so has an earlier table")
            found |= own
        return found

    def _by_year(self, table: RateTable, read: _Reader) -> dict[int, Any]:
        if table.is_by_cohort:
            shape = "Lexis triangles" if "year" in table.folded else "horizontal parallelograms"
            raise ChainsError(
                f"{table.source}: is by cohort ({shape}); give rates by calendar year and age "
                "(Lexis squares)"
            )
        if not table.years:
            raise ChainsError(
                f"{table.source}: has no years; for rates that never change, read it first"
            )
        found: dict[int, Any] = {}
        for first, last in sorted((int(label[:4]), int(label[-4:])) for label in table.years):
            # 1950-1955 ends where the next period begins, and 1950-1954 a year before.
            includes_last = first == last or (last - first) % 5 > 0
            try:
                found |= dict.fromkeys(range(first, last + includes_last), read(table, first))
            except NoValues:
                empty = self._empty.setdefault(table.source, [])
                if first not in empty:
                    empty.append(first)
        return found


def _of_variant(tables: list[RateTable], variant: str | None) -> list[RateTable]:
    """A table of the past need not have the variant, so long as another has."""
    if variant is None:
        return [table.of_variant(None) for table in tables]
    has_it = [publishers.variant_named(variant) in table.variants for table in tables]
    return [
        table.of_variant(variant if has or not any(has_it) else None)
        for table, has in zip(tables, has_it, strict=True)
    ]
