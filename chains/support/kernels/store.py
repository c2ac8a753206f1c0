"""Kernels' object files on disk."""

import contextlib
import hashlib
import inspect
import os
import platform
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from chains.support.kernels import machine_code

UNUSABLE = b""  # in place of an object file that failed its trial
_RETRY_AFTER = 24 * 3600  # seconds, as the trial may only have been interrupted
_CHECKSUM = hashlib.sha256().digest_size


def path_for(loop: Callable[..., Any], args: tuple[Any, ...]) -> Path | None:
    """The name changes with the source and the arguments' types. None if nothing can be kept."""
    source = Path(inspect.getfile(loop))
    folder = _writable_folder(source)
    if folder is None or not source.is_file():
        return None
    key = hashlib.sha256(source.read_bytes())
    key.update(Path(machine_code.__file__).read_bytes())
    key.update(repr((machine_code.layout(args), sys.platform, platform.machine())).encode())
    return folder / f"{source.stem}.{loop.__name__}.{key.hexdigest()[:20]}.kernel"


def _writable_folder(source: Path) -> Path | None:
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    usual = [source.parent / "__pycache__", Path(os.path.expanduser("~/.cache/marriage-chains"))]
    for folder in [Path(chosen)] if chosen else usual:
        with contextlib.suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            if os.access(folder, os.W_OK):
                return folder
    return None


def read(path: Path) -> bytes | None:
    """None if the kernel is yet to be compiled: its file is absent, damaged or due a new trial."""
    try:
        content = path.read_bytes()
        age = time.time() - path.stat().st_mtime
    except OSError:
        return None
    checksum, object_file = content[:_CHECKSUM], content[_CHECKSUM:]
    if hashlib.sha256(object_file).digest() != checksum:
        return None
    return None if object_file == UNUSABLE and age > _RETRY_AFTER else object_file


def write(path: Path, object_file: bytes) -> None:
    draft = path.with_suffix(f".{os.getpid()}.tmp")
    try:
        draft.write_bytes(hashlib.sha256(object_file).digest() + object_file)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
