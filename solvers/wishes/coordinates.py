"""Users' coordinates as points between which straight lines can be measured."""

from __future__ import annotations

import re
from collections.abc import Hashable
from typing import Any

import numpy as np

from chains import ChainsError
from chains.errors import warn
from chains.node_ids import id_index
from chains.support.deferred import is_frame, pd
from chains.vocabulary import fold

_LATITUDE = ("latitude", "lat", "緯度")
_LONGITUDE = ("longitude", "lon", "long", "lng", "経度")
_AXES = ("x", "y", "z")


def read_points(given: Any, geographic: bool) -> tuple[pd.Index, np.ndarray]:
    """Ids and their points, then a point of NaN for the rest. On a sphere they are unit vectors."""
    if is_frame(given):
        given = _in_order(given, geographic)
    try:
        if is_frame(given):
            index, points = given.index, given.to_numpy(dtype=float)
        else:
            index, points = id_index(list(given)), np.array(list(given.values()), dtype=float)
        points = np.vstack([points.reshape(len(index), -1), np.full(points[0].size, np.nan)])
    except (TypeError, ValueError, AttributeError, IndexError):
        raise ChainsError("coordinates: expected points of one length, by id") from None
    if not index.is_unique:
        raise ChainsError(f"coordinates: {index[index.duplicated()][0]!r} is listed twice")
    if not geographic:
        return index, points
    if points.shape[1] != 2 or (np.abs(points[:, 0]) > 90).any():
        raise ChainsError("coordinates: expected (latitude, longitude) in degrees")
    north, east = np.radians(points).T
    flat = np.cos(north)
    return index, np.column_stack([flat * np.cos(east), flat * np.sin(east), np.sin(north)])


def is_coordinate(heading: Hashable) -> bool:
    return fold(heading) in _AXES or not set(_words(heading)).isdisjoint(_LATITUDE + _LONGITUDE)


def coordinates_in(table: pd.DataFrame, like: Any, geographic: bool) -> pd.DataFrame | None:
    """The columns of a table that hold points, in the order of the coordinates `like`, if any."""
    own = {fold(heading): heading for heading in table.columns}
    theirs = list(map(fold, like.columns)) if is_frame(like) else []
    latitude, longitude = _headed(table, _LATITUDE), _headed(table, _LONGITUDE)
    if theirs and set(theirs) <= set(own):
        return table[[own[heading] for heading in theirs]]
    if geographic and latitude is not None and longitude is not None:
        return table[[latitude, longitude]]
    axes = [own[axis] for axis in _AXES if axis in own]
    has_other_axes = not all(heading.isdecimal() for heading in theirs)  # numbers name no axis
    return table[axes] if axes and not geographic and not has_other_axes else None


def _in_order(table: pd.DataFrame, geographic: bool) -> pd.DataFrame:
    """Latitude first, wherever the headings say which is which."""
    latitude, longitude = _headed(table, _LATITUDE), _headed(table, _LONGITUDE)
    is_headed = latitude is not None and longitude is not None
    if not geographic:
        if is_headed:
            warn(
                "coordinates: latitude and longitude are taken as points on a plane; for "
                "kilometres on the globe, give geographic=True"
            )
        return table
    if is_headed:
        return table[[latitude, longitude]]
    if table.shape[1] == 2 and (latitude == table.columns[1] or longitude == table.columns[0]):
        return table.iloc[:, ::-1]
    if [fold(heading) for heading in table.columns] == ["x", "y"]:
        warn("coordinates: x is taken as the latitude, as it comes first; head them lat and lon")
    return table


def _headed(table: pd.DataFrame, names: tuple[str, ...]) -> Hashable:
    """The only heading with one of these words in it, such as "home_lat" or "Latitude (°)"."""
    found = [heading for heading in table.columns if set(_words(heading)) & set(names)]
    return found[0] if len(found) == 1 else None


def _words(heading: Hashable) -> list[str]:
    return [fold(word) for word in re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z])", str(heading))]
