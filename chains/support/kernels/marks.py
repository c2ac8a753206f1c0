"""What a kernel's source tells whoever runs it."""

from collections.abc import Callable
from typing import Any

STOP, DONE, TOTAL = 0, 1, 2  # the entries of a watch
HELPERS: list[Callable[..., Any]] = []  # those that Numba has yet to hear of


def is_long(loop: Callable[..., Any]) -> bool:
    return "watch" in loop.__annotations__
