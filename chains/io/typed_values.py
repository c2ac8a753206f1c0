"""Ids and details as JSON, with their types. docs/saved-files.md lists the tags."""

import datetime
import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any
from uuid import UUID

import numpy as np

from chains.errors import ChainsError

_CONTAINERS: dict[str, Any] = {"tuple": tuple, "frozenset": frozenset, "list": list}
_SPELT: dict[str, tuple[type, Callable[[Any], str], Callable[[str], Any]]] = {
    "float": (float, repr, float),
    "bytes": (bytes, bytes.hex, bytes.fromhex),
    "datetime": (datetime.datetime, datetime.datetime.isoformat, datetime.datetime.fromisoformat),
    "date": (datetime.date, datetime.date.isoformat, datetime.date.fromisoformat),
    "decimal": (Decimal, str, Decimal),
    "fraction": (Fraction, str, lambda text: Fraction(*map(int, text.split("/")))),
    "uuid": (UUID, str, UUID),
}
_DEEPEST = 20


def encode(value: Any, depth: int = 0) -> Any:
    value = value.item() if isinstance(value, np.number | np.bool_ | np.str_) else value
    kind = type(value)
    if value is None or kind in (str, int, bool) or (kind is float and math.isfinite(value)):
        return value
    if kind in _CONTAINERS.values() and depth < _DEEPEST:
        items = sorted(value, key=repr) if kind is frozenset else value
        return {kind.__name__: [encode(item, depth + 1) for item in items]}
    for tag, (spelt_kind, spell, _) in _SPELT.items():
        if kind is spelt_kind:
            return {tag: spell(value)}
    raise ChainsError(f"{value!r}: a {kind.__name__} cannot be stored in a file; use pickle")


def decode(stored: Any, depth: int = 0) -> Any:
    if not isinstance(stored, dict | list):
        return stored
    if isinstance(stored, dict) and len(stored) == 1 and depth < _DEEPEST:
        ((tag, content),) = stored.items()
        try:
            if tag in _CONTAINERS and isinstance(content, list):
                return _CONTAINERS[tag](decode(item, depth + 1) for item in content)
            if tag in _SPELT and isinstance(content, str):
                return _SPELT[tag][2](content)
        except (ValueError, TypeError, ArithmeticError):
            pass
    raise ChainsError(f"{str(stored)[:60]} is not a stored id or value")
