"""Reading within the size limit, and writing all or nothing."""

import os
import shutil
import uuid
from pathlib import Path
from typing import TypeAlias

from chains.errors import ChainsError
from chains.support import limits

PathLike: TypeAlias = str | os.PathLike[str]


def checked_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise ChainsError(
            f"expected a file's path, such as 'family.json', got {type(path).__name__}"
        )
    return Path(path)


def ending(path: PathLike) -> str:
    return checked_path(path).suffix.lower().lstrip(".")


def read_bytes(path: PathLike) -> bytes:
    checked_path(path)
    try:
        limits.refuse_above(limits.FILE_BYTES, os.stat(path).st_size, f"{path}: bytes")
        content = Path(path).read_bytes()
    except OSError as error:
        raise ChainsError(f"{path}: cannot be read: {error.strerror}") from None
    if not content or content.isspace():
        raise ChainsError(f"{path}: the file is empty")
    return content


def write_bytes(path: PathLike, content: bytes) -> Path:
    """Write beside the target and rename, so that a failure leaves any old file whole."""
    target = Path(os.path.realpath(checked_path(path)))
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with open(draft, "xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ChainsError(f"{path}: cannot be written: {error.strerror}") from None
    return Path(path)
