"""R's data frames. `rdata` converts the values, and drops the attributes that explain them."""

import datetime
from collections.abc import Callable, Iterator
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from chains.errors import ChainsError, listing
from chains.io.parsing.statistical.datasets import LETTERED, Dataset, Labels, library
from chains.support.notes import Notes

_EPOCH = datetime.datetime(1970, 1, 1, tzinfo=datetime.UTC)
_WIDEST_ZONE = datetime.timedelta(hours=14)
_INTEGER64_NA = np.iinfo(np.int64).min


class _Objects:
    """The parts of a parsed file."""

    def __init__(self, convert: Callable[[Any], Any]) -> None:
        self.convert = convert

    def pairs(self, pairlist: Any) -> Iterator[tuple[str, Any]]:
        while pairlist is not None and pairlist.tag is not None:
            yield str(self.convert(pairlist.tag)), pairlist.value[0]
            pairlist = pairlist.value[1]

    def attributes(self, owner: Any) -> dict[str, Any]:
        return dict(self.pairs(owner.attributes))

    def attribute(self, owner: Any, name: str) -> list[Any]:
        found = self.attributes(owner).get(name)
        return [] if found is None else np.asarray(self.convert(found)).tolist()


def read_r_data(content: bytes, source: str, encoding: str | None, notes: Notes) -> Dataset:
    rdata = library("rdata", "R data", source)
    is_workspace = content.startswith(b"R")
    parsed = rdata.parser.parse_data(content, extension=".rda" if is_workspace else ".rds")
    converter = rdata.conversion.SimpleConverter(default_encoding=encoding or parsed.extra.encoding)
    objects = _Objects(converter.convert)
    named = objects.pairs(parsed.object) if is_workspace else [("", parsed.object)]
    frames = {name: one for name, one in named if "data.frame" in objects.attribute(one, "class")}
    if len(frames) != 1:
        raise ChainsError(f"{source}: holds {listing(frames) or 'no data frame'}; save just one")
    (stored,) = frames.values()
    frame = objects.convert(stored)
    labels = {}
    for name, column in zip(objects.attribute(stored, "names"), stored.value, strict=True):
        classes = objects.attribute(column, "class")
        if "integer64" in classes:
            numbers = column.value.view(np.int64)
            frame[name] = pd.arrays.IntegerArray(numbers, numbers == _INTEGER64_NA)
        elif "Date" in classes:
            frame[name] = _dates(frame[name].astype(float) * 86_400, datetime.UTC)
        elif "POSIXct" in classes:
            zone = "".join(objects.attribute(column, "tzone")[:1])
            frame[name] = _dates(frame[name], ZoneInfo(zone) if zone else datetime.UTC)
            if not zone:
                _report_zoneless(name, column.value, notes)
        elif "factor" not in classes:
            labels[name] = _labels(objects, column)
            if LETTERED in labels[name].missing:
                codes = _lettered(column.value)
                frame[name] = np.where(
                    np.isin(codes, list(labels[name].words)), codes, column.value
                )
    return Dataset(frame, labels)


def _labels(objects: _Objects, column: Any) -> Labels:
    """As the packages haven and foreign store them."""
    attributes = objects.attributes(column)
    missing = [(code, code) for code in objects.attribute(column, "na_values")]
    if ends := objects.attribute(column, "na_range"):
        missing.append((ends[0], ends[1]))
    stored = attributes.get("labels", attributes.get("value.labels"))
    if stored is None:
        return Labels({}, missing)
    codes = np.asarray(objects.convert(stored))
    if codes.dtype.kind == "f" and np.isnan(codes).any():
        codes = _lettered(codes)
        missing.append(LETTERED)
    elif codes.dtype.kind == "U" and isinstance(column.value, np.ndarray):
        codes = codes.astype(float)
    return Labels(
        dict(zip(codes.tolist(), objects.attribute(stored, "names"), strict=False)), missing
    )


def _lettered(numbers: np.ndarray) -> np.ndarray:
    """With codes for haven's tagged NAs, each of which holds a letter in its fifth byte."""
    numbers = np.ascontiguousarray(numbers, dtype=float)
    letter = ((numbers.view(np.int64) >> 32) & 0xFF) - ord("a")
    is_tagged = np.isnan(numbers) & (letter >= 0) & (letter < 26)
    return np.where(is_tagged, LETTERED[0] + letter, numbers)


def _moment(seconds: float) -> datetime.datetime:
    return _EPOCH + datetime.timedelta(seconds=seconds)


def _dates(seconds: pd.Series, zone: datetime.tzinfo) -> pd.Series:
    seconds = seconds.astype(float)
    known = seconds[np.isfinite(seconds)].unique().tolist()
    return seconds.map({one: _moment(one).astimezone(zone).date().isoformat() for one in known})


def _report_zoneless(name: str, seconds: np.ndarray, notes: Notes) -> None:
    """R showed these times in its user's own zone, which the file does not record."""
    seconds = np.ma.filled(seconds.astype(float), np.nan)
    moments = map(_moment, seconds[np.isfinite(seconds) & (seconds % 86_400 != 0)].tolist())
    doubtful = sum((one - _WIDEST_ZONE).year != (one + _WIDEST_ZONE).year for one in moments)
    text = f"under {name!r}, times near New Year that have no time zone, taken as in UTC"
    notes.count(text, doubtful)
