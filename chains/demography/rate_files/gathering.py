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
from chains.demography.rate_files import publishers
from chains.demography.rate_files.schedules import NoValues
from chains.demography.rate_files.selection import RateTable
from chains.errors import ChainsError, listing

_Made = LifeTable | Fertility | ParityTable
_Reader = Callable[[RateTable, int], Any]


class Gathering:
    def __init__(self, country: str | int | None) -> None:
        self._country = country
        self._tables: dict[str, list[RateTable]] = {}  # by series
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
            if variant is not None:
                raise ChainsError(f"variant: {name} is no table with a column of variants")
            return listed(source, name, check)
        if name not in self._tables:
            parts = source if isinstance(source, list | tuple) else [source]
            self._tables[name] = [RateTable(part, self._country) for part in parts]
            refuse_mixed(self._every)
        tables = self._tables[name]
        if variant is not None and not self.variants(name):
            sources = listing(table.source for table in tables)
            raise ChainsError(f"{sources}: has no column of variants to take {variant!r} from")
        found = self._joined(_of_variant(tables, variant), read)
        if not found:
            raise ChainsError(f"{listing(t.source for t in tables) or name}: has no values")
        return found

    def variants(self, name: str) -> set[str]:
        return {one for table in self._tables.get(name, ()) for one in table.variants}

    @property
    def code(self) -> int | None:
        """The UN's, if the user or the tables name a country."""
        place = places.recognised(self._label)
        return place.code if place and place.code < places.FIRST_REGION else None

    @property
    def name(self) -> str:
        return places.by_code()[self.code].un_name if self.code else self._label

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
        if self.code:
            name = places.by_code()[self.code].en
            notes.append(f"The rates are taken to be those of {name}, for its family sizes.")
        return notes

    @property
    def _every(self) -> list[RateTable]:
        return [table for tables in self._tables.values() for table in tables]

    @property
    def _label(self) -> str:
        stated = next(filter(None, (table.population for table in self._every)), "")
        return stated if places.recognised(stated) else str(self._country or stated)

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


def refuse_mixed(tables: Iterable[RateTable]) -> None:
    """Tables that name their population must name the same one."""
    stated = [(table.source, table.population) for table in tables if table.population]
    known = [(source, name) for source, name in stated if places.recognised(name)]
    for source, name in stated if known else ():
        first_source, first = known[0]
        if not _are_alike(name, first):
            raise ChainsError(
                f"{source}: is for {_everyday(name)}, but {first_source} is for "
                f"{_everyday(first)}; to mix them on purpose, read each first"
            )


def _are_alike(name: str, known: str) -> bool:
    place = places.recognised(name)
    if place is None:  # such as "Western Germany"
        return places.spelling(_everyday(known)) in places.spelling(name)
    return place is places.recognised(known)


def _everyday(name: str) -> str:
    place = places.recognised(name)
    return place.en if place else name


def _of_variant(tables: list[RateTable], variant: str | None) -> list[RateTable]:
    """A table of the past need not have the variant, so long as another has."""
    if variant is None:
        return [table.of_variant(None) for table in tables]
    has_it = [publishers.variant_named(variant) in table.variants for table in tables]
    return [
        table.of_variant(variant if has or not any(has_it) else None)
        for table, has in zip(tables, has_it, strict=True)
    ]
