"""From bytes to text, for every reader."""

import codecs
import re

from gedcom_lite import decode_ansel

from chains.errors import ChainsError
from chains.notes import Notes

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_GEDCOM_CHARSETS = {
    "ANSEL": "ansel",
    "ANSI": "cp1252",
    "IBMPC": "cp437",
    "IBM DOS": "cp437",
    "MACINTOSH": "mac-roman",
}


def decode(content: bytes, source: str, notes: Notes, *, encoding: str | None = None) -> str:
    """Text with "\\n" line ends. The bytes outrank a GEDCOM header, which is often wrong."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ChainsError(f"{source}: is not a text file but an old .xls; save it as xlsx or CSV")
    chosen = encoding or _detect(content, notes)
    try:
        if chosen.lower() == "ansel":
            text = decode_ansel(content)
        elif chosen == "utf-8" and not encoding:
            text = _with_stray_bytes(content, notes)
        else:  # Windows-1252 leaves five bytes undefined, which should not stop a whole file
            text = content.decode(chosen, "replace" if chosen == "cp1252" else "strict")
    except LookupError:
        raise ChainsError(f"encoding: {chosen!r} is not known") from None
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise ChainsError(f"{source}, line {line}: is not valid {chosen} text") from None
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise ChainsError(f"{source}: is not a text file (line {line} has a NUL byte)")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _detect(content: bytes, notes: Notes) -> str:
    for mark, name in _MARKS.items():
        if content.startswith(mark):
            return name
    head = content[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    if content.startswith(codecs.BOM_UTF8) or content.isascii() or _is_mostly_utf8(content):
        return "utf-8"
    header = re.search(rb"(?im)(?:^|\r)\s*1 +CHAR +([^\r\n]+)", content[:20_000])
    declared = _GEDCOM_CHARSETS.get(header[1].decode("latin-1").strip().upper()) if header else None
    if _looks_japanese(content) and declared != "cp437":
        guess = "cp932"
    elif declared and (declared != "ansel" or _looks_like_ansel(content)):
        return declared
    else:
        guess = "cp1252"
    label = "Shift-JIS" if guess == "cp932" else "Windows-1252"
    notes.say(
        f"the text is not UTF-8 and was read as {label}; if names look wrong, give `encoding`"
    )
    return guess


def _is_mostly_utf8(content: bytes) -> bool:
    if _decodes(content, "utf-8"):
        return True
    text = content.decode("utf-8", "surrogateescape")
    stray = len(_STRAY_BYTE.findall(text))
    return stray * 3 <= len(re.findall("[^\x00-\x7f]", text)) and not _looks_japanese(content)


def _with_stray_bytes(content: bytes, notes: Notes) -> str:
    """UTF-8 into which a few Windows characters were pasted."""
    try:
        return content.decode()
    except UnicodeDecodeError:
        text = content.decode("utf-8", "surrogateescape")
    strays = [stray.start() for stray in _STRAY_BYTE.finditer(text)]
    lines = ("line {}".format(text.count("\n", 0, place) + 1) for place in strays)
    notes.count("bytes that are not UTF-8, read as Windows-1252", len(strays), lines)
    return _STRAY_BYTE.sub(lambda s: bytes([ord(s[0]) & 0xFF]).decode("cp1252", "replace"), text)


def _decodes(content: bytes, encoding: str) -> bool:
    try:
        content.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _looks_japanese(content: bytes) -> bool:
    """Western accents often decode as Shift-JIS too, but then stand inside Latin words."""
    if not _decodes(content, "cp932"):
        return False
    text = content.decode("cp932")
    western = japanese = 0
    for run, _ in zip(re.finditer(r"[^\x00-\x7f]+", text), range(2000), strict=False):
        around = text[max(0, run.start() - 1) : run.start()] + text[run.end() : run.end() + 1]
        if re.search("[a-z]", around) or re.fullmatch("[\uff61-\uff9f]{1,2}", run[0]):
            western += 1
        else:
            japanese += 1
    return japanese > western


def _looks_like_ansel(content: bytes) -> bool:
    """ANSEL's accents come before a letter; Windows' accented letters often end a word."""
    accents = len(re.findall(rb"[\xe0-\xfe]", content))
    stray = len(re.findall(rb"[\xe0-\xfe](?![A-Za-z\xa1-\xfe])|[\x80-\x87\x91-\x9f\xfc]", content))
    # A grave, acute, circumflex or diaeresis sits on a vowel; in Windows these are letters.
    stray += len(re.findall(rb"[\xe1\xe3\xe8][bdfklmnpqrtvx]|[\xe4\xe9\xf6][bfmpqvx]", content))
    return stray <= accents * 0.35
