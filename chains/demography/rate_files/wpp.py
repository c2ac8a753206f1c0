"""The UN's World Population Prospects: bundled, or from the files of its wpp2024 package."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from chains.demography import places
from chains.demography.by_year import interpolated
from chains.demography.cohorts import AGES, Mortality, RatesOverTime, spread_open_age
from chains.demography.data import packed
from chains.demography.periods import FIRST_PROJECTED, FIRST_YEAR, VARIANTS, Periods
from chains.demography.rate_files.wpp_folder import Folder
from chains.errors import ChainsError, listing, unknown
from chains.io.parsing import disk


def read_wpp(
    folder: disk.PathLike | None = None,
    country: str | int | Iterable[str | int] | None = None,
    *,
    variant: str = "medium",
) -> Any:
    """A country's `RatesOverTime` to 2100, from the UN's World Population Prospects.

    For several countries, or by default all, it gives a mapping by the UN's name.

    Parameters
    ----------
    folder : holds mxF5, mxM5, percentASFR55, sexRatio5, tfr5 and the variant's tfrproj file, which
        start in 1950. Without it, the bundled rates are used, which go back to 1850.
    country : a name or ISO code, or a list of them. A region is one population in a folder's
        files, and otherwise stands for its countries.
    variant : "low", "medium" or "high" fertility

    Examples
    --------
    >>> read_wpp(country="JP").table["tfr"][[1925, 2020]].round(1).tolist()
    [5.0, 1.2]
    """
    if variant not in VARIANTS:
        raise unknown("variant", variant, VARIANTS)
    files = None if folder is None else _opened(folder, variant)
    wanted = "all" if country is None else country
    is_one = isinstance(wanted, str) or not isinstance(wanted, Iterable)
    names: list[Any] = [wanted] if is_one else list(wanted)  # type: ignore[arg-type]
    if not names:
        raise ChainsError("country: the list is empty")
    codes: dict[str, int] = {}
    for name in names:
        codes |= _bundled_codes(name) if files is None else _codes_in(files, name)
    countries = _Countries(files, codes, variant)
    is_single = is_one and len(codes) == 1 and wanted != "all"
    return countries[next(iter(codes))] if is_single else countries


class _Countries(Mapping[str, RatesOverTime]):
    """Each is made when asked for, so that a fault in one leaves the others usable."""

    def __init__(self, files: Folder | None, codes: dict[str, int], variant: str) -> None:
        self._files, self._codes, self._variant = files, codes, variant

    def __iter__(self) -> Iterator[str]:
        return iter(self._codes)

    def __len__(self) -> int:
        return len(self._codes)

    def __repr__(self) -> str:
        return f"The UN's rates for {listing(self)}"

    def __getitem__(self, name: str) -> RatesOverTime:
        code, variant = self._codes[name], self._variant
        periods = packed.periods_of(code) if self._files is None else self._files.periods_of(code)
        place = places.recognised(name)
        is_known = place is not None and place.code == code and code < places.FIRST_REGION
        female = periods.mortality("female")
        has_band = variant == "medium" and len(periods.tfr) == len(VARIANTS)
        return RatesOverTime(
            name,
            periods.years,
            (periods.years[0], periods.years[-1]),
            female,
            periods.mortality("male"),
            periods.births(variant),
            np.repeat(periods.sex_ratio, 5),
            _women(code, female, periods.years, variant) if is_known else {},
            _notes(periods, variant, is_bundled=self._files is None, is_counted=is_known),
            country=code if is_known else None,
            variant=variant,
            births_range=(periods.births("low"), periods.births("high")) if has_band else None,
            projected_from=FIRST_PROJECTED,
            reported_from=FIRST_YEAR if self._files is None else None,
            sources=("UN", "Gapminder") if periods.starts[0] < FIRST_YEAR else ("UN",),
        )


def _opened(folder: disk.PathLike, variant: str) -> Folder:
    if not Path(folder).exists() and places.recognised(folder):
        raise ChainsError(f"{folder}: is no folder; for the bundled rates, give country={folder!r}")
    return Folder(Path(folder), variant)


def _bundled_codes(name: Any) -> dict[str, int]:
    return {place.un_name: place.code for place in places.named(name).countries}


def _codes_in(files: Folder, name: Any) -> dict[str, int]:
    if name == "all":
        return {own: code for code, own in files.names.items() if code < places.FIRST_REGION}
    place = places.recognised(name)
    wanted = places.spelling(name)
    if place and place.code in files.names:
        return {files.names[place.code]: place.code}
    for code, own in files.names.items():
        if wanted in (places.spelling(own), str(code)):
            return {own: code}
    raise places.unknown_country(name, {places.spelling(own): own for own in files.names.values()})


def _women(code: int, female: Mortality, years: range, variant: str) -> dict[int, np.ndarray]:
    """The UN's counts for every year, in straight lines between the fifth years."""
    by_group = packed.women_of(code)
    by_age = np.repeat(by_group / 5, 5, axis=1)[:, :101]
    by_age[:, -1] = by_group[:, -1]
    years_lived = female.Lx[np.clip(np.subtract(packed.COUNTED_YEARS, years[0]), 0, len(years) - 1)]
    fifth_years = map(spread_open_age, by_age, years_lived)
    every = np.arange(packed.COUNTED_YEARS[0], packed.COUNTED_YEARS[-1] + 1)
    women = interpolated(dict(zip(packed.COUNTED_YEARS, fifth_years, strict=True)), every)
    # They are the medium variant's, so another's cohorts differ as its fertility does.
    bundled = packed.periods_of(code)
    more_born = np.repeat(bundled.tfr[variant] / bundled.tfr["medium"], 5)
    born = np.clip(every[:, None] - AGES - bundled.years[0], 0, len(more_born) - 1)
    return dict(zip(every.tolist(), women * more_born[born], strict=True))


def _notes(
    periods: Periods, variant: str, *, is_bundled: bool, is_counted: bool
) -> tuple[str, ...]:
    notes = [
        f"Rates: United Nations, World Population Prospects 2024 "
        f"(CC BY 3.0 IGO), {variant} fertility. The five-year series are derived from the UN's "
        "annual ones."
    ]
    if periods.starts[0] < FIRST_YEAR:
        notes.append(
            "Before 1950, fertility and life expectancy are Gapminder's (CC BY 4.0) and the UN's "
            "supplement, with the age patterns of the 1950s. Where records are few, they are "
            "little more than guesses."
        )
    if not is_bundled:
        notes.append(
            "The folder's rates are used alone; the bundled ones also cover earlier years."
        )
    if is_counted:
        notes.append("Women's numbers are the UN's, on 1 July.")
    return tuple(notes)
