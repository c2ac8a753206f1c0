"""From bytes to text, for every reader."""

import codecs
import re

from gedcom_lite import decode_ansel

from chains.errors import ChainsError
from chains.support.notes import Notes

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# The likelier code page comes first, and wins a tie.
_LATIN = ("cp1252", "cp1250", "cp1254", "cp1257")
_OTHER_SCRIPTS = (
    *("cp932", "cp1251", "cp1253", "cp1255", "cp1256", "koi8_r", "cp866"),
    *("gb18030", "cp949", "big5", "euc_jp"),
)
_EVERYDAY = {"cp949": "euc_kr", "gb18030": "gb2312"}  # the common part of each
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
# Windows-1252 would give signs within words, or "iæ", "Èo", "øá" and "dìk" for "ić", "Čo", "řá"
# and "děk".
_CENTRAL_EUROPEAN = re.compile(
    rb"[\xa3\xa5\xaf\xb3\xb9\xbf][a-z]|i\xe6$|^\xc8[aeiou]|\xf8[\xe1\xed]|[bdmnptv]\xec[a-z]"
)
_GEDCOM_CHARSETS = {
    "ANSEL": "ansel",
    "ANSI": "cp1252",
    "IBMPC": "cp437",
    "IBM DOS": "cp437",
    "MACINTOSH": "mac-roman",
}


def decode(content: bytes, source: str, notes: Notes, *, encoding: str | None = None) -> str:
    """Text with "\\n" line ends. The bytes outrank a GEDCOM header, which is often wrong."""
    chosen = encoding or _detect(content, notes)
    try:
        if chosen.lower() == "ansel":
            text = decode_ansel(content)
        elif chosen == "utf-8" and not encoding:
            text = _with_stray_bytes(content, notes)
        else:  # a code page leaves some bytes undefined, which should not stop a whole file
            text = content.decode(chosen, "strict" if encoding or "utf" in chosen else "replace")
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


def decode_each(words: list[bytes], notes: Notes, encoding: str | None) -> list[str]:
    """The texts in a binary file. A program may have cut one short, even within a letter."""
    chosen = encoding or _detect(b"\n".join(words), notes)
    try:
        decoded = [word.decode(chosen, "replace") for word in words]
    except LookupError:
        raise ChainsError(f"encoding: {chosen!r} is not known") from None
    broken = [word for word in decoded if "\ufffd" in word]
    notes.count(f"texts that are not valid {chosen}", len(broken), broken)
    return decoded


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
    script = None if declared in ("cp437", "mac-roman") else _other_script(content)
    if (
        not script
        and declared not in (None, "cp1252")
        and (declared != "ansel" or _looks_like_ansel(content))
    ):
        return str(declared)
    guess = script or _latin_code_page(content)
    # Even "ANSI" leaves a guess, as it is whichever code page the writer's Windows used.
    label = "Shift-JIS" if guess == "cp932" else guess.replace("cp125", "Windows-125")
    notes.say(
        f"the text is not UTF-8 and was read as {label}; if names look wrong, give `encoding`"
    )
    return guess


def _is_mostly_utf8(content: bytes) -> bool:
    if _decodes(content, "utf-8"):
        return True
    text = content.decode("utf-8", "surrogateescape")
    stray = len(_STRAY_BYTE.findall(text))
    return stray * 3 <= len(re.findall("[^\x00-\x7f]", text)) and not _other_script(content)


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


def _foreign_words(content: bytes) -> list[bytes]:
    """The first stretches between delimiters that are not plain ASCII."""
    words: list[bytes] = []
    end = 0
    while len(words) < 2000 and (high := re.compile(rb"[\x80-\xff]").search(content, end)):
        before = content[max(end, high.start() - 30) : high.start()]
        rest = re.compile(rb"[\x3c-\xff]+").match(content, high.start())
        end = rest.end() if rest else high.end()
        words.append(re.split(rb"[^A-Za-z]", before)[-1] + content[high.start() : end])
    return words


def _rankings(words: list[bytes], code_pages: tuple[str, ...]) -> dict[str, tuple[float, float]]:
    """Each code page that fits, with how garbled it leaves the words and how like a language."""
    from charset_normalizer import from_bytes

    sample = b" ".join(words) + b" "
    sample *= 1 + 400 // len(sample)  # the library judges language only in longer text
    fits = from_bytes(sample, cp_isolation=list(code_pages), threshold=0.5, enable_fallback=False)
    found = {page: (fit.chaos, fit.coherence) for fit in fits for page in fit.could_be_from_charset}
    return {page: found[page] for page in code_pages if page in found}


def _other_script(content: bytes) -> str | None:
    """Accents stand among Latin letters; other scripts make whole words."""
    words = _foreign_words(content)
    whole = [w for w in words if len(w) > 1 and w[0] > 127 and not re.search(rb"[A-Za-z]{2}", w)]
    if 2 * len(whole) <= len(words) or sum(map(len, whole)) < 4:
        return None
    found = _rankings(whole, _OTHER_SCRIPTS)
    best = min(found, key=lambda page: found[page][0] - found[page][1] / 4, default=None)
    # A few Japanese words also read as Korean or Chinese, but only as rare characters of those.
    if best in _EVERYDAY and all(_decodes(word, "cp932") for word in whole):
        everyday = sum(_decodes(word, _EVERYDAY[best]) for word in whole)
        has_kana = re.search("[ぁ-ん]", b" ".join(whole).decode("cp932"))
        if has_kana and 2 * everyday < len(whole):
            return "cp932"
    return best


def _latin_code_page(content: bytes) -> str:
    """Names are too short to tell these apart surely, so Windows-1252 needs a reason to lose."""
    words = _foreign_words(content)
    signs_in_words = sum(bool(_CENTRAL_EUROPEAN.search(w)) for w in words)
    if 10 * signs_in_words > len(words):
        return "cp1250"
    found = _rankings(words, _LATIN)
    best = max(found, key=lambda page: found[page][1], default="cp1252")
    return best if "cp1252" in found and found[best][1] > found["cp1252"][1] + 0.08 else "cp1252"


def _looks_like_ansel(content: bytes) -> bool:
    """ANSEL's accents come before a letter; Windows' accented letters often end a word."""
    accents = len(re.findall(rb"[\xe0-\xfe]", content))
    stray = len(re.findall(rb"[\xe0-\xfe](?![A-Za-z\xa1-\xfe])|[\x80-\x87\x91-\x9f\xfc]", content))
    # A grave, acute, circumflex or diaeresis sits on a vowel; in Windows these are letters.
    stray += len(re.findall(rb"[\xe1\xe3\xe8][bdfklmnpqrtvx]|[\xe4\xe9\xf6][bfmpqvx]", content))
    return stray <= accents * 0.35
