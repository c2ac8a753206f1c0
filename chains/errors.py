"""The project's one error and one warning."""

import difflib
import inspect
import warnings
from collections.abc import Iterable
from itertools import islice

# This library, and what stands between its own calls.
_NOT_THE_USERS = ("chains", "solvers", "viz", "marriage_chains", "functools", "contextlib", "tqdm")


class ChainsError(ValueError):
    """Input that cannot be used. The message names the place and the cause."""


class ChainsWarning(UserWarning):
    """The answer stands, but rests on something that the caller may not expect."""


def warn(message: str) -> None:
    """Warn at the user's line, however deep in the library the cause was found."""
    frame = inspect.currentframe()
    level = 1
    while frame and str(frame.f_globals.get("__name__")).partition(".")[0] in _NOT_THE_USERS:
        frame = frame.f_back
        level += 1
    warnings.warn(message, ChainsWarning, stacklevel=level)


def unknown(what: str, given: object, valid: Iterable[str]) -> ChainsError:
    """The error for a misspelt name: it lists the valid ones."""
    names = list(valid)
    close = difflib.get_close_matches(str(given), names, n=1)
    hint = f" (did you mean {close[0]!r}?)" if close else ""
    valid_names = listing(names, most=20) if len(names) > 30 else ", ".join(names) or "none"
    shown = f"<{type(given).__name__}>" if "\n" in repr(given) else repr(given)
    return ChainsError(f"unknown {what} {shown}{hint}; valid: {valid_names}")


def listing(items: Iterable[object], *, most: int = 8) -> str:
    """Join as "a, b and c", cutting a long list short."""
    rest = iter(items)
    words = [str(item) for item in islice(rest, most)]
    if more := sum(1 for _ in rest):
        words.append(f"{more:,} more")
    return " and ".join([", ".join(words[:-1]), words[-1]]) if len(words) > 1 else "".join(words)


def counted(count: int, noun: str) -> str:
    plural = "children" if noun == "child" else noun + "s"
    return f"{count:,} {noun if count == 1 else plural}"
