"""Functions of the packages above, which pyproject.toml lends to those below as entry points."""

from collections.abc import Callable
from functools import cache
from typing import Any

from chains.errors import ChainsError


@cache
def hook(name: str) -> Callable[..., Any]:
    from importlib.metadata import entry_points

    found = entry_points(group="marriage_chains.hooks")
    if name not in found.names:
        raise ChainsError(f"{name}: needs marriage-chains to be installed; run pip install again")
    return found[name].load()
