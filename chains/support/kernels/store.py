"""Kernels' object files on disk."""

import contextlib
import functools
import hashlib
import inspect
import os
import platform
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from chains.support.kernels import machine_code
from chains.support.notes import log

_CHECKSUM = hashlib.sha256().digest_size


def file_name(loop: Callable[..., Any], args: tuple[Any, ...]) -> str:
    """It changes with the loop, the arguments' types, the calling convention and the system."""
    system = sys.platform, platform.machine(), sys.version_info[:2]
    facts = _meaning(loop), machine_code.layout(args), _meaning(machine_code.flattened), system
    key = hashlib.sha256(repr(facts).encode()).hexdigest()
    return f"{loop.__name__.lstrip('_')}.{key[:20]}.kernel"


def _meaning(function: Callable[..., Any]) -> list[Any]:
    """Its byte code, that of its helpers, and the numbers that they name.

    These are taken from memory, as the source may have been upgraded since it was imported.
    """
    facts: list[Any] = []
    functions = [function]
    for one in functions:  # which grows, by each helper once
        code = one.__code__
        facts.append((code.co_code, code.co_consts, code.co_names, code.co_argcount))
        for value in map(one.__globals__.get, code.co_names):
            if isinstance(value, int | float):
                facts.append(value)
            elif inspect.isfunction(value) and value not in functions:
                functions.append(value)
    return facts


@functools.cache
def folder() -> Path | None:
    """None if no folder can be written."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    if chosen:
        if _is_writable(Path(chosen)):
            return Path(chosen).absolute()
        log.warning("NUMBA_CACHE_DIR is passed over, as %s cannot be written.", chosen)
    beside = Path(__file__).parent / "__pycache__"
    at_home = Path(os.path.expanduser("~/.cache/marriage-chains"))
    return next(filter(_is_writable, (beside, at_home)), None)


def _is_writable(path: Path) -> bool:
    with contextlib.suppress(OSError):
        path.mkdir(parents=True, exist_ok=True)
    return os.path.isdir(path) and os.access(path, os.W_OK)


def read(path: Path) -> bytes | None:
    """None if the file is absent or damaged."""
    try:
        content = path.read_bytes()
    except OSError:
        return None
    checksum, object_file = content[:_CHECKSUM], content[_CHECKSUM:]
    return object_file if hashlib.sha256(object_file).digest() == checksum else None


def write(path: Path, object_file: bytes) -> None:
    draft = path.with_suffix(f".{os.getpid()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(hashlib.sha256(object_file).digest() + object_file)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
