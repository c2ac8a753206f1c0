"""The file inside a compressed one, within the size limit."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any

from chains.errors import ChainsError, listing
from chains.support import limits

_STREAMS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\x00": lzma.open,
    **{b"BZh%d1AY" % level: bz2.open for level in range(1, 10)},
}
_DATA = ".gedcom .csv .tsv .tab .txt .fam .xlsx .xls .dta .sav .parquet .rds .rda .json .graphml"
_DAMAGE = (OSError, EOFError, zipfile.BadZipFile, zlib.error, lzma.LZMAError, RuntimeError)
_BLOCK = 1 << 22


def unpacked(content: bytes, source: str) -> tuple[bytes, str]:
    """The content without its packing, and the name that it then goes by."""
    name = source
    try:
        if content.startswith(b"PK\x03\x04"):
            content, name = _member(content, source)
            if name != source and content.startswith(b"PK\x03\x04"):  # a zipped workbook
                content, _ = _member(content, source)
        if opener := next((o for mark, o in _STREAMS.items() if content.startswith(mark)), None):
            content = _whole(lambda: opener(io.BytesIO(content)), source)
            name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", name)
    except _DAMAGE as error:
        raise ChainsError(f"{source}: is not a readable archive or xlsx file ({error})") from None
    if not content or content.isspace():
        raise ChainsError(f"{source}: the file is empty")
    return content, name


def _whole(opened: Callable[[], Any], source: str) -> bytes:
    """Measure first, keeping nothing, since a stated size may be false."""
    size = 0
    with opened() as stream:
        while block := stream.read(_BLOCK):
            size += len(block)
            limits.refuse_above(limits.FILE_BYTES, size, f"{source}: unpacked bytes")
    with opened() as stream:
        return bytes(stream.read(size))


def _member(content: bytes, source: str) -> tuple[bytes, str]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = [name for name in archive.namelist() if not name.endswith("/")]
        if "[Content_Types].xml" in names:  # a workbook, which is read as it is
            size = sum(entry.file_size for entry in archive.infolist())
            limits.refuse_above(limits.FILE_BYTES, size, f"{source}: unpacked bytes")
            return content, source
        if "content.xml" in names:
            raise ChainsError(f"{source}: is an OpenDocument file; save it as xlsx or CSV")
        paths = [PurePosixPath(name.lower()) for name in names]
        own = {
            n: p
            for n, p in zip(names, paths, strict=True)
            if not p.name.startswith((".", "readme"))
        }
        trees = [name for name, path in own.items() if path.suffix == ".ged"]
        data = trees or [name for name, path in own.items() if path.suffix in _DATA.split()]
        found = ["gedcom.ged"] if "gedcom.ged" in names else data or list(own)
        if len(found) != 1:
            raise ChainsError(
                f"{source}: holds {listing(found) or 'no file'}; unpack the one to read"
            )
        return _whole(lambda: archive.open(found[0]), source), found[0]
