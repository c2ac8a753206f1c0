"""Imports that wait until they are used, so that a script starts quickly.

pandas takes longer to load than most populations take to solve. Modules that a solver imports
take `pd` from here, and ask `is_frame` or `is_series` where `isinstance` would load it.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, TypeGuard

__all__ = ["is_frame", "is_missing", "is_series", "on_first_use", "pd"]

if TYPE_CHECKING:
    import pandas as pd
else:

    class _Pandas:
        def __getattr__(self, name: str) -> Any:
            return getattr(import_module("pandas"), name)

    pd = _Pandas()


def is_frame(value: object) -> TypeGuard[pd.DataFrame]:
    return "pandas" in sys.modules and isinstance(value, pd.DataFrame)


def is_series(value: object) -> TypeGuard[pd.Series]:
    return "pandas" in sys.modules and isinstance(value, pd.Series)


def is_missing(value: object) -> bool:
    """None, NaN, or pandas' like of them."""
    if isinstance(value, float):
        return math.isnan(value)
    return value is None or (not isinstance(value, str | int) and pd.isna(value) is True)


def on_first_use(package: str, modules: Mapping[str, str]) -> Callable[[str], Any]:
    """A package's `__getattr__`, which gives its submodules, and these names from theirs."""

    def fetch(name: str) -> Any:
        if name in modules:
            value = getattr(import_module(f"{package}.{modules[name]}"), name)
        elif name.isidentifier() and not name.startswith("_") and find_spec(f"{package}.{name}"):
            value = import_module(f"{package}.{name}")
        else:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        setattr(sys.modules[package], name, value)
        return value

    return fetch
