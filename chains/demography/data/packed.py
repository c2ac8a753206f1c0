"""The bundled rates and counts of women: how they are packed, and how they are read back."""

import io
from collections.abc import Mapping
from functools import cache
from importlib.resources import files

import numpy as np

from chains.demography.periods import VARIANTS, Periods

FILE = "world.npz"
STARTS = range(1850, 2100, 5)
COUNTED_YEARS = range(1950, 2101, 5)
# A number is kept as log(number + offset), in whole steps. So a step of 0.01 loses 0.5% at most.
_OFFSETS_AND_STEPS = {
    "deaths": (0, 0.01),
    "tfr": (0, 0.0005),
    "timing": (1, 0.002),
    "sex_ratio": (0, 0.0005),
    "women": (1, 0.001),
}


def pack(periods: Mapping[int, Periods], women: Mapping[int, np.ndarray]) -> bytes:
    """By country code: rates that end with `STARTS`, and counts by `COUNTED_YEARS` and age."""
    series: dict[str, list[np.ndarray]] = {name: [] for name in _OFFSETS_AND_STEPS}
    for code, one in periods.items():
        # A shorter series repeats its first period, which takes no room.
        rows = np.maximum(np.arange(len(STARTS)) - STARTS.index(one.starts[0]), 0)
        series["deaths"].append(one.deaths[rows])
        series["tfr"].append(np.column_stack([one.tfr[variant] for variant in VARIANTS])[rows])
        series["timing"].append(one.timing[rows])
        series["sex_ratio"].append(one.sex_ratio[rows, None])
        series["women"].append(women[code])
    arrays = {name: _as_changes(name, np.array(values)) for name, values in series.items()}
    arrays["codes"] = np.array(list(periods))
    arrays["first_years"] = np.array([one.starts[0] for one in periods.values()])
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **arrays)  # type: ignore[arg-type]
    return buffer.getvalue()


def periods_of(code: int) -> Periods:
    first = STARTS.index(int(_arrays()["first_years"][_row(code)]))
    return Periods(
        STARTS[first:],
        _values("deaths", code)[first:],
        dict(zip(VARIANTS, _values("tfr", code)[first:].T, strict=True)),
        _values("timing", code)[first:],
        _values("sex_ratio", code)[first:, 0],
    )


def women_of(code: int) -> np.ndarray:
    """On 1 July, by `COUNTED_YEARS` and five-year age group."""
    return _values("women", code)


def _as_changes(name: str, values: np.ndarray) -> np.ndarray:
    """From one period and one age to the next, as small numbers compress well."""
    offset, step = _OFFSETS_AND_STEPS[name]
    steps = np.rint(np.log(values + offset) / step)
    return np.diff(np.diff(steps, axis=1, prepend=0), axis=-1, prepend=0).astype(np.int16)


def _values(name: str, code: int) -> np.ndarray:
    offset, step = _OFFSETS_AND_STEPS[name]
    steps = _arrays()[name][_row(code)].cumsum(axis=0).cumsum(axis=-1)
    return np.asarray(np.exp(steps * step) - offset)


def _row(code: int) -> int:
    return int(np.flatnonzero(_arrays()["codes"] == code)[0])


@cache
def _arrays() -> dict[str, np.ndarray]:
    return dict(np.load(io.BytesIO(files(__package__).joinpath(FILE).read_bytes())))
